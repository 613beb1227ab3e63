"""Integers to and from text, exactly and at any length."""

import ast
import re
from functools import cache
from operator import add, index, mul, sub

from . import limits
from .errors import InputError, quoted

MOST_BITS = limits.DIGITS * 10 // 3
"""A little more than the bits of the largest number allowed: a quick bound before computing."""

_LITERAL = re.compile(r"[0-9]+(\.[0-9]+)?e[0-9]+|[1-9][0-9]{0,2}(,[0-9]{3})+|[0-9]+(_[0-9]+)*")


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


def integer(value: int, what: str) -> int:
    """Return anything with `__index__`, such as an integer of NumPy or Sage, as one of Python."""
    try:
        return index(value)
    except TypeError:
        raise InputError(f"{what} must be an integer, not {type(value).__name__}.") from None


def natural(value: int, what: str) -> int:
    """Return `value` as a Python integer, or refuse it if it is not one of 0, 1, 2, ..."""
    if (n := integer(value, what)) < 0:
        raise InputError(f"{what} is {brief(n)}, which is negative. Use 0 or more.")
    if n.bit_length() > 3 * limits.DIGITS and n >= _too_large():
        raise InputError(f"{what} is past the limit of {limits.DIGITS} digits. Use a smaller one.")
    return n


@cache
def _too_large() -> int:
    return 10**limits.DIGITS


def parse_number(text: str) -> int:
    """Read a non-negative integer as people type it.

    >>> [parse_number(text) for text in ("1,000", "1_000", "1e3", "2.5e2", "10^3", "(4**5-1)/3")]
    [1000, 1000, 1000, 250, 1000, 341]
    """
    malformed = InputError(
        f"{quoted(text)} is not a whole number. Write it like 1000000, 1_000_000, 1,000,000, "
        '1e6, "10^6", "2**20" or "(4^30-1)/3". Each division must be exact.'
    )
    huge = InputError(f"{quoted(text)} is past the limit of {limits.DIGITS} digits. Ask for less.")

    def power(base: int, exponent: int) -> int:
        if (base.bit_length() - 1) * exponent > MOST_BITS:
            raise huge
        if exponent < 0:
            raise malformed
        return base**exponent

    def quotient(a: int, b: int) -> int:
        if b == 0 or a % b:
            raise malformed
        return a // b

    operations = {ast.Add: add, ast.Sub: sub, ast.Mult: mul, ast.Div: quotient, ast.Pow: power}

    def value(node: ast.expr) -> int:
        match node:
            case ast.Constant(str(literal)):
                if len(literal) > 2 * limits.DIGITS:
                    raise huge
                digits, _, exponent = re.sub("[_,]", "", literal).partition("e")
                whole, _, fraction = digits.partition(".")
                scale = power(10, from_text(exponent or "0"))
                n = quotient(from_text(whole + fraction) * scale, 10 ** len(fraction))
            case ast.BinOp(left, sign, right) if type(sign) in operations:
                n = operations[type(sign)](value(left), value(right))
            case ast.UnaryOp(sign, operand):
                n = -value(operand) if isinstance(sign, ast.USub) else value(operand)
            case _:
                raise malformed
        if n.bit_length() > MOST_BITS:
            raise huge
        return n

    source = " ".join(text.lower().split()).replace("−", "-").replace("^", "**").replace("e+", "e")
    if _LITERAL.sub("", source).strip("+-*/() "):
        raise malformed
    try:
        # Python parses the operators. It would round or refuse our literals, so they go as text.
        tree = ast.parse(_LITERAL.sub(r'("\g<0>")', source), mode="eval")
        return natural(value(tree.body), "The number")
    except SyntaxError:
        raise malformed from None
    except (RecursionError, MemoryError):
        raise InputError(f"{quoted(text)} has too many operations. Use fewer.") from None
