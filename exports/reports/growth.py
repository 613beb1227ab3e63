"""The growth of a system as text, JSON or LaTeX."""

import json
from collections.abc import Callable
from typing import Any

from ...proofs.rates.exponents import Growth
from ...proofs.rates.report import LATEX, report
from ...proofs.rates.roots import Rate, approximate
from ...words.plumbing.errors import InputError, quoted
from ...words.regular.series import Series
from .matrices import typeset_name


def format_growth(growth: Growth, format: str = "text") -> str:
    """Return the growth in one of the formats text, json and latex."""
    if format not in FORMATS:
        raise InputError(f"Unknown format {quoted(format)}. Use {', '.join(FORMATS)}.")
    return FORMATS[format](growth) + "\n"


def _json(growth: Growth) -> str:
    return json.dumps(
        {
            "system": growth.system.spelling,
            "counts": _sequence(growth.counts, growth.beta),
            "totals": _sequence(growth.totals, growth.gamma),
            "exponent": growth.exponent,
        }
    )


def _sequence(series: Series, rate: Rate) -> dict[str, Any]:
    return {
        "numerator": series.numerator,
        "denominator": series.denominator,
        "recurrence": series.recurrence,
        "holds_from": series.holds_from,
        "initial": series.initial,
        "rate": approximate(rate.ball),
        "minimal_polynomial": rate.polynomial,
        "multiplicity": rate.multiplicity,
        "period": rate.period,
    }


def _latex(growth: Growth) -> str:
    lines = [line or r"\medskip" for line in report(growth, LATEX, typeset_name(growth.system))]
    # With a ragged edge, a long formula breaks at any sign and never passes the margin.
    return "\\begin{flushleft}\n" + "\n\n".join(lines) + "\n\\end{flushleft}"


FORMATS: dict[str, Callable[[Growth], str]] = {"text": str, "json": _json, "latex": _latex}
