"""A grid of cells as a booktabs table: one float, a longtable, several floats, or bare."""

from collections.abc import Iterator
from math import ceil, floor

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...plumbing.tex import escape
from ...plumbing.text_width import CENTIMETRE, points
from . import cells
from .cells import Cell
from .fitting import ARTICLE, GROUP_SPACE, Grid, Page, page_for

FLOAT_LINES = 30
_RULE_LINES = 2  # The height of a tabular's rules, and of the space under it.
_WAITING_FLOATS = 16  # LaTeX stops when too many floats wait for a page.
_ARTICLE_POINTS = 345

_FLOAT = [
    r"\begin{table}[!htbp]",
    r"\centering\setlength{\emergencystretch}{10em}\setlength{\belowcaptionskip}{1.5ex}",
]
_BETWEEN = r"\par\medskip\noindent"

Part = dict[int, float]
Row = list[Cell]


def fragment(
    grid: Grid,
    caption: str | None,
    label: str | None,
    *,
    width: str | None = None,
    bare: bool = False,
) -> str:
    """Return the table, for `\\input`. A short one floats; any other breaks across pages.

    With `width`, a TeX length, it fits that width and uses no longtable. `bare` leaves out the
    float, so there can be no caption or label.
    """
    if bare and (caption or label):
        raise InputError(
            f"With {option('bare', True)} there is no float to hold a caption or a label. Put "
            f"them in your own float, or drop {option('bare')}."
        )
    table = _Table(grid, page_for(width, bare))
    title = "" if caption is None and not label else rf"\caption{{{caption or ''}}}"
    title += cells.label(label)
    if bare:
        lines = table.bare()
    elif width is not None or table.is_short:
        lines = table.floats(title)
    else:
        lines = table.longtables(title)
    return "\n".join(lines) + "\n"


def document(body: str, *, width: str | None = None) -> str:
    """Wrap tables in a whole document, whose paper is widened if they need it."""
    paper = ""
    if width is not None and (text := points(width)) > _ARTICLE_POINTS:
        sizes = f"textwidth={ceil(text)}pt,paperwidth={ceil(text + 4 * CENTIMETRE)}pt"
        paper = f"\\usepackage[{sizes}]{{geometry}}\n"
    return (
        f"\\documentclass{{article}}\n\\usepackage{{array,booktabs,longtable}}\n{paper}"
        f"\\begin{{document}}\n{body}\\end{{document}}\n"
    )


