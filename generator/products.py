"""A regular sequence on a range of n: each prefix's row times a table of the suffixes' columns."""

import numpy as np

from ..words.automata import DEAD, START, without_unused_letters
from ..words.regular.sequence import RegularSequence
from ..words.regular.sparse import Matrix, dot
from .arrays import Integers
from .lineage import same_length

TABLE_CELLS = 1 << 22
_ENOUGH_SUFFIXES = 1 << 17  # With so many to a prefix, a larger table would gain nothing.


def exact_type(sequence: RegularSequence, last: int) -> type:
    """Return 64-bit integers if they surely hold every value up to n = last, and else `object`."""
    left, bound = [*map(abs, sequence.left)], [*map(abs, sequence.right)]
    matrices = [
        Matrix([{j: abs(entry) for j, entry in row.items()} for row in sequence.mu[letter].rows])
        for letter in without_unused_letters(sequence.system.automaton).letters
    ]
    # After each letter, `bound` is at least the column of any string that is no longer.
    for _ in sequence.system.rep(last):
        bound = [*map(max, bound, *(matrix.before(bound) for matrix in matrices))]
        if dot(left, bound) >= 2**63:
            return object
    return np.int64


class _Letter:
    """The matrix of a letter, in a form for each side from which it is multiplied."""

    def __init__(self, matrix: Matrix, dtype: type) -> None:
        # Only a few columns are not those of the identity.
        self.changed = np.array([j for j, _ in matrix.changed], np.intp)
        self.columns = np.zeros((len(matrix.rows), len(self.changed)), dtype)
        for place, (_, column) in enumerate(matrix.changed):
            for i, entry in column:
                self.columns[i, place] = entry
        # A row has only a few entries. Layer l has the l-th of each row: its column, and its value.
        rows = [list(row.items()) for row in matrix.rows]
        self.layers = []
        for layer in range(max(1, *map(len, rows))):
            pairs = [row[layer] if layer < len(row) else (0, 0) for row in rows]
            places, entries = zip(*pairs, strict=True)
            self.layers.append((np.array(places), np.array(entries, dtype)[:, None]))

    def before(self, table: Integers) -> Integers:
        """Return the matrix times each column of a table."""
        (places, entries), *others = self.layers
        product = entries * table[places]
        for places, entries in others:
            product += entries * table[places]
        return product


class Products:
    """The values of a regular sequence at the n in `indices`.

    Sums and products wrap round, so a result that fits `dtype` is exact whatever happens on the
    way. The tables grow with the words, so ask for the ranges in order.
    """

    def __init__(self, sequence: RegularSequence, indices: range, dtype: type) -> None:
        self.system, self.left, self.dtype = sequence.system, sequence.left, dtype
        self.stop, self.moves = indices.stop, np.array(self.system.moves)
        self.letters = [_Letter(sequence.mu[letter], dtype) for letter in self.system.letters]
        # tables[q] has the column mu(s) . right for each s of `depth` letters that q accepts.
        right = np.array(sequence.right, dtype).reshape(-1, 1)
        self.depth, self.none = 0, right[:, :0]
        self.tables = [right if accepts else self.none for accepts in self.system.accepting]
        cells = min(TABLE_CELLS, 32 * len(indices))
        self.most_suffixes = min(cells // sequence.size, _ENOUGH_SUFFIXES)

    def between(self, start: int, stop: int) -> Integers:
        """Return the values for start <= n < stop."""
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
        moves = zip(self.letters, targets, strict=True)
        parts = [letter.before(self.tables[q]) for letter, q in moves if q != DEAD]
        return np.hstack([self.none, *parts])

    def _prefixes(self, length: int, lo: int, hi: int) -> tuple[Integers, Integers, Integers]:
        """Return the vector, state and first n of each prefix that leaves `depth` letters."""
        x = np.array([self.left], self.dtype)
        state, first = np.array([START]), np.array([self.system.count(length - 1)])
        for rest in reversed(range(self.depth, length)):
            # No count matters past the last n. The 0 at the end is that of DEAD.
            counts = np.array([*(min(c, self.stop) for c in self.system.completions(rest)), 0])
            sizes = counts[self.moves[state]]
            ends = first[:, None] + np.cumsum(sizes, axis=1)
            parent, letter = np.nonzero((sizes > 0) & (ends > lo) & (ends - sizes < hi))
            state, first = self.moves[state[parent], letter], (ends - sizes)[parent, letter]
            x = x[parent]
            for a, matrix in enumerate(self.letters):
                rows = np.flatnonzero(letter == a)
                if len(rows):
                    x[rows[:, None], matrix.changed] = x[rows] @ matrix.columns
        return x, state, first
