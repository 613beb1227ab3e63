"""b-files, CSV and Parquet: any number of rows, in bounded memory."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from ... import __version__
from ...plumbing.advice import option, tell
from ...plumbing.errors import InputError
from ...plumbing.output import Output, open_output
from ...plumbing.paths import DEFAULT_DATABASE, PathLike
from ...words.data.bfiles import ascii_lines, bfile_name
from ...words.data.ends import bfile_last
from ...words.data.own import Name
from ...words.data.sequences import Data
from .options import find_data, last_index, open_source, row_total
from .source import Source

if TYPE_CHECKING:
    import pyarrow as pa

GROUP_CELLS = 1 << 19  # About so many values make a row group of a Parquet file.

_SEQUENCE = ("n", "value")
_GUESS = ("n", "conjectured_value")  # A CSV has no other place to say so.


class _Rows(NamedTuple):
    """What to write: these columns of the table, for n < stop; or with none, a(n) for n < stop."""

    source: Source
    stop: int
    columns: tuple[str, ...] = ()

    def batches(self) -> Iterator["pa.RecordBatch"]:
        if self.columns:
            return self.source.rows(0, self.stop, self.columns)
        return self.source.sequence(self.source.data.offset, self.stop - 1)


def export_bfile(
    name: Name,
    output: Output,
    *,
    last: int | None = None,
    rows: int | None = None,
    comment: str = "",
    db: PathLike = DEFAULT_DATABASE,
    compute: bool = False,
) -> None:
    """Write a strict b-file. A triangle is read by rows, zeros included.

    >>> import io
    >>> export_bfile("S_F", file := io.BytesIO(), last=2, compute=True)
    >>> file.getvalue()
    b'0 1\\n1 2\\n2 3\\n'
    """
    data = find_data(name, db)
    data.require_numbers()
    last = last_index(data, last, rows)
    if last is None:
        last = bfile_last(data)
    with open_source(data, db, compute) as source:
        source.require_last(last)
        with open_output(output, bfile_name(data), db) as stream:
            for line in [*ascii_lines(comment), *ascii_lines(data.conjecture)]:
                stream.write(f"# {line}".rstrip().encode() + b"\n")
            _write_text(_Rows(source, last + 1), stream, " ")


def export_csv(
    name: Name,
    output: Output,
    *,
    last: int | None = None,
    rows: int | None = None,
    db: PathLike = DEFAULT_DATABASE,
    compute: bool = False,
) -> None:
    """Write rows in order, under a header; by default all that is stored.

    >>> import io
    >>> export_csv("P_2", file := io.BytesIO(), rows=2, compute=True)
    >>> file.getvalue().decode().split()
    ['n,k,value', '0,0,1', '1,0,1', '1,1,1']
    """
    data = find_data(name, db)
    with open_source(data, db, compute) as source:
        chosen = _choose(source, last, rows)
        with open_output(output, f"{data.stem}.csv", db) as stream:
            header = _GUESS if data.conjecture else chosen.columns or _SEQUENCE
            stream.write(",".join(header).encode() + b"\n")
            _write_text(chosen, stream, ",")
    if "word" in data.shape.columns:
        tell(
            "This CSV has words, which pandas, DuckDB and spreadsheets take for numbers and may "
            "round. Read that column as text, or use export parquet, which is safe."
        )


def export_parquet(
    name: Name,
    output: Output,
    *,
    last: int | None = None,
    rows: int | None = None,
    db: PathLike = DEFAULT_DATABASE,
    compute: bool = False,
) -> None:
    """Write the rows of `export_csv` as a Parquet file, whose metadata says what they are.

    >>> import io, pyarrow.parquet
    >>> export_parquet("S_F", file := io.BytesIO(), last=2, compute=True)
    >>> pyarrow.parquet.read_table(file).to_pydict()
    {'n': [0, 1, 2], 'value': [1, 2, 3]}
    """
    from pyarrow.parquet import ParquetWriter

    data = find_data(name, db)
    with open_source(data, db, compute) as source:
        chosen = _choose(source, last, rows)
        schema = _schema(chosen)
        cells_in_a_row = 16 if "word" in data.shape.columns else 2  # A word counts as several.
        # No n of a sequence repeats, and a dictionary of them nearly doubles the time to write.
        is_table = bool(chosen.columns)
        with (
            open_output(output, f"{data.stem}.parquet", db) as stream,
            ParquetWriter(stream, schema, compression="zstd", use_dictionary=is_table) as writer,
        ):
            for table in _row_groups(chosen.batches(), schema, GROUP_CELLS // cells_in_a_row):
                writer.write_table(table)


def _schema(chosen: _Rows) -> "pa.Schema":
    """Give each column its type: 64-bit integers, unless it has words, lists or longer numbers."""
    import pyarrow as pa

    data = chosen.source.data
    integer_list = pa.list_(pa.field("l", pa.int64()))
    types = {"word": pa.string(), "levels": integer_list, "subtrees": integer_list}
    if not data.shape.fits_integers:
        types["value"] = pa.string()
    if data.origin:  # Only its values can tell how large they get.
        types |= {column: pa.string() for column in _past_64_bits(chosen)}
    fields = [(column, types.get(column, pa.int64())) for column in chosen.columns or _SEQUENCE]
    return pa.schema(fields, _metadata(data))


def _past_64_bits(chosen: _Rows) -> set[str]:
    """Return the columns of a sequence that have a number past 64 bits."""
    import pyarrow as pa

    found = set()
    for batch in chosen.batches():
        for column in _SEQUENCE:
            try:
                if batch[column].type != pa.int64():
                    batch[column].cast(pa.int64())
            except pa.ArrowInvalid:
                found.add(column)
    return found


def _metadata(data: Data) -> dict[str, bytes]:
    """Say what a Parquet file holds, in the words that a new command would need."""
    facts = {"name": data.spelling, "system": data.system.spelling, "version": __version__}
    if data.conjecture:
        facts["conjecture"] = data.conjecture
    # A path may have bytes that are no UTF-8, which Parquet requires.
    return {
        f"pascalwords.{key}": text.encode(errors="backslashreplace") for key, text in facts.items()
    }


def _choose(source: Source, last: int | None, rows: int | None) -> _Rows:
    """Settle the columns and the end of a CSV or Parquet file, and require those rows."""
    data = source.data
    columns = () if data.is_entry else data.shape.columns
    if columns and data.shape.is_triangle:
        size = row_total(last, rows) or source.whole_size()
        source.require_rows(size)
        return _Rows(source, size, columns)
    last = last_index(data, last, rows)
    if last is None:
        last = max(data.offset, data.last_for(source.whole_size()))
    if columns:
        source.require_rows(last + 1)
    else:
        source.require_last(last)
    return _Rows(source, last + 1, columns)


def _row_groups(
    batches: Iterable["pa.RecordBatch"], schema: "pa.Schema", size: int
) -> Iterator["pa.Table"]:
    """Cut the rows into equal groups, so that the file does not depend on how they came."""
    import pyarrow as pa

    held, count = [], 0
    for batch in batches:
        held.append(_as_in(schema, batch))
        count += len(batch)
        while count >= size:
            table = pa.Table.from_batches(held, schema)
            yield table.slice(0, size).combine_chunks()
            held = table.slice(size).to_batches()
            count -= size
    if count:
        yield pa.Table.from_batches(held, schema).combine_chunks()


def _as_in(schema: "pa.Schema", batch: "pa.RecordBatch") -> "pa.RecordBatch":
    """Give a batch the types of the file. Its numbers may have come as text."""
    import pyarrow as pa

    try:
        return batch if batch.schema == schema else batch.cast(schema)
    except pa.ArrowInvalid:
        raise InputError(
            "A value passes 64 bits, which is the most that a Parquet integer holds. "
            f"Export CSV, or ask for less with {option('last')}."
        ) from None


def _write_text(chosen: _Rows, stream: BinaryIO, delimiter: str) -> None:
    """Let the source copy its rows as text if it can, and else spell them here."""
    source, data, columns = chosen.source, chosen.source.data, chosen.columns
    if data.is_source and data.kind.is_stored_as_it_is:
        columns = ("n", data.kind.column)
    if not (columns and source.copy(chosen.stop, columns, stream, delimiter)):
        from .lines import write_lines

        write_lines(chosen.batches(), stream, delimiter)
