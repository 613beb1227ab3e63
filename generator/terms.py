"""The rows of `terms`."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from ..words.regular.subwords import terms
from ..words.systems import System
from .arrays import batch
from .products import Products

Batches = Iterator[tuple[int, pa.RecordBatch]]
"""Consecutive rows of a table, each batch with the size that it completes."""

ROW_GROUP = 122_880
BATCH_ROWS = 4 * ROW_GROUP  # Whole row groups, which DuckDB's threads take in side by side.


def terms_batches(system: System, start: int, stop: int) -> Batches:
    """Yield the rows of `terms` for start <= n < stop."""
    # S(n) is at most n + 1, and narrow integers are multiplied several at a time.
    dtype = np.int32 if stop < 2**31 else np.int64
    counts = Products(terms(system), range(start, stop), dtype)
    for lo in range(start, stop, BATCH_ROWS):
        hi = min(lo + BATCH_ROWS, stop)
        yield hi, batch(n=np.arange(lo, hi), value=counts.between(lo, hi))
