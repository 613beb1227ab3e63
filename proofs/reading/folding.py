"""Constant folding: arithmetic on numbers is done as it is read, within the limits of size."""

from fractions import Fraction

from ...plumbing import limits
from ...plumbing.integers import MOST_BITS
from ..formulas.trees import Node, Number, Power, Quotient, Remainder, Sum, bit_length, parts
from .scanning import unread


def quotient(top: Node, bottom: Node) -> Node:
    if bottom == Number(0):
        unread("it divides by 0")
    if isinstance(top, Number) and isinstance(bottom, Number):
        return Number(Fraction(top.value) / bottom.value)
    _require_few_divisions(top, bottom)
    return Quotient(top, bottom)


def remainder(value: Node, modulus: Node) -> Node:
    require_modulus(modulus)
    if isinstance(value, Number) and isinstance(modulus, Number):
        return Number(value.value % modulus.value)
    _require_few_divisions(value, modulus)
    return Remainder(value, modulus)


def power(base: Node, exponent: Node) -> Node:
    """Return a power, as a number if it is one.

    >>> power(Number(2), Number(-3))
    Number(value=Fraction(1, 8))
    """
    if not (isinstance(base, Number) and isinstance(exponent, Number)):
        return Power(base, exponent)
    if exponent.value.denominator != 1:
        unread("it has a root, and an exponent must be an integer")
    times = abs(exponent.value.numerator)
    require_bits((bit_length(base.value) - 1) * times)
    result = Number(base.value**times)
    return quotient(Number(1), result) if exponent.value < 0 else result


def require_modulus(modulus: Node) -> None:
    if isinstance(modulus, Number) and modulus.value <= 0:
        unread("a modulus must be positive")


def require_small(node: Node) -> None:
    if isinstance(node, Number):
        require_bits(bit_length(node.value))
    elif isinstance(node, Sum):
        require_bits(max(bit_length(node.constant), *(bit_length(c) for c, _ in node.terms)))


def require_depth(levels: int) -> None:
    if levels > limits.IDENTITY_NESTING:
        unread(f"it is nested past the limit of {limits.IDENTITY_NESTING} levels")


def require_bits(bits: int) -> None:
    if bits > MOST_BITS:
        unread(f"a number in it is past the limit of {limits.DIGITS} digits")


def _require_few_divisions(*nodes: Node) -> None:
    """Each division in a row, as in n/2/2/2, makes the tree one level deeper."""
    require_depth(sum(isinstance(part, Quotient | Remainder) for part in parts(*nodes)))
