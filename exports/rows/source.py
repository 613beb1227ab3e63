"""What an export may ask of the place that its rows come from."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, BinaryIO

from ...plumbing.integers import brief, from_text
from ...words.data.sequences import Data

if TYPE_CHECKING:  # A plain copy of stored rows needs neither Arrow nor NumPy.
    from pyarrow import RecordBatch

    from .readers import Values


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

    def whole_size(self) -> int:
        """Return `size` for an export that is given no end, and say so if a limit cuts it."""
        return self.size()

    def copy(self, stop: int, columns: Sequence[str], stream: BinaryIO, delimiter: str) -> bool:
        """Write the rows with n < stop as text, if there is a quicker way than through `rows`."""
        return False

    def require_last(self, last: int) -> None:
        """Refuse unless every a(i) up to i = last can be had."""
        self.require_size(self.data.size_for(last), f"{self.data.spelling} up to n = {brief(last)}")

    def require_rows(self, rows: int) -> None:
        """Refuse unless the table's rows with n < rows can be had."""
        self.require_size(rows, f"{self.data.spelling} up to {self.data.shape.up_to(rows)}")

    def sequence(self, first: int, last: int) -> Iterator["RecordBatch"]:
        """Yield (n, value) for first <= n <= last.

        A value is a 64-bit integer. It is decimal text if it may not fit, or if it is a word.
        """
        from .readers import sequence

        return sequence(self.data, self.read, first, last)

    def read(self, lo: int, hi: int) -> Iterator["Values"]:
        """Yield the values of the data's kind, before any shift, at the indices lo <= i < hi."""
        from .readers import READERS

        return READERS[self.data.shape](self.data, self.rows, lo, hi)

    def residues(self, rows: int, mod: int) -> Iterator["RecordBatch"]:
        """Yield the first rows of a triangle. An entry may already be reduced modulo `mod`."""
        self.require_rows(rows)
        return self.rows(0, rows)

    def values(self, first: int, last: int) -> list[int]:
        """List a(first) to a(last)."""
        self.require_last(last)
        values = [v for batch in self.sequence(first, last) for v in batch["value"].to_pylist()]
        return [from_text(value) if isinstance(value, str) else value for value in values]
