"""The growth of some data as a paper states it. The counts are u_n there, and the totals t_n."""

import re
from typing import NamedTuple

from ...plumbing import tex
from ...plumbing.integers import to_text
from ...plumbing.math_widths import broken, ems, inline
from ...plumbing.text_width import ARTICLE, text_width
from ...words.data.choosing import symbol
from ...words.regular.series import Series
from ..formulas.displays import ROWS_TO_A_DISPLAY
from ..formulas.polynomials import descending, fraction, recurrence
from ..formulas.printing import TEX, TEXT, Tex
from ..formulas.trees import Call, Chain, Node, Statement
from .asymptotics import Asymptotics
from .conclusions import Growth, conclusion
from .constants import Constant
from .roots import Rate, decimal


class _Letters(NamedTuple):
    term: str
    rate: str
    constant: str
    numerator: str
    denominator: str


_COUNTS = _Letters("u", r"\beta", "b", "P", "Q")
_TOTALS = _Letters("t", r"\gamma", "c", "V", "W")


class _Subscripts(Tex):
    """Writes t_{n-1} for t(n-1)."""

    def __call__(self, formula: Node | Chain | Statement, tight: bool = False) -> str:
        if isinstance(formula, Call):
            return f"{formula.name}_{{{TEX(formula.argument, tight=True)}}}"
        return super().__call__(formula, tight)


def for_paper(growth: Growth, width: str | None) -> str:
    """Return a fragment of LaTeX that needs no package."""
    room, system, data = text_width(width), growth.system, growth.data
    name = tex.code(tex.printable(system.spelling, system.name))
    paragraphs = [tex.conjecture(data.conjecture)] if data.conjecture else []
    paragraphs += _paragraphs(growth, name, room.ems)
    return room.fragment(["\n\n".join(paragraphs)], amsmath=False)


def for_notebook(growth: Growth) -> str:
    """Return the same for MathJax, which breaks a line only between two formulas."""
    # A notebook has no escapes for text, and a stored name needs none.
    text = "\n\n".join(_paragraphs(growth, growth.system.name, ARTICLE.ems))
    parts = re.split(r"\\\[(?= )|\\]", text.replace(r"\allowbreak ", "").replace("@{}", ""))
    parts[::2] = [re.sub(" ([-+]) ", r"$ ${}\1 ", between) for between in parts[::2]]
    if growth.data.conjecture:
        sentence = tex.notebook_display(tex.notebook_text([growth.data.conjecture]))
        parts[0] = f"{sentence}\n{parts[0]}"
    return "$$".join(parts)


def _paragraphs(growth: Growth, system: str, room: float) -> list[str]:
    name, offset = TEX.name(symbol(growth.data)), growth.data.offset
    start = rf"{to_text(offset)} \le " if offset else ""
    counts = f"Let $u_n$ be the number of words of at most $n$ letters in the system {system}."
    totals = rf"Let $t_n = \sum_{{{start}k<u_n}} {name}(k)$ be the sum over those words."
    return [
        "\n".join([counts, *_sentences(growth.of_counts, _COUNTS, room)]),
        "\n".join([totals, *_sentences(growth.of_totals, _TOTALS, room)]),
        "\n".join(conclusion(growth, in_tex=True)),
    ]


def _sentences(terms: Asymptotics, letters: _Letters, room: float) -> list[str]:
    series, a = terms.series, letters.term
    if not series.numerator:
        return [f"Then ${a}_n = 0$ for all $n$."]
    values = [inline(to_text(value), room) for value in series.initial]
    start = "The first terms are" if len(values) > 1 else "The first term is"
    return [
        *_generating_function(series, letters, room),
        rf"{start} {', '.join(values)}, and for $n \ge {series.holds_from}$ we have",
        _display([_Subscripts()(recurrence(series, a)) + "."], room),
        *_size(terms, letters, room),
    ]


