"""The rows of each big table, and how far they fit 64 bits."""

from collections.abc import Sequence

import numpy as np

from ..plumbing import limits
from ..words.data.kinds import KINDS
from ..words.regular.subwords import all_subwords, terms
from ..words.systems import System
from .arrays import BATCH_ROWS, SAFE_LETTERS, Batches, batch
from .products import Products
from .trie_statistics import tries_batches

# What `generate` stores of each table, unless it is told otherwise.
DEFAULT_SIZES = {"terms": 10**6, "triangle": 1024, "tries": 10**5}


def batches(
    system: System, table: str, start: int, stop: int, columns: Sequence[str] | None = None
) -> Batches:
    """Yield the rows with start <= n < stop, in order. Of `tries`, only `columns` are computed.

    >>> [(size, rows)] = batches(System("fibonacci"), "terms", 5, 8)
    >>> size, rows.to_pydict()
    (8, {'n': [5, 6, 7], 'value': [5, 6, 6]})
    """
    if start >= stop:
        return iter(())
    if table == "triangle":
        from .triangle import triangle_batches  # It alone needs scipy, which is slow to import.

        return triangle_batches(system, start, stop)
    if table == "tries":
        return tries_batches(system, start, stop, columns or KINDS["tries"].shape.columns)
    return _terms_batches(system, start, stop)


def _terms_batches(system: System, start: int, stop: int) -> Batches:
    # S(n) is at most n + 1, and narrow integers are multiplied several at a time.
    dtype = np.int32 if stop < 2**31 else np.int64
    counts = Products(terms(system), range(start, stop), dtype)
    for lo in range(start, stop, BATCH_ROWS):
        hi = min(lo + BATCH_ROWS, stop)
        yield hi, batch(n=np.arange(lo, hi), value=counts.between(lo, hi))


def first_overflow(system: System, table: str, start: int, stop: int) -> int:
    """Return the first n with a value past 64 bits, or else `stop`.

    >>> first_overflow(System("unary"), "triangle", 0, 100)  # binom(67, 33) is past 2^63.
    67
    """
    if table not in SAFE_LETTERS:  # S(n) is at most n + 1.
        return stop
    start = max(start, system.count(SAFE_LETTERS[table]))
    if start >= stop:
        return stop
    if table == "triangle":
        return _first_large_entry(system, start, stop)
    return _first_large_trie(system, start, stop)


def _first_large_entry(system: System, start: int, stop: int) -> int:
    for _, rows in batches(system, "triangle", start, stop):
        marked = np.flatnonzero(rows["value"].to_numpy() < 0)  # See OVERFLOW in triangle.py.
        if len(marked):
            return rows["n"][marked[0]].as_py()
    return stop


def _first_large_trie(system: System, start: int, stop: int) -> int:
    """No statistic of a trie passes the number of all subwords, here in Python's own integers."""
    counts = Products(all_subwords(system), range(start, stop), object)
    for lo in range(start, stop, BATCH_ROWS):
        hi = min(lo + BATCH_ROWS, stop)
        too_large = np.flatnonzero(counts.between(lo, hi) > limits.INTEGER)
        if len(too_large):
            return lo + int(too_large[0])
    return stop
