"""Text, numbers and words as LaTeX, each with a bound on its width."""

import re
import unicodedata
from typing import NamedTuple

from ...words.plumbing import limits
from ...words.plumbing.advice import option
from ...words.plumbing.errors import InputError, quoted


class Cell(NamedTuple):
    """LaTeX, and its width in ems of Computer Modern, rounded up. Only `plain` text wraps."""

    tex: str
    width: float
    plain: str = ""


_GREEK = (
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu "
    "νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta "
    "ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega"
)
_SYMBOLS = "≤leq ≥geq ≠neq ≈approx ∈in ∞infty →to ×times ·cdot ±pm ⊕oplus ℓell"
_LETTERS = "ßss øo ØO æae ÆAE œoe ŒOE łl ŁL ıi §S …dots –textendash —textemdash"

# All of these work in LaTeX's default font encoding, with no package.
_ESCAPES = {
    **{c: "\\" + c for c in "#%&_{}"},
    # Braces stop a ligature, and stop [ or * from becoming an argument of the \\ before it.
    **{c: "{" + c + "}" for c in "[*"},
    **{c: rf"\texttt{{\char{slot}}}" for c, slot in {'"': 34, "`": 18, "~": 126, "^": 94}.items()},
    **{"<": "$<$", ">": "$>$", "|": "$|$", "$": r"$\$$"},
    **{entry[0]: f"$\\{entry[1:]}$" for entry in f"{_GREEK} {_SYMBOLS}".split()},
    **{entry[0]: f"\\{entry[1:]}{{}}" for entry in _LETTERS.split()},
    **{"\\": r"\textbackslash{}", "−": "$-$", "²": "$^2$", "³": "$^3$", "°": r"$^\circ$"},
    **{"‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}"},
}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307", "`'^~=u.", strict=True))
_ACCENTS |= dict(zip("\u0308\u030a\u030b\u030c\u0327", '"rHvc', strict=True))

_UNBROKEN = 20
WIDEST_LETTER = 1.2


def _character(c: str) -> str:
    if c in _ESCAPES or " " <= c <= "~":
        return _ESCAPES.get(c, c)
    letter, *marks = unicodedata.normalize("NFD", c)
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{" + (r"\i" if letter == "i" else letter) + "}"
    raise InputError(
        f"pdflatex has no glyph for the character {quoted(c)} (U+{ord(c):04X}). Replace it; in a "
        f"caption, write your own LaTeX with {option('caption_tex')}."
    )


def escape(plain: str, unbroken: int = _UNBROKEN) -> str:
    r"""Return LaTeX that prints as the text is typed, on one paragraph.

    A run of more than `unbroken` characters without a space may break anywhere.

    >>> print(escape("50% & #1"))
    50\% \& \#1
    """
    runs = []
    for run in unicodedata.normalize("NFC", plain).split():
        glue = r"\hspace{0pt}" if len(run) > unbroken else ""
        characters = [_character(c) for c in run]
        for ligature in re.finditer(r"([-'])(?=\1)", run):
            characters[ligature.start()] += "{}"
        runs.append(glue.join(characters))
    return " ".join(runs)


def code(plain: str) -> str:
    r"""Return LaTeX that prints the text in a typewriter font, which has all of ASCII.

    >>> print(code("a{2}|b*"))
    \texttt{a\char123{}2\char125{}\char124{}b*}
    """

    def glyph(c: str) -> str:
        if c == " ":
            return "\\ "
        if not c.isascii():
            return _character(c)
        return c if c.isalnum() or c in "()*+./:=?" else rf"\char{ord(c)}{{}}"

    glue = r"\hspace{0pt}" if len(plain) > _UNBROKEN else ""
    glyphs = glue.join(map(glyph, unicodedata.normalize("NFC", plain)))
    # A hyphen or a comma needs care only where it could form a ligature.
    for mark in "-,":
        if 2 * mark not in plain:
            glyphs = glyphs.replace(glyph(mark), mark)
    return rf"\texttt{{{glyphs}}}"


def is_printable(plain: str) -> bool:
    """Tell whether pdflatex has a glyph for every character."""
    try:
        for c in unicodedata.normalize("NFC", plain):
            _character(c)
    except InputError:
        return False
    return True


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
    """Make a cell of a number, with a true minus sign."""
    cell = text(str(value).replace("-", "−"))
    return Cell(rf"\textbf{{{cell.tex}}}", cell.width * 1.15) if bold else cell


def word(letters: str) -> Cell:
    """Make a cell of a word, with epsilon for the empty one."""
    return text(letters) if letters else Cell(r"$\varepsilon$", 0.5)


def caption(plain: str | None, latex: str | None) -> str | None:
    """Return the LaTeX of a caption, given as plain text or as LaTeX, or None."""
    if plain is not None and latex is not None:
        raise InputError(
            f"{option('caption')} and {option('caption_tex')} both set the caption. "
            "Give only one of them."
        )
    if latex is None:
        return None if plain is None else escape(plain)
    live = re.sub(r"\\.|%.*", "", latex)
    if live.count("{") != live.count("}") or live.count("$") % 2:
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
