"""Floors, remainders, cases and sums, decided by the automata alone, against plain arithmetic."""

import re
from fractions import Fraction
from functools import cache
from math import ceil, comb, floor
from random import Random

import pytest
from oracle import language
from pascalwords import InputError, System, prove
from pascalwords.plumbing import limits
from pascalwords.words.arithmetic import projecting
from pascalwords.words.arithmetic.shifts import indicator
from pascalwords.words.data.own import of_matrices
from support import refused

pytestmark = pytest.mark.usefixtures("no_small_cases")

CASES = 14


@cache
def terms(name):
    return language(name).terms(200)


def natural(x):
    if x < 0 or x != int(x):
        raise ArithmeticError
    return int(x)


def logarithm(base, x, is_up):
    natural(x - 1)
    powers = [base**e for e in range(12)]
    return sum(p < x for p in powers) if is_up else sum(p <= x for p in powers) - 1


class Formulas:
    """Makes random formulas, each as a text for `prove` and as one for Python."""

    def __init__(self, name, seed):
        self.pick = Random(f"{name} {seed}").choice
        self.base = int(name[4:]) if name.startswith("base") else None

    def fill(self, forms, names, depth):
        """Choose a form, in which X is linear, I an index, V a value, T a test and K a summand."""
        text, code = self.pick(forms)
        numbers = {"D": self.pick([2, 3, 4]), "M": self.pick([2, 3, 4, 6]), "P": self.base}
        fields = {key: (str(number), str(number)) for key, number in numbers.items()}
        makers = {"X": self.linear, "Y": self.linear, "I": self.index, "T": self.test}
        makers |= {"V": self.value, "W": self.value}
        for key, make in makers.items():
            if f"<{key}>" in text:
                fields[key] = make(names, depth - 1)
        if "<K>" in text:
            fields["K"] = self.value("nk", depth - 1)
        for key, (in_text, in_code) in fields.items():
            text, code = text.replace(f"<{key}>", in_text), code.replace(f"<{key}>", in_code)
        return text, code

    def linear(self, names, _):
        slopes = [1, 1, 2] if self.base else [1]
        multiples = [f"{self.pick(slopes)}*{self.pick(names)}", str(self.pick([0, 0, 1, -1, -3]))]
        if len(names) > 1 and self.pick([True, False]):
            multiples[0] = self.pick(["n - k", "n + k"])
        return (f"({' + '.join(multiples)})",) * 2

    def index(self, names, depth):
        forms = [
            ("<X>", "<X>"),
            ("floor(<X>/<D>)", "floor(Fraction(<X>, <D>))"),
            ("ceiling(<X>/<D>)", "ceil(Fraction(<X>, <D>))"),
            ("(<X> mod <M>)", "(<X> % <M>)"),
        ]
        if self.base:
            forms += [
                ("(<X>/<D>)", "Fraction(<X>, <D>)"),
                ("(<Y> - <P>^floor(log_<P>(<X>)))", "(<Y> - <P>**logarithm(<P>, <X>, False))"),
            ]
        if self.base and names == "n":
            forms += [
                ("floor(<X>/<P>^m)", "floor(Fraction(<X>, <P>**m))"),
                ("(<X> mod <P>^m)", "(<X> % <P>**m)"),
            ]
        return self.fill(forms, names, depth)

    def test(self, names, depth):
        forms = [
            ("<X> is odd", "<X> % 2 == 1"),
            ("<X> < 5", "<X> < 5"),
            ("<I> >= 2", "<I> >= 2"),
            ("S(<X>) == <Y> (mod <D>)", "(S(<X>) - <Y>) % <D> == 0"),
            ("2 <= <X> < 9", "2 <= <X> < 9"),
        ]
        return self.fill(forms, names, depth)

    def value(self, names, depth):
        forms = [("S(<I>)", "S(<I>)"), ("S(<X>)", "S(<X>)"), ("<I>", "<I>")]
        if self.base:
            forms += [
                ("(binomial(<X>, <Y>) mod <P>)", "(binomial(<X>, <Y>) % <P>)"),
                ("ceiling(log_<P>(<X>))", "logarithm(<P>, <X>, True)"),
            ]
        if depth > 0:
            forms = [
                ("(<V> - 2*<W>)", "(<V> - 2*<W>)"),
                ("((<V> - 4) mod <M>)", "((<V> - 4) % <M>)"),
                ("((<V>/2) mod <D>)", "(Fraction(<V>, 2) % <D>)"),
                ("floor((3 - <V>)/<D>)", "floor(Fraction(3 - <V>, <D>))"),
                ("(-1)^S(<X>)*<V>", "(-1)**S(<X>)*<V>"),
                ("([<T>]*<V>)", "(<V> if <T> else 0)"),
                ("(<V> if <T>, otherwise <W>)", "(<V> if <T> else <W>)"),
            ]
        if depth > 0 and names == "n":
            forms += 2 * [
                ("(Sum_{k=0..<X>} (<K>))", "total(0, <X>, lambda k: <K>)"),
                ("(Sum_{k=<X>..<I>} (<K>))", "total(<X>, <I>, lambda k: <K>)"),
            ]
        return self.fill(forms, names, depth)


