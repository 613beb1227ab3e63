"""What is proved about the size of the terms of one linear recurrence."""

from typing import Any, NamedTuple

from ...words.regular.series import Series
from .constants import Constant, constant
from .either_sign import alternated, largest_modulus
from .roots import Rate


class Asymptotics(NamedTuple):
    """A generating function, and the rate of its terms.

    There is no rate if the terms end in zeros, or if they may cancel and no one root dominates.

    >>> terms = Asymptotics(Series([5], [1, 3]), Rate([-3, 1], 1, 1), alternates=True)
    >>> float(terms.constant), float(terms.modulus())  # The terms are 5 * (-3)^n.
    (5.0, 3.0)
    """

    series: Series
    rate: Rate | None
    alternates: bool = False  # The dominant root is the negative of the rate.
    is_monotone: bool = True  # The terms are shown never to fall.

    @property
    def ends_in_zeros(self) -> bool:
        return not self.series.recurrence

    @property
    def constant(self) -> Constant | None:
        """The z for which the terms are asymptotic to z times the powers of the dominant root."""
        if self.rate is None:
            return None
        return constant(alternated(self.series) if self.alternates else self.series, self.rate)

    def modulus(self) -> Any:
        """Return a ball that holds the limit superior of |a(n)|^(1/n)."""
        return self.rate.ball() if self.rate else largest_modulus(self.series)
