"""How fast the words and the sums of S, or of other regular data, grow.

If counts(n-1) <= N <= counts(n) and no term is negative, the sum below N lies between totals(n-1)
and totals(n). So where counts grows like beta^n and totals like gamma^n, that sum grows like
N^theta, with theta = log(gamma) / log(beta). Terms of both signs leave only the N = counts(n).
"""

from dataclasses import dataclass, field
from typing import Any

from ...plumbing import limits
from ...plumbing.errors import InputError
from ...words.data.choosing import data_or_system
from ...words.data.own import Name
from ...words.data.sequences import Data
from ...words.regular import lengths, subwords
from ...words.regular.sequence import RegularSequence
from ...words.regular.series import Series, series_of, with_running_sum
from ...words.regular.sums import sum_by_letters
from ...words.systems import System
from .asymptotics import Asymptotics
from .constants import Constant
from .either_sign import signed_rate
from .positivity import has_nonnegative_basis
from .prose import for_notebook, for_paper
from .report import as_text
from .roots import Rate, approximate, dominant_rate

_COEFFICIENT_DIGITS = 1000  # In a generating function. Only a user's own sequence comes near it.


@dataclass(frozen=True)
class Growth:
    """The generating functions of `counts` and `totals`, their growth rates and constants.

    Only totals that are 0, or whose terms may cancel, can lack a rate `gamma`.
    """

    system: System
    counts: Series
    totals: Series
    beta: Rate = field(repr=False)
    gamma: Rate | None = field(repr=False)
    data: Data = field(repr=False)
    alternates: bool = field(default=False, repr=False)  # The totals follow (-gamma)^n.
    is_nonnegative: bool = field(default=True, repr=False)  # No term is negative: that is proved.

    @property
    def of_counts(self) -> Asymptotics:
        return Asymptotics(self.counts, self.beta)

    @property
    def of_totals(self) -> Asymptotics:
        return Asymptotics(self.totals, self.gamma, self.alternates, self.is_nonnegative)

    @property
    def counts_constant(self) -> Constant | None:
        """The z in counts(n) ~ z * beta^n, if beta is a simple root alone in its modulus."""
        return self.of_counts.constant

    @property
    def totals_constant(self) -> Constant | None:
        """The same for totals and gamma, or -gamma if they alternate."""
        return self.of_totals.constant

    @property
    def has_plain_rates(self) -> bool:
        """Whether the growth is exponential, and neither rate is repeated or shares its modulus."""
        if self.gamma is None or self.beta.is_one:
            return False
        return self.beta.stands_alone and self.gamma.stands_alone

    @property
    def is_plain_power(self) -> bool:
        """Whether the sum below N is proved to lie between two multiples of N^theta."""
        return self.is_nonnegative and self.has_plain_rates

    @property
    def exponent(self) -> float | None:
        """The theta for which the sum below N grows like N^theta, if it is that plain."""
        return approximate(self.theta) if self.is_plain_power else None

    def theta(self) -> Any:
        """Return a ball of FLINT that holds log(gamma) / log(beta)."""
        return self.of_totals.modulus().log() / self.beta.ball().log()

    def __str__(self) -> str:
        return as_text(self)

    def latex(self, *, width: str | None = None) -> str:
        """Return LaTeX for a paper. It fits an article, or a `width` such as "8cm"."""
        return for_paper(self, width)

    def _repr_latex_(self) -> str:
        return for_notebook(self)


def growth(system: Name) -> Growth:
    """Derive the generating functions by length, for a system's S or for any regular data.

    >>> found = growth("base2")
    >>> found.totals, round(found.exponent, 6)
    (Series(numerator=[1], denominator=[1, -3]), 1.584963)
    """
    data = data_or_system(system)
    sequence, states = data.regular(), len(data.system.minimal.moves)
    totals, counts = _totals(sequence, data.offset), lengths.counts_series(data.system)
    size = _size_without_signs(sequence, is_ours=data.origin is None)
    if size and totals.recurrence:
        gamma, alternates = dominant_rate(totals, states * size), False
    else:
        gamma, alternates = signed_rate(totals)
    beta = dominant_rate(counts, states)
    return Growth(data.system, counts, totals, beta, gamma, data, alternates, size is not None)


def _totals(sequence: RegularSequence, offset: int) -> Series:
    """Return the generating function of the totals, without the values before the offset."""
    series = lengths.totals_series(sequence)
    if offset:
        first_word = sequence.system.rep(offset)
        if len(first_word) > limits.RECURRENCE_ORDER:
            raise InputError(
                f"The sequence starts at a word of {len(first_word)} letters, and for its growth "
                f"the limit is {limits.RECURRENCE_ORDER}. Give it an earlier first term."
            )
        before = sum_by_letters(sequence, first_word)
        terms = (t - before if n >= len(first_word) else 0 for n, t in enumerate(series.terms()))
        delay = series.holds_from + len(first_word)
        series = series_of(terms, with_running_sum([0] * delay + series.denominator[::-1]))
    if max(map(abs, series.numerator + series.denominator)) >= 10**_COEFFICIENT_DIGITS:
        raise InputError(
            "The generating function of these totals has a coefficient past the limit of "
            f"{_COEFFICIENT_DIGITS} digits. `term` still gives each value."
        )
    return series


def _size_without_signs(sequence: RegularSequence, is_ours: bool) -> int | None:
    """Bound the size of matrices with no negative entry that give the same values, if any do.

    None means that none are known.
    """
    if _has_no_negative_entry(sequence):
        return sequence.size
    if is_ours:
        # Leaves and sums also count paths, which follow a subword and one more state.
        paths = len(sequence.system.moves) * subwords.terms(sequence.system).size
        return max(sequence.size, paths)
    if sequence.size <= limits.MATRIX_DIMENSION and has_nonnegative_basis(sequence.minimized()):
        return sequence.size
    return None


def _has_no_negative_entry(sequence: RegularSequence) -> bool:
    entries = [c for matrix in sequence.mu.values() for row in matrix.rows for c in row.values()]
    return min(sequence.left + entries + sequence.right) >= 0
