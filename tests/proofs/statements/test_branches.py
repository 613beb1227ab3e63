"""Floors, remainders, cases and sums, decided by the automata alone, against plain arithmetic."""

from fractions import Fraction
from functools import cache
from math import ceil, comb, floor
from random import Random

import pytest
from oracle import language
from pascalwords import InputError, System, prove
from pascalwords.words.arithmetic.shifts import indicator
from pascalwords.words.data.own import of_matrices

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
        """Choose a form. In it, X is a linear term, I an index, V a value, T a test, K a summand."""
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
    listed = [f"({n}, {seed % 3})" if "^m" in text else str(n) for n in values]
    more = f" and {len(listed) - 8} more" if len(listed) > 8 else ""
    assert f" = {', '.join(listed[:8])}{more}. " in verdict.range, statement
    return True


@pytest.mark.parametrize("name", ["base2", "base3", "fibonacci"])
def test_a_random_formula_has_the_values_and_the_range_of_plain_arithmetic(name):
    assert sum(check(name, seed) for seed in range(16)) >= 12
