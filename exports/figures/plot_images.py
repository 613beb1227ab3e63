"""Curves and mosaics as matplotlib figures, whose width is in centimetres."""

from textwrap import wrap
from typing import Any

import numpy as np

from ..notation import Title
from .curves import Curve
from .mosaics import Mosaic
from .saving import DPI, new_figure, title_style

_INK, _BAND = "#123A5E", "#A9C6DE"
_LETTERS_TO_A_CM = 5.5
_SHARP = 1023  # Pixels across the image of a triangle.


def curve_figure(curve: Curve, title: Title | None, width: float) -> Any:
    """Draw a sequence."""
    figure = _titled_figure(title, width, 0.4 * width + 1.3)
    axes = figure.add_subplot()
    xs, ys = ([float(number) for number in numbers] for numbers in zip(*curve.points, strict=True))
    if curve.band:
        least, most = ([*map(float, ends)] for ends in zip(*curve.band, strict=True))
        axes.fill_between(xs, least, most, color=_BAND, lw=0, label=f"range of {curve.run} terms")
        axes.plot(xs, ys, color=_INK, lw=0.5, label="their mean")
        figure.legend(loc="outside lower center", ncols=2, frameon=False, fontsize=_size(width) - 1)
    elif curve.has_marks:
        size = 4 if len(xs) <= 100 else 1.5
        axes.plot(xs, ys, color=_INK, lw=0.5, marker=".", ms=size, clip_on=False)
    else:
        axes.plot(xs, ys, color=_INK, lw=0.7)
    x, y = curve.x, curve.y
    if y.low < 0:
        axes.axhline(0, color="gray", lw=0.4, zorder=1.5)
    axes.set(xlim=(float(x.low), float(x.high)), ylim=[*map(float, y.with_margins())])
    axes.spines[["top", "right"]].set_visible(False)
    _label(axes.xaxis, f"${x.label}$", width, _gaps(width - 2.5, x.characters), x.is_whole)
    _label(axes.yaxis, f"${y.label}$", width, _gaps(0.5 * width, 1), y.is_whole)
    _lay_out(figure)
    return figure


def mosaic_figure(mosaic: Mosaic, title: Title | None, width: float) -> Any:
    """Draw a triangle, with the counts of its rows or the key to its colours beside it."""
    if mosaic.counts is None:
        square = width - 2.5
        figure = _titled_figure(title, width, square + 1.6)
        left = figure.add_subplot()
        _key(figure, left, mosaic, width)
    else:
        square = (width - 1.7) * 0.69
        figure = _titled_figure(title, width, square + 1.6)
        left, right = figure.subplots(1, 2, width_ratios=(7, 3), sharey=True)
        edges = np.arange(len(mosaic.counts) + 1) * mosaic.side - 0.5
        right.stairs(mosaic.counts, edges, orientation="horizontal", fill=True, color="black", lw=0)
        right.set_xlim(0, 1.04 * max(*mosaic.counts, 1))
        right.set_title("Compressed" if width >= 7 else "", size=_size(width))
        right.tick_params(left=False)
        _label(
            right.xaxis, mosaic.counted, width, _gaps(0.4 * square, len(str(max(mosaic.counts))))
        )
    left.add_artist(_cells(mosaic))
    left.set(xlim=(-0.5, mosaic.rows - 0.5), ylim=(mosaic.rows - 0.5, -0.5))
    left.set_title(mosaic.heading, size=_size(width))
    for spine in left.spines.values():  # A frame on top would hide the first column.
        spine.set_position(("outward", 0.8))
    _label(left.xaxis, "$k$", width, _gaps(square, len(str(mosaic.rows))))
    _label(left.yaxis, "$n$", width, _gaps(square, 1))
    _lay_out(figure)
    # A PNG has at least a pixel for each cell.
    inches = min(left.bbox.width, left.bbox.height) / figure.dpi
    figure.set_dpi(max(DPI, int(len(mosaic.cells) / inches) + 2))
    return figure


