"""Text, numbers and words as LaTeX, each with a bound on its width."""

import re
from typing import NamedTuple

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError, quoted
from ...plumbing.tex import escape


class Cell(NamedTuple):
    """LaTeX, and its width in ems of Computer Modern, rounded up. Only `plain` text wraps."""

    tex: str
    width: float
    plain: str = ""


WIDEST_LETTER = 1.2

_SCRIPT = re.compile(r"(?<!\\)[_^](?:\{[^{}]*\}|\w)")
_SCRIPT_SIZE = 0.8
_FONT = re.compile(r"\\(math|text|operatorname|emph)[a-z]*|\\[()]")
_OPERATOR_NAME = re.compile(
    r"\\([bp]?mod|log|exp|max|min|gcd|deg|det|lim[a-z]*|q?quad|i[fm][a-z]*)"
)


def text(plain: str) -> Cell:
    """Make a cell of plain text."""
    if len(plain) > limits.CELL_CHARACTERS:
        raise InputError(
            f"The cell {quoted(plain)} has {len(plain)} characters, and the limit in a LaTeX table "
            f"is {limits.CELL_CHARACTERS}. Shorten it, or use CSV."
        )
    return Cell(escape(plain), sum(map(_width, plain)), plain)


def _width(c: str) -> float:
    if c in "0123456789":
        return 0.5
    if c in ",[]il":
        return 0.28
    if c == " ":
        return 0.42
    if "a" <= c <= "z" and c not in "mw":
        return 0.56
    return WIDEST_LETTER if c == "…" else 1.03


def number(value: int | str, bold: bool = False) -> Cell:
    """Make a cell of a number, with a true minus sign.

    >>> number(120)
    Cell(tex='120', width=1.5, plain='120')
    """
    cell = text(str(value).replace("-", "−"))
    return Cell(rf"\textbf{{{cell.tex}}}", cell.width * 1.15) if bold else cell


def word(letters: str) -> Cell:
    """Make a cell of a word, with epsilon for the empty one."""
    return text(letters) if letters else Cell(r"$\varepsilon$", 0.5)


def header_tex(latex: str) -> Cell:
    """Make a cell of a column's name that is LaTeX already.

    >>> header_tex("$S_T(n)$").tex
    '$S_T(n)$'
    """
    live = re.sub(r"\\[^\\]", "", latex)
    outside_formulas = re.sub(r"\$[^$]*\$", "", re.sub(r"\\[()]", "$", latex).replace(r"\$", ""))
    if not _is_closed(live):
        fault = "its braces or dollars do not match"
    elif stray := re.search(r"[&%#\\]", live) or re.search(r"(?<!\\)[_^]", outside_formulas):
        fault = f"its {stray[0]} would break the table"
    else:
        return Cell(latex, _tex_width(latex))
    raise InputError(
        f"With {option('header_tex', True)} the name {quoted(latex)} is LaTeX, and {fault}. "
        'Rename that column, as in AS "$S_T(n)$".'
    )


def _is_closed(live: str) -> bool:
    return live.count("{") == live.count("}") and live.count("$") % 2 == 0


def _tex_width(latex: str) -> float:
    """Bound the width from above. A subscript is smaller, and a binomial counts as one line."""
    width = sum(_SCRIPT_SIZE * _tex_width(script[1:]) for script in _SCRIPT.findall(latex))
    latex = _SCRIPT.sub("", latex)
    for token in re.findall(r"\\[A-Za-z]+|\\.|[^${}_^]", latex):
        if _FONT.fullmatch(token):
            continue
        if _OPERATOR_NAME.fullmatch(token):
            width += 0.6 * len(token)
        elif token in "()|":
            width += 0.45
        else:
            width += 1.4 if len(token) > 1 or token in "+-=<>" else 1.15 * _width(token)
    return width


def caption(plain: str | None, latex: str | None) -> str | None:
    """Return the LaTeX of a caption, given as plain text or as LaTeX, or None."""
    if plain is not None and latex is not None:
        raise InputError(
            f"{option('caption')} and {option('caption_tex')} both set the caption. "
            "Give only one of them."
        )
    if latex is None:
        return None if plain is None else escape(plain)
    if not _is_closed(re.sub(r"\\.|%.*", "", latex)):
        raise InputError(
            f"The braces or dollars of {option('caption_tex')} {quoted(latex)} do not match. "
            f"Close them, or use {option('caption')} for plain text."
        )
    # A comment in it must not swallow the brace that closes the caption.
    return latex + "%\n" if "%" in latex else latex


def label(name: str | None) -> str:
    """Return the command that sets a label, if there is one."""
    if name and not re.fullmatch("[A-Za-z0-9:._/+-]+", name):
        raise InputError(
            f"{quoted(name)} cannot be a LaTeX label. Use letters, digits and : . _ / + - only."
        )
    return rf"\label{{{name}}}" if name else ""
