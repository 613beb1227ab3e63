"""Polynomials, generating functions and linear recurrences, as formulas."""

from collections.abc import Iterable

from ...words.regular.series import Series
from .trees import Call, Chain, Node, Number, Power, Product, Quotient, Sum, Variable, combination

_X = Variable("x")


def polynomial(terms: Iterable[tuple[int, int]]) -> Node:
    """Write the (exponent, coefficient) in the order given, even if the constant is not last.

    >>> from pascalwords.proofs.formulas.printing import TEXT
    >>> TEXT(polynomial(enumerate([-1, 0, 1, -2])))
    '-1 + x^2 - 2*x^3'
    """

    def monomial(exponent: int, size: int) -> Node:
        if exponent == 0:
            return Number(size)
        power = _X if exponent == 1 else Power(_X, Number(exponent))
        return power if size == 1 else Product((Number(size), power))

    signed = tuple((1 if c > 0 else -1, monomial(i, abs(c))) for i, c in terms if c)
    match signed:
        case [(1, only)]:
            return only
    return Sum(signed)


def descending(coefficients: list[int]) -> Node:
    """Write a polynomial, given from x^0 up, with its highest power first.

    >>> from pascalwords.proofs.formulas.printing import TEXT
    >>> TEXT(descending([-1, -1, 1]))
    'x^2 - x - 1'
    """
    return polynomial(reversed([*enumerate(coefficients)]))


def fraction(series: Series) -> Quotient:
    """Write a generating function.

    >>> from pascalwords.proofs.formulas.printing import TEXT
    >>> TEXT(fraction(Series([0, 1], [1, -1, -1])))
    'x/(1 - x - x^2)'
    """
    return Quotient(*(polynomial(enumerate(part)) for part in series))


def recurrence(series: Series, name: str, variable: str = "n") -> Chain:
    """Write the shortest recurrence of a generating function's terms.

    >>> from pascalwords.proofs.formulas.printing import TEXT
    >>> TEXT(recurrence(Series([0, 1], [1, -1, -1]), "F"))
    'F(n) = F(n-1) + F(n-2)'
    """

    def term(back: int) -> Call:
        return Call(name, combination([(1, Variable(variable))], -back))

    earlier = [(c, term(i)) for i, c in enumerate(series.recurrence, 1) if c]
    return Chain((term(0), combination(earlier)))
