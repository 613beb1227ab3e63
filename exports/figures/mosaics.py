"""What a plot of a triangle shows: a square of coloured cells, and the count of each row."""

from collections.abc import Iterator
from math import ceil
from typing import Any, NamedTuple

import numpy as np

from ...generator.arrays import integers
from ...words.systems import System
from ..notation import letter
from ..rows.source import Source

PIXELS = 512  # Past this many rows, neighbouring non-zero entries share a cell.

_BLACK_ON_WHITE = ("FFFFFF", "000000")
# From light to dark through yellow, green and blue, so that grey print keeps the order.
_RAMP = ((240, 185, 40), (70, 170, 120), (40, 105, 160), (55, 45, 115), (0, 0, 0))
_ZERO = "F2F2F2"
_LABEL_HEIGHT = 0.3  # In centimetres.


class Mosaic(NamedTuple):
    """`cells[i, j]` is a place in `colours`, for a square of `side` entries. Colour 0 is blank.

    With `counts`, the most coloured entries of a row at each height, there is one colour. Without,
    colour r + 1 is the residue r.
    """

    heading: str  # Text, with LaTeX mathematics between dollars.
    rows: int
    side: int
    cells: Any
    colours: tuple[str, ...]
    counts: list[int] | None = None
    counted: str = ""

    def key(self, centimetres: float) -> list[tuple[str, str]]:
        """Return each residue's colour and label. Only as many are labelled as fit this height."""
        residues = self.colours[1:]
        most_labels = max(2, int(centimetres / _LABEL_HEIGHT))
        step = ceil(len(residues) / most_labels)
        return [(colour, "" if r % step else str(r)) for r, colour in enumerate(residues)]


def non_zero_mosaic(source: Source, system: System, rows: int) -> Mosaic:
    """Return where the entries are not 0."""
    side = ceil(rows / PIXELS)
    size = ceil(rows / side)
    cells, counts = np.zeros((size, size), np.uint8), np.zeros(size * side, np.int64)
    for n, k, _ in _entries(source.rows(0, rows)):
        cells[n // side, k // side] = 1
        counts[n[0] : n[-1] + 1] += np.bincount(n - n[0])
    longest = counts.reshape(size, side).max(axis=1).tolist()
    heading, counted = f"Non-zero entries of ${letter('P', system)}$", letter("S", system)
    return Mosaic(heading, rows, side, cells, _BLACK_ON_WHITE, longest, f"${counted}(n)$")


def residue_mosaic(
    source: Source, system: System, rows: int, mod: int, residue: int | None
) -> Mosaic:
    """Return the entries with k <= n modulo `mod`. Each has its own cell: residues do not mix."""
    name, lower = letter("P", system), np.tri(rows, dtype=np.uint8)
    entries = _entries(source.residues(rows, mod))
    if residue is None:
        cells = lower
        for n, k, values in entries:
            cells[n, k] = values % mod + 1
        return Mosaic(f"${name}$ modulo {mod}", rows, 1, cells, ("FFFFFF", *_palette(mod)))
    cells = lower if residue == 0 else np.zeros_like(lower)
    for n, k, values in entries:
        cells[n, k] = values % mod == residue
    heading = rf"Entries of ${name}$ that are {residue} modulo {mod}"
    return Mosaic(heading, rows, 1, cells, _BLACK_ON_WHITE, cells.sum(axis=1).tolist(), "number")


def _entries(batches: Iterator[Any]) -> Iterator[list[Any]]:
    """Yield arrays of the n, k and value of the non-zero entries."""
    for batch in batches:
        if len(batch):
            yield [integers(batch[name]) for name in ("n", "k", "value")]


def _palette(mod: int) -> list[str]:
    """Return a colour for each residue: nearly white for 0, and then ever darker."""
    places = np.linspace(0, len(_RAMP) - 1, mod - 1) if mod > 2 else [len(_RAMP) - 1]
    channels = [np.interp(places, range(len(_RAMP)), ramp) for ramp in zip(*_RAMP, strict=True)]
    colours = zip(*channels, strict=True)
    return [_ZERO, *("".join(f"{round(level):02X}" for level in colour) for colour in colours)]