def _cells(mosaic: Mosaic) -> Any:
    """Return an artist that never blends two cells. `imshow` takes gigabytes for a large image."""
    from matplotlib.artist import Artist
    from matplotlib.transforms import Affine2D

    palette = np.array([[*bytes.fromhex(colour), 255] for colour in mosaic.colours], np.uint8)
    size = len(mosaic.cells)

    def image(width: int, height: int) -> Any:
        """Give each pixel the colour of one cell, from the bottom up."""
        down, across = np.arange(height) * size // height, np.arange(width) * size // width
        return palette[mosaic.cells[np.ix_(down[::-1], across)]]

    class Cells(Artist):
        def draw(self, renderer: Any) -> None:
            axes: Any = self.axes
            end = size * mosaic.side - 0.5
            (left, top), (right, bottom) = axes.transData.transform([(-0.5, -0.5), (end, end)])
            context = renderer.new_gc()
            context.set_clip_rectangle(axes.bbox)
            if renderer.option_scale_image():
                # Some viewers blur an image that they enlarge, so a small one is enlarged here.
                pixels = size * max(1, _SHARP // size)
                stretch = Affine2D().scale(right - left, top - bottom)
                renderer.draw_image(context, left, bottom, image(pixels, pixels), stretch)
            else:
                x, y = round(left), round(bottom)
                renderer.draw_image(context, x, y, image(round(right) - x, round(top) - y))
            context.restore()

    return Cells()


def _key(figure: Any, axes: Any, mosaic: Mosaic, width: float) -> None:
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import ListedColormap, Normalize

    key = mosaic.key(0.6 * (width - 2.5))
    colours = ListedColormap([f"#{colour}" for colour, _ in key])
    scale = ScalarMappable(Normalize(-0.5, len(key) - 0.5), colours)
    ticks = [residue for residue, (_, label) in enumerate(key) if label]
    bar = figure.colorbar(scale, ax=axes, ticks=ticks, shrink=0.6, aspect=16, pad=0.03)
    bar.solids.set_rasterized(False)
    bar.ax.tick_params(labelsize=_size(width) - 1, length=0)


def _titled_figure(title: Title | None, width: float, height: float) -> Any:
    if title is None:
        return new_figure(width, height, layout="constrained")
    # A spelling is known to fit, and a sentence is broken into lines.
    lines = [title.text] if title.is_code else wrap(title.text, int(_LETTERS_TO_A_CM * width))
    figure = new_figure(width, height + 0.1 + 0.4 * len(lines), layout="constrained")
    figure.suptitle("\n".join(lines), size=_size(width), **title_style(title))
    return figure


def _lay_out(figure: Any) -> None:
    """Place the axes now, and drop the engine, for whose sake saving would draw twice."""
    figure.get_layout_engine().execute(figure)
    figure.set_layout_engine(None)


def _size(width: float) -> int:
    """Return the size of type, in points, for a figure of this width."""
    if width < 7:
        return 6
    return 8 if width < 10 else 9


def _gaps(centimetres: float, characters: int) -> int:
    """Return how many gaps between ticks leave room for labels of this length."""
    return max(1, min(10, int(centimetres / (0.5 + 0.17 * characters))))


def _label(axis: Any, label: str, width: float, gaps: int, is_whole: bool = True) -> None:
    """Label an axis, with its numbers written in full."""
    from matplotlib.ticker import MaxNLocator

    axis.set_label_text(label, size=_size(width) + 1 if "$" in label else _size(width))
    axis.get_major_formatter().set_scientific(False)
    axis.get_major_formatter().set_useOffset(False)
    axis.set_tick_params(labelsize=_size(width) - 1)
    locator = MaxNLocator(gaps, integer=is_whole, steps=[1, 2, 5, 10], min_n_ticks=1)
    axis.set_major_locator(locator)
