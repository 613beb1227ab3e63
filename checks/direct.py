"""The second opinion: every value straight from the letters of its word, for many words at once.

The generator reads words forwards and classes subwords by their last letter. These functions read
backwards and split subwords by their first letter, and they find the word of each n on their own.
"""

from collections import deque
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import accumulate
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ..words.automata import DEAD, START, Moves, free_automaton
from ..words.binomials import binomial
from ..words.systems import System

Array = NDArray[Any]

Measure = Callable[[Array, int], Array]
"""Takes the sum of the measures of a node's children, and its state, to its own measure."""

PAD = -1
INDEX_BOUND = 2**62
"""Indices must be below this."""


def _padded(system: System) -> Moves:
    """Return moves whose first letter pads words on the left: 0 if it can, or else a new one."""
    if system.pads_with_zeros:
        return system.padded
    return tuple((START if q == START else DEAD, *row) for q, row in enumerate(system.moves))


def skipped(system: System, rest: int) -> Array:
    """Tabulate, by state and letter of `_padded`, the words passed over with `rest` to come."""
    ways = [system.count(rest), *system.completions(rest)[1:]]
    rows = (
        accumulate((0 if q == DEAD else ways[q] for q in row), initial=0) for row in _padded(system)
    )
    return np.array([[min(count, INDEX_BOUND) for count in row][:-1] for row in rows], np.int64)


class Words:
    """The words of some indices. `letters[i]` has letter i of each, with PAD before a short one.

    >>> words = Words(System("base2"), np.array([2, 5, 6]))
    >>> words.word.to_pylist(), words.word_nodes.tolist()
    (['10', '101', '110'], [3, 5, 5])
    """

    def __init__(self, system: System, n: Array) -> None:
        self.system, self.n = system, n
        longest = len(system.rep(int(n.max(initial=0))))
        self.letters = np.empty((longest, len(n)), np.int8)
        self.states = np.empty((longest, len(n)), np.int8)  # After each letter.
        moves = np.array(_padded(system), np.intp)
        choices = moves.shape[1]
        rank, state = n.astype(np.int64), np.zeros(len(n), np.intp)
        for i in range(longest):
            passed = skipped(system, longest - 1 - i)
            choice = np.zeros(len(n), np.int8)
            for a in range(1, choices):
                choice += rank >= passed[:, a].take(state)
            move = state * choices + choice
            rank -= passed.take(move)
            state = moves.take(move)
            self.states[i] = state
            if system.pads_with_zeros:  # A 0 that stays in START is padding.
                self.letters[i] = np.where(state == START, PAD, choice)
            else:  # The first choice is the letter that was added to pad.
                self.letters[i] = choice - 1
        # A count of words is at most n + 1. Others on the way may wrap, and are not used.
        self.dtype = np.int32 if longest <= 30 else np.int64
        # A count of other subwords is bounded only by 2^length.
        self.any_dtype = object if longest > 62 else self.dtype
        self.node_dtype = self.dtype if system.prefix_closed else self.any_dtype

    def _fold(self, moves: Moves, none: Array, node: Measure) -> Iterator[Any]:
        """Measure the trie of each suffix, shortest first, as a function of the state it starts in.

        The child b of the root heads the trie of what follows the first b.
        """
        below = {(q, b): none for row in moves for b, q in enumerate(row) if q != DEAD}

        def measure(state: int) -> Array:
            children = [below[q, b] for b, q in enumerate(moves[state]) if q != DEAD]
            return node(sum(children[1:], children[0]) if children else none, state)

        for letters in self.letters[::-1]:
            measures = {q: measure(q) for q in {q for q, _ in below}}
            yield measures
            below = {
                (q, b): np.where(letters == b, measures[q], old) for (q, b), old in below.items()
            }
        yield {START: measure(START)}

    def _whole(self, moves: Moves, none: Array, node: Measure) -> Array:
        return deque(self._fold(moves, none, node), maxlen=1)[0][START]

    def _zeros(self) -> Array:
        return np.zeros(len(self.n), self.node_dtype)

    @cached_property
    def length(self) -> Array:
        return (self.letters != PAD).sum(axis=0)

    @cached_property
    def starts(self) -> Array:
        """Whether each letter starts a block."""
        return np.diff(self.letters, axis=0, prepend=np.int8(PAD)) != 0

    @property
    def blocks(self) -> Array:
        return self.starts.sum(axis=0)

    @cached_property
    def nodes(self) -> Array:
        return self._whole(self.system.moves, self._zeros(), _size)

    @cached_property
    def word_nodes(self) -> Array:
        """The nodes that are words: S."""
        if self.system.prefix_closed:
            return self.nodes

        def words(below: Array, state: int) -> Array:
            return below + 1 if self.system.accepting[state] else below

        return self._whole(self.system.moves, np.zeros(len(self.n), self.dtype), words)

    @property
    def leaves(self) -> Array:
        def at_least_itself(below: Array, _: int) -> Array:
            return np.maximum(below, 1)

        return self._whole(self.system.moves, self._zeros(), at_least_itself)

    @property
    def all_subwords(self) -> Array:
        none = np.zeros(len(self.n), self.any_dtype)
        return self._whole(free_automaton(self.system.letters).moves, none, _size)

    @property
    def rowsums(self) -> Array:
        """The occurrences of words. `ways[q]` counts those in a suffix that state q accepts."""
        system = self.system
        ways = [np.full(len(self.n), int(accepts), self.any_dtype) for accepts in system.accepting]
        for letters in self.letters[::-1]:
            ways = [
                sum((ways[q] * (letters == b) for b, q in enumerate(row) if q != DEAD), passed_over)
                for passed_over, row in zip(ways, system.moves, strict=True)
            ]
        return ways[START]

    def column(self, word: str) -> Array:
        """The occurrences of one word. `ways[j]` counts those of word[j:] in a suffix."""
        wanted = np.array([*map(self.system.letters.index, word)], np.int8)[:, None]
        ways = np.zeros((len(word) + 1, len(self.n)), self.any_dtype)
        ways[-1] = 1
        for letters in self.letters[::-1]:
            ways[:-1] += ways[1:] * (wanted == letters)
        return ways[0]

    @cached_property
    def _levels(self) -> Array:
        root = np.ones((1, len(self.n)), self.node_dtype)
        none = np.zeros((len(self.letters) + 1, len(self.n)), self.node_dtype)
        return self._whole(self.system.moves, none, lambda below, _: np.vstack([root, below[:-1]]))

    @property
    def width(self) -> Array:
        return self._levels.max(axis=0)

    @property
    def levels(self) -> pa.Array:
        return lists(self._levels, np.arange(len(self._levels))[:, None] <= self.length)

    @property
    def subtrees(self) -> pa.Array:
        sizes = np.zeros(self.letters.shape, self.node_dtype)
        suffixes = self._fold(self.system.moves, self._zeros(), _size)
        for i, measures in zip(reversed(range(len(sizes))), suffixes, strict=False):
            for state, size in measures.items():
                sizes[i] += size * (self.states[i] == state)
        return lists(sizes, self.starts)

    @property
    def word(self) -> pa.Array:
        alphabet = np.frombuffer(self.system.letters.encode(), np.uint8)
        text = alphabet[self.letters.T[self.letters.T != PAD]]
        offsets = np.r_[0, np.cumsum(self.length)].astype(np.int32)
        return pa.StringArray.from_buffers(len(self.n), pa.py_buffer(offsets), pa.py_buffer(text))


