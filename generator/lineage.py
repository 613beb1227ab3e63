"""The way down the tree of the language, from the empty word to a range of words."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import count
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
    """Cut start <= n < stop into ranges of at most `most` words of one length: (length, lo, hi)."""
    above = next(2**i for i in count() if system.count(2**i) > start)
    length = bisect_right(range(above), start, key=system.count)
    while start < stop:
        while system.count(length) <= start:
            length += 1
        end = min(stop, start + most, system.count(length))
        yield length, start, end
        start = end


def lineage(system: System, start: int, stop: int) -> Iterator[Generation]:
    """Yield the generations of prefixes of words of one length. The last is the words themselves.

    The generations shrink geometrically towards the root, so a range costs about its own length.
    """
    moves = np.array(system.moves, np.int64)
    first, last = system.rep(start), system.rep(stop - 1)
    state = np.array([START])
    for depth, (low, high) in enumerate(zip(first, last, strict=True), 1):
        alive = np.array([count > 0 for count in system.completions(len(first) - depth)])
        wanted = ((moves != DEAD) & alive[moves])[state]
        wanted[0, : system.letters.index(low)] = False
        wanted[-1, system.letters.index(high) + 1 :] = False
        parent, letter = np.nonzero(wanted)
        state = moves[state[parent], letter]
        yield Generation(parent, letter, state)
