"""Rows of the triangle, by Pascal's rule for words.

    binom(ua, vb) = binom(u, vb) + [a = b] binom(u, v)

So row ua is row u, plus row u with each column v moved to va. The rule runs over all prefixes of
words, and the rows and columns that are words are kept. Rows are scipy's sparse matrices in CSR
form: `data` has the entries, `indices` their columns, and `indptr` where each row starts.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array

from ..words.automata import START
from ..words.regular import subwords
from ..words.systems import System
from .arrays import ROW_GROUP, SAFE_LETTERS, Batches, Integers, batch
from .lineage import Generation, lineage, same_length
from .products import Products

BATCH_ENTRIES = 4 * ROW_GROUP
PLANNED_ROWS = 1 << 16  # So many rows are cut into batches at a time.

OVERFLOW = -1
"""Stands for an entry that passes 64 bits."""


class _Columns(NamedTuple):
    """The prefixes of the first words, numbered in radix order."""

    children: Integers  # By letter a and column v, the column va; 0 if there is none.
    is_word: Integers

    def ranks(self) -> Integers:
        """Return the n of each prefix that is a word."""
        return np.cumsum(self.is_word) - 1

    def first_row(self, dtype: type) -> Any:
        """Return the row of the empty word, which has only itself as a subword."""
        row = csr_array(np.ones((1, 1), dtype))
        row.resize(1, len(self.is_word))
        return row


def triangle_batches(system: System, start: int, stop: int) -> Batches:
    """Yield the non-zero entries of the rows start <= n < stop.

    >>> [(size, entries)] = triangle_batches(System("base2"), 5, 6)
    >>> entries["k"].to_pylist(), entries["value"].to_pylist()
    ([0, 1, 2, 3, 5], [1, 2, 1, 1, 1])
    """
    columns = _columns(system, stop)
    ranks = None if system.prefix_closed else columns.ranks()
    for lo, hi in _batch_ranges(system, start, stop, len(columns.is_word)):
        rows = _rows(list(lineage(system, lo, hi)), columns)
        if ranks is None:  # Every column is a word.
            k = rows.indices
        else:
            rows.data *= columns.is_word[rows.indices]
            rows.eliminate_zeros()
            k = ranks[rows.indices]
        n = np.repeat(np.arange(lo, hi, dtype=np.int64), np.diff(rows.indptr))
        yield hi, batch(n=n, k=k, value=rows.data)


def _batch_ranges(system: System, start: int, stop: int, width: int) -> Iterator[tuple[int, int]]:
    """Cut the rows into ranges of one length of words, each with about BATCH_ENTRIES entries.

    A row has at most one entry for each node of its trie, and those can be counted beforehand.
    """
    nodes = Products(subwords.nodes(system), range(start, stop), np.uint64)
    for _, first, end in same_length(system, start, stop, PLANNED_ROWS):
        # reached[i] bounds the entries in the rows from `first` to `first + i`.
        reached = np.cumsum(nodes.between(first, end).clip(1, width), dtype=np.int64)
        lo, used = first, 0
        while lo < end:
            fitting = int(np.searchsorted(reached, used + BATCH_ENTRIES, side="right"))
            hi = max(first + fitting, lo + 1)
            yield lo, hi
            lo, used = hi, reached[hi - first - 1]


def residue_batches(system: System, stop: int, mod: int) -> Batches:
    """Yield the entries of the rows n < stop that are not 0 modulo `mod`, as residues.

    The rows of all prefixes of one length are held at once, so that long words cost no more.

    >>> *_, (size, odd) = residue_batches(System("unary"), 6, mod=2)
    >>> sorted(odd["k"].to_pylist())  # Pascal's row 1, 5, 10, 10, 5, 1.
    [0, 1, 4, 5]
    """
    columns = _columns(system, stop)
    ranks = columns.ranks()
    rows = columns.first_row(np.uint64)  # The sum of two residues fits.
    first = 0  # The prefixes of this length are those with first <= number < end.
    while rows.shape[0]:
        end = first + rows.shape[0]
        entries = rows.tocoo()
        u, v = first + entries.row, entries.col
        kept = columns.is_word[u] & columns.is_word[v] & (entries.data != 0)
        size = int(ranks[end - 1]) + 1
        yield size, batch(n=ranks[u[kept]], k=ranks[v[kept]], value=entries.data[kept])

        parent, letter = np.nonzero(columns.children.T[first:end])
        rows = _pascals_rule(rows, parent, letter, columns.children)
        rows.data %= np.uint64(mod)
        first = end


def _columns(system: System, size: int) -> _Columns:
    """List the prefixes of the words with n < size, a generation at a time.

    A prefix belongs if its shortest word is shorter than the last word, or is as long and no later.
    """
    last = system.rep(size - 1)
    moves = np.array(system.moves, np.int8)
    shortest = np.array([*_shortest_completions(system), len(last) + 1])  # The end is for DEAD.
    generations = [np.array([START], np.int8)]  # The state of each prefix.
    extensions = [np.zeros((0, system.base), bool)]  # By prefix and letter: does that one belong?
    own = 0  # The place of the last word's own prefix in its generation.
    for depth, letter in enumerate(last, 1):
        letters_left = len(last) - depth
        # Each prefix with each letter, in order. Those up to the last word's own may go as far.
        targets = moves[generations[-1]].ravel()
        own = own * system.base + system.letters.index(letter)
        belongs = (shortest < letters_left)[targets]
        belongs[: own + 1] = (shortest <= letters_left)[targets[: own + 1]]
        own = np.count_nonzero(belongs[:own])
        generations.append(targets[belongs])
        extensions.append(belongs.reshape(-1, system.base))

    # In radix order, the children come in the order of their parents, and then of their letters.
    has_child = np.concatenate(extensions)
    numbers = np.cumsum(has_child, dtype=np.int32 if has_child.size < 2**31 else np.int64)
    children = np.where(has_child, numbers.reshape(has_child.shape), 0)
    is_word = np.array(system.accepting)[np.concatenate(generations)]
    return _Columns(np.ascontiguousarray(children.T), is_word)


def _shortest_completions(system: System) -> list[int]:
    """Return, for each state, the length of the shortest string that it accepts."""
    states = range(len(system.moves))
    counts = [system.completions(length) for length in states]  # No shortest path repeats a state.
    return [next(length for length, ways in enumerate(counts) if ways[q]) for q in states]


def _rows(generations: list[Generation], columns: _Columns) -> Any:
    """Return the rows of the last generation, with OVERFLOW for each entry that passes 64 bits."""
    rows = columns.first_row(np.int64)
    may_overflow = len(generations) > SAFE_LETTERS["triangle"]
    # An entry that first passes 64 bits is the sum of two that do not, so it comes out negative.
    # Every entry that it is added to later is too large as well: the same rule, with + as "or".
    too_large = rows < 0
    for parent, letter, _ in generations:
        rows = _pascals_rule(rows, parent, letter, columns.children)
        if may_overflow:
            too_large = _pascals_rule(too_large, parent, letter, columns.children) + (rows < 0)
    if not too_large.nnz:
        return rows
    sound = rows - rows * too_large
    return sound + OVERFLOW * too_large.astype(np.int64)


def _pascals_rule(rows: Any, parent: Integers, letter: Integers, children: Integers) -> Any:
    """Return the row ua for each pair of a `parent` u, which is one of `rows`, and a `letter` a."""
    rows = rows[parent]
    # For each entry, look up children[a, v]. In a flat array this takes one index.
    letter_starts = np.repeat(letter * children.shape[1], np.diff(rows.indptr))
    targets = children.ravel()[letter_starts + rows.indices]
    kept = rows.data * (targets != 0)  # An entry whose va is no column is dropped.
    moved = csr_array((kept, targets, rows.indptr.copy()), shape=rows.shape)
    moved.eliminate_zeros()
    return rows + moved
