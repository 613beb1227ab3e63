"""The growth of some data as plain text: a labelled line for each fact."""

from ...plumbing.integers import to_text
from ...plumbing.tex import one_line
from ...words.data.choosing import symbol
from ..formulas.polynomials import descending, fraction, recurrence
from ..formulas.printing import TEXT
from .asymptotics import Asymptotics
from .conclusions import Growth, conclusion
from .constants import Constant
from .roots import Rate, decimal


def as_text(growth: Growth) -> str:
    """Return the lines that `growth` prints."""
    data, name = growth.data, symbol(growth.data)
    start = f", from {name}({to_text(data.offset)}) on" if data.offset else ""
    lines = [f"# {one_line(data.conjecture)}"] if data.conjecture else []
    lines += [
        f"counts(n) is the number of words of at most n letters in {growth.system.spelling}.",
        *_facts("counts", growth.of_counts, "beta"),
        "",
        f"totals(n) is the sum of {name} over those words{start}.",
        *_facts("totals", growth.of_totals, "gamma"),
        "",
        *conclusion(growth, in_tex=False),
    ]
    return "\n".join(lines)


def _facts(name: str, terms: Asymptotics, letter: str) -> list[str]:
    series, rate = terms.series, terms.rate
    top, bottom = fraction(series)
    function = f"{TEXT.factor(top, False)} / ({TEXT(bottom)})" if series.recurrence else TEXT(top)
    initial = ", after " + ", ".join(map(to_text, series.initial)) if series.holds_from else ""
    lines = [
        f"Generating function: {function}",
        f"Recurrence: {TEXT(recurrence(series, name))} for n >= {series.holds_from}{initial}.",
    ]
    if rate:
        lines += _polynomial(terms, rate) if rate.is_one else _exponential(terms, rate, letter)
    elif not terms.ends_in_zeros:
        lines += [
            f"Growth rate: |{name}(n)|^(1/n) has the limit superior {letter} ~ "
            f"{decimal(terms.modulus)}, the largest modulus of a root.",
            "No constant is given, as no single root is found to dominate.",
        ]
    if z := terms.constant:
        root = f"(-{letter})" if terms.alternates else letter
        size = "z" if z.rate.is_one else f"z*{root}^n"
        lines.append(f"Constant: {name}(n) ~ {size} for {_constant(z)}.")
    return [f"  {line}" for line in lines]


def _polynomial(terms: Asymptotics, rate: Rate) -> list[str]:
    degree = rate.multiplicity - 1
    if rate.period == 1:
        return [f"Growth: polynomial, of degree {degree}."]
    bound = "" if terms.is_monotone else "at most "
    return [
        f"Growth: polynomial, of degree {bound}{degree}; the polynomial depends on n modulo "
        f"{rate.period}."
    ]


def _exponential(terms: Asymptotics, rate: Rate, letter: str) -> list[str]:
    value = f"= {-rate.polynomial[0]}" if rate.is_integer else f"~ {decimal(rate.ball)}"
    lines = [f"Growth rate: {letter} {value}, {_minimal(rate.polynomial)}."]
    if terms.alternates:
        lines.append(f"The dominant root is -{letter}, so the terms come to alternate in sign.")
    if rate.multiplicity > 1:
        factor = "n" if rate.multiplicity == 2 else f"n^{rate.multiplicity - 1}"
        what = "the terms" if terms.is_monotone else "the absolute values"
        lines.append(
            f"This root has multiplicity {rate.multiplicity}, so {what} grow like "
            f"{factor} {letter}^n."
        )
    if rate.period > 1:
        lines.append(f"It shares its modulus with another root, with period {rate.period}.")
    return lines


def _constant(z: Constant) -> str:
    exact, minimal = z.readable()
    value = f"z ~ {z.decimal()}" if exact is None else f"z = {TEXT(exact)}"
    if not minimal:
        return f"{value}, whose minimal polynomial is too long to show"
    return f"{value}, {_minimal(minimal)}"


def _minimal(coefficients: list[int]) -> str:
    return f"with minimal polynomial {TEXT(descending(coefficients))}"
