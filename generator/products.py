"""A regular sequence on a range of n, by meeting in the middle.

Cut a word into a prefix p and a suffix s. Its value is the row left . mu(p) times the column
mu(s) . right. The columns of all suffixes of one length are tabulated once, and the words with one
prefix are neighbours. So a single row times that table gives a long run of values.
"""

from collections.abc import Iterator

import numpy as np

from ..plumbing import limits
from ..words.automata import DEAD, START
from ..words.regular.sequence import RegularSequence
from ..words.regular.sparse import Matrix
from .arrays import BATCH_ROWS, LONG_BATCH_ROWS, Integers
from .lineage import same_length

TABLE_CELLS = 1 << 22  # The most that the tables of suffixes hold together.
_CELLS_TO_A_VALUE = 32  # A short range does not pay for a large table.
_ENOUGH_SUFFIXES = 1 << 17  # With so many to a prefix, a larger table would gain nothing.
_LONG_BATCH_BITS = 1 << 21  # About so many are in a batch of values that pass 64 bits.


def exact_values(sequence: RegularSequence, start: int, stop: int) -> Iterator[Integers]:
    """Yield the values for start <= n < stop: in 64 bits while that is safe, then as Python's own.

    >>> from pascalwords.words import System
    >>> from pascalwords.words.regular.subwords import terms
    >>> s = terms(System("base2"))
    >>> [part.tolist() for part in exact_values(s.scaled(-1), 3, 7)]
    [[-3, -4, -5, -5]]
    >>> [part.tolist() for part in exact_values(s.scaled(10**20), 3, 4)]
    [[300000000000000000000]]
    """
    try:
        products = _CheckedProducts(sequence, range(start, stop))
        while start < stop:
            end = min(start + BATCH_ROWS, stop)
            yield products.between(start, end)
            start = end
    except OverflowError:  # NumPy raises it too, if an entry of the sequence passes 64 bits.
        yield from _long_values(sequence, start, stop)


