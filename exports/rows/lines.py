"""Rows as lines of text, with the bytes that DuckDB's COPY gives the same rows."""

import os
from collections import deque
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa

from ...generator.arrays import Integers, integers, strings

SLICE_ROWS = 1 << 16
THREADS = min(4, os.cpu_count() or 1)

_MINUS = np.frombuffer(b"\0\0\0-", np.uint32)


def write_lines(batches: Iterable[pa.RecordBatch], stream: BinaryIO, delimiter: str) -> None:
    """Write the rows in order. A few slices are turned into text at a time, side by side.

    >>> import io
    >>> write_lines([pa.record_batch({"n": [0, 1], "a": [-5, 70]})], text := io.BytesIO(), " ")
    >>> text.getvalue()
    b'0 -5\\n1 70\\n'
    """
    pending: deque[Future[Any]] = deque()
    with ThreadPoolExecutor(THREADS) as pool:
        for batch in batches:
            for first in range(0, len(batch), SLICE_ROWS):
                pending.append(pool.submit(_lines, batch.slice(first, SLICE_ROWS), delimiter))
                if len(pending) > THREADS:
                    stream.write(pending.popleft().result())
        for text in pending:
            stream.write(text.result())


def _lines(batch: pa.RecordBatch, delimiter: str) -> Any:
    if all(column.type == pa.int64() and not column.null_count for column in batch.columns):
        return _lines_of_integers([*map(integers, batch.columns)], delimiter)
    return _lines_with_text(batch, delimiter)


def _lines_of_integers(columns: list[Integers], delimiter: str) -> Integers:
    """Look up four characters at a time, with NUL for a leading zero, and then drop each NUL.

    This takes about half the time of Arrow's CSV writer.
    """
    pieces, end = [], "\n"
    for column in reversed(columns):
        has_sign = column.min() < 0
        # The absolute value of -2^63 is right once it is read as unsigned.
        rest = (np.abs(column) if has_sign else column).view(np.uint64)
        top = int(rest.max())
        if top < 2**32:
            rest = rest.astype(np.uint32)
        while top or end:
            table = _pieces(end)
            unit = len(table) // 2
            digits, rest = rest, rest // unit
            # The digits that start a number are in the second half of the table.
            half = np.where(rest == 0, np.uint32(unit), np.uint32(0))
            pieces.append(table.take(digits - rest * unit + half))
            top, end = top // unit, ""
        if has_sign:
            pieces.append(np.where(column < 0, _MINUS, np.uint32(0)))
        end = delimiter
    text = np.stack(pieces[::-1], axis=1).view(np.uint8).ravel()
    return text[text != 0]


@cache
def _pieces(end: str) -> Integers:
    """Tabulate the digits that make four characters with `end`; then again, to start a number."""
    width = 4 - len(end)
    numbers = [str(number) for number in range(10**width)]
    inner = [digits.zfill(width) for digits in numbers]
    leading = [(digits if end else digits.lstrip("0")).rjust(width, "\0") for digits in numbers]
    return np.frombuffer((end.join(inner + leading) + end).encode(), np.uint32)


def _lines_with_text(batch: pa.RecordBatch, delimiter: str) -> pa.Buffer:
    """Quote only the empty word and a list with a comma. Arrow's writer would quote all text.

    NULL is nothing; or alone on a line, which a reader would skip, it is the empty word.
    """
    from pyarrow import compute

    pc: Any = compute
    # Given Python's own strings, Arrow would import pandas.
    nothing, mark, comma, opening, closing = strings(["", '"', ", ", "[", "]"])
    between, end = strings([delimiter, "\n"])
    parts = []
    for column in batch.columns:
        if pa.types.is_list(column.type):
            items = pc.binary_join(column.cast(pa.list_(pa.string())), comma)
            text = pc.binary_join_element_wise(opening, items, closing, nothing)
            needs_quotes = pc.match_substring(text, ",")
        else:
            text = column.cast(pa.string())
            needs_quotes = pc.equal(text, nothing)
        if column.null_count:
            text = text.fill_null(nothing)
            alone = pc.equal(text, nothing if batch.num_columns == 1 else end)
            needs_quotes = pc.coalesce(needs_quotes, alone)
        quote = pc.if_else(needs_quotes, mark, nothing)
        parts += [quote, text, quote, between]
    lines = pc.binary_join_element_wise(*parts[:-1], end, nothing)
    return lines.buffers()[2].slice(0, pc.sum(pc.binary_length(lines)).as_py())
