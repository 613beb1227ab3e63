"""What a plot of a sequence shows: about a thousand points, however many terms there are."""

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from itertools import groupby
from math import floor, log, log10
from typing import Any, NamedTuple

import numpy as np

from ...generator.arrays import integers
from ...plumbing.advice import run
from ...plumbing.errors import InputError
from ...plumbing.integers import to_text
from ...words.data.sequences import Data
from ..notation import symbol
from ..rows.source import Source

POINTS = 1024  # Past this many terms, neighbours share a point.
_LOGARITHMIC = 10**6  # From here on, values that go by length get a logarithmic axis.
_THINNEST_BAND = 100  # A band cannot be seen if the plot is this many times as high.
_LABEL_DIGITS = 12  # The most in the label of a tick.
_ORIGIN_DIGITS = 20  # The most in the label of an axis.
_MARGIN = 0.04
_LOWER_HALF = 2**32 - 1
_FAR = 1000  # An axis is counted from its start, if that is so many of its lengths from 0.


class Axis(NamedTuple):
    """A label, as LaTeX mathematics, and the range of the values."""

    label: str
    low: float
    high: float
    is_whole: bool = True

    @property
    def characters(self) -> int:
        """The most that the label of a tick has."""
        whole = max(len(str(int(end))) for end in (self.low, self.high))
        if self.is_whole:
            return whole
        return whole + max(0, 2 - floor(log10(self.high - self.low)))

    def with_margins(self) -> tuple[float, float]:
        """Return the ends, with some room round whole numbers. None is needed below 0 itself."""
        if not self.is_whole:
            return self.low, self.high
        margin = _MARGIN * (self.high - self.low)
        low = self.low - margin if self.low < 0 else self.low
        return low, self.high + margin


class Curve(NamedTuple):
    """A line. Where a point is the mean of a `run` of terms, `band` has their least and most."""

    x: Axis
    y: Axis
    points: list[tuple[Any, Any]]
    has_marks: bool = False
    band: tuple[tuple[Any, Any], ...] = ()
    run: int = 1


class _Run(NamedTuple):
    """Some neighbouring terms, from the index n."""

    n: int
    first: int
    final: int
    least: int
    most: int
    total: int
    size: int

    def joined(self, later: "_Run") -> "_Run":
        return self._replace(
            final=later.final,
            least=min(self.least, later.least),
            most=max(self.most, later.most),
            total=self.total + later.total,
            size=self.size + later.size,
        )


