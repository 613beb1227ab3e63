"""Statements set out in lines: for a paper in LaTeX, and for a notebook in MathJax."""

from collections.abc import Sequence

from ...plumbing.math_widths import QUAD, broken, ems
from ...plumbing.tex import notebook_display, notebook_text
from ...plumbing.text_width import ARTICLE
from .printing import TEX
from .trees import Statement

ROWS_TO_A_DISPLAY = 25  # A page cannot break inside most displays.


def aligned(statements: Sequence[Statement], room: float = ARTICLE.ems) -> str:
    r"""Return the rows of an alignment at the signs, within so many ems.

    Conditions get rows of their own. So do the left sides, if they leave too little room.

    >>> from pascalwords.proofs.formulas.trees import Chain, Number, Variable
    >>> print(aligned([Statement(Chain((Variable("n"), Number(1))))]))
    n &= 1
    """
    lefts = [TEX(statement.claim.sides[0]) for statement in statements]
    rights = [side for statement in statements for side in statement.claim.sides[1:]]
    widest_left = max(map(ems, lefts))
    widest_term = max(ems(f"= {term}") for side in rights for term in TEX.summands(side))
    is_beside = widest_left + QUAD + widest_term <= room
    room_at_right = room - widest_left if is_beside else room - QUAD

    rows: list[str] = []
    for left, statement in zip(lefts, statements, strict=True):
        lines = []
        for _, sign, right in statement.claim.links():
            lines += _after_sign(TEX.sign(sign), TEX(right), room_at_right)
        if statement.conditions:
            conditions = TEX.listed([*map(TEX, statement.conditions)])
            lines += [rf"\qquad {line}" for line in broken(conditions, room_at_right - 2 * QUAD)]
        if is_beside:
            rows += [f"{left} &{lines[0]}", *(f"&{line}" for line in lines[1:])]
        else:
            rows += [f"&{line}" for line in broken(left, room)]
            rows += [rf"&\quad {{}}{line}" for line in lines]
    return " \\\\\n".join(rows)


def _after_sign(sign: str, side: str, room: float) -> list[str]:
    first, *others = broken(side, room - ems(sign))
    return [f"{sign} {first}", *others]


def notebook(above: Sequence[str], statements: Sequence[Statement], below: Sequence[str]) -> str:
    """Return one display that MathJax renders: sentences, statements, and more sentences."""
    rows = notebook_text(above)
    if statements:
        rows.append(f"\\begin{{aligned}}\n{aligned(statements)}\n\\end{{aligned}}")
    return notebook_display(rows + notebook_text(below))
