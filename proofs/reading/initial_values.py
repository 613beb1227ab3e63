"""Initial values, such as a(0) = 1, which are exceptions to the formulas beside them."""

from collections.abc import Iterable

from ...words.arithmetic.cases import SIGNS
from ..formulas.trees import (
    Call,
    Chain,
    Kernel,
    Node,
    Number,
    Statement,
    Sum,
    Variable,
    Word,
    combination,
    has_sequence,
    parts,
    variables,
)

_LAST_INITIAL = 9  # A case such as n < 100 is no longer taken for initial values.


def initial_terms(statement: Statement) -> list[Call]:
    """List the terms that a statement such as a(0) = a(1) = 1, or a(n) = n for n < 2, gives."""
    *terms, value = statement.claim.sides
    calls = [term for term in terms if isinstance(term, Call) and has_sequence(term)]
    if set(statement.claim.signs) != {"="} or calls != terms:
        return []
    if not variables(value) and all(isinstance(call.argument, Number) for call in calls):
        return calls
    match calls, statement.conditions:
        case [Call(name, Variable() as n)], [Chain((bounded, Number(bound)), (sign,))]:
            if bounded == n and not has_sequence(value):
                indices = [i for i in range(_LAST_INITIAL + 2) if SIGNS[sign](i, bound)]
                if sign in ("=", "<", "<=") and _LAST_INITIAL + 1 not in indices:
                    return [Call(name, Number(i)) for i in indices]
    return []


def apart_from(statement: Statement, initial: Iterable[Call]) -> list[Chain]:
    """Return the conditions under which no term on a statement's left side is one of these.

    >>> twice = Call("a", combination([(2, Variable("n"))]))
    >>> apart_from(Statement(Chain((twice, twice))), [Call("a", Number(3)), Call("a", Number(4))])
    [Chain(sides=(Variable(name='n'), Number(value=2)), signs=('!=',))]
    """
    if initial_terms(statement):
        return []
    claim = statement.claim
    free = set(variables(*claim.sides))
    varying = [
        part
        for part in parts(*claim.sides[:-1])
        if isinstance(part, Call)
        and not isinstance(part.argument, Word | Kernel)
        and set() < set(variables(part)) <= free
    ]
    pairs = [(term, fixed) for term in varying for fixed in initial if term.name == fixed.name]
    conditions = (_differing(term.argument, fixed.argument) for term, fixed in pairs)
    return [c for c in dict.fromkeys(conditions) if c and c not in statement.conditions]


def _differing(argument: Node, index: Node) -> Chain | None:
    """Say that an argument is not an index, solved if it is linear. Return None if it never is."""
    match combination([(1, argument), (-1, index)]):
        case Sum(((c, Variable() as variable),), constant) if c:
            value, rest = divmod(-constant, c)
            return None if rest or value < 0 else Chain((variable, Number(value)), ("!=",))
    return Chain((argument, index), ("!=",))