class _Table:
    """A grid that is fitted to a page, and the lines of LaTeX of each of its forms."""

    def __init__(self, grid: Grid, page: Page) -> None:
        self.grid, self.page = grid, page
        self.parts, font, gap = grid.fit(page) or grid.split(page)
        # The width of the gap is in ems, so it is set after the font.
        self.setup = rf"{font.tex}\setlength{{\tabcolsep}}{{{gap / 2 - 0.005:.2f}em}}"
        self.wrapped = {
            i
            for row in [grid.header, *grid.rows]
            for i, cell in enumerate(row)
            if cell.plain and cell.width > page.widest_column
        }
        self.is_short = all(
            sum(self._height(row, part) for row in grid.rows) <= FLOAT_LINES for part in self.parts
        )
        self.is_split = len(self.parts) > 1
        packages = "array,booktabs" if self.wrapped or self.is_split else "booktabs"
        self.needs = rf"% Needs \usepackage{{{packages}}}"

    def bare(self) -> list[str]:
        tabulars = [self._tabular(part, self._rows(part)) for part in self.parts]
        *lines, end = _stacked(tabulars)
        return [self.needs, rf"\noindent{{{self.setup}%", *lines, end + "}%"]

    def floats(self, title: str) -> list[str]:
        lines = [self.needs]
        continued = r"\tablename~\thetable{} (continued)\par\vspace{1.5ex}"
        for number, tabulars in enumerate(self._pages()):
            if number and number % _WAITING_FLOATS == 0:
                lines.append(r"\clearpage")
            lines += _FLOAT
            if title:
                lines.append(continued if number else title)
            lines += [self.setup, *_stacked(tabulars), r"\end{table}"]
        return lines

    def longtables(self, title: str) -> list[str]:
        lines = [
            r"% Needs \usepackage{array,booktabs,longtable}",
            r"\begingroup",
            r"\setlength{\emergencystretch}{10em}\setlength{\LTcapwidth}{\linewidth}",
            self.setup,
        ]
        continued = [r"\caption[]{(continued)}\\"] if title else []
        fixed = not self.grid.natural_parts
        for number, part in enumerate(self.parts):
            lines += [
                rf"\begin{{longtable}}{{{self._columns(part, fixed)}}}",
                *([title + r"\\"] if title and not number else continued),
                *self._head(part),
                r"\endfirsthead",
                *continued,
                *self._head(part),
                r"\endhead",
                r"\bottomrule",
                r"\endfoot",
                *(self._line(row, part) for row in self._rows(part)),
                r"\end{longtable}",
                # Each longtable takes a number, but the parts of one table share theirs.
                r"\addtocounter{table}{-1}",
            ]
        return [*(lines[:-1] if title else lines), r"\endgroup"]

    def _pages(self) -> list[list[list[str]]]:
        """Deal the tabulars out to floats, none of which is taller than a page."""
        pages: list[list[list[str]]] = []
        room = 0
        for part in self.parts:
            for rows in self._blocks(part):
                height = sum(self._height(row, part) for row in [self.grid.header, *rows])
                if not pages or height > room:
                    pages.append([])
                    room = self.page.lines if self.is_split else FLOAT_LINES + _RULE_LINES
                pages[-1].append(self._tabular(part, rows))
                room -= height + _RULE_LINES
        return pages

    def _blocks(self, part: Part) -> Iterator[list[Row]]:
        """Cut the rows of a part into blocks of at most FLOAT_LINES lines."""
        block, used = [], 0
        for row in self._rows(part):
            height = self._height(row, part)
            if height > limits.ROW_LINES:
                raise InputError(
                    f"At this width a cell takes {height} lines, and the limit is "
                    f"{limits.ROW_LINES}. Give a larger {option('width')}, or use CSV."
                )
            if block and used + height > FLOAT_LINES:
                yield block
                block, used = [], 0
            block.append(row)
            used += height
        yield block

    def _height(self, row: Row, part: Part) -> int:
        wrapped = [i for i in self.wrapped if i in part and i < len(row)]
        return max([1, *(ceil(row[i].width / (part[i] - 0.5)) for i in wrapped)])

    def _rows(self, part: Part) -> list[Row]:
        """Return the rows that reach into this part."""
        first = min((i for i in part if i >= self.grid.labels), default=0)
        return [row for row in self.grid.rows if len(row) > first]

    def _tabular(self, part: Part, rows: list[Row]) -> list[str]:
        return [
            rf"\begin{{tabular}}{{{self._columns(part, fixed=self.is_split)}}}",
            *self._head(part),
            *(self._line(row, part) for row in rows),
            r"\bottomrule",
            r"\end{tabular}",
        ]

    def _columns(self, part: Part, fixed: bool) -> str:
        """With `fixed` widths, parts match, and a longtable lines up on the first run of LaTeX."""
        columns = []
        for i, width in part.items():
            align, ems = self.grid.align[i], f"{floor(width * 1000 + 0.01) / 1000:g}em"
            if i in self.grid.groups and columns:
                columns.append(rf"@{{\hspace{{2\tabcolsep}}\hspace{{{GROUP_SPACE}em}}}}")
            if i in self.wrapped:
                ragged = "raggedleft" if align == "r" else "raggedright"
                columns.append(rf">{{\{ragged}\arraybackslash}}p{{{ems}}}")
            else:
                columns.append(f"w{{{align}}}{{{ems}}}" if fixed else align)
        return "@{}" + "".join(columns) + "@{}"

    def _head(self, part: Part) -> list[str]:
        if not self.grid.header:
            return [r"\toprule"]
        return [r"\toprule", self._line(self.grid.header, part), r"\midrule"]

    def _line(self, row: Row, part: Part) -> str:
        return " & ".join(self._tex(row[i], part[i]) for i in part if i < len(row)) + r" \\"

    def _tex(self, cell: Cell, room: float) -> str:
        if cell.plain and cell.width > room and self.page != ARTICLE:
            return escape(cell.plain, unbroken=int(room / cells.WIDEST_LETTER))
        return cell.tex


def _stacked(tabulars: list[list[str]]) -> list[str]:
    return [line for tabular in tabulars for line in [_BETWEEN, *tabular]][1:]
