"""A statement is for all values of its variables. Where another sense is likely, it is refused."""

from ..formulas.trees import (
    Call,
    Choice,
    Node,
    Statement,
    Summation,
    Truth,
    Variable,
    children,
    parts,
    variables,
)
from .scanning import unread


def require_plain_variables(statement: Statement) -> None:
    """Refuse the index of a sum outside its sum, and a variable that may be meant `for some`."""
    free = variables(*statement.sides)
    for part in parts(*statement.sides):
        if isinstance(part, Summation) and part.variable in free:
            unread(
                f"{part.variable} is the index of a sum, and stands outside it too; a summand ends "
                "at the next + or -, so put it in parentheses, or rename the index"
            )

    claim = statement.claim
    plain = {name for side in claim.sides for name in _outside_tests(side)}
    if claim.is_equivalence:
        left, right = (set(variables(side)) for side in claim.sides)
        plain |= left & right
    for condition in statement.conditions:
        if "=" in condition.signs and not condition.modulus:
            plain.update(variables(*condition.sides))
    for name in variables(*claim.sides):
        if name not in plain:
            unread(
                f"{name} could be meant for all {name} or for some {name}, and a statement can "
                "only say 'for all'; use a congruence or a floor in its place"
            )


def _outside_tests(node: Node) -> set[str]:
    """Return the variables outside all cases and tests, and those of a sequence in a test.

    So k is not among them in `a(n) = 1 iff n = 2^k`, nor in `k if n = 2^k, otherwise 0`.
    """
    match node:
        case Variable(name):
            return {name}
        case Choice():
            return set()
        case Truth():
            return set(variables(*(part for part in parts(node) if isinstance(part, Call))))
    return {name for child in children(node) for name in _outside_tests(child)}
