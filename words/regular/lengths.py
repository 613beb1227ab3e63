"""Two sequences indexed by length: how many words there are, and the sum of a sequence over them.

For each state q, add up the columns mu(s) * right over the strings s of one length that q accepts.
One more letter is a linear step on those sums, so the generating functions are rational.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, chain, islice

from ...plumbing import limits
from ...plumbing.errors import InputError
from ...plumbing.integers import brief
from ...plumbing.progress import tracked
from ..automata import DEAD, START
from ..systems import System
from .sequence import RegularSequence
from .series import Series, annihilator, series_of, with_running_sum
from .sparse import Vector, add, dot

QUICK_WORK = 1_000_000  # So many `additions` take about as long as to import FLINT.
_BITS_OF_ONE_ADDITION = 4_000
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


def totals(sequence: RegularSequence, first: int, last: int) -> Iterator[int]:
    """Yield the sum of the values at the words of at most n letters, for first <= n <= last.

    >>> from pascalwords.words.regular.subwords import terms
    >>> list(totals(terms(System("fibonacci")), 0, 5))
    [1, 3, 6, 14, 31, 70]
    """
    _require_length(last)

    def work(length: int) -> int:
        return additions(sequence, length, length * sequence.system.base.bit_length())

    # Far terms come from the recurrence, unless it is past its limit.
    if work(last) > QUICK_WORK and column_recurrence(sequence):
        return islice(totals_series(sequence).terms(first), max(0, last + 1 - first))
    if work(last) > limits.TOTALS_WORK:
        fits = next(n for n in range(last + 1) if work(n) > limits.TOTALS_WORK) - 1
        raise InputError(
            f"{_too_long_a_recurrence(sequence)} Without it, the totals have a limit of "
            f"n = {fits}, and {last} is past it. Use a smaller n."
        )
    return islice(tracked(_totals(sequence), "adding up", last + 1), first, last + 1)


def counts_series(system: System) -> Series:
    """Return the generating function of `counts`.

    >>> counts_series(System("fibonacci"))
    Series(numerator=[1, 1], denominator=[1, -1, -1])
    """
    # Cayley and Hamilton: the step has a number for each state, and one for the running sum.
    polynomial = annihilator(system.tallies, len(system.moves) + 1)
    assert polynomial
    return series_of(system.counts(), polynomial)


def totals_series(sequence: RegularSequence) -> Series:
    """Return the generating function of `totals`.

    >>> from pascalwords.words.regular.subwords import terms
    >>> totals_series(terms(System("base2")))  # The powers of 3.
    Series(numerator=[1], denominator=[1, -3])
    """
    polynomial = column_recurrence(sequence)
    if polynomial is None:
        raise InputError(
            f"{_too_long_a_recurrence(sequence)} Use a system with fewer states or letters."
        )
    return series_of(_totals(sequence), with_running_sum(polynomial))


def columns(sequence: RegularSequence) -> Iterator[list[Vector]]:
    """Yield, for each length from 0, the sum of the columns at each state of `system.minimal`.

    >>> from pascalwords.words.regular.sequence import constant
    >>> [sums[START] for sums in islice(columns(constant(System("base3"))), 4)]
    [[1], [2], [6], [18]]
    """
    letters, moves, accepting = sequence.system.minimal
    # Edges with the same letter and target share one product.
    edges = [[(a, target) for a, target in enumerate(row) if target != DEAD] for row in moves]
    distinct_edges = set(chain(*edges))
    zero = [0] * sequence.size
    sums = [sequence.right if accepts else zero for accepts in accepting]
    while True:
        yield sums
        longer = {(a, q): sequence.mu[letters[a]].before(sums[q]) for a, q in distinct_edges}
        sums = [add([longer[edge] for edge in row] or [zero]) for row in edges]


@lru_cache(maxsize=16)
def column_recurrence(sequence: RegularSequence) -> list[int] | None:
    """Return a monic polynomial that annihilates `columns`, or None if that is past the limit."""

    def orbit() -> Iterator[Vector]:
        return (list(chain(*sums)) for sums in columns(sequence))

    return annihilator(orbit, _most_order(sequence))


def additions(sequence: RegularSequence, letters: int, bits: int) -> int:
    """Reckon the additions that so many steps of `columns` take, when its numbers reach `bits`.

    A step takes one for each move and each coordinate. A long number counts as many short ones.
    """
    moves = sum(q != DEAD for row in sequence.system.minimal.moves for q in row)
    return letters * moves * sequence.size * (1 + bits // _BITS_OF_ONE_ADDITION)


def _too_long_a_recurrence(sequence: RegularSequence) -> str:
    """Say in a sentence why `column_recurrence` has no answer."""
    return (
        f"In {sequence.system.spelling}, the recurrence behind these sums has an order above "
        f"{_most_order(sequence)}, which is the limit for an automaton of its size."
    )


def _most_order(sequence: RegularSequence) -> int:
    return min(limits.RECURRENCE_ORDER, limits.RECURRENCE_WORK // additions(sequence, 1, 0))


def _totals(sequence: RegularSequence) -> Iterator[int]:
    return accumulate(dot(sums[START], sequence.left) for sums in columns(sequence))


def _require_length(n: int) -> None:
    if n > limits.LETTERS:
        raise InputError(
            f"Here n is a length of words, and {brief(n)} is past the limit of {limits.LETTERS} "
            "letters. Use a smaller n."
        )
