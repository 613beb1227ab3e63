"""From the rows of a table to a sequence (n, value), in the same way for every source."""

from collections.abc import Iterable, Iterator
from itertools import accumulate, islice

import numpy as np
import pyarrow as pa

from ...generator.arrays import Integers, batch, integers
from ...words.data.kinds import Shape, cell
from ...words.plumbing import limits
from ...words.plumbing.integers import to_text
from ...words.regular.sums import partial_sum
from .sources import Source

WINDOW = 1 << 19
TEXT_WINDOW = 1 << 8  # A value that is text may have many thousands of digits.

Batches = Iterator[pa.RecordBatch]


def sequence(source: Source, first: int, last: int) -> Batches:
    """Yield (n, value) for first <= n <= last: the source, shifted as an OEIS entry has it."""
    data = source.data
    regular = min(max(first, data.offset + len(data.initial)), last + 1)
    if first < regular:
        apart = np.arange(first, regular)
        yield batch(n=apart, value=np.array([data.value(i) for i in apart.tolist()]))
    if regular > last:
        return
    lo, hi = regular + data.shift, last + 1 + data.shift
    if data.kind.between:
        values = data.kind.between(data.system, lo, hi - 1)
        yield from text_batches(regular, (value + data.add for value in values))
        return
    read = _stern if data.stern else _READERS[data.shape]
    for values in read(source, lo, hi):
        if data.add:
            values = (integers(values) if isinstance(values, pa.Array) else values) + data.add
        yield batch(n=np.arange(regular, regular + len(values)), value=values)
        regular += len(values)


def text_batches(first: int, values: Iterable[int]) -> Batches:
    """Number the values from `first`, and write them in decimal."""
    texts = map(to_text, values)
    while part := list(islice(texts, TEXT_WINDOW)):
        yield batch(n=np.arange(first, first + len(part)), value=pa.array(part))
        first += len(part)


def _numbers(source: Source, lo: int, hi: int) -> Iterator[pa.Array]:
    column = source.data.kind.column
    return (rows[column] for rows in source.rows(lo, hi, ("n", column)))


def _words(source: Source, lo: int, hi: int) -> Iterator[pa.Array]:
    from pyarrow import compute

    for words in _numbers(source, lo, hi):
        yield compute.utf8_lpad(words, 1, "0")  # pyright: ignore[reportAttributeAccessIssue]


def _sums(source: Source, lo: int, hi: int) -> Iterator[Integers | pa.Array]:
    def as_text(sums: Iterable[int]) -> pa.Array:
        return pa.array(map(to_text, sums), pa.string())

    total = partial_sum(source.data.system, lo)
    yield np.array([total]) if total <= limits.INTEGER else as_text([total])
    for terms in map(integers, _numbers(source, lo, hi - 1)):
        if total + len(terms) * int(terms.max()) <= limits.INTEGER:
            sums = total + np.cumsum(terms)
            yield sums
        else:
            sums = list(accumulate(terms.tolist(), initial=total))[1:]
            yield as_text(sums)
        total = int(sums[-1])


def _entries(source: Source, lo: int, hi: int) -> Iterator[Integers]:
    """Read a triangle by rows, and put in its zeros. Each row ends in an entry, on the diagonal."""
    for rows in source.rows(cell(lo)[0], cell(hi - 1)[0] + 1):
        n, k, value = (integers(rows[column]) for column in ("n", "k", "value"))
        index = n * (n + 1) // 2 + k
        while lo < (end := min(lo + WINDOW, hi, int(index[-1]) + 1)):
            inside = slice(*np.searchsorted(index, [lo, end]))
            values = np.zeros(end - lo, np.int64)
            values[index[inside] - lo] = value[inside]
            yield values
            lo = end


def _stern(source: Source, lo: int, hi: int) -> Iterator[Integers]:
    """Put source(n) at each index 2^j * (2n + 1)."""
    for start in range(lo, hi, WINDOW):
        stop = min(start + WINDOW, hi)
        values = np.empty(stop - start, np.int64)
        for power in (2**j for j in range(stop.bit_length())):
            first, end = ((i + power - 1) // (2 * power) for i in (start, stop))
            if first < end:
                terms = np.concatenate([*map(integers, _numbers(source, first, end))])
                values[power * (2 * first + 1) - start :: 2 * power] = terms
        yield values


_READERS = {Shape.NUMBER: _numbers, Shape.WORD: _words, Shape.SUM: _sums, Shape.TRIANGLE: _entries}
