"""Each line of a piecewise recurrence is read as printed, and held to the definitions."""

import re
from collections import Counter
from functools import cache
from itertools import count, takewhile
from operator import mul

import pytest
from drafts import by_definition
from hypothesis import given
from oracle import Language
from pascalwords.proofs import prove, relations
from pascalwords.words import InputError
from support import automata, compile_latex, refused, run


class Greedy(Language):
    """The greedy expansions for the place values of a linear recurrence."""

    def __init__(self, name, coefficients, first):
        self.name, self.places = name, list(first)
        while len(self.places) < 40:
            self.places.append(sum(map(mul, coefficients, self.places[::-1])))

    def __iter__(self):
        return map(self.rep, count())

    def rep(self, n):
        word = ""
        for place in reversed([*takewhile(lambda u, top=n: u <= top, self.places)]):
            digit, n = divmod(n, place)
            word += str(digit)
        return word

    @cache  # noqa: B019
    def __contains__(self, word):
        return word == self.rep(sum(map(mul, map(int, word[::-1]), self.places)))

    def begins(self, word):
        return any(word + "0" * zeros in self for zeros in range(3))


GREEDY = [
    Greedy("base2", [2], [1]),
    Greedy("base3", [3], [1]),
    Greedy("fibonacci", [1, 1], [1, 2]),
    Greedy("tribonacci", [1, 1, 1], [1, 2, 4]),
    Greedy("5bonacci", [1] * 5, [1, 2, 4, 8, 16]),
    Greedy("pell", [2, 1], [1, 2]),
    Greedy("jacobsthal", [1, 2], [1, 3]),
    Greedy("padovan", [0, 1, 1], [1, 2, 3, 4]),
    Greedy("ostrowski:(2,3)", [0, 8, 0, -1], [1, 2, 7, 16]),
    Greedy("recurrence:1,1/1,3", [1, 1], [1, 3]),
    Greedy("recurrence:3,-1/1,3", [3, -1], [1, 3]),
]


def gives_each_term_once(name, places, values):
    """Require that each n is an initial value or meets one line, whose terms come earlier."""
    found = relations(name, piecewise=True)
    assert found.initial == {n: values[n] for n in found.initial}
    met = Counter(found.initial.keys())
    names = dict.fromkeys("UFT", lambda i: dict(enumerate(places))[i])
    for line in found.identities:
        line = line.replace(f"{found.symbol}(", "a(").replace("^", "**")
        left, right, least, ranges = re.fullmatch(
            r"a\((.*?)\) = (.*?), l >= (\d+), (.*)", line
        ).groups()
        left, right, ranges = (compile(text, "", "eval") for text in (left, right, f"({ranges},)"))
        for length in takewhile(lambda i: places[i] < len(values), count(int(least))):
            for r in range(len(values)):
                names |= {"l": length, "r": r}
                if all(eval(ranges, names)) and (n := eval(left, names)) < len(values):
                    names["a"] = dict(enumerate(values[:n])).__getitem__
                    assert eval(right, names) == values[n], (line, length, r)
                    met[n] += 1
    assert met == Counter(range(len(values)))


@pytest.mark.parametrize("oracle", GREEDY, ids=lambda oracle: oracle.name)
def test_the_lines_give_each_term_of_s_once(oracle):
    gives_each_term_once(oracle.name, oracle.places, oracle.terms(250))


@pytest.mark.parametrize("system", ["base3", "tribonacci", "jacobsthal", "recurrence:1,1/1,3"])
def test_prove_reads_and_proves_each_line(system):
    for line in relations(system, piecewise=True).identities:
        assert prove(line, system)


@pytest.mark.parametrize("kind", ["sums", "all_subwords", "column-1"])
@pytest.mark.parametrize("oracle", [GREEDY[2], GREEDY[6]], ids=lambda oracle: oracle.name)
def test_they_do_so_for_other_kinds(oracle, kind):
    oracle.digits = "012"
    gives_each_term_once(f"{kind}:{oracle.name}", oracle.places, by_definition(kind, oracle, 150))


@given(automata())
def test_a_random_language_is_taken_exactly_if_it_is_greedy(oracle):
    words = oracle.words(120)
    places = [sum(len(word) <= i for word in words) for i in range(len(words[-1]))]
    greedy = Greedy(oracle.name, [1], places)
    is_greedy = oracle.digits[0] == "0" and places[0] == 1
    digits = str.maketrans(oracle.digits, "012"[: len(oracle.digits)])
    greedy.places = places
    is_greedy = is_greedy and all(w.translate(digits) == greedy.rep(n) for n, w in enumerate(words))
    if is_greedy:
        gives_each_term_once(oracle.name, [*places, 10**6], oracle.terms(places[-2]))
    else:
        with pytest.raises(InputError, match="needs a greedy system"):
            relations(oracle.name, piecewise=True)


def test_fibonacci_has_the_lines_of_proposition_32():
    assert relations("fibonacci", piecewise=True).identities == [
        "S_F(F(l)+r) = S_F(F(l-1)+r) + S_F(r), l >= 2, 0 <= r < F(l-2)",
        "S_F(F(l)+r) = 2*S_F(r), l >= 2, F(l-2) <= r < F(l-1)",
    ]


@pytest.mark.parametrize("system", ["lazy-fibonacci", "unary", "base3-no-11", "regex:a*b*"])
def test_a_system_that_is_not_greedy_is_refused_with_advice_that_works(system):
    advice = refused("relations", system, "--piecewise").splitlines()[-1]
    assert " = " in run(*advice.replace('"', "").split()[2:]).stdout


def test_the_case_distinctions_fit_a_page(tmp_path):
    names = ["fibonacci", "tribonacci", "base16", "6bonacci", "jacobsthal", "all_subwords:pell"]
    parts = [run("relations", name, "--piecewise", "--format", "latex").stdout for name in names]
    assert parts[1].count(r"\begin{cases}") == 1
    start = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    page = "".join(compile_latex(tmp_path, "\n".join([start, *parts, r"\end{document}"])).split())
    assert "ifF(ℓ−2)≤r<F(ℓ−1)." in page


def test_the_papers_places_of_last_occurrences_are_the_place_values_of_tribonacci():
    s = GREEDY[3].terms(504)
    last = {value: n for n, value in enumerate(s)}
    assert [last[i] for i in range(4, 11)] == GREEDY[3].places[2:9]