def brute_force(name, code, m):
    """Return the value of a formula at each n at which it is defined."""
    functions = {"floor": floor, "ceil": ceil, "Fraction": Fraction, "logarithm": logarithm} | {
        "S": lambda n: terms(name)[natural(n)],
        "binomial": lambda x, y: comb(natural(x), y) if y >= 0 else 0 * natural(x),
        "total": lambda first, last, f: sum(map(f, range(ceil(first), floor(last) + 1))),
    }
    values = {}
    for n in range(CASES):
        try:
            values[n] = eval(code, functions | {"n": n, "m": m})
        except ArithmeticError:
            continue
    return values


def table(name, values):
    first, *others = (indicator(System(name), n).scaled(values.get(n, 0)) for n in range(CASES))
    return of_matrices(first.plus(*others).minimized())


def check(name, seed):
    """Return whether the formula is within reach. If so, its values and its range must be right."""
    text, code = Formulas(name, seed).value("n", depth=1 + seed % 2)
    values = {n: 2**4 * 3**2 * value for n, value in brute_force(name, code, seed % 3).items()}
    assert all(value == int(value) for value in values.values())
    statement = f"144*{text} = a(n), n < {CASES}" + (f", m = {seed % 3}" if "^m" in text else "")
    try:
        verdict = prove(statement, name, name=table(name, {n: int(x) for n, x in values.items()}))
    except InputError as error:
        assert str(error).startswith("Undecided" if values else ("Undecided", "This statement has"))
        assert "at fault" not in str(error), statement
        return "Undecided" not in str(error)
    assert verdict, statement
    if gaps := re.search("Cases in which (.*) is undefined", verdict.range):
        assert all(typed in str(verdict.identity) for typed in gaps[1].split(" or ")), statement
    listed = [f"({n}, {seed % 3})" if "^m" in text else str(n) for n in values]
    more = f" and {len(listed) - 8} more" if len(listed) > 8 else ""
    assert f" = {', '.join(listed[:8])}{more}. " in verdict.range, statement
    return True


@pytest.mark.parametrize("name", ["base2", "base3", "fibonacci"])
def test_a_random_formula_has_the_values_and_the_range_of_plain_arithmetic(name, monkeypatch):
    monkeypatch.setattr(limits, "PROOF_WORK", 150_000)
    assert sum(check(name, seed) for seed in range(14)) >= 6


TRUE = [
    ("Sum_{i=0..2^n-1} S(i) = 3^n", None),
    ("Sum_{i=0..2^100-1} S(i) - 3^100 + Sum_{i=0..n} S(i) = sums(n+1)", None),
    ("Sum_{k=0..n} S_F(n-k) = A282731(n)", None),
    ("Sum_{k=0..n} S_T(k) = sums(n+1)", None),
    ("Sum_{k=-n..n} S(n+k) = sums(2n+1)", None),
    ("Sum_{k=0..n} S(8n+k) = sums(9n+1) - sums(8n)", None),
    ("Sum_{k=0..n} Sum_{k=0..k} S(k) = Sum_{k=0..n} (n-k+1)*S(k)", None),
    ("Sum_{k=0..2^m-1} S(n*2^m+k) = sums((n+1)*2^m) - sums(n*2^m)", None),
    ("Sum_{j=0..l} S(2^j) = binomial(l+3, 2) - 1", None),
    ("Sum_{k=1..floor(log_2(n))} floor(n/2^k) = n - a(n)", "column-1:base2"),
    ("a(n) = Sum_{k=0..n-1} (binomial(k, n-k-1) mod 2)", "A002487"),
    ("SB(n) = SB(floor(n/2)) + [n odd]*SB((n+1)/2)", None),
    ("length(n) = 2*floor(log_4(n)) + 1 + (floor(log_2(n)) mod 2)", None),
    ("floor((-n-1)/2^m) + floor(n/2^m) + S(0) = 0", None),
    ("S(2^k-1) = k+1, k odd", None),
    ("S(2^k-1) = 2u+2, k = 2u+1", None),
    ("S(2^l)*3^floor(l/2)*3^ceiling(l/2) = (l+2)*3^l", None),
    ("S(2^l) = S(2^m) + k, l = m + k", None),
    ("S(2^l) = S(2^m) + S(2^k) - 2, l = m + k", None),
    ("S(4^l+r) = S(2*4^(l-1)+r) + S(r), l >= 1, r < 2*4^(l-1)", None),
    ("S(4^l-1) = S(2^l) + l - 1", None),
    ("S_F(F(2l)) = 2l + 2", None),
    ("S(k+3) = SB(2k+7), k > -3", None),
]


@pytest.mark.parametrize(("statement", "name"), TRUE)
def test_a_true_statement_is_proved_and_one_more_is_not(statement, name):
    assert prove(statement, name=name)
    wrong = statement.replace(" = ", " = 1 + ", 1)
    if "2^100" in statement:
        assert "fails at n = 0, but that is too far out" in refused("prove", wrong)
    else:
        example = prove(wrong, name=name).counterexample
        assert example.right - example.left == 1


