"""Where an export gets its rows: from the database, or straight from the generator."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, BinaryIO

from ...schema.locations import PathLike
from ...words.data.kinds import Shape
from ...words.data.names import parse_name
from ...words.data.sequences import Data
from ...words.languages.naming import HASHED_NAME
from ...words.plumbing.integers import brief, from_text

if TYPE_CHECKING:  # A plain copy of stored rows needs neither Arrow nor NumPy.
    from pyarrow import RecordBatch


class Source(ABC):
    """The rows of the table that one name of data comes from."""

    def __init__(self, data: Data) -> None:
        self.data = data

    @abstractmethod
    def size(self) -> int:
        """Return the size of the table as it is stored, or else as `generate` would store it."""

    @abstractmethod
    def require_size(self, size: int, request: str) -> None:
        """Refuse unless the rows with n < size can be had."""

    @abstractmethod
    def rows(
        self, lo: int, hi: int, columns: Sequence[str] | None = None
    ) -> Iterator["RecordBatch"]:
        """Yield the rows with lo <= n < hi in order; by default with every column but `system`."""

    def copy(self, stop: int, columns: Sequence[str], stream: BinaryIO, delimiter: str) -> bool:
        """Write the rows with n < stop as text, if there is a quicker way than through `rows`."""
        return False

    def require_last(self, last: int) -> None:
        """Refuse unless every a(i) up to i = last can be had."""
        self.require_size(self.data.size_for(last), f"{self.data.spelling} up to n = {brief(last)}")

    def require_rows(self, rows: int) -> None:
        """Refuse unless this many rows of a triangle can be had."""
        self.require_size(rows, f"{self.data.spelling} up to row {brief(rows - 1)}")

    def sequence(self, first: int, last: int) -> Iterator["RecordBatch"]:
        """Yield (n, value) for first <= n <= last.

        A value is a 64-bit integer. It is decimal text if it may not fit, or if it is a word.
        """
        from .sequences import sequence

        return sequence(self, first, last)

    def values(self, first: int, last: int) -> list[Any]:
        """List a(first) to a(last) as integers; but words as strings, '0' for the empty one."""
        self.require_last(last)
        values = [v for batch in self.sequence(first, last) for v in batch["value"].to_pylist()]
        if self.data.shape is Shape.WORD:
            return values
        return [from_text(value) if isinstance(value, str) else value for value in values]


def find_data(name: str, db: PathLike, also: tuple[str, ...] = ()) -> Data:
    """Parse a name of data. A hashed name of a system is looked up in the database."""
    if HASHED_NAME.search(name):
        from ...schema.database import recall_systems

        recall_systems([name], db)
    return parse_name(name, also)


@contextmanager
def open_source(data: Data, db: PathLike, compute: bool) -> Iterator[Source]:
    """Open the database; or, with `compute` and for data that is never stored, the generator."""
    if compute or not data.table:
        from .computed import ComputedSource

        yield ComputedSource(data)
    else:
        from .stored import open_stored

        with open_stored(data, db) as source:
            yield source
