"""LaTeX tables of any name of data, and the paper's six tables as presets."""

from typing import NamedTuple

from ...plumbing import tex
from ...plumbing.advice import option
from ...plumbing.errors import InputError, quoted, suggestion
from ...plumbing.integers import natural
from ...plumbing.output import Output, write_text
from ...plumbing.paths import DEFAULT_DATABASE, PathLike
from ...words.data.kinds import KINDS, TERMS, Kind
from ...words.data.own import Name
from ...words.data.sequences import Data
from ..rows.options import find_data, is_triangle, open_source
from . import broken_into_rows, cells, line_for_each_n
from .fitting import page_for
from .requests import Request
from .typesetting import document, fragment

LAYOUTS = {
    "columns": line_for_each_n.columns,
    "triangle": line_for_each_n.triangle,
    "lengths": broken_into_rows.lengths,
    "occurrences": broken_into_rows.occurrences,
    "suffixes": line_for_each_n.suffixes,
}


class Preset(NamedTuple):
    """The options that give one of the paper's tables."""

    name: Name
    layout: str | None = None
    last: int | None = None
    rows: int | None = None
    groups: int | None = None


PRESETS = {
    "table1": Preset("P_2", "triangle", rows=8),
    "table2": Preset("words:fibonacci", "columns", last=17, groups=3),
    "table3": Preset("P_F", "triangle", rows=9),
    "table4": Preset("S_F", "lengths", rows=8),
    "table5": Preset("words:fibonacci", "suffixes", rows=6),
    "table6": Preset("S_T", "occurrences", last=49),
}


def export_latex(
    name: Name,
    output: Output,
    *,
    last: int | None = None,
    rows: int | None = None,
    layout: str | None = None,
    groups: int | None = None,
    suffixes: str | None = None,
    standalone: bool = False,
    caption: str | None = None,
    caption_tex: str | None = None,
    label: str | None = None,
    width: str | None = None,
    bare: bool = False,
    compute: bool = False,
    db: PathLike = DEFAULT_DATABASE,
) -> None:
    """Write a table, as a fragment or a whole document. `table1` to `table6` are the paper's.

    `width` is a TeX length to fit, `bare` leaves out the float, and `compute` needs no database.

    >>> import io
    >>> export_latex("S_F", file := io.BytesIO(), layout="lengths", rows=5, compute=True)
    >>> print(*(line for line in file.getvalue().decode().splitlines() if "&" in line), sep="\\n")
    4 & 4 \\\\
    5 & 6 & 6 \\\\
    """
    key = name.strip().lower() if isinstance(name, str) else ""
    preset = PRESETS.get(key, Preset(name))
    data = find_data(preset.name, db, also=tuple(PRESETS))
    if last is None and rows is None:
        last, rows = preset.last, preset.rows
    usual_layout = "triangle" if is_triangle(data, last) else "columns"
    layout = layout or preset.layout or usual_layout
    groups = None if groups is None else natural(groups, option("groups"))
    _require_suited(data, layout, groups, suffixes)
    title, page = cells.caption(caption, caption_tex), page_for(width, bare)
    with open_source(data, db, compute) as source:
        request = Request(source, data, page, last, rows, groups, preset.groups, suffixes)
        grid, default = LAYOUTS[layout](request)
    if title is None and not bare:
        title = default
    if title and data.conjecture:
        title += " " + tex.conjecture(data.conjecture)
    body = fragment(grid, title or None, label, width=width, bare=bare)
    if data.conjecture and not title:
        body += f"% {tex.conjecture(data.conjecture)}\n"
    stem = key if key in PRESETS else data.stem
    write_text(output, f"{stem}.tex", document(body, width=width) if standalone else body, db)


def _suits(layout: str, kind: Kind) -> bool:
    return kind is TERMS if layout == "occurrences" else layout in kind.shape.layouts


def _require_suited(data: Data, layout: str, groups: int | None, suffixes: str | None) -> None:
    """Refuse a layout that does not go with the data, or options that do not go with it."""
    if layout not in LAYOUTS:
        raise InputError(
            f"Unknown layout {quoted(layout)}.{suggestion(layout, LAYOUTS)} "
            f"The layouts are {', '.join(LAYOUTS)}."
        )
    columns = option("layout", "columns")
    if layout != "columns" and not (_suits(layout, data.kind) and data.is_source):
        suited = next(kind for kind in KINDS.values() if _suits(layout, kind))
        raise InputError(
            f"The layout {layout} does not suit {data.spelling}. Use {columns}, or a name such "
            f"as {suited}:{data.system.spelling}."
        )
    if groups is not None and (groups == 0 or layout != "columns"):
        raise InputError(f"{option('groups')} takes 1 or more, and goes with {columns}.")
    if suffixes is not None and layout != "suffixes":
        raise InputError(f"{option('suffixes')} goes with {option('layout', 'suffixes')}.")
