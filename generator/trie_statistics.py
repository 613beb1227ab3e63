"""Trie statistics for a range of words, by carrying counts of subwords down their lineage.

A *class* is the distinct subwords of a prefix that end in one letter and reach one state.
words/regular/subwords.py has the rule by which a letter refills the classes. Here that rule is
applied to a whole generation at once, and a count may be split further: by the length of the
subwords for `levels`, and by the subtree that they lie in for `subtrees`.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, reduce

import numpy as np
import pyarrow as pa

from ..words.data.kinds import KINDS
from ..words.regular.subwords import NO_LETTER, Classes
from ..words.systems import System
from .arrays import SAFE_LETTERS, Batches, Integers, arrow, batch
from .lineage import Generation, lineage, same_length
from .products import Products

BATCH_CELLS = 1 << 21  # About so many counts are held at a time.

Counts = list[Integers]
"""For each class of subwords, an array with one row for each prefix."""


def tries_batches(system: System, start: int, stop: int, columns: Sequence[str]) -> Batches:
    """Yield the rows of `tries` for start <= n < stop. Only the columns named are computed.

    >>> [(size, rows)] = tries_batches(System("base2"), 13, 14, ["word", "levels", "subtrees"])
    >>> rows.to_pylist()
    [{'word': '1101', 'levels': [1, 1, 2, 3, 1], 'subtrees': [7, 2, 1]}]
    """
    counters = _Counters(system, range(start, stop))
    most_levels = len(system.rep(stop - 1)) + 1
    most_words = max(1, BATCH_CELLS // (counters.rooted.size * most_levels))
    for _, lo, hi in same_length(system, start, stop, most_words):
        tries = _Tries(counters, lo, hi)
        yield hi, batch(**{column: tries.column(column) for column in columns})


class _Counters:
    """What all the batches of a range share."""

    def __init__(self, system: System, indices: range) -> None:
        self.system, self.indices = system, indices
        self.classes = Classes(system.automaton)
        # These have an empty subword at every state, since a subtree may have its root at any.
        self.rooted = Classes(system.automaton, roots=len(system.moves))
        self._products: dict[str, Products] = {}

    def products(self, column: str) -> Products:
        """Return the multiplier of a column that is a regular sequence."""
        if column not in self._products:
            regular = KINDS[column].regular
            assert regular, "any other column is in _DIRECT"
            self._products[column] = Products(regular(self.system), self.indices, np.int64)
        return self._products[column]


class _Tries:
    """The columns of `tries` for some words of one length, each computed when it is asked for."""

    def __init__(self, counters: _Counters, lo: int, hi: int) -> None:
        self.counters, self.system, self.lo, self.hi = counters, counters.system, lo, hi
        self.generations = list(lineage(self.system, lo, hi))
        self.letters = len(self.generations)  # The length of each word.

    def column(self, name: str) -> Integers | pa.Array:
        """Return a column: directly if there is a way, and else as a regular sequence."""
        if name in _DIRECT:
            return _DIRECT[name](self)
        return self._regular(name)

    def n(self) -> Integers:
        return np.arange(self.lo, self.hi, dtype=np.int64)

    def word(self) -> pa.Array:
        """Spell the words as the rows of a matrix of bytes, which is also how Arrow holds them."""
        alphabet = np.frombuffer(self.system.letters.encode(), np.uint8)
        text = np.zeros((1, self.letters), np.uint8)
        for depth, generation in enumerate(self.generations):
            text = text.take(generation.parent, axis=0)
            text[:, depth] = alphabet[generation.letter]
        offsets = np.arange(len(text) + 1, dtype=np.int32) * self.letters
        buffers = pa.py_buffer(offsets), pa.py_buffer(text.ravel())
        return pa.StringArray.from_buffers(len(text), *buffers)

    def length(self) -> Integers:
        return np.full(self.hi - self.lo, self.letters, np.int64)

    def blocks(self) -> Integers:
        if not self.generations:  # The empty word.
            return np.zeros(1, np.int64)
        _, blocks = self._blocks[-1]
        return blocks

    def nodes(self) -> Integers:
        return np.einsum("nl->n", self._levels)  # On short rows, this is quicker than `sum`.

    def width(self) -> Integers:
        return reduce(np.maximum, self._levels.T)

    def all_subwords(self) -> Integers:
        return self._all_subwords

    def levels(self) -> pa.Array:
        return _lists(self._levels.ravel(), self.length() + 1)

    def subtrees(self) -> pa.Array:
        """Count in column l the nodes of T_l, whose root is the prefix that starts block l."""
        rooted, most_blocks = self.counters.rooted, self.blocks().max()
        counts = [np.zeros((1, most_blocks), self._dtype) for _ in range(rooted.size)]
        for generation, (starts_block, blocks) in zip(self.generations, self._blocks, strict=True):
            counts = _step(rooted, counts, generation)
            # A new root counts as the empty subword at the state of its prefix.
            for state in range(len(self.system.moves)):
                roots = np.flatnonzero(starts_block & (generation.state == state))
                counts[state][roots, blocks[roots] - 1] = 1
        sizes = reduce(np.add, counts)
        return _lists(sizes[sizes > 0], self.blocks())

    def _regular(self, column: str) -> Integers:
        return self.counters.products(column).between(self.lo, self.hi)

    @cached_property
    def _all_subwords(self) -> Integers:
        return self._regular("all_subwords")

    @cached_property
    def _dtype(self) -> type:
        """No count passes that of all subwords, and narrow integers are less memory to move."""
        if self.letters > SAFE_LETTERS["tries"]:
            return np.int64
        return np.min_scalar_type(self._all_subwords.max()).type

    @cached_property
    def _levels(self) -> Integers:
        """For each word, a row with the number of nodes at each depth."""
        classes = self.counters.classes
        only_depth_0 = np.eye(1, self.letters + 1, dtype=self._dtype)
        counts = [count * only_depth_0 for count in classes.start()]
        for generation in self.generations:
            counts = _step(classes, counts, generation, by_length=True)
        return reduce(np.add, counts)

    @cached_property
    def _blocks(self) -> list[tuple[Integers, Integers]]:
        """For each generation: which prefixes start a block, and how many blocks each has."""
        found = []
        blocks, last_letter = np.zeros(1, np.int64), np.full(1, NO_LETTER)
        for parent, letter, _ in self.generations:
            starts_block = last_letter.take(parent) != letter
            blocks = blocks.take(parent) + starts_block
            last_letter = letter
            found.append((starts_block, blocks))
        return found


_DIRECT: dict[str, Callable[[_Tries], Integers | pa.Array]] = {
    "n": _Tries.n,
    "word": _Tries.word,
    "length": _Tries.length,
    "blocks": _Tries.blocks,
    "nodes": _Tries.nodes,
    "width": _Tries.width,
    "all_subwords": _Tries.all_subwords,
    "levels": _Tries.levels,
    "subtrees": _Tries.subtrees,
}


def _lists(values: Integers, lengths: Integers) -> pa.Array:
    """Cut the values into lists of these lengths."""
    offsets = np.concatenate([[0], np.cumsum(lengths)])
    return pa.ListArray.from_arrays(arrow(offsets, np.int32), arrow(values))


def _step(
    classes: Classes, counts: Counts, generation: Generation, by_length: bool = False
) -> Counts:
    """Append each prefix's letter. If `by_length`, column j counts the subwords of length j."""
    refills: dict[tuple[int, ...], Integers] = {}  # Several classes may have the same sources.
    longer = []
    for old, letter, sources in zip(counts, classes.letter, classes.sources, strict=True):
        if letter == NO_LETTER:  # The empty subword stays.
            longer.append(old.take(generation.parent, axis=0))
            continue
        if sources not in refills:
            refill = reduce(np.add, (counts[i] for i in sources))
            # Each subword gains a letter. The last column is still 0, so rolling shifts the rest.
            refills[sources] = np.roll(refill, 1) if by_length else refill
        # A prefix that ends in the letter of the class takes the refill, and any other the old
        # count. With one stacked on the other, a single `take` does both.
        both = np.concatenate([old, refills[sources]])
        is_refilled = generation.letter == letter
        longer.append(both.take(generation.parent + len(old) * is_refilled, axis=0))
    return longer
