"""The growth of a system as text, JSON or LaTeX."""

import json
from collections.abc import Callable
from typing import Any

from ...plumbing.errors import require_format
from ...plumbing.tex import escape, printable
from ...proofs.rates.constants import Constant
from ...proofs.rates.exponents import Growth
from ...proofs.rates.report import LATEX_STYLE, report
from ...proofs.rates.roots import Rate
from ...words.regular.series import Series


def format_growth(growth: Growth, format: str = "text") -> str:
    """Return the growth in one of the formats text, json and latex."""
    require_format(format, FORMATS)
    return FORMATS[format](growth) + "\n"


def _json(growth: Growth) -> str:
    return json.dumps(
        {
            "system": growth.system.spelling,
            "counts": _sequence(growth.counts, growth.beta, growth.counts_constant),
            "totals": _sequence(growth.totals, growth.gamma, growth.totals_constant),
            "exponent": growth.exponent,
        }
    )


def _sequence(series: Series, rate: Rate, z: Constant | None) -> dict[str, Any]:
    return {
        "numerator": series.numerator,
        "denominator": series.denominator,
        "recurrence": series.recurrence,
        "holds_from": series.holds_from,
        "initial": series.initial,
        "rate": float(rate),
        "minimal_polynomial": rate.polynomial,
        "multiplicity": rate.multiplicity,
        "period": rate.period,
        "constant": z and float(z),
        "constant_polynomial": z and z.polynomial(),
    }


def _latex(growth: Growth) -> str:
    name = escape(printable(growth.system.spelling, growth.system.name))
    lines = [line or r"\medskip" for line in report(growth, LATEX_STYLE, name)]
    # With a ragged edge, a long formula breaks at any sign and never passes the margin.
    return "\\begin{flushleft}\n" + "\n\n".join(lines) + "\n\\end{flushleft}"


FORMATS: dict[str, Callable[[Growth], str]] = {"text": str, "json": _json, "latex": _latex}
