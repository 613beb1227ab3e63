"""An argument, or a side of a condition, multiplied out into variables and place values."""

from collections import Counter
from collections.abc import Mapping
from math import lcm
from typing import NamedTuple, NoReturn

from ...plumbing.work import OutOfReach
from ...words.systems import System
from ..formulas.printing import TEXT
from ..formulas.trees import (
    Call,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Rational,
    Sum,
    Summation,
    Variable,
    has_sequence,
    variables,
)
from ..reading.symbols import PLACE_VALUES
from .evaluation import Evaluator


class Place(NamedTuple):
    """U(exponent + shift). In base b the shift is always 0, since U(l) is b^l."""

    exponent: str
    shift: int = 0


Monomial = frozenset[tuple[str | Place, int]]
"""Variables and place values, each with its power."""

Form = dict[Monomial, Rational]

ONE: Monomial = frozenset()


def alone(factor: str | Place, power: int = 1) -> Form:
    """Return the form of one variable or place value."""
    return {frozenset({(factor, power)}): 1}


def plus(*multiples: tuple[Rational, Mapping[Monomial, Rational]]) -> Form:
    """Add up multiples of forms."""
    total: Form = {}
    for factor, form in multiples:
        for monomial, c in form.items():
            total[monomial] = total.get(monomial, 0) + factor * c
    return {monomial: c for monomial, c in total.items() if c}


def times(first: Form, second: Form) -> Form:
    """Multiply two forms.

    >>> times(alone(Place("m")), alone(Place("m"), -1)) == {ONE: 1}
    True
    """

    def joined(x: Monomial, y: Monomial) -> Monomial:
        powers = Counter(dict(x))
        powers.update(dict(y))
        return frozenset(pair for pair in powers.items() if pair[1])

    return plus(*((s * t, {joined(x, y): 1}) for x, s in first.items() for y, t in second.items()))


def weights(form: Form) -> dict[str, Rational] | None:
    """Return the coefficient of each variable, if the form has only these and a constant.

    >>> weights(plus((2, alone("n")), (1, {ONE: 5}))), weights(alone(Place("l")))
    ({'n': 2}, None)
    """
    found = {}
    for monomial, c in form.items():
        match [*monomial]:
            case [(str(name), 1)]:
                found[name] = c
            case [_, *_]:
                return None
    return found


def dividing(form: Form) -> Place | None:
    """Return a place value that divides a term of the form, if one does."""
    factors = (pair for monomial in form for pair in monomial)
    return next((f for f, power in factors if power < 0 and isinstance(f, Place)), None)


def products(
    sums: list[Form], exponents: list[str], known: Mapping[str, Place]
) -> dict[str, Place]:
    """Return the place value that multiplies a variable, or one that shares a sum with it."""
    found = {}
    for form in sums:
        divisor = dividing(form)
        for monomial in times(form, alone(divisor)) if divisor else form:
            factors = sorted((isinstance(f, Place), power, f) for f, power in monomial)
            match factors:
                case [(False, 1, str(name)), (True, 1, Place() as place)]:
                    found[name] = place
    found |= known
    linear = [(weights(form) or {}).keys() - exponents for form in sums]
    while more := {
        name: found[min(names & found.keys())]
        for names in linear
        if names & found.keys()
        for name in names - found.keys()
    }:
        found |= more
    return found


class Forms:
    """Multiplies out in one system."""

    def __init__(self, system: System, evaluator: Evaluator) -> None:
        self.system, self.evaluator = system, evaluator

    def __call__(self, node: Node) -> Form:
        if not variables(node):
            return plus((self.evaluator(node, {}), {ONE: 1}))
        match node:
            case Variable(name):
                return alone(name)
            case Sum(terms, constant):
                return plus(*((c, self(term)) for c, term in terms), (constant, {ONE: 1}))
            case Product(factors):
                form: Form = {ONE: 1}
                for factor in factors:
                    form = times(form, self(factor))
                    if any(sum(abs(power) for _, power in monomial) > 2 for monomial in form):
                        self.refuse(node)
                return form
            case Quotient(top, bottom):
                return times(self(top), self.inverse(bottom))
            case Power(Number(base), exponent) if self.is_base(base):
                return self.power(exponent)
            case Call(name, length) if name in PLACE_VALUES:
                return self.place_value(node, length)
        self.refuse(node)

    def refuse(self, node: Node) -> NoReturn:
        if isinstance(node, Call | Summation) and has_sequence(node):
            raise OutOfReach(
                f"{TEXT(node)} stands in an argument or a condition, where a sequence can stand "
                "only by its remainder"
            )
        raise OutOfReach(
            f"{TEXT(node)} stands in an argument or a condition, and is no sum of multiples of "
            f"variables and of place values of {self.system.spelling}"
        )

    def is_base(self, base: Rational) -> bool:
        return self.system.is_plain_base and base == self.system.base

    def length(self, node: Node) -> tuple[dict[str, int], int, int]:
        """Read an exponent, or an index of data by length: coefficients, constant and divisor."""
        form = self(node)
        found = weights(form)
        if found is None:
            raise OutOfReach(f"the exponent or length {TEXT(node)} is no sum of multiples")
        divisor = lcm(*(c.denominator for c in form.values()))
        coefficients = {name: int(c * divisor) for name, c in found.items()}
        return coefficients, int(form.get(ONE, 0) * divisor), divisor

    def whole_length(self, node: Node) -> tuple[dict[str, int], int]:
        coefficients, constant, divisor = self.length(node)
        if divisor > 1:
            raise OutOfReach(f"the exponent or length {TEXT(node)} is no sum of whole multiples")
        return coefficients, constant

    def power(self, exponent: Node) -> Form:
        coefficients, constant = self.whole_length(exponent)
        factor = self.evaluator.power(exponent, self.system.base, constant)
        return {frozenset((Place(name), c) for name, c in coefficients.items()): factor}

    def place_value(self, call: Call, length: Node) -> Form:
        if self.evaluator.names.data(call.name).system != self.system:
            self.refuse(call)
        if self.system.is_plain_base:
            return self.power(length)
        coefficients, constant = self.whole_length(length)
        if [*coefficients.values()] != [1]:
            self.refuse(call)
        return alone(Place(*coefficients, shift=constant))

    def inverse(self, node: Node) -> Form:
        """Return 1 over a number, or over a multiple of a power of the base."""
        form = self(node)
        factors = [factor for monomial in form for factor, _ in monomial]
        is_place = self.system.is_plain_base and all(isinstance(f, Place) for f in factors)
        if len(form) != 1 or (factors and not is_place):
            self.refuse(Quotient(Number(1), node))
        [(monomial, c)] = form.items()
        inverted = frozenset((factor, -power) for factor, power in monomial)
        return {inverted: self.evaluator.power(node, c, -1)}
