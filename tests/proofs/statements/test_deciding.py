import pickle
import re
from functools import cache
from itertools import islice, product, takewhile
from math import gcd

import pytest
from flint import fmpz_mat
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from oracle import Language, language
from pascalwords.checks import prove
from pascalwords.checks.database.claims import CLAIMS
from pascalwords.plumbing import limits
from pascalwords.words import InputError, System
from support import automata, languages, refused, run

pytestmark = pytest.mark.usefixtures("no_small_cases")


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: f"{claim.system} {claim.identity}")
def test_the_papers_results_and_conjectures_are_proved(claim):
    assert prove(claim.identity, claim.system)
    assert not prove(claim.identity.replace(" = ", " = 1 + ", 1), claim.system)


def test_a_constant_term_and_the_range_are_stated():
    output = run("prove", "S(1w) = S(w1) + 0", "--system", "unary").stdout
    assert "1w and w1 are in the language once leading zeros are dropped" in output
    assert prove("S(w1) = S(w) + 1", "unary")


def test_a_false_identity_gets_a_shortest_counterexample_with_both_sides():
    output = run("prove", "S(2n) = S(n)", status=1).stdout
    assert "At n = 1, the left side is 3, and the right side is 2." in output


@pytest.mark.parametrize("m", [5, 12, 30])
def test_an_identity_that_fails_only_on_long_words_is_refuted(m):
    # Theorem 21 holds until a word has m ones, which only the forbidden subword 1^m can tell.
    w, _, left, right = prove("S(w1) = 3*S(w) - S(w0)", f"{m}bonacci").counterexample
    assert (len(w), w.count("1")) == (m, m - 1)
    oracle = Language(2, ["1" * m])
    assert (left, right) == (oracle.count(w + "1"), 3 * oracle.count(w) - oracle.count(w + "0"))
    assert left != right


def test_a_verdict_unpacks_in_three_and_keeps_its_reading_when_copied():
    verdict = prove("S(2n) = S(n)")
    assert tuple(verdict) == ("base2", "all n >= 0", ("1", 1, 3, 2))
    assert str(pickle.loads(pickle.dumps(verdict))).endswith("read as S(2n) = S(n)")


def unpadded(word, oracle):
    return word if oracle.begins("0") else word.lstrip("0")


@cache
def used_letters(oracle):
    if not oracle.forbidden:
        return oracle.digits
    return "".join(sorted(set("".join(oracle.words(100)))))


def spelled(pattern, w, oracle):
    used = used_letters(oracle)
    mirrored = w.translate(str.maketrans(used, used[::-1]))
    return unpadded(pattern.replace("~w", mirrored).replace("w", w), oracle)


