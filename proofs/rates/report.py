"""The growth of some data in sentences, which are the same in plain text and in LaTeX."""

import re
from fractions import Fraction
from math import floor, log10
from typing import Any, NamedTuple

from ...plumbing.integers import to_text
from ...words.data.choosing import symbol
from ...words.regular.series import Series
from ..formulas.polynomials import fraction, polynomial, recurrence
from ..formulas.printing import TEX, TEXT, Tex, Text
from ..formulas.trees import Call, Node, Number, Power, Sum, Variable
from .constants import Constant
from .roots import Rate, decimal

Growth = Any
"""The class of exponents.py, which prints itself by this file."""

_DISPLAYED = 30  # The letters, digits and signs of the longest polynomial in a displayed fraction.
_CONSTANT_DIGITS = 10
_READABLE_DEGREE = 12  # Past it, the coefficients of a constant's polynomial are too long to read.


class Style(NamedTuple):
    """How formulas stand in a sentence. Each field with braces is a pattern for `str.format`."""

    write: Text
    inline: str = "{}"
    indent: str = "  "
    command: str = "{}"  # A name such as beta or log.
    about: str = "~"
    asymptotic: str = "~"
    comma: str = ", "
    fraction: str = ""  # The generating function, from its name and its value.


class _InlineTex(Tex):
    """Braces keep a line from breaking inside a term."""

    def __call__(self, formula: Any, tight: bool = False) -> str:
        text = super().__call__(formula, tight)
        is_breakable = isinstance(formula, Call) and isinstance(formula.argument, Sum)
        return f"{{{text}}}" if is_breakable else text


TEXT_STYLE = Style(TEXT)
LATEX_STYLE = Style(
    _InlineTex(),
    inline="${}$",
    indent="",
    command="\\{}",
    about=r"\approx",
    asymptotic=r"\sim",
    comma=r",\allowbreak ",
    fraction=r"\[ \sum_{{n \ge 0}} {}(n)\,x^n = {} \]",
)


def report(growth: Growth, style: Style, system: str) -> list[str]:
    """Return the lines that describe the growth. `system` is its name, ready to print."""
    math, name = style.inline.format, style.write.name
    counts, totals, s = name("counts"), name("totals"), math(name(symbol(growth.data)))
    return [
        f"{math(f'{counts}(n)')} is the number of words of at most {math('n')} letters "
        f"in {system}.",
        *_sequence("counts", growth.counts, growth.beta, growth.counts_constant, "beta", style),
        "",
        f"{math(f'{totals}(n)')} is the sum of {s} over those words.",
        *_sequence("totals", growth.totals, growth.gamma, growth.totals_constant, "gamma", style),
        "",
        *_conclusion(growth, s, style),
    ]


def for_notebook(growth: Growth) -> str:
    """Return the LaTeX for MathJax, which breaks a line only between two formulas."""
    # A notebook has no escapes for text, and a stored name needs none.
    lines = report(growth, LATEX_STYLE._replace(write=TEX, comma=",$ $"), growth.system.name)
    return "\n\n".join(
        re.sub(r"\\[][]", "$$", line) if r"\[" in line else re.sub(" ([-+]) ", r"$ ${}\1 ", line)
        for line in lines
        if line
    )


def _sequence(
    name: str, series: Series, rate: Rate, z: Constant | None, letter: str, style: Style
) -> list[str]:
    math, write, letter = style.inline.format, style.write, style.command.format(letter)
    start = style.comma.join(map(to_text, series.initial))
    scope = f"n {write.sign('>=')} {series.holds_from}"
    lines = [
        f"Generating function: {_generating_function(name, series, style)}",
        f"Recurrence: {math(write(recurrence(series, name)))} "
        f"for {math(scope)}, after {math(start)}.",
        *_rate(rate, letter, style),
    ]
    if z:
        power = write(Power(Variable(letter), Variable("n")))
        size = "z" if rate.is_one else write.product(["z", power])
        claim = math(f"{write.name(name)}(n) {style.asymptotic} {size}")
        lines.append(f"Constant: {claim} for {_constant(z, style)}.")
    return [style.indent + line for line in lines]


