"""Between NumPy's arrays and Arrow's.

`pa.array` and `np.asarray` would import pandas, if it is installed, which takes 0.4 s.
"""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ..plumbing.integers import from_text

Integers = NDArray[Any]

Batches = Iterator[tuple[int, pa.RecordBatch]]
"""Consecutive rows of a table, each batch with the size that it completes."""

ROW_GROUP = 122_880  # DuckDB stores rows in groups of this size.
BATCH_ROWS = 4 * ROW_GROUP  # Whole row groups, which DuckDB's threads take in side by side.
LONG_BATCH_ROWS = 1 << 8  # A value past 64 bits may have many thousands of digits.

# Words up to this long cannot overflow: 2^62 bounds the subwords, and binom(66, 33) the entries.
SAFE_LETTERS = {"tries": 62, "triangle": 66}


def arrow(values: Integers, dtype: type = np.int64) -> pa.Array:
    """Wrap integers for Arrow."""
    values = np.ascontiguousarray(values, dtype)
    buffers = [None, pa.py_buffer(values)]  # The first would mark the NULLs.
    return pa.Array.from_buffers(pa.from_numpy_dtype(dtype), len(values), buffers)


def integers(column: pa.Array) -> Integers:
    """Return 64-bit integers; or Python's own, if the values are text because they may not fit.

    >>> integers(arrow(np.arange(4))[2:]).tolist(), integers(strings([str(2**64)])).tolist()
    ([2, 3], [18446744073709551616])
    """
    if column.type == pa.string():
        return np.array([*map(from_text, column.to_pylist())], dtype=object)
    assert column.type == pa.int64() and not column.null_count, "no stored cell is NULL"
    _, values = column.buffers()
    return np.frombuffer(values, np.int64, count=len(column), offset=8 * column.offset)


def strings(texts: Iterable[str]) -> pa.Array:
    """Wrap text for Arrow."""
    parts = [text.encode() for text in texts]
    offsets = np.cumsum([0, *map(len, parts)], dtype=np.int32)
    characters = b"".join(parts)
    return pa.StringArray.from_buffers(len(parts), pa.py_buffer(offsets), pa.py_buffer(characters))


def batch(**columns: Integers | pa.Array) -> pa.RecordBatch:
    """Make a batch of rows, in which every integer has 64 bits.

    >>> batch(n=np.arange(2), word=strings(["", "1"])).to_pydict()
    {'n': [0, 1], 'word': ['', '1']}
    """
    arrays = [arrow(c) if isinstance(c, np.ndarray) else c for c in columns.values()]
    return pa.RecordBatch.from_arrays(arrays, names=list(columns))
