"""The growth of a system as text, JSON or LaTeX."""

import json
from math import isfinite
from sys import float_info
from typing import Any

from ...plumbing.errors import require_format
from ...plumbing.integers import to_text
from ...plumbing.text_width import require_latex
from ...proofs.rates.asymptotics import Asymptotics
from ...proofs.rates.exponents import Growth
from ...proofs.rates.roots import approximate

FORMATS = ("text", "json", "latex")


def format_growth(growth: Growth, format: str = "text", *, width: str | None = None) -> str:
    """Return the growth in one of the formats text, json and latex.

    >>> from pascalwords import growth
    >>> json.loads(format_growth(growth("base2"), "json"))["totals"]["recurrence"]
    [3]
    """
    require_format(format, FORMATS)
    require_latex(format, width)
    if format == "json":
        return _dumped(_fields(growth)) + "\n"
    return (growth.latex(width=width) if format == "latex" else str(growth)) + "\n"


def _fields(growth: Growth) -> dict[str, Any]:
    fields = {
        "system": growth.system.spelling,
        "counts": _sequence(growth.of_counts),
        "totals": _sequence(growth.of_totals),
        "exponent": growth.exponent,
    }
    if growth.data.conjecture:
        fields["conjecture"] = growth.data.conjecture
    return fields


def _sequence(terms: Asymptotics) -> dict[str, Any]:
    series, rate, z = terms.series, terms.rate, terms.constant
    fields = {
        "numerator": series.numerator,
        "denominator": series.denominator,
        "recurrence": series.recurrence,
        "holds_from": series.holds_from,
        "initial": series.initial,
        "rate": _float(terms.modulus) if series.recurrence else 0.0,
        "minimal_polynomial": rate and rate.polynomial,
        "multiplicity": rate and rate.multiplicity,
        "period": rate and rate.period,
        "constant": z and _float(z.ball),
        "constant_polynomial": z and z.polynomial(),
    }
    if terms.alternates:
        fields["alternates"] = True
    return fields


def _float(ball: Any) -> float | None:
    """Return a number that is not 0 as a float, or None if it is out of a float's range."""
    value = approximate(ball)
    return value if isfinite(value) and abs(value) >= float_info.min else None


def _dumped(value: Any) -> str:
    """Do as `json.dumps`, which refuses an integer of more than 4300 digits."""
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}": {_dumped(part)}' for key, part in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(to_text, value)) + "]"
    return json.dumps(value)
