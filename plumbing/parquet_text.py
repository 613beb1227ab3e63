"""A Parquet file as the text of a CSV file, so that one reader serves both."""

import io
from collections.abc import Iterator
from typing import Any, BinaryIO

import pyarrow as pa
from pyarrow import compute, csv, parquet

from .errors import FileError, printable

pc: Any = compute

_BATCH_ROWS = 1 << 15
_OUR_KEYS = b"pascalwords."


def as_text(column: pa.Array) -> pa.Array:
    """Spell each cell as our CSV files do, without their quotation marks.

    >>> as_text(pa.array([[1, 2], []])).to_pylist(), as_text(pa.array([3.0])).to_pylist()
    (['[1, 2]', '[]'], ['3.0'])
    """
    if pa.types.is_list(column.type) or pa.types.is_large_list(column.type):
        items = pc.binary_join(column.cast(pa.list_(pa.string())), ", ")
        return pc.binary_join_element_wise("[", items, "]", "")
    text = column.cast(pa.string())
    if pa.types.is_floating(column.type):  # Arrow would spell it like an integer.
        return pc.replace_substring_regex(text, r"^(-?[0-9]+)$", r"\1.0")
    return text


class ParquetText(io.RawIOBase):
    """A stream of the header and then a line for each row.

    `facts` is what `export parquet` says in the metadata, by keys such as `name`. `bytes_read`
    estimates how much of the file is done.
    """

    def __init__(self, head: bytes, rest: BinaryIO, name: str) -> None:
        self.file_name, self.bytes_read = name, 0
        # Parquet is read from its end, which a pipe does not allow.
        stream = rest if rest.seekable() else io.BytesIO(head + rest.read())
        self.size = stream.seek(0, io.SEEK_END)
        try:
            self.file = parquet.ParquetFile(stream)
        except (pa.ArrowException, OSError) as error:
            raise self._damaged(error) from None
        self.facts = {
            key.removeprefix(_OUR_KEYS).decode(errors="replace"): text.decode(errors="replace")
            for key, text in (self.file.metadata.metadata or {}).items()
            if key.startswith(_OUR_KEYS)
        }
        # A guess stays marked as one, by a comment such as its b-file has.
        conjecture = " ".join(self.facts.get("conjecture", "").split())
        comment = f"# {conjecture}\n" if conjecture else ""
        self.lines_before_rows = 2 if comment else 1
        self.parts, self.part = self._parts(), io.BytesIO(comment.encode())

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # pyright: ignore[reportIncompatibleMethodOverride]
        while not (size := self.part.readinto(buffer)):
            try:
                self.part = io.BytesIO(next(self.parts))
            except StopIteration:
                return 0
            except (pa.ArrowException, OSError) as error:
                raise self._damaged(error) from None
        return size

    def _parts(self) -> Iterator[bytes]:
        done = 0
        for batch in self.file.iter_batches(_BATCH_ROWS, use_threads=False):
            names = [printable(name).replace("#", "?") for name in batch.schema.names]
            rows = pa.record_batch([*map(_cells, batch.columns)], names)
            text = io.BytesIO()
            csv.write_csv(rows, text, csv.WriteOptions(include_header=done == 0))
            done += len(batch)
            self.bytes_read = self.size * done // self.file.metadata.num_rows
            yield text.getvalue()

    def _damaged(self, error: Exception) -> FileError:
        return FileError(
            f"{self.file_name} is a Parquet file that is damaged or cut short, or has a column "
            f"that is no number, word or list: {printable(str(error).strip().rstrip('.'))}. "
            "Copy or export it again."
        )


def _cells(column: pa.Array) -> pa.Array:
    """Keep a cell from reading as something else: an empty word, a comment or another line."""
    if not pa.types.is_integer(column.type):
        column = pc.replace_substring_regex(as_text(column), "[#\r\n\x1a]", "?")
    return column.cast(pa.string()).fill_null("NULL") if column.null_count else column
