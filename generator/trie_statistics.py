"""Trie statistics for a range of words, by carrying counts of subwords down their lineage."""

from collections.abc import Sequence
from functools import cached_property, reduce

import numpy as np
import pyarrow as pa

from ..words.data.kinds import KINDS
from ..words.regular.subwords import NO_LETTER, Classes
from ..words.systems import System
from .arrays import Batches, Integers, arrow, batch
from .lineage import Generation, lineage, same_length
from .products import Products

BATCH_CELLS = 1 << 21

Counts = list[Integers]
"""For each class of subwords, an array with one row for each prefix."""


def tries_batches(system: System, start: int, stop: int, columns: Sequence[str]) -> Batches:
    """Yield the rows of `tries` for start <= n < stop. Only the columns named are computed."""
    counters = _Counters(system, range(start, stop))
    most = max(1, BATCH_CELLS // (counters.rooted.size * (len(system.rep(stop - 1)) + 1)))
    for _, lo, hi in same_length(system, start, stop, most):
        tries = _Tries(counters, lo, hi)
        yield hi, batch(**{column: tries.column(column) for column in columns})


class _Counters:
    """What all the batches of a range share."""

    def __init__(self, system: System, indices: range) -> None:
        self.system, self.indices = system, indices
        self.classes = Classes(system.automaton)
        self.rooted = Classes(system.automaton, roots=len(system.moves))
        self._products: dict[str, Products] = {}

    def products(self, column: str) -> Products:
        if column not in self._products:
            regular = KINDS[column].regular
            assert regular, "any other column is an attribute of _Tries"
            self._products[column] = Products(regular(self.system), self.indices, np.int64)
        return self._products[column]


class _Tries:
    """The columns of `tries` for some words of one length, each computed when it is asked for."""

    def __init__(self, counters: _Counters, lo: int, hi: int) -> None:
        self.counters, self.system, self.lo, self.hi = counters, counters.system, lo, hi
        self.generations = list(lineage(self.system, lo, hi))
        self.n = np.arange(lo, hi, dtype=np.int64)
        self.length = np.full(hi - lo, len(self.generations), np.int64)

    @cached_property
    def all_subwords(self) -> Integers:
        return self._regular("all_subwords")

    def _regular(self, column: str) -> Integers:
        return self.counters.products(column).between(self.lo, self.hi)

    def column(self, name: str) -> Integers | pa.Array:
        """Return a column: by a shortcut if it has one here, and else as a regular sequence."""
        return getattr(self, name) if name in dir(self) else self._regular(name)

    @cached_property
    def _dtype(self) -> type:
        """No count passes that of all subwords, and narrow integers are less memory to move."""
        if len(self.generations) > 62:
            return np.int64
        return np.min_scalar_type(self.all_subwords.max()).type

    @property
    def word(self) -> pa.Array:
        letters = np.frombuffer(self.system.letters.encode(), np.uint8)
        text = np.zeros((1, len(self.generations)), np.uint8)
        for depth, generation in enumerate(self.generations):
            text = text.take(generation.parent, axis=0)
            text[:, depth] = letters[generation.letter]
        offsets = np.arange(len(text) + 1, dtype=np.int32) * len(self.generations)
        buffers = pa.py_buffer(offsets), pa.py_buffer(text.ravel())
        return pa.StringArray.from_buffers(len(text), *buffers)

    @cached_property
    def _levels(self) -> Integers:
        classes = self.counters.classes
        x = _start(classes, len(self.generations) + 1, self._dtype)
        for generation in self.generations:
            x = _step(classes, x, generation, deepen=True)
        return reduce(np.add, x)

    @property
    def levels(self) -> pa.Array:
        return _lists(self._levels.ravel(), self.length + 1)

    @property
    def nodes(self) -> Integers:
        return np.einsum("nl->n", self._levels)

    @property
    def width(self) -> Integers:
        return reduce(np.maximum, self._levels.T)

    @cached_property
    def _blocks(self) -> list[tuple[Integers, Integers]]:
        """For each generation: which prefixes start a block, and how many blocks each has."""
        found, blocks, last = [], np.zeros(1, np.int64), np.full(1, NO_LETTER)
        for generation in self.generations:
            starts = last.take(generation.parent) != generation.letter
            blocks, last = blocks.take(generation.parent) + starts, generation.letter
            found.append((starts, blocks))
        return found

    @property
    def blocks(self) -> Integers:
        return self._blocks[-1][1] if self._blocks else np.zeros(1, np.int64)

    @property
    def subtrees(self) -> pa.Array:
        """Column l has the size of T_l. A new block starts a count in the state of its prefix."""
        rooted = self.counters.rooted
        x = [np.zeros((1, self.blocks.max()), self._dtype) for _ in range(rooted.size)]
        for generation, (starts, blocks) in zip(self.generations, self._blocks, strict=True):
            x = _step(rooted, x, generation)
            for state in range(len(self.system.moves)):
                rows = np.flatnonzero(starts & (generation.state == state))
                x[state][rows, blocks[rows] - 1] = 1
        sizes = reduce(np.add, x)
        return _lists(sizes[sizes > 0], self.blocks)


def _lists(values: Integers, lengths: Integers) -> pa.Array:
    offsets = np.r_[0, np.cumsum(lengths)]
    return pa.ListArray.from_arrays(arrow(offsets, np.int32), arrow(values))


def _start(classes: Classes, columns: int, dtype: type) -> Counts:
    return [np.eye(1, columns, dtype=dtype) * count for count in classes.start()]


def _step(classes: Classes, x: Counts, generation: Generation, deepen: bool = False) -> Counts:
    """Append each prefix's letter. With `deepen`, column j counts the subwords of length j."""
    refills: dict[tuple[int, ...], Integers] = {}
    y = []
    for old, a, sources in zip(x, classes.letter, classes.sources, strict=True):
        if a == NO_LETTER:
            y.append(old.take(generation.parent, axis=0))
            continue
        if sources not in refills:
            refill = reduce(np.add, (x[i] for i in sources))
            # The last column is still 0, so rolling it round to the front shifts the rest.
            refills[sources] = np.roll(refill, 1) if deepen else refill
        chosen = generation.parent + len(old) * (generation.letter == a)
        y.append(np.concatenate([old, refills[sources]]).take(chosen, axis=0))
    return y
