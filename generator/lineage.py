"""The way down the tree of the language, from the empty word to a range of words.

The *lineage* of some words of one length is all their prefixes, and a *generation* is those of one
length. In base 2, the lineage of 101 and 110 has the generations 1; then 10, 11; then 101, 110.
What is counted along a word can then be carried down once for all the words that share a prefix.
"""

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..words.automata import DEAD, START
from ..words.systems import System
from .arrays import Integers


class Generation(NamedTuple):
    """The prefixes of one length: each is its parent, in the generation before, and one letter."""

    parent: Integers
    letter: Integers
    state: Integers


def same_length(system: System, start: int, stop: int, most: int) -> Iterator[tuple[int, int, int]]:
    """Cut start <= n < stop into ranges of at most `most` words of one length: (length, lo, hi).

    >>> list(same_length(System("base2"), 3, 9, most=3))
    [(2, 3, 4), (3, 4, 7), (3, 7, 8), (4, 8, 9)]
    """
    length = _length_of(system, start)
    while start < stop:
        while system.count(length) <= start:
            length += 1
        end = min(stop, start + most, system.count(length))
        yield length, start, end
        start = end


def _length_of(system: System, n: int) -> int:
    """Find the length of the word of n by exponential search, without spelling it."""
    bound = 1
    while system.count(bound) <= n:
        bound *= 2
    return bisect_right(range(bound), n, key=system.count)


def lineage(system: System, start: int, stop: int) -> Iterator[Generation]:
    """Yield the generations of the words start <= n < stop. The last is the words themselves.

    The generations shrink geometrically towards the root, so a range costs about its own length.

    >>> for generation in lineage(System("base2"), 5, 7):
    ...     print(generation.parent, generation.letter)
    [0] [1]
    [0 0] [0 1]
    [0 1] [1 0]
    """
    moves = np.array(system.moves, np.int64)
    first, last = system.rep(start), system.rep(stop - 1)
    state = np.array([START])
    for depth, (low, high) in enumerate(zip(first, last, strict=True), 1):
        can_finish = np.array([ways > 0 for ways in system.completions(len(first) - depth)])
        useful_moves = (moves != DEAD) & can_finish[moves]
        # A row for each prefix, and a column for each letter. The range cuts the two outer rows.
        wanted = useful_moves[state]
        wanted[0, : system.letters.index(low)] = False
        wanted[-1, system.letters.index(high) + 1 :] = False
        parent, letter = np.nonzero(wanted)
        state = moves[state[parent], letter]
        yield Generation(parent, letter, state)