def _size(children: Array, _: int) -> Array:
    return children + 1


def lists(values: Array, present: Array) -> pa.Array:
    """Make a list from each column, of the values that are present.

    >>> values = np.array([[1, 2], [0, 3]])
    >>> lists(values, values > 0).to_pylist()
    [[1], [2, 3]]
    """
    offsets = np.r_[0, np.cumsum(present.sum(axis=0))].astype(np.int32)
    return pa.ListArray.from_arrays(offsets, values.T[present.T].astype(np.int64))


def binomials(system: System, n: Array, k: Array) -> Array:
    """Return binom(rep(n), rep(k)) for each pair, by counting the occurrences of each prefix.

    >>> binomials(System("base2"), np.array([11, 7]), np.array([3, 2])).tolist()
    [3, 0]
    """
    rows, places = np.unique(n, return_inverse=True)
    u, v = Words(system, rows).letters[:, places], Words(system, k)
    # ways[j] counts the occurrences of the first j letters of v, padding included.
    padding = len(v.letters) - v.length
    dtype = np.int32 if len(u) <= 33 else np.int64  # binom(33, 16) is the last that fits 32 bits.
    ways = (np.arange(len(v.letters) + 1)[:, None] == padding).astype(dtype)
    wrapped = np.zeros(len(n), bool)
    for letters in u:
        ways[1:] += ways[:-1] * (v.letters == letters)
        # binom(66, 33) is the last that fits, and the first that wraps is negative.
        if len(u) > 66:
            wrapped |= (ways < 0).any(axis=0)
    if not wrapped.any():
        return ways[-1]
    values = ways[-1].astype(object)
    for i in np.flatnonzero(wrapped):
        values[i] = binomial(system.rep(int(n[i])), system.rep(int(k[i])))
    return values
