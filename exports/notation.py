"""Names of data in words and in symbols, for captions, axes and drafts."""

from typing import NamedTuple

from ..plumbing import tex
from ..words.data.names import PAPER, subscript
from ..words.data.sequences import Data
from ..words.systems import System

_ADJECTIVES = {
    "fibonacci": "Zeckendorf",
    "tribonacci": "Tribonacci",
    "4bonacci": "Tetranacci",
    "5bonacci": "Pentanacci",
    "unary": "unary",
    "pell": "Pell",
    "jacobsthal": "Jacobsthal",
    "base2-no-00": "lazy Fibonacci",
    "base2-no-101-11": "Narayana",
    "base2-no-100010-1001-101-11": "Padovan",
}


class Title(NamedTuple):
    """A system as a reader meets it: in English, or by a spelling that is to be set as code."""

    text: str
    is_code: bool = False

    @property
    def capitalized(self) -> "Title":
        return self if self.is_code else Title(self.text[0].upper() + self.text[1:])

    @property
    def latex(self) -> str:
        return tex.code(self.text) if self.is_code else tex.escape(self.text)


def adjective(system: System) -> str | None:
    """Return the English for a system's representations, if there is any."""
    return f"base-{system.base}" if system.is_plain_base else _ADJECTIVES.get(system.name)


def title(system: System, room: int = 200) -> Title:
    """Name a system. Its stored name stands in for a spelling that is too long or unprintable.

    >>> title(System("pell")).text, title(System("regex:a*b*")).latex
    ('Pell numeration', '\\\\texttt{regex:a*b*}')
    """
    if english := adjective(system):
        return Title(f"{english} numeration")
    if len(system.spelling) <= room and tex.is_printable(system.spelling):
        return Title(system.spelling, is_code=True)
    return Title(system.name, is_code=True)


def symbol_tells_system(data: Data) -> bool:
    """Tell whether the data goes by one of the paper's own symbols, such as S_F or P_2."""
    return data.system.name in PAPER and bool(data.kind.letter or "{S}" in data.kind.symbol)


def letter(name: str, system: System) -> str:
    """Return the paper's symbol for S, P or rep in a system, as LaTeX mathematics."""
    index = subscript(system)
    base = {"P": r"\mathsf{P}", "rep": r"\mathrm{rep}"}.get(name, name)
    if not index or (name, index) == ("S", "2"):  # The paper writes plain S in base 2.
        return base
    return f"{base}_{{{index}}}"


def symbol(data: Data) -> str:
    """Return the value at n, as LaTeX mathematics."""
    if not data.is_source:
        return "a(n)"
    if not data.kind.symbol:
        return r"\mathrm{" + data.kind.name.replace("_", r"\ ") + "}(n)"
    return data.kind.symbol.format(S=letter("S", data.system), rep=letter("rep", data.system))
