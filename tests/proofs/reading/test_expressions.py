import re
from fractions import Fraction
from functools import cache
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import Language
from pascalwords.checks import prove
from pascalwords.words import InputError
from support import refused, run


@pytest.mark.parametrize(
    "identity",
    [
        "S(w) = S(w)",
        "S(2n+1)=3S(n)−S(2n)",
        "S_3(9n+6) = 8 S_3(n) - S_3(3n) - 2·S_3(3n + 1).",
        r"S_{3}(9n+4) &=& -S_3(n)+2\, S_3(3n+1) \\",
        "-S(n) + 2*S(2*n) = S(2^2 n)",
        "2(S(2n) - S(n)) + S(n) == S(2(2n))",
        "s₃(1 + 9n) = -2s3(n) + S_3(3n)*2 + S_3(3n+1)",
        "S_F(w01) = 2*S_F(w)",
        "S_16(Aw) = S_16(a w) + 0*S_16(f~w)",
        "S(0w) = S(w)",
        "S(206) = 39",
        "S(2n) + S(2n+1) = 3S(n) + S(1) - 2",
        "S(1w0) = S(1~w1)",
        r"$S\left(4n\right) = 2\cdot S(2n) \\ &\quad - S(n)$",
        r"S(1\underline{w}) = S({1}w)",
        r"S_F(i_{010}(n)) &= 3S_F(i_\varepsilon (n)).",
        "S(ε) = 1",
        "S_16(ff) = S_16(255)",
    ],
)
def test_identities_are_read_as_people_type_them(identity):
    assert run("prove", identity).stdout.startswith("Proved")


@pytest.mark.parametrize(
    ("identity", "reading", "sides"),
    [
        ("S(2^{3+1}) = 7", "S(16) = 7", (6, 7)),
        ("S(4n) = 2{S(2n)-S(n)}", "S(4n) = 2*S(2n) - 2*S(n)", (1, 0)),
        ("S({1}{0}) = 8", "S(0) = 8", (1, 8)),
        ("S(7) = {0}{4}", "S(7) = 0", (4, 0)),
        ("S(101) = 5", "S(101) = 5", (31, 5)),
        ("S_16(1F) = S_16(w)", "S_16(1f) = S_16(w)", (4, 1)),
    ],
)
def test_every_answer_shows_the_identity_as_it_was_read(identity, reading, sides):
    assert prove(identity).counterexample[2:] == sides
    assert f"\nIt was read as {reading}\n" in run("prove", identity, status=1).stdout


def test_a_number_that_looks_like_a_word_is_said_to_be_decimal():
    output = run("prove", "S(101) = 5", status=1).stdout
    assert "n = 101 in decimal, whose word is 1100101. For the word 101, write S(5)." in output
    assert prove("S(5) = 5")


def test_a_leading_zero_is_refused_with_the_way_to_type_each_meaning():
    assert "write 10. For the word 010, write S(2)." in refused("prove", "S(010) = 8")
    assert "fibonacci has no such word" in refused("prove", "S_F(011) = 8")


def test_a_power_that_looks_like_a_word_is_said_to_be_a_number():
    output = run("prove", "S(10^3) = 5", status=1).stdout
    [advice] = re.findall(
        "a power of a number, and not as a word. For the word, write (.*).", output
    )
    assert prove(f"{advice} = {Language(2).count('1000')}")


def test_the_mirror_swaps_only_letters_that_occur_in_words():
    oracle = Language(3, ["0"])
    sides = oracle.count("11"), oracle.count("12")
    assert prove("S(1w) = S(1~w)", "regex:[12]*").counterexample == ("1", None, *sides)


@pytest.mark.parametrize(
    ("identity", "case"),
    [
        ("S(9-n) = S(n)", (0, 7, 1)),
        ("S_F(n+1) = S_F(n)", (0, 2, 1)),
        ("S(n)*S(n) = S(2n)", (1, 4, 3)),
        ("S(n)^2 = 1", (1, 4, 1)),
        ("S(S(n)) = 1", (0, 2, 1)),
        ("S(n) = n + 1", (3, 3, 4)),
        (r"\frac{S(n)}{2} = 1", (0, Fraction(1, 2), 1)),
        ("S_3(n) = S(n)", (2, 2, 3)),
        ("S(n) = S(n) = S(2n)", (1, 2, 3)),
        ("S(n)(n - 1) = n(-1) - 1", (1, 0, -2)),
        ("S(n) < 2**2", (4, 4, 4)),
    ],
)
def test_products_fractions_chains_and_inequalities_are_read(identity, case):
    assert prove(identity).counterexample[1:] == case


