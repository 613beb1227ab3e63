"""The rows of a query in Arrow's batches: integers as text at speed, and anything as Parquet."""

from collections.abc import Iterator
from typing import BinaryIO

import numpy as np
import pyarrow as pa

from ... import __version__
from ...generator.arrays import arrow, integers
from ...plumbing.errors import InputError, quoted
from ...schema.queries.running import Statement
from .lines import write_lines
from .query_lines import BfileRules

# A reader such as DuckDB turns any longer decimal of a Parquet file into a float.
_PARQUET_INTEGER = pa.decimal128(38, 0)


def write_integers(statement: Statement, stream: BinaryIO, rules: BfileRules | None = None) -> None:
    """Write integer columns as the rows of a CSV file; or, given its rules, of a b-file."""
    _, wide = statement.batches()
    batches = map(_narrowed, wide)
    if rules is None:
        write_lines(batches, stream, ",")
    else:
        write_lines(_checked(batches, rules), stream, " ")


def _narrowed(batch: pa.RecordBatch) -> pa.RecordBatch:
    """Give 64 bits to each column that fits them and has no NULL, as a sum most often does."""
    columns = []
    for column in batch.columns:
        if not column.null_count and column.type != pa.int64():
            column = _in_64_bits(column)
        columns.append(column)
    return pa.RecordBatch.from_arrays(columns, names=batch.schema.names)


def _in_64_bits(column: pa.Array) -> pa.Array:
    if pa.types.is_decimal128(column.type):
        halves = np.frombuffer(column.buffers()[1], np.int64, 2 * len(column), 16 * column.offset)
        low, high = halves[::2], halves[1::2]
        return arrow(low) if np.array_equal(high, low >> 63) else column
    dtype = np.dtype(str(column.type))
    values = np.frombuffer(column.buffers()[1], dtype, len(column), dtype.itemsize * column.offset)
    return arrow(values) if int(values.max()) < 2**63 else column


def _checked(batches: Iterator[pa.RecordBatch], rules: BfileRules) -> Iterator[pa.RecordBatch]:
    """Pass on the batches of a b-file. One that is not plainly right is checked row by row."""
    for batch in batches:
        index, value = batch.columns
        if not value.null_count and (ends := _run(index)) and rules.previous in (None, ends[0] - 1):
            rules.count, rules.previous = rules.count + len(batch), ends[1]
        else:
            for row in zip(index.to_pylist(), value.to_pylist(), strict=True):
                rules.line(row)
        yield batch


def _run(column: pa.Array) -> tuple[int, int] | None:
    """Return the first and the last of integers that go up by one."""
    if column.null_count or column.type != pa.int64():
        return None
    values = integers(column)
    first, last = int(values[0]), int(values[-1])
    # A difference may wrap round to 1, but then the ends do not fit.
    is_run = last - first == len(values) - 1 and bool((np.diff(values) == 1).all())
    return (first, last) if is_run else None


def write_parquet(statement: Statement, stream: BinaryIO) -> None:
    """Write a Parquet file, in which an integer of more than 64 bits is a decimal of 38 digits."""
    from pyarrow.parquet import ParquetWriter

    from ...schema.queries.arrow import exact_table

    given, batches = statement.batches()
    names = exact_table(pa.Table.from_batches([], given), []).column_names
    fields = [
        pa.field(name, _PARQUET_INTEGER if sql_type.id == "bignum" else arrow_type)
        for name, sql_type, arrow_type in zip(names, statement.types, given.types, strict=True)
    ]
    facts = {"version": __version__, "reach": statement.reach, "conjecture": statement.conjecture}
    metadata = {
        f"pascalwords.{key}": text.encode(errors="backslashreplace")
        for key, text in facts.items()
        if text
    }
    schema = pa.schema(fields, metadata)
    try:
        with ParquetWriter(stream, schema, compression="zstd") as writer:
            for batch in batches:
                table = exact_table(pa.Table.from_batches([batch]), statement.types)
                columns = list(map(_as_field, table.columns, fields))
                writer.write_table(pa.Table.from_arrays(columns, schema=schema))
    except pa.ArrowNotImplementedError as error:
        raise InputError(
            f"Parquet cannot hold a column of this result: {error}. Cast it with ::VARCHAR."
        ) from None


def _as_field(column: pa.ChunkedArray, field: pa.Field) -> pa.ChunkedArray:
    try:
        return column if column.type == field.type else column.cast(field.type)
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        raise InputError(
            f"Parquet cannot hold the column {quoted(field.name)}: its integers end at 38 digits, "
            "and a list of them at HUGEINT. Cast the column with ::VARCHAR, or write CSV."
        ) from None
