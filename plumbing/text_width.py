"""The width of a table, a figure or a formula on the page, typed as a TeX length."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from . import limits
from .advice import option
from .errors import InputError, quoted

INCH = 72.27
CENTIMETRE = INCH / 2.54
_UNITS = {"cm": CENTIMETRE, "mm": CENTIMETRE / 10, "in": INCH, "pt": 1.0}
_LEAST_FOR_FORMULAS = 5  # In centimetres. A narrower line cannot hold some single terms.


def points(width: str, least: int = limits.LEAST_WIDTH) -> float:
    """Return a length in TeX's points. It must be `least` centimetres or more.

    >>> points("229.5pt"), points("2 in"), round(points("8,5cm"))
    (229.5, 144.54, 242)
    """
    text = str(width)
    match = re.fullmatch(r"\+?([0-9]+[.,]?[0-9]*|[.,][0-9]+) *(cm|mm|in|pt)", text.strip().lower())
    if not match:
        raise InputError(
            f"The width {quoted(text)} is not a number followed by cm, mm, in or pt. Write it "
            rf"like {option('width', '8cm')}; in your document, \the\linewidth prints it."
        )
    length = float(match[1].replace(",", ".")) * _UNITS[match[2]]
    if not least <= round(length / CENTIMETRE, 6) <= limits.GREATEST_WIDTH:
        raise InputError(
            f"The width {quoted(text)} is past the limit. Give {option('width')} a length from "
            f"{least}cm to {limits.GREATEST_WIDTH}cm."
        )
    return length


class TextWidth(NamedTuple):
    """The room for a passage of mathematics, in ems of its type."""

    ems: float
    font: str = ""

    def fragment(self, lines: Iterable[str], *, amsmath: bool = True) -> str:
        r"""Return paragraphs for `\input`. Their spaces stretch before a line passes the margin."""
        opening = [rf"\begingroup{self.font}\setlength{{\emergencystretch}}{{\linewidth}}"]
        if amsmath:
            opening = [r"% Needs \usepackage{amsmath}", opening[0] + r"\allowdisplaybreaks"]
        return "\n".join([*opening, *lines, r"\par\endgroup"])


ARTICLE = TextWidth(30.5)  # The classes article and amsart have at least this, at 10 to 12 points.


def text_width(width: str | None) -> TextWidth:
    """Return the room that this option leaves. To fit a length in any class, it sets the type.

    >>> text_width("229.5pt").ems
    22.95
    """
    if width is None:
        return ARTICLE
    return TextWidth(points(width, _LEAST_FOR_FORMULAS) / 10, r"\fontsize{10}{12}\selectfont")


def require_latex(format: str, width: str | None) -> None:
    """Refuse a malformed width, or a width for a format that has none."""
    text_width(width)
    if width is not None and format != "latex":
        raise InputError(
            f"{option('width')} is for LaTeX. Add {option('format', 'latex')}, or drop it."
        )