def fitted(arguments, cases, skip=0):
    """Return an identity that fits the first cases, so is hard to refute, and where it fails."""
    kernel, nullity = fmpz_mat([*cases.values()][: len(arguments) + skip]).nullspace()
    if not nullity:
        return fitted(arguments, cases)
    weights = [int(kernel[i, 0]) for i in range(len(arguments) + 1)]
    weights = [c // gcd(*weights) for c in weights]
    terms = " + ".join(f"{c}*S({a})" for c, a in zip(weights, arguments, strict=False))
    left = {case: sum(map(int.__mul__, weights, row)) for case, row in cases.items()}
    return f"{terms} + {weights[-1]} = 0", [(case, x, 0) for case, x in left.items() if x]


@settings(max_examples=100)
@given(languages() | automata(), st.data())
def test_a_verdict_on_words_agrees_with_brute_force(oracle, data):
    assume(oracle.digits == System(oracle.name).letters)  # Unary has a 0 that no word uses.
    affix = st.text(oracle.digits, max_size=2)
    pattern = st.builds("{}{}{}".format, affix, st.sampled_from(["w", "w", "~w"]), affix)
    patterns = data.draw(st.lists(pattern, min_size=2, max_size=3))
    longest = 5 if len(oracle.digits) < 3 else 3
    strings = ["".join(w) for m in range(longest + 1) for w in product(oracle.digits, repeat=m)]
    cases = {
        w: [oracle.count(spelled(p, w, oracle)) for p in patterns] + [1]
        for w in strings
        if all(spelled(p, w, oracle) in oracle for p in patterns)
    }
    if not cases:
        try:
            verdict = prove(" + ".join(f"S({p})" for p in patterns) + " = 0", oracle.name)
            assert len(verdict.counterexample.w) > longest
        except InputError as error:
            assert "No w qualifies" in str(error)
        return
    identity, wrong = fitted(patterns, cases)
    verdict = prove(identity, oracle.name)
    if wrong:
        w, n, left, right = verdict.counterexample
        assert ((w, left, right), n) == (wrong[0], None)
    else:
        assert verdict or len(verdict.counterexample.w) > longest


@cache
def terms_in_base(k):
    oracle = Language(k)
    return [*map(oracle.count, oracle.words(9 * 60 + 12))]


@settings(max_examples=60)
@given(
    st.sampled_from([2, 2, 3, 4]),
    st.lists(st.tuples(st.integers(1, 9), st.integers(-5, 12)), min_size=2, max_size=5),
    st.sampled_from([0, 20]),
)
def test_a_verdict_on_any_multiples_and_shifts_agrees_with_brute_force(k, indices, skip):
    s = terms_in_base(k)
    cases = {
        n: [s[a * n + b] for a, b in indices] + [1]
        for n in range(60)
        if all(a * n + b >= 0 for a, b in indices)
    }
    identity, wrong = fitted([f"{a}n + {b}" for a, b in indices], cases, skip)
    verdict = prove(identity, f"base{k}")
    assert verdict.range == f"all n >= {min(cases)}"
    if wrong:
        assert verdict.counterexample[1:] == wrong[0]
        assert int(verdict.counterexample.w or "0", k) == wrong[0][0]
    else:
        assert verdict


@pytest.mark.parametrize(
    ("identity", "first"),
    [
        ("S(4n+4) = 2S(2n+2) - S(n+1)", 0),
        ("S(2n-1) = 3S(n-1) - S(2n-2)", 1),
        ("S(6n+1) = 3S(3n) - S(6n)", 0),
        ("S(4n+4) + S(2n+1) + S(n+1) = 2S(2n+2) + 3S(n) - S(2n)", 0),
        ("S(2n-2001) = 3S(n-1001) - S(2n-2002)", 1001),
        ("S(2n+2^20+1) + S(2n+2^20) = 3S(n+2^19)", 0),
    ],
)
def test_theorem_21_holds_at_any_index_from_the_first_n_that_makes_sense(identity, first):
    assert prove(identity) == ("base2", f"all n >= {first}", None)


def test_a_counterexample_outside_a_plain_base_has_the_n_of_its_word():
    oracle = Language(2, ["1111"])
    words = oracle.words(100)
    cases = {n: [oracle.count(w + q) for q in ("", "0", "01")] + [1] for n, w in enumerate(words)}
    identity, [first, *_] = fitted(["n", "i_0(n)", "i_01(n)"], cases)
    assert prove(identity, oracle.name).counterexample == (words[first[0]], *first)
    # In base 3 without 1, the word of n = 1 is 2.
    assert prove("S(n) = 1", "base3-no-1").counterexample == ("2", 1, 2, 1)
    assert prove("S(N) = 1", "regex:n+").counterexample == ("nn", 1, 2, 1)


def kernel(oracle, q, words):
    """The words of i_q(0), i_q(1), ... of Definition 33, among the first words."""
    padding = "" if oracle.begins("0") else "0" * len(q)
    return [word for word in words if (padding + word).endswith(q)]


def test_the_kernel_maps_are_those_of_example_34():
    fibonacci = language("fibonacci")
    assert [*map(fibonacci.words(9).index, kernel(fibonacci, "0", fibonacci.words(9)))] == [
        0,
        2,
        3,
        5,
        7,
        8,
    ]


@pytest.mark.parametrize(
    "identity", ["S_F(i_{1001}(n)) = 6 S_F(n)", "S_T(i_{11}(n)) = 3 S_T(n)", "S_F(i_1(n))=2S_F(n)"]
)
def test_the_letters_that_a_suffix_forces_belong_to_the_map(identity):
    assert prove(identity)[1:] == ("all n >= 0", None)


@settings(max_examples=60)
@given(
    languages() | automata() | st.sampled_from(["fibonacci", "tribonacci"]).map(language), st.data()
)
def test_a_verdict_on_kernel_maps_agrees_with_definition_33(oracle, data):
    suffixes = data.draw(st.lists(st.text(oracle.digits, max_size=3), min_size=1, max_size=2))
    arguments = ["n", *(f"i_{{{q}}}(n)" for q in suffixes)]
    try:
        prove(" + ".join(f"S({a})" for a in arguments) + " = 0", oracle.name)
    except InputError as error:
        assert "no fixed letters" in str(error)
        return
    first = [*takewhile(lambda word: len(word) < 14, islice(oracle, 400))]
    columns = [kernel(oracle, q, first)[:12] for q in ["", *suffixes]]
    rows = zip(*columns, strict=False)
    cases = {n: [*map(oracle.count, words), 1] for n, words in enumerate(rows)}
    identity, wrong = fitted(arguments, cases)
    verdict = prove(identity, oracle.name)
    if wrong:
        assert verdict.counterexample == (columns[0][wrong[0][0]], *wrong[0])
    else:
        assert verdict or verdict.counterexample.n >= len(cases)


@pytest.mark.parametrize(
    ("name", "q"),
    # In the last, b is forced before a in every word but the word a, which shifts the numbering.
    [("tribonacci", "1"), ("pell", "0"), ("fibonacci", "11"), ("regex:a?(ba)*", "a")],
)
def test_a_kernel_map_that_appends_no_fixed_letters_is_refused_without_other_advice(name, q):
    message = refused("prove", f"S(i_{q}(n)) = S(n)", "--system", name)
    assert "no fixed letters" in message
    assert f"w{q}" not in re.findall(r"\w+", message)


def test_the_kernel_of_s_t_has_rank_five():
    tribonacci = language("tribonacci")
    suffixes = ["".join(q) for size in range(6) for q in product("01", repeat=size)]
    words = tribonacci.words(1000)
    rows = [kernel(tribonacci, q, words)[:12] for q in suffixes if "111" not in q]
    assert fmpz_mat([[*map(tribonacci.count, row)] for row in rows]).rank() == 5


@pytest.mark.parametrize(
    ("identity", "system", "cases"),
    [
        ("S(1w) = S(1~w)", "fibonacci", "only w = ε. "),
        ("S(w2) = S(w2)", "regex:1?2|1+", "only w = ε, 1. "),
        ("S(w2) = S(w2)", "regex:(10)?2|10*", "only w = ε, 10, with any leading zeros. "),
        ("S(2w) = S(2w)", "regex:2(0|1){40}|1+", f"{63:040b} and {2**40 - 64} more. "),
    ],
)
def test_a_finite_range_is_listed(identity, system, cases):
    assert f"{cases}That finite range is every w" in prove(identity, system).range


def test_a_w_is_admissible_only_if_its_words_are_whole():
    # In Pell's system, 2 starts a word but ends none.
    assert "No w qualifies" in refused("prove", "S(w2) = S(w)", "--system", "pell")
    assert prove("S(2w) = 0", "pell").counterexample.w == "0"


def test_zeros_are_kept_where_they_are_letters():
    assert prove("S(0w) = S(w)", "regex:0*1*").counterexample == ("", None, 2, 1)
    assert "leading zeros" not in prove("S(0w) = S(w)", "regex:0*1*").range


def test_a_proof_of_too_large_a_dimension_is_refused():
    assert "the limit is 300" in refused("prove", "S(n)^9 = S(n)^9")


@pytest.mark.parametrize(
    ("name", "identity"),
    [
        ("PROOF_CELLS", "S_T(w) = S_T(w0)"),
        ("RANGE_STATES", "S_T(w) = S_T(~w)"),
        ("PROOF_WORK", "S(n+1) = S(n+1)"),
        ("PROOF_WINDOW", "S(n+1) = S(n+1)"),
        ("LETTERS", "S(2) = S(3) + S(4)"),
    ],
)
def test_a_proof_past_another_limit_is_refused(name, identity, monkeypatch):
    monkeypatch.setattr(limits, name, 4)
    assert re.search(r"limit (is|of) 4\b", refused("prove", identity))
