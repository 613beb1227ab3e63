"""Linear recurrences that are proved for all n, and the generating functions that they give."""

from collections.abc import Callable, Iterable, Iterator
from itertools import count, islice
from operator import mul
from typing import Any, NamedTuple

from .sparse import Vector


class Series(NamedTuple):
    """A fraction in lowest terms, by coefficients from x^0 up. The denominator starts with 1.

    >>> fibonacci = Series([0, 1], [1, -1, -1])
    >>> fibonacci.recurrence, fibonacci.holds_from, fibonacci.initial
    ([1, 1], 2, [0, 1])
    """

    numerator: list[int]
    denominator: list[int]

    @property
    def recurrence(self) -> list[int]:
        """The c_1, ..., c_d of the shortest recurrence a(n) = c_1 a(n-1) + ... + c_d a(n-d)."""
        return [-c for c in self.denominator[1:]]

    @property
    def holds_from(self) -> int:
        """The least n from which the recurrence holds, with no term of negative index."""
        return max(len(self.numerator), len(self.recurrence))

    @property
    def initial(self) -> list[int]:
        """The terms before the recurrence holds."""
        return list(islice(self.terms(), self.holds_from))

    def terms(self, first: int = 0) -> Iterator[int]:
        """Yield the terms from this index on, without end. Fiduccia's method finds the first.

        >>> list(islice(Series([1, 1], [1, -1, -1]).terms(10), 3))
        [144, 233, 377]
        """
        from flint import fmpz_poly

        # With t = 1/x, the term of index n leads the remainder of t^n * top modulo bottom.
        d = self.holds_from
        top = fmpz_poly(self.numerator[::-1]).left_shift(d - len(self.numerator))
        bottom = fmpz_poly(self.denominator[::-1]).left_shift(d - len(self.recurrence))
        power = fmpz_poly([1])
        for bit in f"{first:b}":  # t^first, by repeated squaring.
            power = (power * power).left_shift(int(bit)) % bottom
        rest = power * top % bottom
        while True:
            yield int(rest[d - 1])
            rest = rest.left_shift(1) - rest[d - 1] * bottom


def series_of(terms: Iterable[int], polynomial: list[int]) -> Series:
    """Return the generating function of a sequence that this monic polynomial annihilates.

    >>> series_of([1, 2, 4], [0, 2, -3, 1])
    Series(numerator=[1], denominator=[1, -2])
    """
    from flint import fmpz_poly

    order = len(polynomial) - 1
    denominator = fmpz_poly(polynomial[::-1])
    numerator = denominator.mul_low(fmpz_poly(list(islice(terms, order))), order)
    common = numerator.gcd(denominator)
    common *= common[0]  # It starts with 1 or -1, and must start with 1.
    return Series(coefficients(numerator // common), coefficients(denominator // common))


def with_running_sum(polynomial: list[int]) -> list[int]:
    """Multiply by t - 1, so that the polynomial annihilates running sums and constants too.

    >>> with_running_sum([-2, 1])  # (t - 2)(t - 1)
    [2, -3, 1]
    """
    return [a - b for a, b in zip([0, *polynomial], [*polynomial, 0], strict=True)]


def annihilator(orbit: Callable[[], Iterator[Vector]], most: int) -> list[int] | None:
    """Return a monic P with P(M) v = 0, or None if there is none of degree `most` or less.

    `orbit()` yields v, Mv, M^2 v, ... for an integer matrix M. A combination of the entries
    suggests P, and the whole vector proves it: P(M) v = 0 gives P(M) M^n v = 0 for all n.

    >>> annihilator(lambda: ([2**n, 3**n] for n in count()), 5)
    [6, -5, 1]
    """
    from random import Random

    random = Random(0)
    weights = [random.getrandbits(60) for _ in next(orbit())]
    combinations = (sum(map(mul, weights, vector)) for vector in orbit())
    known: list[int] = []
    degree = 0
    while degree < most:
        degree = min(most, degree + degree // 2 + 8)  # Most recurrences are far below the limit.
        known += islice(combinations, 2 * degree + 2 - len(known))
        polynomial = _suggested(known, degree)
        if polynomial and _annihilates(polynomial, orbit()):
            return polynomial
    return None


def _suggested(terms: list[int], most: int) -> list[int] | None:
    """Run Berlekamp-Massey modulo ever larger primes, until its recurrence holds in integers."""
    from flint import fmpz, fmpz_mod_poly_ctx, fmpz_poly

    bits = 64
    while True:
        prime = next(p for p in count(2**bits + 1, 2) if fmpz(p).is_probable_prime())
        residues = coefficients(fmpz_mod_poly_ctx(prime).minpoly([term % prime for term in terms]))
        # Lift each residue to the integer nearest to 0.
        polynomial = [r - prime if 2 * r > prime else r for r in residues]
        degree = len(polynomial) - 1
        if degree > most:
            return None
        # If the recurrence holds, the terms times its denominator are a short numerator.
        numerator = fmpz_poly(polynomial[::-1]).mul_low(fmpz_poly(terms), len(terms))
        if numerator.degree() < degree:
            return polynomial
        # The terms outgrow the coefficients of their recurrence, so no larger prime is of use.
        if bits > len(terms) + max(term.bit_length() for term in terms):
            return None
        bits *= 2


def _annihilates(polynomial: list[int], orbit: Iterator[Vector]) -> bool:
    result = [polynomial[0] * entry for entry in next(orbit)]
    for c, vector in zip(polynomial[1:], orbit, strict=False):
        result = [before + c * entry for before, entry in zip(result, vector, strict=True)]
    return not any(result)


def coefficients(polynomial: Any) -> list[int]:
    """Return the coefficients of a polynomial of FLINT, from x^0 up."""
    return [int(c) for c in polynomial.coeffs()]
