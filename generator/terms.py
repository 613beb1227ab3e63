"""S(n) for a range of n: each prefix's row vector times a table of suffix column vectors."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from ..words.automata import DEAD, START, Automaton
from ..words.regular.subwords import Classes
from ..words.systems import System
from .arrays import Integers, batch
from .lineage import same_length

Batches = Iterator[tuple[int, pa.RecordBatch]]
"""Consecutive rows of a table, each batch with the size that it completes."""

ROW_GROUP = 122_880
BATCH_ROWS = 4 * ROW_GROUP  # Whole row groups, which DuckDB's threads take in side by side.
TABLE_CELLS = 1 << 22


class SubwordCounts:
    """Counts the subwords that `automaton` accepts, in the words of a system with n in `indices`.

    Sums and products wrap round, so a result that fits `dtype` is exact whatever happens on the
    way. The tables grow with the words, so ask for the ranges in order.
    """

    def __init__(self, system: System, automaton: Automaton, indices: range, dtype: type) -> None:
        self.system, self.classes, self.dtype = system, Classes(automaton), dtype
        self.stop, self.moves = indices.stop, np.array(system.moves)
        self.refills = [self._refill(a) for a in range(system.base)]
        self.ones = [np.nonzero(refill) for refill in self.refills]
        # tables[q] has the column mu(s) . final for each s of `depth` letters that q accepts.
        final = np.array(self.classes.final, dtype).reshape(-1, 1)
        self.depth = 0
        self.tables = [final if accepts else final[:, :0] for accepts in system.accepting]
        self.most_suffixes = min(TABLE_CELLS, 32 * len(indices)) // self.classes.size

    def _refill(self, a: int) -> Integers:
        """Return the columns of mu(a) for the classes that end in a. The rest is the identity."""
        refilled = self.classes.ending_in[a]
        columns = np.zeros((self.classes.size, len(refilled)), self.dtype)
        for place, c in enumerate(refilled):
            columns[self.classes.sources[c], place] = 1
        return columns

    def between(self, start: int, stop: int) -> Integers:
        """Return the counts for start <= n < stop."""
        out = np.empty(stop - start, self.dtype)
        for length, lo, hi in same_length(self.system, start, stop, stop - start):
            self._deepen(length)
            vectors, states, firsts = self._prefixes(length, lo, hi)
            for x, state, first in zip(vectors, states.tolist(), firsts.tolist(), strict=True):
                columns = self.tables[state][:, max(lo - first, 0) : hi - first]
                place = max(lo, first) - start
                np.einsum("c,cn->n", x, columns, out=out[place : place + columns.shape[1]])
        return out

    def _deepen(self, length: int) -> None:
        """Lengthen the suffixes towards whole words, as far as the tables have room."""
        assert self.depth <= length, "the ranges come in order"
        while self.depth < length:
            if sum(self.system.completions(self.depth + 1)) > self.most_suffixes:
                break
            self.depth += 1
            self.tables = [self._extended(targets) for targets in self.system.moves]

    def _extended(self, targets: tuple[int, ...]) -> Integers:
        """Put each letter that a state reads in front of the suffixes that may follow it."""
        parts = [np.zeros((self.classes.size, 0), self.dtype)]
        for a, q in enumerate(targets):
            if q != DEAD:
                # A row of a refill has at most one 1, so this is far less than a full product.
                table, refilled = self.tables[q], self.classes.ending_in[a]
                sources, places = self.ones[a]
                product = table.copy()
                product[refilled] = 0
                product[sources] += table[refilled][places]
                parts.append(product)
        return np.hstack(parts)

    def _prefixes(self, length: int, lo: int, hi: int) -> tuple[Integers, Integers, Integers]:
        """Return the vector, state and first n of each prefix that leaves `depth` letters."""
        x = np.array([self.classes.start()], self.dtype)
        state, first = np.array([START]), np.array([self.system.count(length - 1)])
        for rest in reversed(range(self.depth, length)):
            # No count matters past the last n. The 0 at the end is that of DEAD.
            counts = np.array([*(min(c, self.stop) for c in self.system.completions(rest)), 0])
            sizes = counts[self.moves[state]]
            ends = first[:, None] + np.cumsum(sizes, axis=1)
            parent, letter = np.nonzero((sizes > 0) & (ends > lo) & (ends - sizes < hi))
            state, first = self.moves[state[parent], letter], (ends - sizes)[parent, letter]
            x = x[parent]
            for a, refilled in enumerate(self.classes.ending_in):
                rows = np.flatnonzero(letter == a)
                if len(rows):
                    x[rows[:, None], refilled] = x[rows] @ self.refills[a]
        return x, state, first


def terms_batches(system: System, start: int, stop: int) -> Batches:
    """Yield the rows of `terms` for start <= n < stop."""
    # S(n) is at most n + 1, and narrow integers are multiplied several at a time.
    dtype = np.int32 if stop < 2**31 else np.int64
    counts = SubwordCounts(system, system.automaton, range(start, stop), dtype)
    for lo in range(start, stop, BATCH_ROWS):
        hi = min(lo + BATCH_ROWS, stop)
        yield hi, batch(n=np.arange(lo, hi), value=counts.between(lo, hi))
