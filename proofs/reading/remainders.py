"""The notes that say how a `mod` was read, where its author may have meant something else."""

from collections.abc import Iterator

from ..formulas.printing import TEXT
from ..formulas.trees import (
    Call,
    Logarithm,
    Node,
    Number,
    Quotient,
    Remainder,
    Rounding,
    Statement,
    Sum,
    Truth,
    children,
    parts,
)

_NO_INVERSE = "A fraction is no inverse modulo m: x == y (mod m) says that (x-y)/m is an integer."


def notes_on_remainders(statement: Statement) -> Iterator[str]:
    """Yield a note on each remainder that ends a chain, and one on any fraction in a remainder."""
    for chain in (statement.claim, *statement.conditions):
        if isinstance(last := chain.sides[-1], Remainder) and not chain.modulus:
            yield f"{TEXT(last)} is a remainder. A congruence is x == y (mod m)."
    remainders = (part for part in parts(*statement.sides) if isinstance(part, Remainder))
    if any(_divides(remainder.value) for remainder in remainders):
        yield _NO_INVERSE


def _divides(node: Node) -> bool:
    """Tell whether a node has a division, other than in an argument or a rounding."""
    if isinstance(node, Call | Rounding | Logarithm | Truth):
        return False
    return isinstance(node, Quotient) or _has_fraction(node) or any(map(_divides, children(node)))


def _has_fraction(node: Node) -> bool:
    if isinstance(node, Sum):
        return any(c.denominator != 1 for c in (node.constant, *(c for c, _ in node.terms)))
    return isinstance(node, Number) and node.value.denominator != 1
