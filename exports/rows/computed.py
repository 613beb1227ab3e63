"""Rows straight from the generator, with no database."""

from collections.abc import Iterator, Sequence

from pyarrow import RecordBatch

from ...generator.tables import DEFAULT_SIZES, batches, first_overflow
from ...words.data.kinds import Shape
from ...words.plumbing import limits
from ...words.plumbing.advice import option
from ...words.plumbing.errors import InputError
from ...words.plumbing.integers import brief
from ...words.regular.sums import partial_sum
from .sequences import sequence, text_batches
from .sources import Source


class ComputedSource(Source):
    """A name of data, computed as it is read. A sequence goes on past the limits of a table."""

    def size(self) -> int:
        if not self.data.table:
            return self.data.size_for(self.data.last)
        longest = self.data.system.count(limits.STORED_LETTERS)
        return self._reach(min(DEFAULT_SIZES[self.data.table], longest))

    def require_last(self, last: int) -> None:
        self.data.require_numbers()
        _require_few(last, f"{self.data.spelling} up to n = {brief(last)}")
        self.data.value(last)  # This refuses, before anything is written, a word that is too long.

    def require_size(self, size: int, request: str) -> None:
        data = self.data
        _require_few(size - 1, request)
        if data.shape is Shape.TRIANGLE:
            _require_few(partial_sum(data.system, size) - 1, request)
        if (reach := self._reach(size)) < size:
            fits = (
                option("rows", reach) if data.shape is Shape.TRIANGLE else option("last", reach - 1)
            )
            raise InputError(
                f"{request} is too large: rows have limits of 64 bits to a value and "
                f"{limits.STORED_LETTERS} letters to a stored word. The largest size that fits is "
                f"{fits}. A b-file has no such limits."
            )

    def rows(self, lo: int, hi: int, columns: Sequence[str] | None = None) -> Iterator[RecordBatch]:
        for _, batch in batches(self.data.system, self.data.table, lo, hi, columns):
            yield batch

    def sequence(self, first: int, last: int) -> Iterator[RecordBatch]:
        """Take from the generator what it can give, and then one exact value at a time."""
        data = self.data
        quick = min(last, data.last_for(self._reach(data.size_for(last))))
        if first <= quick:
            yield from sequence(self, first, quick)
        rest = max(first, quick + 1)
        yield from text_batches(rest, map(data.value, range(rest, last + 1)))

    def _reach(self, size: int) -> int:
        """Return how many of these rows the generator can give."""
        system, table = self.data.system, self.data.table
        if table == "tries":
            size = min(size, system.count(limits.STORED_LETTERS))
        if self.data.shape is Shape.WORD:
            return size
        return first_overflow(system, table, 0, size)


def _require_few(last: int, request: str) -> None:
    if last >= limits.STORED_ROWS:
        raise InputError(
            f"{request} is past the limit of {limits.STORED_ROWS} values. Ask for less with "
            f"{option('last')} or {option('rows')}, or use `term` for single values."
        )