def sequence_curve(source: Source, data: Data, first: int, last: int) -> Curve:
    """Return the terms against n, or the range and the mean of each run of them."""
    length = _run_length(first, last)
    pieces = _pieces(source, first, last, length)
    grouped = groupby(pieces, key=lambda piece: (piece.n - first) // length)
    runs = [reduce(_Run.joined, group) for _, group in grouped]
    x, x_origin = _index_axis(first, last)
    lowest, highest = min(run.least for run in runs), max(run.most for run in runs)
    y, y_origin = _value_axis(data, first, lowest, highest)
    thickest = max(run.most - run.least for run in runs)
    if thickest * _THINNEST_BAND > y.high - y.low:
        means = [(run.n - x_origin, Fraction(run.total, run.size) - y_origin) for run in runs]
        band = tuple((run.least - y_origin, run.most - y_origin) for run in runs)
        return _shortened(Curve(x, y, means, band=band, run=length))
    terms = {run.n: run.first for run in runs} | {last: runs[-1].final}
    points = [(n - x_origin, value - y_origin) for n, value in terms.items()]
    return _shortened(Curve(x, y, points, has_marks=length == 1))


def _shortened(curve: Curve) -> Curve:
    """Divide very large values by a power of ten, so that the labels of ticks stay short."""
    y = curve.y
    digits = len(to_text(int(max(y.high, -y.low))))
    if digits <= _LABEL_DIGITS:
        return curve
    power = digits - 3
    unit = 10**power
    return curve._replace(
        y=Axis(rf"({y.label})\,/\,10^{{{power}}}", y.low / unit, y.high / unit, is_whole=False),
        points=[(n, value / unit) for n, value in curve.points],
        band=tuple((least / unit, most / unit) for least, most in curve.band),
    )


def _run_length(first: int, last: int) -> int:
    """Return how many neighbouring terms share a point."""
    if last - first <= POINTS:
        return 1
    return (last - first) // POINTS + 1


def _axis(label: str, low: int, high: int) -> Axis:
    return Axis(label, low, max(high, low + 1))


def _is_far(low: int, high: int) -> bool:
    """Tell whether a range is so far from 0 that TeX, or a float, cannot part its numbers."""
    return low >= 10**5 and low > _FAR * (high - low)


def _index_axis(first: int, last: int) -> tuple[Axis, int]:
    """Return the axis of n, and its origin."""
    if not _is_far(first, last):
        return _axis("n", first, last), 0
    origin = str(first) if first < 10**_ORIGIN_DIGITS else r"n_{\mathrm{first}}"
    return _axis(f"n - {origin}", 0, last - first), first


def _value_axis(data: Data, first: int, lowest: int, highest: int) -> tuple[Axis, int]:
    """Return the axis of the values, and its origin. From 0, a window of sums would look flat."""
    label = symbol(data)
    if not data.shape.is_sum or first == data.offset:
        return _axis(label, min(lowest, 0), max(highest, 0)), 0
    if not _is_far(lowest, highest):
        return _axis(label, lowest, highest), 0
    label = label.replace("j<n", rf"{first}\leq j<n") if data.is_source else f"a(n) - a({first})"
    return _axis(label, 0, highest - lowest), lowest


def _batches(source: Source, first: int, last: int) -> Iterator[tuple[int, Any]]:
    """Yield the values as arrays, each with its first index."""
    for batch in source.sequence(first, last):
        if len(batch):
            yield int(integers(batch["n"])[0]), integers(batch["value"])


def _pieces(source: Source, first: int, last: int, length: int) -> Iterator[_Run]:
    """Yield the runs, in pieces where a batch ends."""
    for start, values in _batches(source, first, last):
        first_cut = (first - start) % length
        cuts = sorted({0, *range(first_cut, len(values), length)})
        ends = [*cuts[1:], len(values)]
        least, most = np.minimum.reduceat(values, cuts), np.maximum.reduceat(values, cuts)
        # The halves of the values are summed apart, so that no sum overflows.
        upper, lower = (
            np.add.reduceat(values >> 32, cuts),
            np.add.reduceat(values & _LOWER_HALF, cuts),
        )
        for i, (cut, end) in enumerate(zip(cuts, ends, strict=True)):
            head, tail = int(values[cut]), int(values[end - 1])
            total = (int(upper[i]) << 32) + int(lower[i])
            yield _Run(start + cut, head, tail, int(least[i]), int(most[i]), total, end - cut)


def by_length_curve(data: Data, first: int, last: int) -> Curve:
    """Return data that goes by length, and so may have thousands of digits."""
    length = _run_length(first, last)
    points = [
        (n, value)
        for n, value in enumerate(data.by_lengths(first, last), first)
        if (n - first) % length == 0 or n == last
    ]
    x, highest = _axis("n", first, last), max(value for _, value in points)
    if highest < _LOGARITHMIC:
        return Curve(x, _axis(symbol(data), 0, highest), points, has_marks=length == 1)
    logarithms = [(n, log10(value)) for n, value in points if value > 0]
    y = Axis(rf"\log_{{10}}\,{symbol(data)}", 0, log10(highest))
    return Curve(x, y, logarithms, has_marks=length == 1)


def growth_rates(data: Data) -> tuple[float, float]:
    """Return the rate beta of the words and the exponent theta of the sums, or refuse."""
    from ...proofs.rates.exponents import growth

    found = growth(data.system)
    if found.exponent is None:
        if found.beta.is_one:
            cause = "the number of words grows only like a polynomial in their length"
        elif any(rate and rate.multiplicity > 1 for rate in (found.beta, found.gamma)):
            cause = "a dominant root of their growth is repeated"
        else:
            cause = "a dominant root of their growth shares its modulus with another"
        raise InputError(
            f"The sums of {data.system.spelling} have no plain exponent θ to divide by, and so no "
            f"such fluctuation: {cause}.\n{run('growth', data.system.spelling)}"
        )
    return float(found.beta.ball()), found.exponent


def fluctuation_curve(
    source: Source, data: Data, first: int, last: int, rates: tuple[float, float]
) -> Curve:
    """Return the sum below N over N^theta, at values of N that are evenly spread in log N."""
    beta, theta = rates
    least, most = data.source_index(first), data.source_index(last)
    steps = 2 * POINTS
    spread = (round(least * (most / least) ** (i / steps)) for i in range(steps))
    wanted = np.array(sorted({least, most, *(min(max(N, least), most) for N in spread)}))
    points = []
    for start, values in _batches(source, first, last):
        lo = data.source_index(start)
        for N in wanted[(wanted >= lo) & (wanted < lo + len(values))].tolist():
            points.append((log(N, beta), (int(values[N - lo]) - data.add) / N**theta))
    xs, ys = zip(*points, strict=True)
    base = f"{beta:.0f}" if abs(beta - round(beta)) < 1e-12 else f"{beta:.4f}"
    sums = symbol(Data("", data.kind, data.system)).replace("<n", "<N")
    x = Axis(rf"\log_{{{base}}} N", xs[0], max(xs[-1], xs[0] + 0.001), is_whole=False)
    margin = max(0.05 * (max(ys) - min(ys)), 0.001)
    y = Axis(rf"{sums}\,/\,N^{{{theta:.4f}}}", min(ys) - margin, max(ys) + margin, is_whole=False)
    return Curve(x, y, points, has_marks=len(points) < 20)
