"""How fast the words and the sums of S grow, derived from the automaton.

If counts(n-1) <= N <= counts(n), the sum of S below N lies between totals(n-1) and totals(n). So
where counts grows like beta^n and totals like gamma^n, that sum grows like N^theta, with
theta = log(gamma) / log(beta).
"""

from dataclasses import dataclass, field
from typing import Any

from ...words.regular import lengths
from ...words.regular.series import Series
from ...words.regular.subwords import terms
from ...words.systems import System
from .report import LATEX, TEXT, report
from .roots import Rate, approximate, dominant_rate


@dataclass(frozen=True)
class Growth:
    """The generating functions of `counts` and `totals`, and their growth rates."""

    system: System
    counts: Series
    totals: Series
    beta: Rate = field(repr=False)
    gamma: Rate = field(repr=False)

    @property
    def is_plain_power(self) -> bool:
        """Whether the growth is exponential, and neither rate is repeated or shares its modulus."""
        return not self.beta.is_one and self.beta.stands_alone and self.gamma.stands_alone

    @property
    def exponent(self) -> float | None:
        """The theta for which the sum of S below N grows like N^theta, if it is that plain."""
        return approximate(self.theta) if self.is_plain_power else None

    def theta(self) -> Any:
        """Return a ball of FLINT that holds log(gamma) / log(beta)."""
        return self.gamma.ball().log() / self.beta.ball().log()

    def __str__(self) -> str:
        return "\n".join(report(self, TEXT, self.system.spelling))

    def _repr_latex_(self) -> str:
        # A notebook has no escapes for text, and a stored name needs none.
        lines = "\n\n".join(line for line in report(self, LATEX, self.system.name) if line)
        return lines.replace(r"\[", "$$").replace(r"\]", "$$").replace(r"\allowbreak ", "")


def growth(system: str | System) -> Growth:
    """Derive the generating functions by length, and the exponent of the sums of S.

    >>> found = growth("base2")
    >>> found.totals, round(found.exponent, 6)
    (Series(numerator=[1], denominator=[1, -3]), 1.584963)
    """
    system = System(system)
    totals, counts = lengths.totals_series(terms(system)), lengths.counts_series(system)
    states, classes = len(system.minimal.moves), terms(system).size
    beta, gamma = dominant_rate(counts, states), dominant_rate(totals, states * classes)
    return Growth(system, counts, totals, beta, gamma)
