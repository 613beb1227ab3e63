"""Rows of the triangle: row ua is row u, plus row u with each column v moved to va.

The recurrence runs over all prefixes of words. The rows and columns that are words are kept.
"""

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
PLANNED_ROWS = 1 << 16

OVERFLOW = -1
"""Stands for an entry that passes 64 bits."""


class _Columns(NamedTuple):
    """The prefixes of the first words, numbered in radix order."""

    children: Integers  # By letter a and column v, the column va; 0 if there is none.
    is_word: Integers


def triangle_batches(system: System, start: int, stop: int) -> Batches:
    """Yield the non-zero entries of the rows start <= n < stop."""
    columns = _columns(system, stop)
    width = len(columns.is_word)
    ranks = None if system.prefix_closed else np.cumsum(columns.is_word) - 1
    # A row has an entry for each subword that is a column, so batches are cut before they are made.
    nodes = Products(subwords.nodes(system), range(start, stop), np.uint64)
    for _, lo, end in same_length(system, start, stop, PLANNED_ROWS):
        first, reached = lo, np.cumsum(nodes.between(lo, end).clip(1, width), dtype=np.int64)
        while lo < end:
            room = BATCH_ENTRIES + (reached[lo - first - 1] if lo > first else 0)
            hi = max(lo + 1, first + int(np.searchsorted(reached, room, side="right")))
            rows = _rows(list(lineage(system, lo, hi)), columns)
            if ranks is None:
                k = rows.indices
            else:
                rows.data *= columns.is_word[rows.indices]
                rows.eliminate_zeros()
                k = ranks[rows.indices]
            n = np.repeat(np.arange(lo, hi, dtype=np.int64), np.diff(rows.indptr))
            yield hi, batch(n=n, k=k, value=rows.data)
            lo = hi


def residue_batches(system: System, stop: int, mod: int) -> Batches:
    """Yield the entries of the rows n < stop that are not 0 modulo `mod`, as residues.

    The rows of all prefixes of one length are held at once, so that long words cost no more.
    """
    columns = _columns(system, stop)
    ranks = np.cumsum(columns.is_word) - 1
    rows: Any = csr_array(np.ones((1, 1), np.uint64))  # The sum of two residues fits.
    rows.resize(1, len(ranks))
    first = 0
    while many := rows.shape[0]:
        entries = rows.tocoo()
        n, k = first + entries.row, entries.col
        kept = columns.is_word[n] & columns.is_word[k] & (entries.data != 0)
        size = int(ranks[first + many - 1]) + 1
        yield size, batch(n=ranks[n[kept]], k=ranks[k[kept]], value=entries.data[kept])
        parent, letter = np.nonzero(columns.children.T[first : first + many])
        rows = _descend(rows, parent, letter, columns.children)
        rows.data %= np.uint64(mod)
        first += many


def _columns(system: System, size: int) -> _Columns:
    """List the prefixes of the words with n < size, a generation at a time.

    A prefix belongs if its shortest word is shorter than the last word, or is as long and no later.
    """
    last = system.rep(size - 1)
    moves = np.array(system.moves, np.int8)
    shortest = np.array([*_shortest_completions(system), len(last) + 1])  # The end is for DEAD.
    generations, allowed = [np.array([START], np.int8)], [np.zeros((0, system.base), bool)]
    own = 0  # The place of the last word's prefix in its generation.
    for depth, letter in enumerate(last, 1):
        targets, rest = moves[generations[-1]].ravel(), len(last) - depth
        own = own * system.base + system.letters.index(letter)
        wanted = (shortest < rest)[targets]
        wanted[: own + 1] = (shortest <= rest)[targets[: own + 1]]
        own = np.count_nonzero(wanted[:own])
        generations.append(targets[wanted])
        allowed.append(wanted.reshape(-1, system.base))
    has_child = np.concatenate(allowed)
    numbers = np.cumsum(has_child, dtype=np.int32 if has_child.size < 2**31 else np.int64)
    children = numbers.reshape(has_child.shape) * has_child
    is_word = np.array(system.accepting)[np.concatenate(generations)]
    return _Columns(np.ascontiguousarray(children.T), is_word)


def _shortest_completions(system: System) -> list[int]:
    counts = [system.completions(length) for length in range(len(system.moves))]
    return [
        next(length for length, ways in enumerate(counts) if ways[state])
        for state in range(len(system.moves))
    ]


def _rows(generations: list[Generation], columns: _Columns) -> Any:
    """Return the rows of the last generation, as a sparse matrix."""
    rows = csr_array(np.ones((1, 1), np.int64))
    rows.resize(1, len(columns.is_word))
    # An entry that first passes 64 bits is the sum of two that do not, so it comes out negative.
    # Every entry that it is added to later is too large as well.
    too_large: Any = rows < 0
    for parent, letter, _ in generations:
        rows = _descend(rows, parent, letter, columns.children)
        if len(generations) > SAFE_LETTERS["triangle"]:
            too_large = _descend(too_large, parent, letter, columns.children) + (rows < 0)
    if too_large.nnz:
        rows = rows - rows * too_large + OVERFLOW * too_large.astype(np.int64)
    return rows


def _descend(rows: Any, parent: Integers, letter: Integers, children: Integers) -> Any:
    rows = rows[parent]
    places = np.repeat(letter * children.shape[1], np.diff(rows.indptr))
    columns = children.ravel()[places + rows.indices]
    moved = csr_array((rows.data * (columns != 0), columns, rows.indptr.copy()), shape=rows.shape)
    moved.eliminate_zeros()
    return rows + moved
