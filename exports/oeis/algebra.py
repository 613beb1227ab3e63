"""Sums and fractions in the ASCII of the OEIS."""

from collections.abc import Iterable

from ...words.regular.series import Series


def combination(terms: Iterable[tuple[int, str]]) -> str:
    """Write a sum of multiples. The empty text stands for 1.

    >>> combination([(-1, "a(n)"), (0, "x"), (2, "a(2*n)"), (-1, "")])
    '-a(n) + 2*a(2*n) - 1'
    """
    text = ""
    for coefficient, term in terms:
        if coefficient == 0:
            continue
        if text:
            text += " - " if coefficient < 0 else " + "
        elif coefficient < 0:
            text = "-"
        if not term:
            text += str(abs(coefficient))
        else:
            text += term if abs(coefficient) == 1 else f"{abs(coefficient)}*{term}"
    return text or "0"


def plus(term: str, constant: int) -> str:
    """Add a constant to a term."""
    return combination([(1, term), (constant, "")])


def index(variable: str, constant: int = 0, multiplier: int = 1) -> str:
    """Write an index, which has no spaces.

    >>> index("n"), index("n", -1), index("n", 3, multiplier=4)
    ('n', 'n-1', '4*n+3')
    """
    return combination([(multiplier, variable), (constant, "")]).replace(" ", "")


def fraction(series: Series) -> str:
    """Write a rational function of x.

    >>> fraction(Series([1, 1], [1, -1, -1])), fraction(Series([0, 2], [1, -2]))
    ('(1 + x)/(1 - x - x^2)', '2*x/(1 - 2*x)')
    """
    numerator = _polynomial(series.numerator)
    if " " in numerator:
        numerator = f"({numerator})"
    return f"{numerator}/({_polynomial(series.denominator)})"


def _polynomial(coefficients: list[int]) -> str:
    powers = ["", "x", *(f"x^{i}" for i in range(2, len(coefficients)))]
    return combination(zip(coefficients, powers, strict=False))
