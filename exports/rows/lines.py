"""Rows as lines of text, with the bytes that DuckDB's COPY gives the same rows."""

from collections import deque
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, BinaryIO

import pyarrow as pa
from pyarrow import csv

SLICE_ROWS = 1 << 17
THREADS = 4


def write_lines(batches: Iterable[pa.RecordBatch], stream: BinaryIO, delimiter: str) -> None:
    """Write the rows in order. A few slices are turned into text at a time, side by side."""
    pending: deque[Future[pa.Buffer]] = deque()
    with ThreadPoolExecutor(THREADS) as pool:
        for batch in batches:
            for first in range(0, len(batch), SLICE_ROWS):
                pending.append(pool.submit(_lines, batch.slice(first, SLICE_ROWS), delimiter))
                if len(pending) > THREADS:
                    stream.write(pending.popleft().result())
        for text in pending:
            stream.write(text.result())


def _lines(batch: pa.RecordBatch, delimiter: str) -> pa.Buffer:
    if not all(map(pa.types.is_integer, batch.schema.types)):
        return _lines_with_text(batch, delimiter)
    text = pa.BufferOutputStream()
    options: Any = csv.WriteOptions  # pyright: ignore[reportPrivateImportUsage]
    write: Any = csv.write_csv  # pyright: ignore[reportPrivateImportUsage]
    write(batch, text, options(include_header=False, delimiter=delimiter, batch_size=8192))
    return text.getvalue()


def _lines_with_text(batch: pa.RecordBatch, delimiter: str) -> pa.Buffer:
    """Quote only the empty word and a list with a comma. Arrow's writer would quote all text."""
    from pyarrow import compute

    pc: Any = compute
    cells = []
    for column in batch.columns:
        if pa.types.is_list(column.type):
            items = pc.binary_join(column.cast(pa.list_(pa.string())), ", ")
            text = pc.binary_join_element_wise("[", items, "]", "")
        else:
            text = column.cast(pa.string())
        needs_quotes = pc.or_(pc.equal(text, ""), pc.match_substring(text, ","))
        cells.append(
            pc.if_else(needs_quotes, pc.binary_join_element_wise('"', text, '"', ""), text)
        )
    lines = pc.binary_join_element_wise(pc.binary_join_element_wise(*cells, delimiter), "\n", "")
    return lines.buffers()[2].slice(0, pc.sum(pc.binary_length(lines)).as_py())
