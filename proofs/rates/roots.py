"""The growth rate of a counting sequence, from its generating function, in exact arithmetic.

The rates are the inverses of the poles. No term is negative, so a rate of the largest modulus is
real and positive (Pringsheim), and each other rate of that modulus is this one times a root of
unity, whose order is at most the dimension of the matrix behind the terms (Perron and Frobenius).
"""

from collections.abc import Callable
from functools import lru_cache
from itertools import count, pairwise
from math import floor, lcm
from typing import Any, NamedTuple

from flint import arb, ctx, fmpq, fmpq_poly, fmpz, fmpz_mpoly_ctx, fmpz_poly, nmod_poly

from ...plumbing.errors import InputError
from ...words.regular.series import Series, coefficients

PLACES = 6
_PRECISIONS = [2**k for k in range(7, 15)]
_FLOAT_BITS = 80  # Well past the 53 that a float has.
_TIE_BITS = 1000  # A number that agrees with a tie of two decimals to so many bits counts as one.


class Rate(NamedTuple):
    """The terms grow like n^(multiplicity - 1) times the n-th power of this algebraic integer.

    >>> round(float(Rate([-1, -1, 1], multiplicity=1, period=1)), 3)
    1.618
    """

    polynomial: list[int]  # Its minimal polynomial, from x^0 up. It is the largest real root.
    multiplicity: int
    period: int  # The least p for which all the rates of its modulus have the same p-th power.

    @property
    def is_one(self) -> bool:
        return self.polynomial == [-1, 1]

    @property
    def is_integer(self) -> bool:
        return len(self.polynomial) == 2

    @property
    def stands_alone(self) -> bool:
        """Whether the rate is a simple root, and every other root has a smaller modulus."""
        return self.multiplicity == 1 and self.period == 1

    def __float__(self) -> float:
        return approximate(self.ball)

    def ball(self) -> Any:
        """Return a ball that holds the rate, at FLINT's working precision."""
        if self.is_integer:
            return arb(-self.polynomial[0])
        return _dominant_root(tuple(self.polynomial), ctx.prec)


@lru_cache(maxsize=16)
def _dominant_root(minimal: tuple[int, ...], bits: int) -> Any:
    """Enclose the largest root by bisection."""
    polynomial = fmpz_poly([*minimal])
    low, high = _isolate(polynomial)
    while (high - low) * 2**bits > 1:
        middle = (low + high) / 2
        if polynomial(middle) < 0:
            low = middle
        else:
            high = middle
    return arb(low).union(arb(high))


def dominant_rate(series: Series, dimension: int) -> Rate:
    """Return the rate of the running sum of u M^n v: no entry is negative, and M has this size.

    >>> dominant_rate(Series([1], [1, -1, -2, 2]), 2)
    Rate(polynomial=[-2, 0, 1], multiplicity=1, period=2)
    """
    _, factors = fmpz_poly(series.denominator[::-1]).factor()
    rates = fmpz_poly(1)  # It has each rate as a simple root.
    for factor, _ in factors:
        rates *= factor
    low, _ = _isolate(rates)
    # Only the factor of the dominant root has a root above low, and so is negative there.
    minimal, multiplicity = next((factor, times) for factor, times in factors if factor(low) < 0)
    return Rate(coefficients(minimal), multiplicity, _period(rates, minimal, dimension))


def _isolate(polynomial: Any) -> tuple[Any, Any]:
    """Return rationals such that the dominant root is the only root above low, and at most high.

    Shift that root to 0 or below it, and no root has a positive real part, so the coefficients
    have one sign. Shift it to just above 0, and they change sign once (Descartes).
    """
    low, high = fmpq(0), fmpq(1)
    while _sign_changes(polynomial, high):
        high *= 2
    while _sign_changes(polynomial, low) > 1:
        middle = (low + high) / 2
        if _sign_changes(polynomial, middle):
            low = middle
        else:
            high = middle
    return low, high


def _sign_changes(polynomial: Any, shift: Any) -> int:
    shifted: Any = fmpq_poly(polynomial)(fmpq_poly([shift, 1]))
    signs = [c > 0 for c in shifted.numer().coeffs() if c != 0]
    return sum(1 for before, after in pairwise(signs) if before != after)


