"""A linear representation as a paper states it: a sentence, and the matrices side by side."""

from ...plumbing import tex
from ...plumbing.math_widths import QUAD, SCRIPT, ems, inline, packed
from ...plumbing.text_width import text_width
from ...proofs.formulas.printing import TEX
from ...words.data.choosing import is_s, symbol
from ...words.data.names import PAPER
from ...words.regular.sparse import Vector
from ...words.representations import PMATRIX_COLUMNS, PRODUCT, Representation, parts, typeset
from ..notation import letter

_SMALL_ROWS = 50  # A taller smallmatrix may pass the foot of a page.

# In ems.
_DIGIT, _MINUS = 0.5, 0.78
_PARENTHESES = 1.8
_COLUMN_GAP, _SMALL_COLUMN_GAP = 1.0, 0.28

Parts = dict[str, list[Vector]]


def is_in_paper(r: Representation) -> bool:
    """Tell whether the paper has a symbol for this sequence, so that it needs no explaining."""
    return is_s(r.data) and r.system.name in PAPER


def matrices_in_latex(r: Representation, width: str | None = None) -> str:
    """Set the matrices in full size if they fit, or else small, or else as rows in the text."""
    room, named = text_width(width), parts(r)
    lines = [tex.conjecture(r.data.conjecture)] if r.data.conjecture else []
    lines.append(_sentence(r))
    for is_small, most_rows in [(False, PMATRIX_COLUMNS), (True, _SMALL_ROWS)]:
        widths = {name: _width(name, rows, is_small) for name, rows in named.items()}
        if len(r.left) <= most_rows and max(widths.values()) <= room.ems:
            return room.fragment([*lines, _side_by_side(named, widths, is_small, room.ems)])
    return room.fragment([*lines, _row_by_row(named, room.ems)])


def _sentence(r: Representation) -> str:
    opening = "We have"
    if not is_in_paper(r):
        system = tex.code(tex.printable(r.system.spelling, r.system.name))
        opening = f"In the system {system}, we have"
    start = rf" for $n \ge {r.data.offset}$" if r.data.offset else ""
    product = PRODUCT.replace(r"\cdots", r"\cdots\allowbreak")
    return (
        f"{opening} ${TEX.name(symbol(r.data))}(n) = {product}${start}, "
        rf"where ${letter('rep', r.system)}(n) = c_1 \cdots c_r$ and"
    )


def _width(name: str, rows: list[Vector], is_small: bool) -> float:
    """Return the width of a matrix, with its name before it and a comma after it."""

    def entry_width(entry: int) -> float:
        return _DIGIT * len(str(abs(entry))) + (_MINUS if entry < 0 else 0)

    columns = [max(map(entry_width, column)) for column in zip(*rows, strict=True)]
    if is_small:
        inside = SCRIPT * sum(columns) + _SMALL_COLUMN_GAP * (len(columns) + 1)
    else:
        inside = sum(columns) + _COLUMN_GAP * (len(columns) - 1)
    return ems(f"{name} = ,") + inside + _PARENTHESES


def _side_by_side(named: Parts, widths: dict[str, float], is_small: bool, room: float) -> str:
    """Return one display. If it takes several lines, the two vectors stand together."""
    left, *matrices, right = named

    def in_lines(names: list[str]) -> list[list[str]]:
        return packed(names, lambda name: widths[name] + QUAD, room + QUAD)

    lines = in_lines([left, *matrices, right])
    if len(lines) > 1:
        lines = in_lines([left, right]) + in_lines(matrices)
    formulas = {name: f"{name} = {typeset(rows, is_small)}" for name, rows in named.items()}
    body = ", \\\\\n".join(",\\quad\n".join(formulas[name] for name in line) for line in lines)
    return f"\\begin{{gather*}}\n{body}.\n\\end{{gather*}}"


def _row_by_row(named: Parts, room: float) -> str:
    """Return running text, which can break between any two entries."""

    def listed(row: Vector) -> str:
        return "(" + r",\allowbreak ".join(map(str, row)) + ")"

    left, *matrices, right = named
    row = inline(f"{left} = {listed(named[left][0])}", room)
    column = inline(
        rf"{right} = {listed([entry for [entry] in named[right]])}^{{\mathsf{{T}}}}", room
    )
    paragraphs = [f"{row}, and {column}."]
    for name in matrices:
        rows = ",\n".join(inline(listed(row), room) for row in named[name])
        paragraphs.append(f"The rows of ${name}$ are\n{rows}.")
    return "\n\n".join(paragraphs)
