"""The largest and the least S among the words of each length.

The matrices of S have no negative entry. So if two prefixes of one length lead to one state, and
the row of the first is at least that of the second in every entry, then no ending makes the second
give more. So only the Pareto front is carried to the next length: the rows that no other beats.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...plumbing.integers import brief
from ...plumbing.work import OutOfReach, Work
from ..automata import DEAD, START
from ..systems import System
from .sparse import Vector, dot
from .subwords import terms

_BITS = 4_000  # A step on a longer integer counts as several.
_STEPS_OF_A_LENGTH = 50  # What a length costs, however few its rows.


class TooLong(InputError):
    """The search passed its limit after the length `last`."""

    last: int


def values(system: System, first: int, last: int, *, largest: bool) -> Iterator[int]:
    """Yield the extreme S among the words of exactly n letters, for first <= n <= last.

    >>> list(values(System("fibonacci"), 0, 8, largest=True))
    [1, 2, 3, 4, 6, 9, 12, 18, 27]
    """
    found = _up_to(system, largest, last)
    name = f"{'most' if largest else 'least'}:{system.spelling}"
    if None in found[first:]:
        gap = found.index(None, first)
        way_out = f"Stop at {option('last', gap - 1)}, or ask" if gap > first else "Ask"
        raise InputError(
            f"{name} has no value at n = {gap}, since no word has that length. "
            f"{way_out} `term` for a length that some word has."
        )
    if len(found) <= last:
        error = TooLong(
            f"{name} up to n = {brief(last)} is past the limit of {limits.EXTREME_WORK} steps. "
            f"The largest n that fits is {len(found) - 1}."
        )
        error.last = len(found) - 1
        raise error
    return (value for value in found[first:] if value is not None)


@lru_cache(maxsize=32)
def _search(system: System, largest: bool, lengths: int) -> list[int | None]:
    """List the values at so many lengths, or as many as the limit allows. None is for no word."""
    sequence, (letters, moves, accepting) = terms(system), system.minimal
    best = max if largest else min
    found: list[int | None] = []
    rows = {START: {tuple(sequence.left)}}  # By state, the rows of the prefixes of one length.
    work = Work(limits.EXTREME_WORK)
    for length in range(lengths):
        try:
            work.spend(steps(sum(map(len, rows.values())), sequence.size, length))
        except OutOfReach:
            break
        fronts = {state: unbeaten(list(rivals), largest) for state, rivals in rows.items()}
        of_words = [dot(x, sequence.right) for q in fronts if accepting[q] for x in fronts[q]]
        found.append(best(of_words, default=None))
        rows = defaultdict(set)
        for state, front in fronts.items():
            for letter, target in zip(letters, moves[state], strict=True):
                if target != DEAD:
                    rows[target].update(tuple(sequence.mu[letter].after(x)) for x in front)
    return found


def unbeaten(rows: list[tuple[int, ...]], largest: bool) -> list[Vector]:
    """Return the Pareto front: each of these distinct rows, unless another is as good throughout.

    >>> unbeaten([(1, 5), (2, 2), (2, 1)], largest=True)
    [[1, 5], [2, 2]]
    """
    # A set of rows is an integer, with a bit for each. The rivals of a row are those that are as
    # good in the entries so far, itself included. At first they are all rows, and -1 has all bits.
    rivals = [-1] * len(rows)
    for entries in zip(*rows, strict=True):
        as_good: dict[int, int] = {}  # For each value, the rows with this or a better one.
        passed = 0
        for i in sorted(range(len(rows)), key=entries.__getitem__, reverse=largest):
            passed |= 1 << i
            as_good[entries[i]] = passed
        rivals = [before & as_good[entry] for before, entry in zip(rivals, entries, strict=True)]
    return [list(row) for row, others in zip(rows, rivals, strict=True) if others.bit_count() == 1]


def steps(rows: int, entries: int, length: int) -> int:
    """Reckon the work of one length. An entry has about a bit for each letter."""
    return _STEPS_OF_A_LENGTH + rows * entries * (1 + (rows + length) // _BITS)


def _up_to(system: System, largest: bool, last: int) -> list[int | None]:
    """Search a power of two of lengths, so that to ask for one n after another repeats little."""
    return _search(system, largest, 1 << last.bit_length())[: last + 1]
