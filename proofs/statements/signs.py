"""Which variables may be negative.

A variable stands for an integer from 0, unless a condition makes sense only if it can be less.
Then it stands for any integer. A doubt is settled for the wider range: that claims more.
"""

from collections.abc import Collection

from ..formulas.trees import (
    Call,
    Node,
    Number,
    Power,
    Remainder,
    Statement,
    Sum,
    Variable,
    children,
    combination,
    difference,
    variables,
)

_MIRRORED = {"=": "=", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<="}


def signed(statement: Statement) -> list[str]:
    """List the variables that the conditions let be negative.

    >>> from pascalwords.proofs.reading.documents import read
    >>> signed(read("S(2^m+k) = S(j), -2^m <= k <= 2^m, j < m - 3")[0].statement)
    ['k']
    """
    links = [link for chain in statement.conditions for link in chain.links()]
    found: set[str] = set()
    while more := {name for link in links for name in _lowered(*link, found)} - found:
        found |= more
    return [name for name in variables(*statement.sides) if name in found]


def has_minus(node: Node, negative: Collection[str] = ()) -> bool:
    """Tell whether arithmetic on natural numbers, and on these variables, could be negative."""
    match node:
        case Number(value):
            return value < 0
        case Variable(name):
            return name in negative
        case Sum(terms, constant) if constant < 0 or any(c < 0 for c, _ in terms):
            return True
        case Power(inner, _) | Remainder(_, inner):
            return has_minus(inner, negative)
        case Call():
            return False
    return any(has_minus(child, negative) for child in children(node))


def _lowered(x: Node, sign: str, y: Node, negative: Collection[str]) -> list[str]:
    """List the variables that one comparison lets be negative."""
    if not (_alone(x) or _alone(y)):
        return _in_vain(difference(x, y), sign)
    found = []
    for name, relation, bound in ((_alone(x), sign, y), (_alone(y), _MIRRORED[sign], x)):
        if name and name not in variables(bound):
            is_never_positive = not has_minus(combination([(-1, bound)]))
            if relation in ("<", "<="):
                found += [name] if is_never_positive else []
            elif has_minus(bound, negative) and (relation != "!=" or is_never_positive):
                found.append(name)
    return found


def _alone(node: Node) -> str:
    """Return the name of a variable that is a whole side, perhaps with a positive factor."""
    match node:
        case Variable(name):
            return name
        case Sum(((c, Variable(name)),), 0) if c > 0:
            return name
    return ""


def _in_vain(total: Node, sign: str) -> list[str]:
    """List the variables of a sum like k + 3, which it would be in vain to compare with 0."""
    if not isinstance(total, Sum):
        return []
    is_positive = not has_minus(total)
    if not is_positive and has_minus(combination([(-1, total)])):
        return []
    names = [term.name for _, term in total.terms if isinstance(term, Variable)]
    can_be_zero = len(names) == len(total.terms) and not total.constant
    if can_be_zero and sign in ("!=", ">" if is_positive else "<"):
        return []
    return names
