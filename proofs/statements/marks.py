"""Which variables are exponents. An exponent l is kept as a mark, with l columns after it."""

from collections.abc import Iterable, Iterator

from ..formulas.trees import (
    Binomial,
    Call,
    Chain,
    Choice,
    Kernel,
    Logarithm,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Rational,
    Rounding,
    Sum,
    Summation,
    Truth,
    Variable,
    children,
    combination,
    difference,
    parts,
    variables,
)
from ..reading.identities import Identity

Link = tuple[Node, str, Node]


def linear(node: Node) -> tuple[dict[str, Rational], Rational] | None:
    """Return the coefficients and the constant, if a node is a sum of multiples of variables.

    >>> linear(difference(Variable("n"), Number(1)))
    ({'n': 1}, -1)
    """
    match node:
        case Number(value):
            return {}, value
        case Variable(name):
            return {name: 1}, 0
        case Sum(terms, constant):
            coefficients: dict[str, Rational] = {}
            for c, term in terms:
                if not isinstance(term, Variable):
                    return None
                coefficients[term.name] = coefficients.get(term.name, 0) + c
            return {name: c for name, c in coefficients.items() if c}, constant
    return None


def of_linear(coefficients: dict[str, Rational], constant: Rational = 0) -> Node:
    """The inverse of `linear`."""
    return combination([(c, Variable(name)) for name, c in coefficients.items()], constant)


def comparisons(identity: Identity) -> Iterator[Link]:
    """Yield all that is compared: in the conditions, in brackets, and by the bounds of sums."""
    chains = [*identity.statement.conditions]
    for part in parts(*identity.statement.sides):
        match part:
            case Truth(conditions):
                chains += conditions
            case Summation(variable, first, last):
                chains.append(Chain((first, Variable(variable), last), ("<=", "<=")))
    for chain in chains:
        yield from chain.links()


def arguments(identity: Identity) -> Iterator[Node]:
    """Yield the nodes whose words are read."""
    for part in parts(*identity.statement.sides):
        match part:
            case Call(name) if identity.names.data(name).by_length:
                pass
            case Binomial(_, Number()):
                pass
            case Call() | Binomial() | Logarithm():
                yield from children(part)


def exponents(identity: Identity, known: Iterable[str] = ()) -> list[str]:
    """List the free variables that count letters: in an exponent, or in data by length.

    >>> from pascalwords.proofs.reading.documents import read
    >>> exponents(*read("S(2^l + r) = (-1)^r * m, l <= m"))
    ['l', 'm']
    """
    sides, found = identity.statement.sides, [*known]
    for part in parts(*sides):
        match part:
            case Power(base, exponent) if base != Number(-1):
                found += _bare(exponent)
            case Call(name, length) if identity.names.data(name).by_length:
                found += _bare(length)
    # So does the m of l <= m, unless it is an index too.
    indices = {name for argument in arguments(identity) for name in _bare(argument)}
    differences = (difference(x, y) for x, _, y in comparisons(identity))
    linked = [variables(each) for each in differences if linear(each)]
    while more := [
        name
        for names in linked
        if not set(names).isdisjoint(found)
        for name in names
        if name not in found and name not in indices
    ]:
        found += more
    free = variables(*sides)
    return [name for name in dict.fromkeys(found) if name in free]


def _bare(node: Node) -> list[str]:
    """List the variables that a node grows with as a polynomial does: n, and not l, in n + 2^l."""
    match node:
        case Variable(name):
            return [name]
        case Sum() | Product() | Quotient() | Rounding() | Choice() | Kernel():
            return [name for child in children(node) for name in _bare(child)]
    return []
