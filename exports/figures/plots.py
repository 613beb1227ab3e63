"""Plots of a sequence against n, and of the entries of a triangle."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ...plumbing import limits, tex
from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...plumbing.integers import brief, natural
from ...plumbing.output import Output, open_output
from ...plumbing.paths import DEFAULT_DATABASE, PathLike
from ...plumbing.text_width import CENTIMETRE, points
from ...words.data.ends import own_last
from ...words.data.own import Name
from ...words.data.sequences import Data
from ..notation import Title, symbol, symbol_tells_system, title
from ..rows.options import find_data, is_triangle, last_index, open_source, row_total
from ..rows.source import Source
from . import curves, mosaics
from .curves import Curve
from .mosaics import Mosaic
from .plot_images import curve_figure, mosaic_figure
from .plot_tikz import PGFPLOTS, curve_tikz, mosaic_tikz
from .saving import IMAGES, NoMatplotlibError, figure_format, render, tikz_document

_FORMATS = ("tex", *IMAGES)
_WIDTH = "12cm"  # The text of the article class is just wider.
_TERMS, _ROWS, _LENGTHS, _SUMS = 400, 256, 30, 100_000  # The most that a plot takes unasked.


@dataclass(frozen=True, repr=False, eq=False)
class Plot:
    """A plot, which a notebook shows, and which `save` writes to a file."""

    _name: str
    _content: Curve | Mosaic
    _title: Title | None
    _centimetres: float
    _db: PathLike | None

    def save(self, output: Output, *, standalone: bool = False) -> None:
        """Write the plot. The format follows the suffix of `output`: .tex, .svg, .pdf or .png."""
        suffix = figure_format(output, _FORMATS, standalone)
        content = self._tikz(standalone).encode() if suffix == "tex" else self._image(suffix)
        with open_output(output, f"figure.{suffix}", self._db) as stream:
            stream.write(content)

    def __repr__(self) -> str:
        return f"<plot of {self._name}: `save` writes it, and with matplotlib a notebook shows it>"

    def _repr_png_(self) -> tuple[bytes, dict[str, int]] | None:
        with suppress(NoMatplotlibError):
            return self._image("png"), {"width": round(50 * self._centimetres)}
        return None

    def _image(self, suffix: str) -> bytes:
        def draw() -> Any:
            if isinstance(self._content, Curve):
                return curve_figure(self._content, self._title, self._centimetres)
            return mosaic_figure(self._content, self._title, self._centimetres)

        return render(draw, suffix)

    def _tikz(self, standalone: bool) -> str:
        width = self._centimetres
        if isinstance(self._content, Curve):
            picture = curve_tikz(self._content, self._title, width)
        else:
            _require_tikz_rows(self._content.rows)
            picture = mosaic_tikz(self._content, self._title, width)
        return tikz_document(picture, PGFPLOTS, (width, width + 1)) if standalone else picture


def plot(
    name: Name,
    *,
    first: int | None = None,
    last: int | None = None,
    rows: int | None = None,
    mod: int | None = None,
    residue: int | None = None,
    fluctuation: bool = False,
    width: str | None = None,
    compute: bool = False,
    db: PathLike = DEFAULT_DATABASE,
) -> Plot:
    """Plot a sequence from n = `first` to `last`, or the first `rows` of a triangle.

    `mod` colours a triangle's entries by residue, and `residue` keeps one of them. `fluctuation`
    divides sums by their power of N. `width` is a TeX length. `compute` needs no database.

    >>> plot("P_2", rows=64, mod=2, compute=True)
    <plot of P_2: `save` writes it, and with matplotlib a notebook shows it>
    """
    data = find_data(name, db)
    data.shape.require_quantities(data.spelling, data.system)
    centimetres = points(_WIDTH if width is None else width, limits.LEAST_PLOT_WIDTH) / CENTIMETRE
    as_triangle = is_triangle(data, last)
    mod = None if mod is None else natural(mod, option("mod"))
    residue = None if residue is None else natural(residue, option("residue"))
    _require_suited(data, as_triangle, first, mod, residue, fluctuation)
    with open_source(data, db, compute) as source:
        if as_triangle:
            content = _mosaic(source, data, row_total(last, rows), mod, residue)
        else:
            content = _curve(source, data, first, last_index(data, last, rows), fluctuation)
    if isinstance(content, Curve) and symbol(data) == "a(n)" and not fluctuation:
        heading = _name_of_a(data)
    elif symbol_tells_system(data):
        heading = None
    else:
        heading = title(data.system, room=int(5 * centimetres)).capitalized
    return Plot(data.spelling, content, heading, centimetres, db)


def export_plot(
    name: Name,
    output: Output,
    *,
    first: int | None = None,
    last: int | None = None,
    rows: int | None = None,
    mod: int | None = None,
    residue: int | None = None,
    fluctuation: bool = False,
    width: str | None = None,
    standalone: bool = False,
    compute: bool = False,
    db: PathLike = DEFAULT_DATABASE,
) -> None:
    """Write a `plot`. The format follows the suffix of `output`: .tex, .svg, .pdf or .png.

    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     export_plot("S_F", f"{folder}/S_F.tex", last=7, compute=True)
    ...     "(7,6)" in Path(folder, "S_F.tex").read_text()
    True
    """
    data = find_data(name, db)
    if figure_format(output, _FORMATS, standalone) == "tex" and is_triangle(data, last):
        _require_tikz_rows(row_total(last, rows) or 0)
    plot(
        name,
        first=first,
        last=last,
        rows=rows,
        mod=mod,
        residue=residue,
        fluctuation=fluctuation,
        width=width,
        compute=compute,
        db=db,
    ).save(output, standalone=standalone)


def _name_of_a(data: Data) -> Title | None:
    """Say what a(n) is, for data that has no symbol of its own. A guess says that it is one."""
    if not data.origin:
        return Title(data.name)
    conjecture = tex.printable(data.conjecture, "This rests on a conjecture.")
    text = ". ".join(part for part in (data.origin.number, conjecture) if part)
    return Title(text) if text else None


def _require_tikz_rows(rows: int) -> None:
    if rows > limits.TIKZ_ROWS:
        raise InputError(
            f"TikZ has a limit of {limits.TIKZ_ROWS} rows. Use {option('rows', limits.TIKZ_ROWS)}, "
            f"or give {option('output')} a file that ends in .pdf."
        )


def _require_suited(
    data: Data,
    as_triangle: bool,
    first: int | None,
    mod: int | None,
    residue: int | None,
    fluctuation: bool,
) -> None:
    """Refuse options that do not go with the data, or with each other."""
    system = data.system.spelling
    if fluctuation and not data.shape.is_sum:
        raise InputError(f"{option('fluctuation', True)} is for sums. Plot sums:{system}.")
    if as_triangle and first is not None:
        raise InputError(
            f"{option('first')} is for sequences, and {data.spelling} is drawn as a triangle from "
            f"its first row. Use {option('rows')} alone."
        )
    if mod is None:
        if residue is not None:
            raise InputError(f"{option('residue')} needs a modulus, such as {option('mod', 2)}.")
        return
    if not as_triangle:
        raise InputError(
            f"{option('mod')} is for triangles. Plot triangle:{system}, with {option('rows')}."
        )
    if not 2 <= mod <= limits.INTEGER:
        raise InputError(f"The modulus is {brief(mod)}. Use one from 2 to {limits.INTEGER}.")
    if residue is None and mod > limits.RESIDUE_COLOURS:
        raise InputError(
            f"A plot has a limit of {limits.RESIDUE_COLOURS} colours. Use a smaller modulus, or "
            f"pick one residue, as in {option('residue', 1)}."
        )
    if residue is not None and residue >= mod:
        raise InputError(
            f"The residues modulo {mod} go from 0 to {mod - 1}. "
            f"Use {option('residue', residue % mod)}."
        )


def _mosaic(
    source: Source, data: Data, rows: int | None, mod: int | None, residue: int | None
) -> Mosaic:
    rows = rows or _round_size(data, min(_ROWS, source.size()))
    if mod is not None and rows > limits.RESIDUE_ROWS:
        raise InputError(
            f"Residues cannot share a pixel, so their plot has a limit of {limits.RESIDUE_ROWS} "
            f"rows. Use {option('rows', limits.RESIDUE_ROWS)}."
        )
    if mod is None:
        source.require_rows(rows)
        return mosaics.non_zero_mosaic(source, data.system, rows)
    return mosaics.residue_mosaic(source, data.system, rows, mod, residue)


def _curve(
    source: Source, data: Data, first: int | None, last: int | None, fluctuation: bool
) -> Curve:
    rates = curves.growth_rates(data) if fluctuation else None
    start = data.offset if first is None else data.require_index(first, option("first"))
    if rates:
        start = max(start, 1 - data.shift)  # N = 0 has no logarithm.
    if last is None:
        last = max(start, _usual_last(source, data, start, _SUMS if fluctuation else _TERMS))
    if start > last:
        raise InputError(
            f"The plot would start at n = {brief(start)} and end at n = {brief(last)}. "
            f"Give a larger {option('last')}."
        )
    if data.by_length:
        return curves.by_length_curve(data, start, last)
    source.require_last(last)
    if rates:
        return curves.fluctuation_curve(source, data, start, last, rates)
    return curves.sequence_curve(source, data, start, last)


def _usual_last(source: Source, data: Data, first: int, most: int) -> int:
    """Return where a plot from `first` on ends by default, after at most `most` stored terms."""
    if data.by_length:
        return first + _LENGTHS
    if data.origin:
        usual = first + most - 1 if first > 1 else _round_size(data, most) - 1
        return own_last(data, usual)
    if first <= data.offset + 1:
        return data.last_for(_round_size(data, min(most, source.size())))
    stored = data.last_for(source.size())
    return min(first + most - 1, stored) if first <= stored else first + _TERMS - 1


def _round_size(data: Data, most: int) -> int:
    """Pick a size up to `most`, at the end of a length of words if one is near."""
    ends = (data.system.count(length) for length in range(limits.STORED_LETTERS + 1))
    size = max(end for end in ends if end <= most)
    return size if 2 * size > most else most