def _long_values(sequence: RegularSequence, start: int, stop: int) -> Iterator[Integers]:
    """Yield Python's own integers, in batches that grow as long as the values are short."""
    products, rows = Products(sequence, range(start, stop), object), LONG_BATCH_ROWS
    while start < stop:
        end = min(start + rows, stop)
        values = products.between(start, end)
        yield values
        bits = max(_largest(values).bit_length(), 64)
        rows = max(LONG_BATCH_ROWS, min(2 * rows, _LONG_BATCH_BITS // bits))
        start = end


class _Letter:
    """The matrix of a letter, in a form for each side from which it is multiplied."""

    def __init__(self, matrix: Matrix, dtype: type) -> None:
        # Only a few columns are not those of the identity, and these are kept whole.
        self.changed = np.array([j for j, _ in matrix.changed], np.intp)
        self.columns = np.zeros((len(matrix.rows), len(self.changed)), dtype)
        for place, (_, column) in enumerate(matrix.changed):
            for i, entry in column:
                self.columns[i, place] = entry

        # A row has only a few entries, so the rows are kept in the sparse format ELLPACK: layer l
        # has the column and the value of the l-th entry of each row, or a 0 if it has fewer.
        rows = [list(row.items()) for row in matrix.rows]
        longest = max(map(len, rows))
        self.layers = []
        for layer in range(max(longest, 1)):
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

    def multiply(self, vectors: Integers, chosen: Integers) -> None:
        """Replace each of the chosen rows of `vectors` by itself times the matrix."""
        vectors[chosen[:, None], self.changed] = vectors[chosen] @ self.columns


class Products:
    """The values of a regular sequence at the n in `indices`.

    Sums and products wrap round, so a result that fits `dtype` is exact whatever happens on the
    way. The tables grow with the words, so ask for the ranges in order.

    >>> from pascalwords.words import System
    >>> from pascalwords.words.regular.subwords import terms
    >>> Products(terms(System("fibonacci")), range(8), np.int64).between(0, 8).tolist()
    [1, 2, 3, 4, 4, 5, 6, 6]
    """

    def __init__(self, sequence: RegularSequence, indices: range, dtype: type) -> None:
        self.system, self.left, self.dtype = sequence.system, sequence.left, dtype
        self.stop = indices.stop
        self.moves = np.array(self.system.moves)
        self.letters = [_Letter(sequence.mu[letter], dtype) for letter in self.system.letters]

        # tables[q] has the column mu(s) . right for each s of `depth` letters that q accepts.
        right = np.array(sequence.right, dtype).reshape(-1, 1)
        self.depth = 0
        self.no_columns = right[:, :0]
        self.tables = [right if accepts else self.no_columns for accepts in self.system.accepting]
        cells = min(TABLE_CELLS, _CELLS_TO_A_VALUE * len(indices))
        self.most_suffixes = min(cells // sequence.size, _ENOUGH_SUFFIXES)

    def between(self, start: int, stop: int) -> Integers:
        """Return the values for start <= n < stop."""
        values = np.empty(stop - start, self.dtype)
        for length, lo, hi in same_length(self.system, start, stop, stop - start):
            self._deepen(length)
            vectors, states, firsts = self._prefixes(length, lo, hi)
            for x, state, first in zip(vectors, states.tolist(), firsts.tolist(), strict=True):
                # The range may start or end among the words of this prefix.
                columns = self.tables[state][:, max(lo - first, 0) : hi - first]
                place = max(lo, first) - start
                np.einsum("c,cn->n", x, columns, out=values[place : place + columns.shape[1]])
        return values

    def _deepen(self, length: int) -> None:
        """Lengthen the suffixes towards whole words, as far as the tables have room."""
        assert self.depth <= length, "the ranges come in order"
        while self.depth < length:
            if sum(self.system.completions(self.depth + 1)) > self.most_suffixes:
                break
            self._lengthen_suffixes()

    def _lengthen_suffixes(self) -> None:
        """Put each letter that a state reads in front of the suffixes that may follow it."""
        longer = []
        for targets in self.system.moves:
            moves = zip(self.letters, targets, strict=True)
            parts = [letter.before(self.tables[q]) for letter, q in moves if q != DEAD]
            longer.append(np.hstack([self.no_columns, *parts]))
        self.tables = longer
        self.depth += 1

    def _prefixes(self, length: int, lo: int, hi: int) -> tuple[Integers, Integers, Integers]:
        """Return the vector, state and first n of each prefix that leaves `depth` letters.

        Only the prefixes of the words with lo <= n < hi, which have this length, are followed.
        """
        vectors = np.array([self.left], self.dtype)
        states = np.array([START])
        firsts = np.array([self.system.count(length - 1)])
        for rest in reversed(range(self.depth, length)):
            # No count matters past the last n. The 0 at the end is that of DEAD.
            counts = [min(count, self.stop) for count in self.system.completions(rest)] + [0]
            # Prefix i and letter a start the words with starts[i, a] <= n < ends[i, a].
            sizes = np.array(counts)[self.moves[states]]
            ends = firsts[:, None] + np.cumsum(sizes, axis=1)
            starts = ends - sizes
            parent, letter = np.nonzero((sizes > 0) & (ends > lo) & (starts < hi))
            states = self.moves[states[parent], letter]
            firsts = starts[parent, letter]
            vectors = self._appended(vectors[parent], letter)
        return vectors, states, firsts

    def _appended(self, vectors: Integers, letter: Integers) -> Integers:
        """Multiply each row by the matrix of its own letter, in place."""
        for a, matrix in enumerate(self.letters):
            chosen = np.flatnonzero(letter == a)
            if len(chosen):
                matrix.multiply(vectors, chosen)
        return vectors


class _CheckedProducts(Products):
    """Products in 64 bits, which raise OverflowError before any step that might wrap round.

    Each step is bounded by the numbers that it really gets. A bound from the matrices alone would
    be far too large where positive and negative entries cancel.
    """

    def __init__(self, sequence: RegularSequence, indices: range) -> None:
        super().__init__(sequence, indices, np.int64)
        self.size = sequence.size
        matrices = sequence.mu.values()
        entries = (abs(entry) for m in matrices for row in m.rows for entry in row.values())
        self.largest_entry = max(entries, default=0)
        self.largest_in_tables = max(map(_largest, self.tables))

    def _lengthen_suffixes(self) -> None:
        self._require_room(self.largest_entry, self.largest_in_tables)
        super()._lengthen_suffixes()
        self.largest_in_tables = max(map(_largest, self.tables))

    def _appended(self, vectors: Integers, letter: Integers) -> Integers:
        self._require_room(_largest(vectors), self.largest_entry)
        return super()._appended(vectors, letter)

    def _prefixes(self, length: int, lo: int, hi: int) -> tuple[Integers, Integers, Integers]:
        vectors, states, firsts = super()._prefixes(length, lo, hi)
        self._require_room(_largest(vectors), self.largest_in_tables)
        return vectors, states, firsts

    def _require_room(self, in_row: int, in_column: int) -> None:
        """Refuse to multiply a row by a column, if entries so large could make it overflow."""
        if self.size * in_row * in_column > limits.INTEGER:
            raise OverflowError


def _largest(values: Integers) -> int:
    """Return the largest absolute value. NumPy's own would wrap round at -2^63."""
    return max(int(values.max(initial=0)), -int(values.min(initial=0)))
