"""Two sequences indexed by length: how many words there are, and the sum of S over them.

For each state q, add up the columns mu(s) * final over the strings s of one length that q accepts.
One more letter is a linear step on those sums, so the generating functions are rational.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, chain, islice

from ..automata import DEAD, START
from ..plumbing import limits
from ..plumbing.errors import InputError
from ..plumbing.integers import brief
from ..plumbing.progress import tracked
from ..systems import System
from .series import Series, annihilator, series_of
from .subwords import QUICK_WORK, Classes, Vector, add, additions

_QUICK_COUNTS = 1_000  # Up to this length, to count takes less time than to import FLINT.


def counts(system: System, first: int, last: int) -> Iterator[int]:
    """Yield the number of words of at most n letters, for first <= n <= last.

    >>> list(counts(System("fibonacci"), 0, 5))
    [1, 2, 3, 5, 8, 13]
    """
    _require_length(last)
    if last <= _QUICK_COUNTS:
        return islice(system.counts(), first, last + 1)
    return islice(counts_series(system).terms(first), max(0, last + 1 - first))


def totals(system: System, first: int, last: int) -> Iterator[int]:
    """Yield the sum of S over the words of at most n letters, for first <= n <= last.

    >>> list(totals(System("fibonacci"), 0, 5))
    [1, 3, 6, 14, 31, 70]
    """
    _require_length(last)

    def work(length: int) -> int:
        return additions(system, length, length * system.base.bit_length())

    if work(last) > QUICK_WORK and column_recurrence(system):
        return islice(totals_series(system).terms(first), max(0, last + 1 - first))
    if work(last) > limits.TOTALS_WORK:
        fits = next(n for n in range(last + 1) if work(n) > limits.TOTALS_WORK) - 1
        raise InputError(
            f"{_too_long_a_recurrence(system)} Without it, the totals have a limit of n = {fits}, "
            f"and {last} is past it. Use a smaller n."
        )
    return islice(tracked(_totals(system), "adding up", last + 1), first, last + 1)


def counts_series(system: System) -> Series:
    """Return the generating function of `counts`."""
    # Cayley and Hamilton: the step has a number for each state, and one for the running sum.
    polynomial = annihilator(system.tallies, len(system.moves) + 1)
    assert polynomial
    return series_of(system.counts(), polynomial)


def totals_series(system: System) -> Series:
    """Return the generating function of `totals`."""
    polynomial = column_recurrence(system)
    if polynomial is None:
        raise InputError(
            f"{_too_long_a_recurrence(system)} Use a system with fewer states or letters."
        )
    # The running sum needs one more factor, t - 1.
    summed = [a - b for a, b in zip([0, *polynomial], [*polynomial, 0], strict=True)]
    return series_of(_totals(system), summed)


def columns(system: System) -> Iterator[list[Vector]]:
    """Yield, for each length from 0, the sum of the columns at each state of `system.minimal`."""
    letters, moves, accepting = system.minimal
    classes = Classes(system.minimal)
    edges = [[(a, target) for a, target in enumerate(row) if target != DEAD] for row in moves]
    distinct_edges = set(chain(*edges))
    zero = [0] * classes.size
    sums = [classes.final if accepts else zero for accepts in accepting]
    while True:
        yield sums
        longer = {(a, q): classes.column(letters[a], sums[q]) for a, q in distinct_edges}
        sums = [add([longer[edge] for edge in row] or [zero]) for row in edges]


@lru_cache(maxsize=16)
def column_recurrence(system: System) -> list[int] | None:
    """Return a monic polynomial that annihilates `columns`, or None if that is past the limit."""

    def orbit() -> Iterator[Vector]:
        return (list(chain(*sums)) for sums in columns(system))

    return annihilator(orbit, _most_order(system))


def _too_long_a_recurrence(system: System) -> str:
    """Say in a sentence why `column_recurrence` has no answer."""
    return (
        f"In {system.spelling}, the recurrence behind the sums of S has an order above "
        f"{_most_order(system)}, which is the limit for an automaton of its size."
    )


def _most_order(system: System) -> int:
    return min(limits.RECURRENCE_ORDER, limits.RECURRENCE_WORK // additions(system, 1, 0))


def _totals(system: System) -> Iterator[int]:
    return accumulate(sums[START][START] for sums in columns(system))


def _require_length(n: int) -> None:
    if n > limits.LETTERS:
        raise InputError(
            f"Here n is a length of words, and {brief(n)} is past the limit of {limits.LETTERS} "
            "letters. Use a smaller n."
        )
