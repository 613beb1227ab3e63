"""The fields of an entry in the table of kinds."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..regular.sequence import RegularSequence
from ..regular.series import Series
from ..systems import System
from .examples import Parts
from .shapes import NUMBER, Shape

Between = Callable[[System, int, int], Iterator[int]]
"""Yields the values from a first index to a last."""


class Draft(NamedTuple):
    """A kind's own part of an OEIS draft.

    The texts have the fields of `Kind.meaning`. `example` also has {n}, its {word}, a triangle's
    {subword}, the {parts}, their {counts} S, and the {sum} of those. The two programs are the
    value at n (and k), in the routines of exports/oeis/routines.py.
    """

    title: str
    label: str  # What a cross-reference calls it.
    example: str
    parts: Parts
    python: str
    pari: str
    related: tuple[str, ...]  # The kinds that it is built from, or that are built from it.
    has_analogues: bool = True  # Whether the same kind in another system is worth a reference.


class Kind(NamedTuple):
    """A kind of data. Other files ask a kind or its shape for a property, not for its name.

    In `meaning`, {w}, {j} and {k} are the words of n, j and k, {L} is the words of the
    language, and {P} their prefixes.
    In `symbol`, which is LaTeX, {S} and {rep} stand for the paper's symbols in the system.
    """

    name: str
    shape: Shape
    table: str  # Empty if it is not stored.
    column: str
    value: Callable[[System, int], int] | None  # At one n.
    meaning: str
    symbol: str
    letter: str = ""  # The paper's name for it, before the subscript.
    between: Between | None = None  # For a kind that is not stored.
    draft: Draft | None = None  # For a kind that has a value.
    regular: Callable[[System], RegularSequence] | None = None  # If it has a representation.
    series: Callable[[System], Series] | None = None  # Its generating function, if rational.
    word: str | None = None  # If it has only one column of the triangle, the word of that column.
    offset: Callable[[System], int] = lambda _: 0

    @property
    def is_stored_as_it_is(self) -> bool:
        """Whether the value at n is one cell of a table that has a row for each n."""
        return self.shape is NUMBER and self.table != "triangle"

    def __str__(self) -> str:
        return self.name
