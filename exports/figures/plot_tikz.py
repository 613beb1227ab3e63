"""Curves and mosaics as TikZ pictures, whose width is in centimetres."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from math import ceil, floor, log10
from typing import Any

from ..notation import Title
from .curves import Axis, Curve
from .mosaics import Mosaic

PGFPLOTS = r"\usepackage{pgfplots}\pgfplotsset{compat=1.16}"

# A picture sets its own size of type, so that it has its width in any class.
_FONT = r"font=\fontsize{8}{9.5}\selectfont"
_DIGIT = 0.15  # The width of a digit in that font.
_LABEL = 1.0  # The room for an axis's label and ticks, beside the digits.
_AXIS = "scale only axis, scaled ticks=false, tick align=outside, tick pos=left"


def curve_tikz(curve: Curve, title: Title | None, width: float) -> str:
    """Draw a sequence."""
    x, y, height = curve.x, curve.y, 0.4 * width + 0.2
    y_ticks = _ticks(y, height, 0.7)
    # A minus sign is as wide as two digits.
    digits = max((len(label) + label.count("-") for _, label in y_ticks), default=0)
    inner = max(width - _LABEL - _DIGIT * (digits + x.characters / 2) - 0.2, 0.3)
    if curve.band:
        xs = [n for n, _ in curve.points]
        least, most = zip(*curve.band, strict=True)
        outline = [*zip(xs, least, strict=True), *reversed([*zip(xs, most, strict=True)])]
        plots = [
            _plot("draw=none, fill=black!25, area legend", outline),
            _plot("very thin", curve.points),
            rf"\legend{{range of {curve.run} terms, their mean}}",
        ]
    elif curve.has_marks:
        size = 1 if len(curve.points) <= 100 else 0.3
        plots = [_plot(f"very thin, mark=*, mark size={size}pt", curve.points)]
    else:
        plots = [_plot("thin, line join=round", curve.points)]
    if y.low < 0:
        plots.insert(0, rf"\draw[gray, very thin] ({_number(x.low)},0) -- ({_number(x.high)},0);")
    bottom, top = y.with_margins()
    return _picture(
        title,
        width,
        rf"\begin{{axis}}[{_AXIS}, width={inner:.2f}cm, height={height:.2f}cm,",
        f"  xmin={_number(x.low)}, xmax={_number(x.high)}, xlabel={{${x.label}$}},",
        f"  ymin={_number(bottom)}, ymax={_number(top)}, ylabel={{${y.label}$}},",
        f"  {_tick_options('x', _ticks(x, inner, 0.5 + _DIGIT * x.characters))},",
        f"  {_tick_options('y', y_ticks)},",
        "  xlabel near ticks, ylabel near ticks, legend cell align=left,",
        f"  legend columns={2 if width >= 7 else 1}, legend style={{draw=none, fill=none,",
        "  at={(1, 0)}, anchor=north east, yshift=-0.95cm, column sep=3pt}]",
        *plots,
        r"\end{axis}",
    )


def mosaic_tikz(mosaic: Mosaic, title: Title | None, width: float) -> str:
    """Draw a triangle, with the counts of its rows or the key to its colours beside it."""
    rows, counts = mosaic.rows, mosaic.counts
    room = width - _LABEL - _DIGIT * len(str(rows)) - 0.9
    square = room if counts is None else 0.7 * room
    whole = Axis("", -0.5, rows - 0.5)
    downwards = (
        f"height={square:.2f}cm, ymin=-0.5, ymax={rows - 0.5}, y dir=reverse, "
        f"{_tick_options('y', _ticks(whole, square, 0.9))}"
    )

    def panel(x: Axis, across: float, options: str, heading: str, fills: list[str]) -> list[str]:
        """Draw an axis, and fill rectangles in it by column and row."""
        units = f"x={round(across, 2) / (x.high - x.low):.6f}cm, y={-round(square, 2) / rows:.6f}cm"
        style = f"text width={across + 0.5:.2f}cm, align=flush center, inner xsep=0, yshift=-3pt"
        return [
            rf"\begin{{axis}}[{_AXIS}, width={across:.2f}cm, {downwards},",
            f"  xmin={x.low}, xmax={x.high}, {_tick_options('x', _ticks(x, across, 0.9))},",
            f"  title={{{heading}}}, title style={{{style}}},",
            f"  xlabel={{{x.label}}}, xlabel near ticks, {options}]",
            r"\end{axis}",
            rf"\begin{{scope}}[shift=(current axis.north west), {units}]",
            *fills,
            r"\end{scope}",
        ]

    lines = [rf"\definecolor{{pw{colour}}}{{HTML}}{{{colour}}}%" for colour in mosaic.colours[1:]]
    k_axis, n_label = whole._replace(label="$k$"), "ylabel={$n$}, ylabel near ticks"
    lines += panel(k_axis, square, n_label, mosaic.heading, [*_cells(mosaic)])
    if counts is None:
        lines += _key(mosaic, square)
    else:
        bars = [rf"\fill (0,{n}) rectangle +({count},1);" for n, count in enumerate(counts)]
        axis = Axis(mosaic.counted, 0, max(*counts, 1))
        beside = f"yticklabels={{}}, xshift={square + 0.5:.2f}cm"
        lines += panel(axis, room - square, beside, "Compressed" if width >= 7 else "", bars)
    return _picture(title, width, *lines)


def _cells(mosaic: Mosaic) -> Iterator[str]:
    """Fill the cells with one path for each row and colour, which TeX reads much faster."""
    for n, row in enumerate(mosaic.cells.tolist()):
        k, runs = 0, defaultdict(list)
        for colour, cells in groupby(row):
            length = len([*cells])
            runs[colour].append(f"({k},{n}) rectangle +({length},1)")
            k += length
        for colour in sorted(runs.keys() - {0}):
            yield rf"\fill[pw{mosaic.colours[colour]}] " + "\n  ".join(runs[colour]) + ";"


def _key(mosaic: Mosaic, square: float) -> list[str]:
    key = mosaic.key(square)
    step = min(0.5, square / len(key))
    place = f"xshift={square + 0.15:.2f}cm, yshift={(square - step * len(key)) / 2:.2f}cm"
    lines = [rf"\begin{{scope}}[{place}, x=0.25cm, y={step:.4f}cm]"]
    for residue, (colour, label) in enumerate(key):
        lines.append(rf"\path[fill=pw{colour}] (0,{residue}) rectangle (1,{residue + 1});")
        if label:
            lines.append(rf"\node[right, inner sep=2pt] at (1,{residue + 0.5}) {{{label}}};")
    return [*lines, rf"\draw (0,0) rectangle (1,{len(key)});", r"\end{scope}"]


def _picture(title: Title | None, width: float, *lines: str) -> str:
    picture = [f"% Needs {PGFPLOTS}", rf"\begin{{tikzpicture}}[{_FONT}]", *lines]
    if title:
        style = f"above, inner xsep=0, align=flush center, text width={width - 0.2:.2f}cm"
        picture.append(rf"\node[{style}] at (current bounding box.north) {{{title.latex}}};")
    return "\n".join([*picture, r"\end{tikzpicture}%"]) + "\n"


def _plot(style: str, points: Iterable[tuple[Any, Any]]) -> str:
    coordinates = "".join(f"\n({_number(x)},{_number(y)})" for x, y in points)
    return rf"\addplot[{style}] coordinates {{{coordinates}}};"


def _number(value: float) -> str:
    return str(value) if isinstance(value, int) else f"{float(value):.6f}"


def _ticks(axis: Axis, centimetres: float, gap: float) -> list[tuple[str, str]]:
    """Return round places at least `gap` centimetres apart, each with its label."""
    least = (axis.high - axis.low) * min(gap / centimetres, 1)
    if axis.is_whole:
        least = max(least, 1)
    power = floor(log10(least))
    step = next(m * 10**power for m in (1, 2, 5, 10) if m * 10**power >= least)
    places = [i * step for i in range(ceil(axis.low / step), floor(axis.high / step) + 1)]
    decimals = max(0, -floor(log10(step) + 1e-9))
    return [(_number(place), f"{place:.{decimals}f}") for place in places]


def _tick_options(name: str, ticks: list[tuple[str, str]]) -> str:
    if not ticks:
        return rf"{name}tick=\empty"
    places = ", ".join(place for place, _ in ticks)
    labels = ", ".join(label.replace("-", "$-$") for _, label in ticks)
    return f"{name}tick={{{places}}}, {name}ticklabels={{{labels}}}"