@pytest.mark.parametrize(
    ("identity", "reason"),
    [
        ("S_F(w11) = S_F(w)", "No w qualifies"),
        ("S_F(11w) - S_F(11w) = 0", "No w qualifies"),
        ("S(-1) = 0", "negative"),
        ("S(i_0(n+1)) = S(2n+2)", "takes only n"),
        ("S(i_0(n) + i_0(n)) = S(4n)", "takes only n"),
        ("S(1ε0) = 8", "should come"),
        ("S(1₂) = 8", "should come"),
        ("S(1 0) = 8", "should come"),
        (r"S(1\,0) = 8", "should come"),
        ("S(2^{1}0) = 8", "should come"),
        ("S(3) = 3!", "should come"),
        ("S(n) = S(n)...", "should come"),
        (r"S(2n) = 2 \cdots(n)", "should come"),
        (r"S(n) = 1 \\ S(n)", "should come"),
        ("S(n} = S(n)", "closing )"),
        ("S(~{w0}) = S(~w0)", "one w"),
        ("S(10^2w) = S(100w)", "one w"),
        ("S(1^3) = S(w)", "could mean a word"),
        ("S_16(1e3) = 8", "a letter of base16"),
        ("S(n) = 0.5", "write a fraction"),
        ("S(n) = 1/2n", "a * or parentheses"),
        ("S(n) = 1/(2-2)", "divides by 0"),
        ("S(n) = 4^(1/2)", "root"),
        ("S(mn) = S(n)", "no name"),
        ("S(abs(n/2)) = 1", "none of our sequences"),
        ("A000045(n) = S(n)", "none of our sequences"),
        ("a(n) = S(n)", "--as must say which"),
        ("tries(n) = S(n)", "many columns"),
        ("S(n) = S(w)", "both n and w"),
        ("S(w) = S(10)", "could mean a word"),
        ("S(ww) = S(w)", "one w"),
        ("S(2w) = S(w)", "not a digit"),
        ("S_T(i_1(n)) = 1", "cannot follow every word"),
        ("S(n)", "= should come"),
        ("S(n) = S(n) 1 = 1", "the end should come"),
        ("1 = 1", "no S"),
        ("9^9^9*S(n) = 1", "limit"),
        ("(" * 500 + "S(n)" + ")" * 500 + " = 1", "nested"),
        ("__import__('os').getcwd() = S(n)", "should come"),
    ],
    ids=lambda value: value[:24],
)
def test_an_identity_outside_the_class_is_refused_with_the_reason(identity, reason):
    assert reason in refused("prove", identity)


@pytest.mark.parametrize(
    ("identity", "system", "advice"),
    [
        ("S(aw) = S(w)", "regex:a*w*", "capital W"),
        ("S(n) = 1", "regex:a*n*", "capital N"),
        ("S(iN(N)) = 1", "regex:i*n*", "needs its _"),
        ("S(Nw) = S(w)", "regex:a*n*", "one w"),
        ("S(ba) = 1", "regex:a*b*", "not a word"),
        ("S(ε) = 1", "regex:a+", "not a word"),
        ("S(1) = S(w)", "regex:1+", "could mean a word"),
    ],
)
def test_a_letter_is_never_taken_for_a_variable(identity, system, advice):
    assert advice in refused("prove", identity, "--system", system)


def test_letters_and_variables_of_one_name_are_told_apart():
    system = "regex:i*n*s*w*"
    assert prove("S(iinWsww) = 0", system).counterexample == ("", None, 3 * 2 * 2 * 3, 0)
    assert prove("S(iss) = 6", system)
    assert prove("S(i_w(N)) = 2 S(N)", system).counterexample == ("w", 4, 3, 4)
    assert prove("S(nwn) = S(w) + 2", "regex:n*")


