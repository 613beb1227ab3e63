"""The constant z in a(n) ~ z * rate^n, where the rate is a simple root alone in its modulus.

Put x = 1/t in the generating function, so that it becomes top(t) / bottom(t). Then z is the
residue of top / (t * bottom) at the rate, and so it lies in the rate's number field.
"""

from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from flint import arb_poly, fmpq_poly, fmpz_poly

from ...plumbing import limits
from ...plumbing.advice import tell
from ...words.regular.series import Series, coefficients
from ..formulas.trees import Number
from .roots import Rate, approximate, decimal, magnitude

_DIGITS = 10
_READABLE_DEGREE = 12  # Past it, the coefficients of a constant's polynomial are too long to read.


class Constant(NamedTuple):
    """The quotient of two polynomials of FLINT, taken at the rate."""

    top: Any
    bottom: Any
    rate: Rate

    def __float__(self) -> float:
        return approximate(self.ball)

    def ball(self) -> Any:
        """Return a ball that holds the constant, at FLINT's working precision."""
        rate = self.rate.ball()
        return arb_poly(self.top)(rate) / arb_poly(self.bottom)(rate)

    def decimal(self) -> str:
        """Return ten significant digits, or more if the whole part has them."""
        return decimal(self.ball, max(1, _DIGITS - 1 - magnitude(self.ball)))

    def readable(self) -> tuple[Number | None, list[int] | None]:
        """Return the value if it is rational, and the minimal polynomial, if they are short."""
        minimal = self.polynomial() if len(self.rate.polynomial) - 1 <= _READABLE_DEGREE else None
        if minimal and len(minimal) == 2:
            return Number(Fraction(-minimal[0], minimal[1])), minimal
        return None, minimal

    def polynomial(self) -> list[int] | None:
        """Return the minimal polynomial: from x^0 up, coprime, and the last positive.

        The product of top - z * bottom over the rate's conjugates, a resultant, is a power of it.
        Past a limit on the degree of the rate, the answer is None.

        >>> constant(Series([1, 1], [1, -1, -1]), Rate([-1, -1, 1], 1, 1)).polynomial()
        [-1, -5, 5]
        """
        rates = fmpz_poly(self.rate.polynomial)
        if rates.degree() > limits.CONSTANT_DEGREE:
            tell(
                f"A rate of degree {rates.degree()} is past the limit of {limits.CONSTANT_DEGREE}, "
                "so the minimal polynomial of its constant is left out."
            )
            return None
        values = [rates.resultant(self.top - z * self.bottom) for z in range(rates.degree() + 1)]
        # To interpolate is far quicker than a resultant in two variables.
        _, [(minimal, _)] = _interpolated(values).numer().factor_squarefree()
        return coefficients(minimal)


def _interpolated(values: list[Any]) -> Any:
    """Return the polynomial with these values at 0, 1, 2, ..., by Newton's forward differences."""
    polynomial, binomial = fmpq_poly(0), fmpq_poly(1)
    for k in range(len(values)):
        polynomial += values[0] * binomial
        binomial *= fmpq_poly([-k, 1]) / (k + 1)
        values = [after - before for before, after in pairwise(values)]
    return polynomial


def constant(series: Series, rate: Rate) -> Constant | None:
    """Return the constant, or None if the rate is repeated or shares its modulus.

    >>> constant(Series([0, 1], [1, -1, -1]), Rate([-1, -1, 1], 1, 1)).decimal()  # 1 / sqrt(5)
    '0.4472135955'
    """
    if not rate.stands_alone:
        return None

    def in_t(part: list[int]) -> Any:
        """Put x = 1/t, and multiply by the one power of t that clears both parts."""
        return fmpz_poly(part[::-1]).left_shift(series.holds_from + 1 - len(part))

    top, bottom = in_t(series.numerator), in_t(series.denominator)
    # At a simple root of bottom, the residue of top / (t * bottom) is top / (t * bottom').
    below, minimal = bottom.derivative().left_shift(1), fmpz_poly(rate.polynomial)
    return Constant(top % minimal, below % minimal, rate)
