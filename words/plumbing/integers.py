"""Integers to and from text, exactly and at any length."""

import operator
import re
from functools import cache

from . import limits
from .errors import InputError, quoted

MOST_BITS = limits.DIGITS * 10 // 3
"""A little more than the bits of the largest number allowed: a quick bound before computing."""

_LITERAL = re.compile(
    r"(?P<plain>[0-9]+(_[0-9]+)*|[1-9][0-9]{0,2}(,[0-9]{3})+)"
    r"|(?P<whole>[0-9]+)(\.(?P<fraction>[0-9]+))?e(?P<exponent>[0-9]+)"
)


def to_text(n: int) -> str:
    """Write n in decimal. Unlike `str`, this has no limit of 4300 digits."""
    if n.bit_length() < 2000:
        return str(n)
    from decimal import Decimal

    return str(Decimal(n))


def from_text(digits: str) -> int:
    """Read a decimal integer. Unlike `int`, this has no limit of 4300 digits."""
    if len(digits) < 600:
        return int(digits)
    from decimal import Decimal

    return int(Decimal(digits))


def brief(number: int | str) -> str:
    """Show a number in a message, and say so if its middle is left out.

    >>> brief(10**70)
    '10000000000000000000...00000000000000000000 (71 digits)'
    """
    text = number if isinstance(number, str) else to_text(number)
    return text if len(text) <= 60 else f"{text[:20]}...{text[-20:]} ({len(text)} digits)"


def natural(value: int, what: str) -> int:
    """Return `value` as a Python integer, or refuse it if it is not one of 0, 1, 2, ..."""
    try:
        n = operator.index(value)
    except TypeError:
        raise InputError(f"{what} must be an integer, not {type(value).__name__}.") from None
    if n < 0:
        raise InputError(f"{what} is {brief(n)}, which is negative. Use 0 or more.")
    if n.bit_length() > 3 * limits.DIGITS and n >= _too_large():
        raise InputError(f"{what} is past the limit of {limits.DIGITS} digits. Use a smaller one.")
    return n


@cache
def _too_large() -> int:
    return 10**limits.DIGITS


def parse_number(text: str) -> int:
    """Read a non-negative integer as people type it.

    >>> [parse_number(text) for text in ("1,000", "1_000", "1e3", "2.5e2", "10^3", "2**10-1")]
    [1000, 1000, 1000, 250, 1000, 1023]
    """
    malformed = InputError(
        f"{quoted(text)} is not a whole number. Write it like 1000000, 1_000_000, 1,000,000, "
        '1e6, "10^6" or "2**20".'
    )
    huge = InputError(f"{quoted(text)} is past the limit of {limits.DIGITS} digits. Ask for less.")

    def bounded(n: int) -> int:
        if n.bit_length() > MOST_BITS:
            raise huge
        return n

    def power(base: int, exponent: int) -> int:
        if (base.bit_length() - 1) * exponent > MOST_BITS:
            raise huge
        return bounded(base**exponent)

    def literal(piece: str) -> int:
        if not (match := _LITERAL.fullmatch(piece.strip())):
            raise malformed
        if len(piece) > 2 * limits.DIGITS:
            raise huge
        if match["plain"]:
            return from_text(re.sub("[_,]", "", match["plain"]))
        fraction = match["fraction"] or ""
        scaled = from_text(match["whole"] + fraction) * power(10, from_text(match["exponent"]))
        n, rest = divmod(scaled, 10 ** len(fraction))
        if rest:
            raise malformed
        return n

    source = text.strip().lower().replace("−", "-").replace("**", "^").replace("e+", "e")
    pieces = re.split("([+-])", source if source.startswith(("+", "-")) else "+" + source)
    total = 0
    for sign, summand in zip(pieces[1::2], pieces[2::2], strict=True):
        product = -1 if sign == "-" else 1
        for factor in summand.split("*"):
            value = 1
            for piece in reversed(factor.split("^")):
                value = power(literal(piece), value)
            product = bounded(product * value)
        total += product
    return natural(total, "The number")
