"""Fitting a grid of cells to a width: tightened, then split, never scaled. Widths are in ems."""

from dataclasses import dataclass
from typing import NamedTuple

from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...plumbing.text_width import points
from .cells import Cell

GROUP_SPACE = 1.5
_TIGHT, _SPLIT, _ROOMY = 0.55, 0.8, 1.2  # Gaps between columns.


class Font(NamedTuple):
    """The command for a font, and the most that its digits measure against the normal size."""

    tex: str
    scale: float


class Page(NamedTuple):
    """The room for a table, and its normal, small and smallest font."""

    width: float
    fonts: tuple[Font, Font, Font]
    lines: int  # So many lines of the small font fit on a page, under a caption.

    @property
    def widest_column(self) -> int:
        """A wider column is wrapped over several lines."""
        return int(0.68 * self.width)


# The text block of the article class is at least this wide, at 10 to 12 points.
ARTICLE = Page(32.5, (Font("", 1.0), Font(r"\small", 0.94), Font(r"\footnotesize", 0.87)), 36)

# To fit a length in any class, a table has to set its own size of type.
_OWN_FONTS = (
    Font(r"\fontsize{10}{12}\selectfont", 1.0),
    Font(r"\fontsize{9}{11}\selectfont", 0.93),
    Font(r"\fontsize{8}{9.5}\selectfont", 0.855),
)
_SLIDE = "10.8cm"  # The text of a beamer frame.


def page_for(width: str | None, bare: bool) -> Page:
    """Return the room that these options leave."""
    if width is None and not bare:
        return ARTICLE
    return Page(points(_SLIDE if width is None else width) / 10, _OWN_FONTS, 42)


class Setting(NamedTuple):
    """How a grid is set. Each part maps its columns to their widths."""

    parts: list[dict[int, float]]
    font: Font
    gap: float


@dataclass(frozen=True)
class Grid:
    """Rows of cells under a header, which may be empty. A row may stop short."""

    header: list[Cell]
    rows: list[list[Cell]]
    align: str  # l or r, for each column.
    labels: int = 0  # So many columns are repeated in each part of a split table.
    groups: frozenset[int] = frozenset()  # These columns have more space before them.
    natural_parts: bool = False  # The parts of a split longtable keep their own widths.

    def widths(self, page: Page) -> list[float]:
        """Return the width of each column's widest cell, once long text is wrapped."""
        widths, widest = [0.0] * len(self.align), page.widest_column
        for row in [self.header, *self.rows]:
            for i, cell in enumerate(row):
                wraps = cell.plain and cell.width > widest
                widths[i] = max(widths[i], widest if wraps else cell.width)
        return widths

    def fit(self, page: Page) -> Setting | None:
        """Set all the columns side by side in the largest font that fits, if any does."""
        widths = self.widths(page)
        used = sum(widths) + GROUP_SPACE * len(self.groups)
        for font in page.fonts:
            gap = (page.width / font.scale - used) / max(len(widths) - 1, 1)
            if gap >= _TIGHT:
                return Setting([dict(enumerate(widths))], font, min(gap, _ROOMY))
        return None

    def split(self, page: Page) -> Setting:
        """Set the columns in parts of one width, as few and as even as can be."""
        widths, font = self.widths(page), page.fonts[1]
        whole = page.width / font.scale

        def span(columns: list[int], gap: float = _SPLIT) -> float:
            spaces = gap * (len(columns) - 1) + GROUP_SPACE * len(self.groups & {*columns[1:]})
            return sum(widths[i] for i in columns) + spaces

        # A long label gives way, so that every part has room for its widest column.
        labels = [*range(self.labels)]
        while any(span([*labels, i]) > whole for i in range(len(labels), len(widths))):
            if not labels:
                raise InputError(f"A column does not fit. Give a larger {option('width')}.")
            labels.pop()

        def parts_within(room: float) -> list[list[int]]:
            parts: list[list[int]] = []
            for i in range(len(labels), len(widths)):
                if not parts or span([*parts[-1], i]) > room:
                    parts.append([*labels])
                parts[-1].append(i)
            return parts

        room, fewest = whole, len(parts_within(whole))
        while room > 1 and len(parts_within(room - 0.5)) == fewest:
            room -= 0.5
        parts = parts_within(room)
        gap = min(_ROOMY, *(_SPLIT + (whole - span(part)) / len(part) for part in parts))
        common = max(span(part, gap) for part in parts)

        def stretched(part: list[int]) -> dict[int, float]:
            spare = (common - span(part, gap)) / (len(part) - len(labels))
            return {i: widths[i] if i in labels else widths[i] + spare for i in part}

        return Setting([stretched(part) for part in parts], font, gap)
