"""What a layout is asked for, and the pieces of cells and captions that the layouts share."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...plumbing.integers import brief, to_text
from ...words.data.sequences import Data
from ...words.systems import System
from ..notation import adjective, title
from ..rows.source import Source
from . import cells
from .cells import Cell
from .fitting import Page

INDEX = Cell("$n$", 0.6)
TOO_WIDE = f"too wide: the limit is {limits.TABLE_COLUMNS} columns of values"


class Request(NamedTuple):
    """What to lay out. A preset's groups, unlike the user's, give way to a narrow page."""

    source: Source
    data: Data
    page: Page
    last: int | None
    rows: int | None
    groups: int | None
    preset_groups: int | None
    suffixes: str | None

    @property
    def storable(self) -> int:
        """The number of words that are short enough to be stored."""
        return self.data.system.count(limits.STORED_LETTERS)

    @property
    def farthest(self) -> int:
        """The last index that a table has room for."""
        return self.data.offset + limits.TABLE_ROWS - 1

    def require_few(self, last: int) -> None:
        """Refuse a table that would have too many values, from the offset to `last`."""
        if last > self.farthest:
            raise InputError(
                f"n = {brief(last)} is past the limit of {limits.TABLE_ROWS} values in a LaTeX "
                f"table. The largest that fits is {option('last', self.farthest)}; or use CSV."
            )

    def values(self, last: int) -> list[Cell]:
        """Return a cell for each value from the offset to `last`."""
        data = self.data
        if data.by_length:  # These may grow too wide long before they are too many.
            found = self._numbers(data.by_lengths(data.offset, min(last, self.farthest)))
            self.require_few(last)
            return found
        self.require_few(last)
        if data.is_text:
            return [cells.word(record["word"]) for record in self.records(last + 1)]
        return self._numbers(self.source.values(data.offset, last))

    def _numbers(self, values: Iterable[int]) -> list[Cell]:
        found = []
        for value in values:
            digits = to_text(value)
            if found and len(digits) > limits.CELL_CHARACTERS:
                cause = f"too wide: a cell has a limit of {limits.CELL_CHARACTERS} digits"
                raise too_large(cause, option("last", self.data.offset + len(found) - 1))
            found.append(cells.number(digits))
        return found

    def records(self, size: int) -> Iterator[dict[str, Any]]:
        """Yield the rows of the data's table with n < size."""
        self.source.require_rows(size)
        for batch in self.source.rows(0, size):
            yield from batch.to_pylist()


def too_large(cause: str, largest: str) -> InputError:
    """Refuse a table, and name the largest that fits."""
    return InputError(f"The table would be {cause}. The largest size that fits is {largest}.")


def formula(latex: str) -> Cell:
    """Make a cell of a short formula, at 0.6 em for each glyph."""
    glyphs = re.sub(r"\\mathrm|\\mathsf|[{}_]", "", latex).replace(r"\Sigma", "S")
    return Cell(f"${latex}$", 0.6 * len(glyphs) + 0.3)


def noun(system: System) -> str:
    """Return what a caption calls a word of the system."""
    english = adjective(system)
    return f"{english} representation" if english else "word"


def sentence(data: Data) -> str:
    """Say in a phrase of LaTeX what the value at n is, before any shift of an OEIS entry."""
    word = noun(data.system)
    words = {field: f"the {word} of {n}" for field, n in (("w", "n"), ("j", "j"), ("k", "k"))}
    prefixes = f"{word}s" if data.system.prefix_closed else f"prefixes of {word}s"
    phrase = data.kind.meaning.format(L=f"{word}s", P=prefixes, **words)
    return re.sub(r"\b(j < n|[njk])\b", r"$\1$", phrase)


def in_system(system: System) -> str:
    """Return the words that place a caption in a system."""
    name = title(system)
    return f" in the system {name.latex}" if name.is_code else f" in {name.latex}"


def unless_named(system: System) -> str:
    """Return `in_system`, for a caption whose `noun` does not already name the system."""
    return "" if adjective(system) else in_system(system)