def _period(rates: Any, minimal: Any, dimension: int) -> int:
    """Return the least common order of the roots of unity z for which z * rate is a rate too."""
    period, tied = 1, 1
    for order in range(2, dimension + 1):
        # z is a quotient of two rates, and its degree is the totient of its order.
        is_possible = fmpz(order).euler_phi() <= rates.degree() * minimal.degree()
        is_new = period % order != 0
        if is_new and is_possible and _may_tie(rates, minimal, order):
            longer = lcm(period, order)
            ties = _ties(rates, minimal, longer)
            if ties > tied:
                period, tied = longer, ties
    return period


def _may_tie(rates: Any, minimal: Any, order: int) -> bool:
    """Rule out an order quickly: a tie gives minimal(x) and rates(zx) a common factor modulo p."""
    prime = next(p for p in count(order * 2**40 + 1, order) if fmpz(p).is_prime())
    z = _primitive_root_of_unity(order, prime)
    turned: Any = nmod_poly(rates, prime).compose(nmod_poly([0, z], prime))
    return turned.gcd(nmod_poly(minimal, prime)).degree() > 0


def _primitive_root_of_unity(order: int, prime: int) -> int:
    """Return a residue of exactly this order, which divides prime - 1."""
    divisors = [order // int(factor) for factor, _ in fmpz(order).factor()]
    roots = (pow(base, (prime - 1) // order, prime) for base in count(2))
    return next(z for z in roots if all(pow(z, k, prime) != 1 for k in divisors))


def _ties(rates: Any, minimal: Any, power: int) -> int:
    """Count the z with z^power = 1 for which z * rate is a rate, exactly.

    The product of all the rates(zx) is a resultant, and each such z puts `minimal` into it once.
    """
    x, y = fmpz_mpoly_ctx.get(("x", "y")).gens()

    def at(variable: Any, polynomial: Any) -> Any:
        return sum(c * variable**i for i, c in enumerate(polynomial.coeffs()))

    product = at(y, rates).resultant(y**power - x**power, "y")
    return next(k for k in count() if product % at(x, minimal) ** (k + 1) != 0)


def approximate(ball: Callable[[], Any]) -> float:
    """Return a number as a float. `ball` encloses it at FLINT's working precision."""
    return float(_accurate(ball).mid())


def magnitude(ball: Callable[[], Any]) -> int:
    """Return the whole part of log10 |x|, for an x that is not 0 and may be too large for a float.

    >>> magnitude(lambda: arb(-250)), magnitude(lambda: arb(2) ** -2000)
    (2, -603)
    """
    return floor(float(abs(_accurate(ball)).log() / arb(10).log()))


def _accurate(ball: Callable[[], Any]) -> Any:
    for bits in _PRECISIONS:
        with ctx.workprec(bits):
            if (value := ball()).rel_accuracy_bits() >= _FLOAT_BITS:
                return value
    raise _past_the_precision()


def decimal(ball: Callable[[], Any], places: int = PLACES) -> str:
    """Round a number, at a precision that leaves no digit in doubt.

    >>> decimal(lambda: arb(3).sqrt()), decimal(lambda: -arb(3).sqrt(), 2)
    ('1.732051', '-1.73')
    """
    for bits in _PRECISIONS:
        with ctx.workprec(bits):
            value = ball()
            scaled = abs(value) * 10**places + fmpq(1, 2)
            rounded = scaled.floor().unique_fmpz()
            if rounded is None and scaled.rad() < arb(2) ** -_TIE_BITS:
                rounded = scaled.unique_fmpz()  # In the middle of two decimals, both are right.
        if rounded is not None:
            whole, fraction = divmod(rounded, 10**places)
            return f"{'-' if value < 0 else ''}{whole}.{str(fraction).zfill(places)}"
    raise _past_the_precision()


def _past_the_precision() -> InputError:
    return InputError(
        f"A rate or a constant of this sequence needs more than the limit of {_PRECISIONS[-1]} "
        "bits of precision. Scale the sequence to smaller numbers."
    )
