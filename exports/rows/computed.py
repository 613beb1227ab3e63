"""Rows straight from the generator, with no database."""

from collections.abc import Iterator, Sequence
from itertools import chain

from pyarrow import RecordBatch

from ...generator.batches import DEFAULT_SIZES, batches, first_overflow
from ...generator.products import exact_values
from ...plumbing import limits
from ...plumbing.advice import option, warn
from ...plumbing.errors import InputError
from ...plumbing.integers import brief
from ...words.data.shapes import row_count
from .readers import Values, in_windows
from .source import Source

_ROW_LIMITS = f"its tables hold entries of 64 bits and words of {limits.STORED_LETTERS} letters"


class ComputedSource(Source):
    """A name of data, computed as it is read. A sequence goes on past the limits of a table."""

    def size(self) -> int:
        if not self.data.table:
            return self.data.size_for(self.data.last)
        longest = self.data.system.count(limits.STORED_LETTERS)
        return self._reach(min(DEFAULT_SIZES[self.data.table], longest))

    def whole_size(self) -> int:
        size, table = self.size(), self.data.table
        if table and size < DEFAULT_SIZES[table]:
            warn(
                f"By default this ends where `generate` would, after row {size - 1}: "
                f"{_ROW_LIMITS}. A sequence goes further with {option('last')}."
            )
        return size

    def require_last(self, last: int) -> None:
        data = self.data
        data.require_numbers()
        require_few(last, f"{data.spelling} up to n = {brief(last)}")
        # Each refuses what is past a limit, or has no value, before anything is written.
        if data.by_length:
            data.by_lengths(data.offset, last)
        else:
            data.value(last)

    def require_size(self, size: int, request: str) -> None:
        data = self.data
        require_few(size - 1, request)  # First, since to count a huge triangle's rows is slow.
        require_few(row_count(data.system, data.table, size) - 1, request)
        if (reach := self._reach(size)) < size:
            fits = data.shape.option_for(reach)
            raise InputError(
                f"{request} is too large: {_ROW_LIMITS}. The largest size that fits is {fits}. "
                "A b-file has no such limits."
            )

    def rows(self, lo: int, hi: int, columns: Sequence[str] | None = None) -> Iterator[RecordBatch]:
        for _, batch in batches(self.data.system, self.data.table, lo, hi, columns):
            yield batch

    def residues(self, rows: int, mod: int) -> Iterator[RecordBatch]:
        from ...generator.triangle import residue_batches

        return (batch for _, batch in residue_batches(self.data.system, rows, mod))

    def read(self, lo: int, hi: int) -> Iterator[Values]:
        """Go by the table's rows, by the kind's matrices, or else one value at a time."""
        kind, system = self.data.kind, self.data.system
        if kind.between:
            return in_windows(kind.between(system, lo, hi - 1))
        # A row of `tries` or of the triangle costs much more than one number of it.
        if kind.regular and kind.table != "terms" and not kind.shape.is_word:
            return exact_values(kind.regular(system), lo, hi)
        size = self._reach(kind.shape.size_for(hi - 1))
        end = kind.shape.last_for(size) + 1  # The table's rows give the values before this index.
        if end >= hi:
            return super().read(lo, hi)
        if kind.regular:
            return exact_values(kind.regular(system), lo, hi)
        rest = in_windows(kind.value(system, i) for i in range(max(lo, end), hi))
        return chain(super().read(lo, end), rest) if lo < end else rest

    def _reach(self, size: int) -> int:
        """Return how many of these rows the generator can give."""
        system, table = self.data.system, self.data.table
        if table == "tries":
            size = min(size, system.count(limits.STORED_LETTERS))
        if self.data.shape.is_word:
            return size
        return first_overflow(system, table, 0, size)


def require_few(last: int, request: str) -> None:
    """Refuse a request for more values than a table could hold."""
    if last >= limits.STORED_ROWS:
        raise InputError(
            f"{request} is past the limit of {limits.STORED_ROWS} values. Ask for less with "
            f"{option('last')} or {option('rows')}, or use `term` for single values."
        )