@settings(max_examples=100)
@given(
    st.lists(st.sampled_from([*"(){}=+-*^~ _\\&nwi012ε", "S(", "S(n)", "S(w", ")="]), max_size=12)
)
def test_any_text_is_refused_or_reads_back_the_same(pieces):
    try:
        verdict = prove("".join(pieces))
    except InputError:
        return
    assert prove(str(verdict.identity)) == verdict


@cache
def brute_force(k, n):
    word = ""
    while n:
        n, word = n // k, str(n % k) + word
    return Language(k).count(word)


class Speller:
    """Makes random expressions, each as a text in some accepted spelling and a function of n."""

    def __init__(self, seed):
        self.pick = Random(seed).choice
        self.k = self.pick([2, 3])

    def group(self, text):
        return self.pick(["(%s)", "{%s}", r"\left( %s \right)", "{(%s)}"]) % text

    def number(self, value):
        x, y = divmod(value, 2)
        spellings = [str(value), str(value), self.group(f"{x} + {x + y}")]
        spellings += [self.group(2) + f"{{{x}}}"] if not y else []
        for exponent in (2, 3):
            if value == 2**exponent:
                power = self.pick(["^", "**"]) + self.group(f"1+{exponent - 1}")
                spellings += [f"2{power}", f"2^{exponent} "]
        return self.pick(spellings)

    def times(self, c, text):
        sign = self.pick(["", " ", "*", r"\,", r" \cdot ", "·", r"\times ", "×"])
        return self.pick([self.number(c) + sign + text, f"{text}*{self.number(c)}"])

    def call(self, a, b):
        names = [f"S_{self.k}", f"S_{{{self.k}}}", f"s{self.k}", "S" + "₀₁₂₃"[self.k]]
        argument = f"{self.times(a, 'n')} + {self.number(b)}"
        if b % a == 0:
            argument = self.pick([argument, self.times(a, self.group(f"n+{b // a}"))])
        text = self.pick(names) + self.pick(["(%s)", r"\left(%s\right)", " ( %s )"]) % argument
        return text, lambda n: brute_force(self.k, a * n + b)

    def expression(self, depth):
        if not depth:
            return self.call(self.pick([1, 2, 3, 4, 8, 9]), self.pick(range(5)))
        (x, f), (y, g) = self.expression(depth - 1), self.expression(self.pick(range(depth)))
        c, minus = self.pick([2, 3, 4, 8]), self.pick(["-", " − ", "–", r" \\ &- "])
        return self.pick(
            [
                (f"{x} + {y}", lambda n: f(n) + g(n)),
                (f"{x}{minus}{self.group(y)}", lambda n: f(n) - g(n)),
                (self.times(c, self.group(x)), lambda n: c * f(n)),
                (f"{x}{minus}{self.number(c)}", lambda n: f(n) - c),
            ]
        )

    def identity(self):
        """Return the text and both sides. It holds at n = 0, and half the time for all n."""
        (x, f), (y, g) = self.expression(2), self.expression(1)
        if self.pick([True, False]):
            # The k indices that add a digit to m have 2k - 1 times S(m) between them.
            a, b, k = self.pick([1, 3]), self.pick(range(3)), self.k
            calls = [self.call(k * a, k * b + j) for j in range(k)]
            (whole, h), c = self.call(a, b), self.pick([2, 4])
            parts = self.times(c, self.group(" + ".join(text for text, _ in calls)))
            y = f"{x} + {parts} - {self.times(c * (2 * k - 1), whole)}"

            def g(n):
                return f(n) + c * sum(part(n) for _, part in calls) - c * (2 * k - 1) * h(n)

        gap = f(0) - g(0)
        text = f"{x} {self.pick(['=', '==', '&=', '&=&'])} {y} + {gap}"
        return self.pick(["%s", "$%s$", "%s.", r"%s, \\"]) % text, f, lambda n: g(n) + gap


def test_an_identity_in_any_spelling_means_what_its_expression_tree_does():
    proved = 0
    for seed in range(80):
        text, left, right = Speller(seed).identity()
        verdict = prove(text)
        wrong = ((n, left(n), right(n)) for n in range(40) if left(n) != right(n))
        found = verdict.counterexample and verdict.counterexample[1:]
        assert found == next(wrong, None), text
        assert prove(str(verdict.identity)) == verdict
        if verdict:
            proved += 1
    assert 20 < proved < 60
