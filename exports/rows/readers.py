"""From the rows of a table to a sequence (n, value), in the same way for every source."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, islice

import numpy as np
import pyarrow as pa

from ...generator.arrays import LONG_BATCH_ROWS, SAFE_LETTERS, Integers, batch, integers, strings
from ...plumbing import limits
from ...words.data import shapes
from ...words.data.sequences import Data
from ...words.data.shapes import cell
from ...words.regular.sums import partial_sum

WINDOW = 1 << 19

Values = Integers | pa.Array
"""Consecutive values. If they may pass 64 bits, they are Python's integers or decimal text."""

Rows = Callable[[int, int, Sequence[str]], Iterator[pa.RecordBatch]]
"""Yields some columns of the rows of a table with lo <= n < hi."""

Read = Callable[[int, int], Iterator[Values]]


def sequence(data: Data, read: Read, first: int, last: int) -> Iterator[pa.RecordBatch]:
    """Yield (n, value) for first <= n <= last: what is read, shifted as an OEIS entry has it.

    >>> from pascalwords.words.data.names import parse_name
    >>> def read_s(lo, hi):
    ...     yield np.array([1, 2, 3, 3, 4][lo:hi])
    >>> [part["value"].to_pylist() for part in sequence(parse_name("A007306"), read_s, 0, 3)]
    [[1], [1, 2, 3]]
    """
    # An entry may define its first terms apart. The reading starts after those, at n.
    n = min(max(first, data.offset + len(data.initial)), last + 1)
    if first < n:
        apart = [data.value(i) for i in range(first, n)]
        yield batch(n=np.arange(first, n), value=np.array(apart))
    if n > last:
        return
    lo, hi = n + data.shift, last + 1 + data.shift
    parts = _stern(read, lo, hi) if data.stern else read(lo, hi)
    for values in parts:
        if data.add:
            values = _as_array(values) + data.add
        if isinstance(values, np.ndarray) and values.dtype == object:
            values = _decimals(values)
        yield batch(n=_indices(n, n + len(values)), value=values)
        n += len(values)


def in_windows(values: Iterable[int]) -> Iterator[Values]:
    """Gather integers of any size, a few at a time."""
    values = iter(values)
    while part := list(islice(values, LONG_BATCH_ROWS)):
        yield np.array(part, object)


def _indices(start: int, stop: int) -> Values:
    """Return start <= n < stop. A user's own terms may start at an n past 64 bits."""
    if stop <= limits.INTEGER:
        return np.arange(start, stop)
    return _decimals(range(start, stop))


def _decimals(values: Iterable[int]) -> pa.Array:
    from flint import fmpz  # Python's own way takes time in the square of the digits.

    return strings(str(fmpz(value)) for value in values)


def _as_array(values: Values) -> Integers:
    return integers(values) if isinstance(values, pa.Array) else values


def _numbers(data: Data, rows: Rows, lo: int, hi: int) -> Iterator[Values]:
    if data.table == "triangle":
        return _along_rows(data, rows, lo, hi)
    return (part[data.kind.column] for part in rows(lo, hi, ("n", data.kind.column)))


def _along_rows(data: Data, rows: Rows, lo: int, hi: int) -> Iterator[Values]:
    """Add up each row of the triangle, or its one column. A row ends on the diagonal."""
    system, word = data.system, data.kind.word
    # A row adds up to at most 2^length, and the running sum may wrap round without harm.
    dtype = np.int64 if hi <= system.count(SAFE_LETTERS["tries"]) else object
    column = None if word is None else min(system.val(word), hi)
    unfinished = np.zeros(1, dtype)  # The sum so far of a row that goes on in the next part.
    for part in rows(lo, hi, shapes.TRIANGLE.columns):
        n, k, value = map(integers, part.columns)
        if column is not None:
            value = np.where(k == column, value, 0)
        # The sum of a row is the difference of the running sums at two ends of rows.
        running = np.cumsum(np.concatenate([unfinished, value.astype(dtype)]))
        at_ends = np.concatenate([np.zeros(1, dtype), running[1:][n == k]])
        yield np.diff(at_ends)
        unfinished = running[-1:] - at_ends[-1:]


def _words(data: Data, rows: Rows, lo: int, hi: int) -> Iterator[Values]:
    """Read each word as a decimal number, and so the empty word as 0."""
    from pyarrow import compute

    for words in _numbers(data, rows, lo, hi):
        yield compute.utf8_lpad(words, 1, "0")  # pyright: ignore[reportAttributeAccessIssue]


def _sums(data: Data, rows: Rows, lo: int, hi: int) -> Iterator[Values]:
    """Start from the sum below `lo`, which needs no rows, and add up the terms from there."""
    total = partial_sum(data.system, lo)
    yield np.array([total], np.int64 if total <= limits.INTEGER else object)
    for terms in map(_as_array, _numbers(data, rows, lo, hi - 1)):
        if total + len(terms) * int(terms.max()) <= limits.INTEGER:
            sums = total + np.cumsum(terms)
        else:
            sums = np.array([*accumulate(terms.tolist(), initial=total)][1:], object)
        yield sums
        total = int(sums[-1])


def _entries(data: Data, rows: Rows, lo: int, hi: int) -> Iterator[Values]:
    """Read a triangle by rows, and put in its zeros. Each row ends in an entry, on the diagonal."""
    (first_row, _), (last_row, _) = cell(lo), cell(hi - 1)
    for part in rows(first_row, last_row + 1, shapes.TRIANGLE.columns):
        n, k, value = map(integers, part.columns)
        index = n * (n + 1) // 2 + k
        covered = min(int(index[-1]) + 1, hi)
        while lo < covered:
            end = min(lo + WINDOW, covered)
            inside = slice(*np.searchsorted(index, [lo, end]))
            values = np.zeros(end - lo, np.int64)
            values[index[inside] - lo] = value[inside]
            yield values
            lo = end


def _stern(read: Read, lo: int, hi: int) -> Iterator[Integers]:
    """Put source(n) at each index 2^j * (2n + 1)."""
    for start in range(lo, hi, WINDOW):
        stop = min(start + WINDOW, hi)
        values = np.empty(stop - start, np.int64)
        for j in range(stop.bit_length()):
            power = 2**j
            # So many n have 2^j * (2n + 1) below the start, and below the stop.
            first, end = ((i + power - 1) // (2 * power) for i in (start, stop))
            if first < end:
                terms = np.concatenate([*map(_as_array, read(first, end))])
                values[power * (2 * first + 1) - start :: 2 * power] = terms
        yield values


READERS = {
    shapes.NUMBER: _numbers,
    shapes.WORD: _words,
    shapes.SUM: _sums,
    shapes.TRIANGLE: _entries,
}
