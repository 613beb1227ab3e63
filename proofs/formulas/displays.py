"""Statements set out in lines: for a paper in LaTeX, and for a notebook in MathJax."""

import re
import textwrap
from collections.abc import Sequence

from .printing import TEX, TEXT
from .trees import Node, Statement

_TERMS_TO_A_LINE = 3
_LETTERS_TO_A_LINE = 48
_NOTEBOOK_COLUMNS = 72

# In MathJax's \text these are read differently from one version to the next, so they stand outside.
_SYMBOLS = {
    ">=": r"\ge",
    "<=": r"\le",
    "ε": r"\varepsilon",
    "~": r"{\sim}",
    "^": r"{\wedge}",
    "\\": r"\backslash",
    "<": r"{\lt}",
    ">": r"{\gt}",
    "$": r"\unicode{x24}",
    **{character: "\\" + character for character in "{}_#%&"},
}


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
    rows = _sentences(above)
    if statements:
        rows.append(f"\\begin{{aligned}}\n{aligned(statements)}\n\\end{{aligned}}")
    body = " \\\\\n".join(rows + _sentences(below))
    return f"$$\\begin{{array}}{{l}}\n{body}\n\\end{{array}}$$"


def _sentences(sentences: Sequence[str]) -> list[str]:
    symbols = f"({'|'.join(map(re.escape, _SYMBOLS))})"
    lines = [line for sentence in sentences for line in textwrap.wrap(sentence, _NOTEBOOK_COLUMNS)]
    return [
        " ".join(_SYMBOLS.get(p, rf"\text{{{p}}}") for p in re.split(symbols, line) if p)
        for line in lines
    ]
