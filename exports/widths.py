"""The width of a table or a figure on the page, typed as a TeX length."""

import re

from ..plumbing import limits
from ..plumbing.advice import option
from ..plumbing.errors import InputError, quoted

INCH = 72.27
CENTIMETRE = INCH / 2.54
_UNITS = {"cm": CENTIMETRE, "mm": CENTIMETRE / 10, "in": INCH, "pt": 1.0}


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