@pytest.mark.parametrize(
    ("statement", "values"),
    [
        ("Sum_{i=0..2^n} S(i) = 3^n", {"n": 0}),
        ("Sum_{i=1..2^n-1} S(i) = 3^n", {"n": 0}),
        ("Sum_{k=-n+1..n} S(n+k) = sums(2n+1)", {"n": 0}),
        ("S(n) is even iff n == 2 (mod 3)", {"n": 1}),
        ("S(n) != 0 (mod 2), n != 1 (mod 6)", {"n": 4}),
        ("length(n) = ceiling(log_2(n)), n > 2", {"n": 4}),
        ("S(n) = SB(2n+1) + [n > 2^40]", {"n": 2**40 + 1}),
        ("S(n) is even iff n == 1 (mod 3) and n < 2^41", {"n": 2**41 + 2}),
        ("length(n) = 1 + floor(log_2(n))*[n < 2^42]", {"n": 2**42}),
        ("S(4^l) = S(2^l) + l + [l = 45]", {"l": 45}),
        ("S(2^l) = S(2^m) + k*[k < 41], l = m + k", {"l": 41, "m": 0, "k": 41}),
    ],
)
def test_a_false_statement_is_refuted_where_it_first_fails(statement, values):
    assert prove(statement).counterexample.values == values


def test_congruences_of_s_are_proved():
    assert prove("S(n) is even iff n == 1 (mod 3)")
    assert prove("S(3n+1) == 0 (mod 2)")
    assert prove("S(n) != 0 (mod 2), n != 1 (mod 3)")
    assert prove("(-1)^S(n) = 1 - 2*[n mod 3 != 1]")


def test_a_failure_past_the_reach_of_arithmetic_is_told_and_left_undecided():
    message = refused("prove", "Sum_{k=0..n} S(k) = sums(n+1) + [n > 2^40]")
    assert f"Undecided: the automata find that it fails at n = {2**40 + 1}, but" in message


@pytest.mark.parametrize(
    ("statement", "undefined"),
    [
        ("length(n) = floor(log_2(n)) + 1", "floor(log_2(n))"),
        ("S(floor(n/2) - 1) = S(floor(n/2) - 1)", "S(floor(n/2)-1)"),
        ("S(4^l-3) = S(4^l-3)", "S(4^l-3)"),
        ("Sum_{k=0..n} S(n+k-2) = Sum_{k=0..n} S(n+k-2)", "S(n+k-2)"),
        ("(S(n-1) if n is even, otherwise 0) = [n even]*S(n-1)", "S(n-1)"),
    ],
)
def test_what_is_undefined_is_named_as_it_was_typed(statement, undefined):
    gaps = f"Cases in which {undefined} is undefined are left out"
    assert prove(statement).range == f"all {'l' if '^l' in statement else 'n'} >= 0. {gaps}"


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        ("S(S(n)) = S(S(n))", "S(n) stands in an argument or a condition, where a sequence"),
        ("Sum_{k=0..n} S(k) >= n", "an inequality"),
        ("S(n) mod 2^m < 2^m + 0", "an inequality"),
        ("S(2^l + 4^l) = S(4^l + 2^l)", "ties exponents together"),
        ("binomial(n, k) + S(n) = S(n) + binomial(n, k)", "only modulo a prime p, in base p"),
        ("binomial(n, k) == S(n) (mod 4)", "only modulo a prime p, in base p"),
        ("binomial(n, k)/2 == S(n) (mod 2)", "only modulo a prime p, in base p"),
        ("(Sum_{k=0..n} binomial(n, k)) == S(n) (mod 3)", "only modulo a prime p, in base p"),
        ("floor(log_2(n/3)) = S(n)", "of a number between 0 and 1"),
        ("(-1)^(n/2)*S(n) = S(n)*(-1)^(n/2)", "a root"),
        ("3^(l/2) = S(2^l)", "a root"),
        ("S(w1) == S(w) (mod 2)", "a statement in w can have no remainder"),
    ],
)
def test_what_stays_outside_is_undecided_with_its_reason(statement, reason):
    assert reason in refused("prove", statement)


def test_lucas_holds_in_a_power_of_a_prime_and_in_no_other_base():
    statement = "binomial(2n, n) == [n = 0] + 0*S(n) (mod 2)"
    assert prove(statement, "base4")
    assert "in base p" in refused("prove", statement, "--system", "base6")


def test_a_sum_or_a_modulus_past_a_limit_is_refused(monkeypatch):
    monkeypatch.setattr(projecting, "SUM_DIMENSION", 3)
    assert "limit of 3 dimensions" in refused("prove", "Sum_{k=0..n} S(k) = sums(n+1)")
    monkeypatch.setattr(limits, "PROOF_WORK", 50_000)
    assert "limit of 50000 steps" in refused("prove", "S(n) == SB(2n+1) (mod 10^9)")


def test_a_sum_is_undefined_by_a_term_whose_word_is_longer_than_that_of_n():
    verdict = prove("Sum_{k=0..16n+9} S(30-k) = sums(31) - sums(21 - 16*n*[n < 2])")
    assert verdict.range.startswith("only n = 0, 1. ")
