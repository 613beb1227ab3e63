"""The growth of a system in sentences, which are the same in plain text and in LaTeX."""

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from ...words.data.names import terms_symbol
from ...words.plumbing.integers import to_text
from ...words.regular.series import Series
from .roots import Rate, decimal

if TYPE_CHECKING:
    from .exponents import Growth

_DISPLAYED = 30  # The letters, digits and signs of the longest polynomial in a displayed fraction.


class Notation(NamedTuple):
    """How formulas are written. Each field with braces is a pattern for `str.format`."""

    inline: str
    indent: str
    word: str  # A name such as counts.
    command: str  # A name such as beta or log.
    unbroken: str
    power: str
    subscript: str
    times: str
    at_least: str
    about: str
    comma: str
    fraction: str  # The generating function, from its name, numerator and denominator.


TEXT = Notation(
    inline="{}",
    indent="  ",
    word="{}",
    command="{}",
    unbroken="{}",
    power="{}^{}",
    subscript="{}_{}",
    times="*",
    at_least=">=",
    about="~",
    comma=", ",
    fraction="",
)
LATEX = Notation(
    inline="${}$",
    indent="",
    word=r"\mathrm{{{}}}",
    command="\\{}",
    unbroken="{{{}}}",
    power="{}^{{{}}}",
    subscript="{}_{{{}}}",
    times=r"\,",
    at_least=r"\ge",
    about=r"\approx",
    comma=r",\allowbreak ",
    fraction=r"\[ \sum_{{n \ge 0}} {}(n)\,x^n = \frac{{{}}}{{{}}} \]",
)


def report(growth: "Growth", style: Notation, system: str) -> list[str]:
    """Return the lines that describe the growth. `system` is its name, ready to print."""
    math = style.inline.format
    counts, totals = style.word.format("counts"), style.word.format("totals")
    letter, _, index = terms_symbol(growth.system).partition("_")
    s = style.subscript.format(letter, index) if index else letter
    return [
        f"{math(f'{counts}(n)')} is the number of words of at most {math('n')} letters "
        f"in {system}.",
        *_sequence(counts, growth.counts, growth.beta, "beta", style),
        "",
        f"{math(f'{totals}(n)')} is the sum of {math(s)} over those words.",
        *_sequence(totals, growth.totals, growth.gamma, "gamma", style),
        "",
        *_conclusion(growth, math(s), style),
    ]


def _sequence(name: str, series: Series, rate: Rate, letter: str, style: Notation) -> list[str]:
    math = style.inline.format
    earlier = [
        (c, style.unbroken.format(f"{name}(n-{i})")) for i, c in enumerate(series.recurrence, 1)
    ]
    start = style.comma.join(map(to_text, series.initial))
    lines = [
        _generating_function(name, series, style),
        f"Recurrence: {math(f'{name}(n) = {_combination(earlier, style)}')} "
        f"for {math(f'n {style.at_least} {series.holds_from}')}, after {math(start)}.",
        *_rate(rate, style.command.format(letter), style),
    ]
    return [style.indent + line for line in lines]


def _generating_function(name: str, series: Series, style: Notation) -> str:
    top, bottom = (_polynomial(enumerate(part), style) for part in series)
    # A displayed fraction cannot break across lines.
    if style.fraction and max(map(_printed_length, (top, bottom))) <= _DISPLAYED:
        return f"Generating function: {style.fraction.format(name, top, bottom)}"
    top = f"({top})" if " " in top else top
    return "Generating function: " + style.inline.format(f"{top} / ({bottom})")


def _printed_length(formula: str) -> int:
    return sum(1 for c in formula if c.isalnum() or c in "+-")


def _rate(rate: Rate, letter: str, style: Notation) -> list[str]:
    math = style.inline.format
    degree, modulo = rate.multiplicity - 1, f"{math('n')} modulo {rate.period}"
    if rate.is_one:
        line = f"Growth: polynomial, of degree {degree}"
        return [f"{line}." if rate.period == 1 else f"{line}; the polynomial depends on {modulo}."]
    value = f"= {-rate.polynomial[0]}"
    if not rate.is_integer:
        value = f"{style.about} {decimal(rate.ball)}"
    minimal = _polynomial(reversed(list(enumerate(rate.polynomial))), style)
    lines = [f"Growth rate: {math(f'{letter} {value}')}, with minimal polynomial {math(minimal)}."]
    if degree:
        size = f"{_power('n', degree, style)} {style.power.format(letter, 'n')}"
        lines.append(
            f"This root has multiplicity {rate.multiplicity}, so the terms grow like {math(size)}."
        )
    if rate.period > 1:
        lines.append(f"It shares its modulus with another root, with period {rate.period}.")
    return lines


def _conclusion(growth: "Growth", s: str, style: Notation) -> list[str]:
    math = style.inline.format
    beta, gamma, theta, log = map(style.command.format, ("beta", "gamma", "theta", "log"))
    subject = f"sum of {s} below {math('N')}"
    ratio = f"The logarithm of the {subject}, over {math(f'{log}(N)')}, tends to"
    if growth.beta.is_one:
        degrees = Fraction(growth.gamma.multiplicity - 1, growth.beta.multiplicity - 1)
        return [f"{ratio} {math(degrees)}, the ratio of the degrees."]
    value = math(f"{theta} = {log}({gamma}) / {log}({beta}) {style.about} {decimal(growth.theta)}")
    if growth.is_plain_power:
        power = math(style.power.format("N", theta))
        return [
            f"The {subject} grows like {power}: it lies between two constant multiples of that.",
            f"Here {value}.",
        ]
    return [
        "No plain exponent is given, as a growth rate is repeated or shares its modulus.",
        f"{ratio} {value}.",
    ]


def _power(base: str, exponent: int, style: Notation) -> str:
    if exponent == 0:
        return ""
    return base if exponent == 1 else style.power.format(base, exponent)


def _polynomial(terms: Iterable[tuple[int, int]], style: Notation) -> str:
    return _combination([(c, _power("x", i, style)) for i, c in terms], style)


def _combination(terms: list[tuple[int, str]], style: Notation) -> str:
    """Write a sum of multiples. The empty symbol stands for 1.

    >>> _combination([(-1, ""), (0, "x"), (1, "y"), (-2, "z")], TEXT)
    '-1 + y - 2*z'
    """
    summands = []
    for c, symbol in terms:
        if c and not symbol:
            summands.append(str(c))
        elif abs(c) == 1:
            summands.append(symbol if c == 1 else f"-{symbol}")
        elif c:
            summands.append(f"{c}{style.times}{symbol}")
    return " + ".join(summands).replace("+ -", "- ")
