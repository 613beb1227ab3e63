"""The growth of a linear recurrence whose terms may have either sign.

The theorems of Pringsheim and of Perron and Frobenius then fail: the roots of the largest modulus
may be negative, or complex at any angle. So a rate is given only where all roots are roots of
unity, or where ball arithmetic shows that one root outweighs all the others.
"""

from math import lcm
from typing import Any

from flint import arb, ctx, fmpz_poly

from ...words.regular.series import Series, coefficients
from .roots import Rate

_PRECISIONS = (64, 1024)  # In bits. Moduli that the last cannot tell apart count as a tie.


def signed_rate(series: Series) -> tuple[Rate | None, bool]:
    """Return the rate, if there is one, and whether the dominant root is its negative.

    >>> signed_rate(Series([1], [1, 1, -2]))  # The roots are -2 and 1.
    (Rate(polynomial=[-2, 1], multiplicity=1, period=1), True)
    >>> signed_rate(Series([1], [1, -2, 5]))  # They are 1 + 2i and 1 - 2i.
    (None, False)
    """
    factors = _factors(series)
    if not factors:
        return None, False
    orders = [int(factor.is_cyclotomic()) for factor, _ in factors]
    if all(orders):
        return Rate([-1, 1], max(times for _, times in factors), lcm(*orders)), False
    for bits in _PRECISIONS:
        with ctx.workprec(bits):
            roots = [(z, factor, times) for factor, times in factors for z in _roots(factor)]
            roots.sort(key=lambda root: abs(root[0]).mid(), reverse=True)
            (largest, minimal, times), *others = roots
            # Such a root is real, since its conjugate is a root too.
            if all(abs(largest) > abs(z) for z, _, _ in others):
                is_negative = largest.real < 0
                if is_negative:
                    minimal = minimal(fmpz_poly([0, -1])) * (-1) ** minimal.degree()
                return Rate(coefficients(minimal), times, 1), is_negative
    return None, False


def largest_modulus(series: Series) -> Any:
    """Return a ball that holds the largest modulus of a root, at FLINT's working precision.

    >>> round(float(largest_modulus(Series([1], [1, -6, 25]))), 9)  # The roots are 3 ± 4i.
    5.0
    """
    largest: Any = arb(0)
    for factor, _ in _factors(series):
        for z in _roots(factor):
            largest = largest.max(abs(z))
    return largest


def alternated(series: Series) -> Series:
    """Return the generating function of (-1)^n a(n).

    >>> alternated(Series([1, 1], [1, -3]))
    Series(numerator=[1, -1], denominator=[1, 3])
    """
    return Series(*([c * (-1) ** i for i, c in enumerate(part)] for part in series))


def _factors(series: Series) -> list[tuple[Any, int]]:
    """Factor the polynomial of the recurrence. Each factor comes with its multiplicity."""
    return fmpz_poly(series.denominator[::-1]).factor()[1]


def _roots(polynomial: Any) -> list[Any]:
    return [z for z, _ in polynomial.complex_roots()]
