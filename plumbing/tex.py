"""A user's text, printed character for character: by LaTeX, in a notebook, or in a comment."""

import re
import unicodedata
from collections.abc import Iterable

from .advice import option
from .errors import InputError, quoted

# Each entry is a character, and then the name of its command.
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

_UNBROKEN = 20  # A longer run of characters may break anywhere.
_NOTEBOOK_COLUMNS = 72

# In MathJax's \text these are read differently from one version to the next, so they stand outside.
_OUTSIDE_TEXT = {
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


def _character(c: str) -> str:
    if c in _ESCAPES or " " <= c <= "~":
        return _ESCAPES.get(c, c)
    letter, *marks = unicodedata.normalize("NFD", c)
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        dotless = r"\i" if letter == "i" else letter
        return rf"\{_ACCENTS[marks[0]]}{{{dotless}}}"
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
    """Tell whether pdflatex has a glyph for every character.

    >>> is_printable("Liège"), is_printable("漢")
    (True, False)
    """
    try:
        for c in unicodedata.normalize("NFC", plain):
            _character(c)
    except InputError:
        return False
    return True


def one_line(plain: str) -> str:
    r"""Return text for a comment, with escapes for line breaks and for what cannot be seen.

    >>> print(one_line("a\nb"))
    a\nb
    """
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in plain)


def conjecture(sentence: str) -> str:
    """Return the sentence that marks a guess. One read from a file may have any character."""
    return escape(printable(sentence, "This rests on a conjecture."))


def printable(plain: str, otherwise: str) -> str:
    """Return a spelling on one line, or the stored name for it if pdflatex lacks a character.

    >>> printable("a  b", "dfa-1"), printable("漢", "dfa-1")
    ('a b', 'dfa-1')
    """
    return " ".join(plain.split()) if is_printable(plain) else otherwise


def notebook_text(sentences: Iterable[str]) -> list[str]:
    r"""Return sentences as rows of mathematics for MathJax, which breaks no line itself.

    >>> print(*notebook_text(["for n >= 1"]))
    \text{for n } \ge \text{ 1}
    """
    from textwrap import wrap

    symbols = f"({'|'.join(map(re.escape, _OUTSIDE_TEXT))})"
    rows = []
    for sentence in sentences:
        for line in wrap(sentence, _NOTEBOOK_COLUMNS):
            parts = [part for part in re.split(symbols, line) if part]
            rows.append(" ".join(_OUTSIDE_TEXT.get(part, rf"\text{{{part}}}") for part in parts))
    return rows


def notebook_display(rows: Iterable[str]) -> str:
    """Return rows of mathematics as one display for MathJax, flush left."""
    body = " \\\\\n".join(rows)
    return f"$$\\begin{{array}}{{l}}\n{body}\n\\end{{array}}$$"
