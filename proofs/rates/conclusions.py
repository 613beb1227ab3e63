"""What the two rates prove about the sum below N: the same sentences in text and in LaTeX."""

from fractions import Fraction
from typing import Any, NamedTuple

from ...words.data.choosing import symbol
from ..formulas.printing import TEX
from .roots import decimal

Growth = Any
"""The class of exponents.py, which prints itself by this folder's files."""


class _Notation(NamedTuple):
    """The formulas of the sentences. Those with braces are patterns for `str.format`."""

    math: str
    sum: str
    power: str
    logarithm: str
    theta: str
    ends: str


_IN_TEXT = _Notation(
    math="{}",
    sum="sum of {} below N",
    power="N^theta",
    logarithm="log(N)",
    theta="theta = log(gamma) / log(beta) ~ {}",
    ends="totals(n) at N = counts(n)",
)
_IN_TEX = _Notation(
    math="${}$",
    sum=r"sum $\sum_{{k<N}} {}(k)$",
    power=r"$N^{\theta}$",
    logarithm=r"$\log N$",
    theta=r"$\theta = \log\gamma / \log\beta \approx {}$",
    ends="$t_n$ at $N = u_n$",
)


def conclusion(growth: Growth, in_tex: bool) -> list[str]:
    """Return the sentences."""
    notation = _IN_TEX if in_tex else _IN_TEXT
    name = TEX.name(symbol(growth.data)) if in_tex else symbol(growth.data)
    if growth.is_nonnegative:
        return _without_signs(growth, name, notation)
    return _with_signs(growth, name, notation)


def _without_signs(growth: Growth, name: str, notation: _Notation) -> list[str]:
    math, subject = notation.math.format, notation.sum.format(name)
    beta, gamma = growth.beta, growth.gamma
    ratio = f"The logarithm of the {subject}, over {notation.logarithm}, tends to"
    if gamma is None:
        return [f"Every term of {math(name)} is 0."]
    if beta.is_one and not gamma.is_one:
        return [f"The {subject} grows faster than any power of {math('N')}."]
    if beta.is_one:
        degrees = Fraction(gamma.multiplicity - 1, beta.multiplicity - 1)
        return [f"{ratio} {math(degrees)}, the ratio of the degrees."]
    if gamma.is_one:
        return [f"The {subject} grows more slowly than any positive power of {math('N')}."]
    theta = notation.theta.format(decimal(growth.theta))
    if growth.is_plain_power:
        return [
            f"The {subject} grows like {notation.power}: it lies between two constant multiples "
            "of that.",
            f"Here {theta}.",
        ]
    return [
        "No plain exponent is given, as a growth rate is repeated or shares its modulus.",
        f"{ratio} {theta}.",
    ]


def _with_signs(growth: Growth, name: str, notation: _Notation) -> list[str]:
    math = notation.math.format
    sentences = [f"The {notation.sum.format(name)} equals {notation.ends}."]
    is_power = growth.has_plain_rates and not growth.gamma.is_one
    if is_power:
        theta = notation.theta.format(decimal(growth.theta))
        sentences.append(
            f"At those {math('N')}, its absolute value grows like {notation.power}, for {theta}."
        )
    sentences.append(f"At other {math('N')} its size is left open, as terms may be negative.")
    if is_power and not growth.alternates:
        sentences.append(
            f"If all terms of {math(name)} have one sign, that order of growth holds for all "
            f"{math('N')}."
        )
    return sentences
