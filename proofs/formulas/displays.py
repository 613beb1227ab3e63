"""Statements set out in lines: for a paper in LaTeX, and for a notebook in MathJax."""

from collections.abc import Sequence

from ...plumbing.tex import notebook_display, notebook_text
from .printing import TEX, TEXT
from .trees import Node, Statement

_TERMS_TO_A_LINE = 3
_LETTERS_TO_A_LINE = 48


def aligned(statements: Sequence[Statement]) -> str:
    """Return the rows of an alignment at the signs. Conditions get a row of their own."""
    rows = []
    for statement in statements:
        left = statement.claim.sides[0]
        for i, (_, sign, right) in enumerate(statement.claim.links()):
            lines = " \\\\\n&\\quad ".join(broken(right, len(TEXT(left))))
            rows.append(f"{'' if i else TEX(left)} &{TEX.sign(sign)} {lines}")
        if statement.conditions:
            rows.append(r"&\qquad " + TEX.listed([*map(TEX, statement.conditions)]))
    return " \\\\\n".join(rows)


def broken(side: Node, taken: int) -> list[str]:
    """Return a sum in TeX, in lines that fit a page on which so many letters are already taken."""
    lines: list[list[str]] = [[]]
    letters = taken
    for text, tex in zip(TEXT.summands(side), TEX.summands(side), strict=True):
        too_long = letters + len(text) > _LETTERS_TO_A_LINE
        if len(lines[-1]) == _TERMS_TO_A_LINE or (lines[-1] and too_long):
            lines.append([])
            letters = taken
        lines[-1].append(tex)
        letters += len(text)
    return [" ".join(line) for line in lines]


def notebook(above: Sequence[str], statements: Sequence[Statement], below: Sequence[str]) -> str:
    """Return one display that MathJax renders: sentences, statements, and more sentences."""
    rows = notebook_text(above)
    if statements:
        rows.append(f"\\begin{{aligned}}\n{aligned(statements)}\n\\end{{aligned}}")
    return notebook_display(rows + notebook_text(below))
