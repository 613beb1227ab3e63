"""How fast the words and the sums of S, or of other regular data, grow.

If counts(n-1) <= N <= counts(n), the sum of S below N lies between totals(n-1) and totals(n). So
where counts grows like beta^n and totals like gamma^n, that sum grows like N^theta, with
theta = log(gamma) / log(beta).
"""

from dataclasses import dataclass, field
from typing import Any

from ...words.data.choosing import data_or_system
from ...words.data.sequences import Data
from ...words.regular import lengths, subwords
from ...words.regular.sequence import RegularSequence
from ...words.regular.series import Series
from ...words.systems import System
from .constants import Constant, constant
from .report import TEXT_STYLE, for_notebook, report
from .roots import Rate, approximate, dominant_rate


@dataclass(frozen=True)
class Growth:
    """The generating functions of `counts` and `totals`, their growth rates and constants."""

    system: System
    counts: Series
    totals: Series
    beta: Rate = field(repr=False)
    gamma: Rate = field(repr=False)
    data: Data = field(repr=False)

    @property
    def counts_constant(self) -> Constant | None:
        """The z in counts(n) ~ z * beta^n, if beta is a simple root alone in its modulus."""
        return constant(self.counts, self.beta)

    @property
    def totals_constant(self) -> Constant | None:
        """The same for totals and gamma."""
        return constant(self.totals, self.gamma)

    @property
    def is_plain_power(self) -> bool:
        """Whether the growth is exponential, and neither rate is repeated or shares its modulus."""
        return not self.beta.is_one and self.beta.stands_alone and self.gamma.stands_alone

    @property
    def exponent(self) -> float | None:
        """The theta for which the sum below N grows like N^theta, if it is that plain."""
        return approximate(self.theta) if self.is_plain_power else None

    def theta(self) -> Any:
        """Return a ball of FLINT that holds log(gamma) / log(beta)."""
        return self.gamma.ball().log() / self.beta.ball().log()

    def __str__(self) -> str:
        return "\n".join(report(self, TEXT_STYLE, self.system.spelling))

    def _repr_latex_(self) -> str:
        return for_notebook(self)


def growth(system: str | System) -> Growth:
    """Derive the generating functions by length, for a system's S or for any regular data.

    >>> found = growth("base2")
    >>> found.totals, round(found.exponent, 6)
    (Series(numerator=[1], denominator=[1, -3]), 1.584963)
    """
    data = data_or_system(system)
    sequence, states = data.regular(), len(data.system.minimal.moves)
    totals, counts = lengths.totals_series(sequence), lengths.counts_series(data.system)
    beta = dominant_rate(counts, states)
    gamma = dominant_rate(totals, states * _size_without_signs(sequence))
    return Growth(data.system, counts, totals, beta, gamma, data)


def _size_without_signs(sequence: RegularSequence) -> int:
    """Bound the size of matrices with no negative entry that give the same values."""
    entries = [c for matrix in sequence.mu.values() for row in matrix.rows for c in row.values()]
    if min(sequence.left + entries + sequence.right) >= 0:
        return sequence.size
    # Leaves and sums also count paths, which follow a subword and one more state of the automaton.
    return max(sequence.size, len(sequence.system.moves) * subwords.terms(sequence.system).size)