def _generating_function(name: str, series: Series, style: Style) -> str:
    write, value = style.write, fraction(series)
    # A displayed fraction cannot break across lines.
    if style.fraction and max(map(_printed_length, (value.top, value.bottom))) <= _DISPLAYED:
        return style.fraction.format(write.name(name), write(value))
    return style.inline.format(f"{write.factor(value.top, False)} / ({write(value.bottom)})")


def _printed_length(formula: Node) -> int:
    return sum(1 for c in TEXT(formula) if c.isalnum() or c in "+-")


def _rate(rate: Rate, letter: str, style: Style) -> list[str]:
    math, write = style.inline.format, style.write
    degree, modulo = rate.multiplicity - 1, f"{math('n')} modulo {rate.period}"
    if rate.is_one:
        line = f"Growth: polynomial, of degree {degree}"
        return [f"{line}." if rate.period == 1 else f"{line}; the polynomial depends on {modulo}."]
    value = f"= {-rate.polynomial[0]}"
    if not rate.is_integer:
        value = f"{style.about} {decimal(rate.ball)}"
    lines = [f"Growth rate: {math(f'{letter} {value}')}, {_minimal(rate.polynomial, style)}."]
    if degree:
        factor = "n" if degree == 1 else write(Power(Variable("n"), Number(degree)))
        size = f"{factor} {write(Power(Variable(letter), Variable('n')))}"
        lines.append(
            f"This root has multiplicity {rate.multiplicity}, so the terms grow like {math(size)}."
        )
    if rate.period > 1:
        lines.append(f"It shares its modulus with another root, with period {rate.period}.")
    return lines


def _constant(z: Constant, style: Style) -> str:
    math = style.inline.format
    minimal = z.polynomial() if len(z.rate.polynomial) - 1 <= _READABLE_DEGREE else None
    if minimal and len(minimal) == 2:
        value = style.write.number(Fraction(-minimal[0], minimal[1]))
        return f"{math(f'z = {value}')}, {_minimal(minimal, style)}"
    places = max(1, _CONSTANT_DIGITS - 1 - floor(log10(float(z))))
    value = math(f"z {style.about} {decimal(z.ball, places)}")
    if not minimal:
        return f"{value}, whose minimal polynomial is too long to show"
    return f"{value}, {_minimal(minimal, style)}"


def _minimal(coefficients: list[int], style: Style) -> str:
    text = style.write(polynomial(reversed([*enumerate(coefficients)])))
    return f"with minimal polynomial {style.inline.format(text)}"


def _conclusion(growth: Growth, s: str, style: Style) -> list[str]:
    math = style.inline.format
    beta, gamma, theta, log = map(style.command.format, ("beta", "gamma", "theta", "log"))
    subject = f"sum of {s} below {math('N')}"
    ratio = f"The logarithm of the {subject}, over {math(f'{log}(N)')}, tends to"
    if growth.beta.is_one and not growth.gamma.is_one:
        return [f"The {subject} grows faster than any power of {math('N')}."]
    if growth.beta.is_one:
        degrees = Fraction(growth.gamma.multiplicity - 1, growth.beta.multiplicity - 1)
        return [f"{ratio} {math(degrees)}, the ratio of the degrees."]
    if growth.gamma.is_one:
        return [f"The {subject} grows more slowly than any positive power of {math('N')}."]
    value = math(f"{theta} = {log}({gamma}) / {log}({beta}) {style.about} {decimal(growth.theta)}")
    if growth.is_plain_power:
        power = math(style.write(Power(Variable("N"), Variable(theta))))
        return [
            f"The {subject} grows like {power}: it lies between two constant multiples of that.",
            f"Here {value}.",
        ]
    return [
        "No plain exponent is given, as a growth rate is repeated or shares its modulus.",
        f"{ratio} {value}.",
    ]
