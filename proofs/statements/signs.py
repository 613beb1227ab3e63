"""Which variables may be negative.

A variable stands for an integer from 0, unless a condition makes sense only if it can be less.
Then it stands for any integer. A doubt is settled for the wider range: that claims more.
"""

from collections.abc import Collection
from fractions import Fraction

from ...plumbing.errors import InputError
from ..formulas.trees import (
    Call,
    Node,
    Number,
    Power,
    Quotient,
    Remainder,
    Statement,
    Sum,
    Truth,
    Variable,
    children,
    combination,
    difference,
    has_sequence,
    parts,
    product,
    variables,
)

Link = tuple[Node, str, Node]

_MIRRORED = {"=": "=", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<="}


def signed(statement: Statement) -> list[str]:
    """List the variables that the conditions let be negative.

    >>> from pascalwords.proofs.reading.documents import read
    >>> signed(read("S(2^m+k) = S(j), -2^m <= k <= 2^m, j < m - 3")[0].statement)
    ['k']
    """
    links = [link for chain in statement.conditions for link in chain.links()]
    links += _isolated_links(links, statement)
    found: set[str] = set()
    while more := {name for link in links for name in _lowered(*link, found)} - found:
        found |= more
    return [name for name in variables(*statement.sides) if name in found]


def require_stated_signs(statement: Statement) -> None:
    """Refuse a case such as `if k < 0`, unless the conditions say how far down k goes."""
    tests = [part for part in parts(*statement.sides) if isinstance(part, Truth)]
    links = [link for test in tests for chain in test.conditions for link in chain.links()]
    natural = set(variables(*statement.sides)).difference(signed(statement))
    for x, sign, y in [*links, *_isolated_links(links, statement)]:
        for name, relation, bound in ((_alone(x), sign, y), (_alone(y), _MIRRORED[sign], x)):
            is_below_0 = has_minus(bound) or relation == "<"
            if name in natural and is_below_0 and not has_minus(combination([(-1, bound)])):
                raise InputError(
                    f"A case in this statement speaks of a negative {name}, and a variable starts "
                    f"at 0. Add its range as a condition, as in -2^m <= {name} < 2^m."
                )


def _isolated_links(links: list[Link], statement: Statement) -> list[Link]:
    """Solve each link for its one variable that is no exponent: 2k+1 > 2^m is k > (2^m-1)/2."""
    lengths = [part.exponent for part in parts(*statement.sides) if isinstance(part, Power)]
    lengths += [c for c in parts(*statement.sides) if isinstance(c, Call) and not has_sequence(c)]
    exponents = set(variables(*lengths))
    found = []
    for x, sign, y in links:
        names = set(variables(x, y)) - exponents
        if len(names) == 1:
            name = names.pop()
            side, relation, bound = (
                (x, sign, y) if name in variables(x) else (y, _MIRRORED[sign], x)
            )
            if solved := _isolated(name, side, bound):
                found.append((Variable(name), relation, solved))
    return found


def _isolated(name: str, side: Node, bound: Node) -> Node | None:
    """Return the bound on a variable that a bound on a side is, if that side grows with it."""
    match side:
        case Variable():
            return bound
        case Quotient(top, bottom) if name not in variables(bottom) and not has_minus(bottom):
            return _isolated(name, top, product([bound, bottom]))
        case Sum(terms, constant):
            own = [(c, term) for c, term in terms if name in variables(term)]
            if len(own) == 1 and own[0][0] > 0:
                [(c, term)] = own
                rest = combination((pair for pair in terms if pair not in own), constant)
                return _isolated(
                    name, term, combination([(1 / Fraction(c), difference(bound, rest))])
                )
    return None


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