def _generating_function(series: Series, letters: _Letters, room: float) -> list[str]:
    """Write one fraction if it fits. A fraction cannot break, so else its parts get names."""
    value, left = fraction(series), rf"\sum_{{n \ge 0}} {letters.term}_n x^n"
    if not series.recurrence:
        return ["Then", _display([f"{left} = {TEX(value.top)}."], room)]
    if ems(whole := f"{left} = {TEX(value)}.") <= room:
        return ["Then", _display([whole], room)]
    top, bottom = f"{letters.numerator}(x)", f"{letters.denominator}(x)"
    return [
        f"Then ${left} = {top}/{bottom}$, where",
        _display([f"{top} = {TEX(value.top)},", f"{bottom} = {TEX(value.bottom)}."], room),
    ]


def _display(formulas: list[str], room: float) -> str:
    """Set formulas one below the other, in as many displays as let the page break."""
    rows = [row for formula in formulas for row in broken(formula, room)]
    if len(rows) == 1:
        return rf"\[ {rows[0]} \]"
    displays = []
    for start in range(0, len(rows), ROWS_TO_A_DISPLAY):
        body = " \\\\[2pt]\n".join(rows[start : start + ROWS_TO_A_DISPLAY])
        displays.append(f"\\[ \\begin{{array}}{{@{{}}l@{{}}}}\n{body}\n\\end{{array}} \\]")
    return "\n".join(displays)


def _size(terms: Asymptotics, letters: _Letters, room: float) -> list[str]:
    a, rate, letter = f"{letters.term}_n", terms.rate, letters.rate
    if terms.ends_in_zeros:
        return []
    if rate is None:
        value = inline(rf"{letter} \approx {decimal(terms.modulus)}", room)
        return [
            rf"Hence $\limsup |{a}|^{{1/n}} = {letter}$, where {value} is the largest modulus of "
            "a root of this recurrence."
        ]
    z = terms.constant
    if rate.is_one and z:
        return [
            rf"Hence ${a} \sim {letters.constant}$, where",
            _constant(z, letters.constant, room),
        ]
    if rate.is_one:
        bound = "" if terms.is_monotone or rate.period == 1 else "at most "
        line = f"For large $n$, this is a polynomial of degree {bound}{rate.multiplicity - 1}"
        modulo = f" on each class of $n$ modulo {rate.period}" if rate.period > 1 else ""
        return [f"{line}{modulo}."]
    if z:
        power = f"(-{letter})^n" if terms.alternates else f"{letter}^n"
        return [
            rf"Hence ${a} \sim {letters.constant}\,{power}$, where",
            _rate(rate, letter, room, ","),
            f"and {_constant(z, letters.constant, room)}",
        ]
    factor = {1: "", 2: "n"}.get(rate.multiplicity, f"n^{{{rate.multiplicity - 1}}}")
    size = a if terms.is_monotone else f"|{a}|"
    sentences = [rf"Hence ${size} = \Theta({factor}{letter}^n)$, where"]
    sentences.append(_rate(rate, letter, room, "."))
    if rate.period > 1:
        sentences.append(f"Another root has the same modulus, with period {rate.period}.")
    return sentences


def _rate(rate: Rate, letter: str, room: float, stop: str) -> str:
    if rate.is_integer:
        return inline(f"{letter} = {-rate.polynomial[0]}", room) + stop
    return _algebraic(rf"{letter} \approx {decimal(rate.ball)}", rate.polynomial, room, stop)


def _constant(z: Constant, letter: str, room: float) -> str:
    exact, minimal = z.readable()
    if exact is None:
        return _algebraic(rf"{letter} \approx {z.decimal()}", minimal, room, ".")
    return inline(f"{letter} = {TEXT(exact)}", room) + "."  # In a line of text, 2/5 has a slash.


def _algebraic(value: str, minimal: list[int] | None, room: float, stop: str) -> str:
    """Give a number with its polynomial, which is displayed if it is longer than a line."""
    if not minimal:
        return inline(value, room) + stop
    polynomial = TEX(descending(minimal))
    shown = f"${polynomial}${stop}"
    if ems(polynomial + stop) > room:
        shown = _display([polynomial + stop], room)
    return f"{inline(value, room)} has the minimal polynomial {shown}"
