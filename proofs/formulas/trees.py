"""The parts of a formula. Statements, relations and polynomials are all made of these."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, TypeVar

if TYPE_CHECKING:
    from fractions import Fraction

Rational: TypeAlias = "int | Fraction"

Part = TypeVar("Part", bound=type)


def _part(cls: Part) -> Part:
    """Make equality ask for the same class too, or else x/y would be x^y.

    Frozen dataclasses would do, but to define them adds a tenth to the time of a small command.
    """

    def is_same(x: Any, y: Any) -> bool:
        return type(x) is type(y) and tuple.__eq__(x, y)

    part: Any = cls
    part.__eq__, part.__ne__ = is_same, lambda x, y: not is_same(x, y)
    return cls


@_part
class Number(NamedTuple):
    value: Rational


@_part
class Variable(NamedTuple):
    name: str


@_part
class Sum(NamedTuple):
    """Terms with their coefficients, and a constant. No term is a Number or a Sum."""

    terms: tuple[tuple[Rational, "Node"], ...]
    constant: Rational = 0


@_part
class Product(NamedTuple):
    factors: tuple["Node", ...]


@_part
class Quotient(NamedTuple):
    top: "Node"
    bottom: "Node"


@_part
class Power(NamedTuple):
    base: "Node"
    exponent: "Node"


@_part
class Call(NamedTuple):
    """A sequence at an argument. The name is as it is printed: S_F, sums, A007306, a or U."""

    name: str
    argument: "Node"


@_part
class Word(NamedTuple):
    """An argument that is a word. The variable is w or W, or empty if the word is fixed."""

    prefix: str
    variable: str = ""
    suffix: str = ""
    mirrored: bool = False


@_part
class Kernel(NamedTuple):
    """The argument i_q(n) of Definition 33."""

    letters: str
    variable: Variable


Node = Number | Variable | Sum | Product | Quotient | Power | Call | Word | Kernel


@_part
class Chain(NamedTuple):
    """Sides, with one of =, <, <=, >, >= and != between each and the next."""

    sides: tuple[Node, ...]
    signs: tuple[str, ...] = ("=",)

    def links(self) -> Iterator[tuple[Node, str, Node]]:
        return zip(self.sides, self.signs, self.sides[1:], strict=False)


@_part
class Statement(NamedTuple):
    """A claim, for all values of its variables that meet the conditions."""

    claim: Chain
    conditions: tuple[Chain, ...] = ()

    @property
    def sides(self) -> list[Node]:
        """The sides of the claim, and then those of the conditions."""
        return [side for chain in (self.claim, *self.conditions) for side in chain.sides]


def bit_length(value: Rational) -> int:
    """Return the bits of the longer of a fraction's two parts."""
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def combination(terms: Iterable[tuple[Rational, Node]], constant: Rational = 0) -> Node:
    """Return a sum of multiples, with sums in it multiplied out and numbers added up.

    A term with the coefficient 0 stays, since it may be undefined.

    >>> combination([(2, combination([(1, Variable("n"))], 1))], -2)
    Sum(terms=((2, Variable(name='n')),), constant=0)
    """
    flat: list[tuple[Rational, Node]] = []
    for c, node in terms:
        if isinstance(node, Number):
            constant += c * node.value
        elif isinstance(node, Sum):
            flat += [(c * inner, term) for inner, term in node.terms]
            constant += c * node.constant
        else:
            flat.append((c, node))
    if not flat:
        return Number(constant)
    if len(flat) == 1 and flat[0][0] == 1 and not constant:
        return flat[0][1]
    return Sum(tuple(flat), constant)


def product(factors: Iterable[Node]) -> Node:
    """Return a product, with its numbers gathered in one coefficient."""
    coefficient: Rational = 1
    others: list[Node] = []
    for factor in factors:
        if isinstance(factor, Sum) and len(factor.terms) == 1 and not factor.constant:
            [(c, factor)] = factor.terms
            coefficient *= c
        if isinstance(factor, Number):
            coefficient *= factor.value
        else:
            others += factor.factors if isinstance(factor, Product) else [factor]
    if not others:
        return Number(coefficient)
    return combination([(coefficient, others[0] if len(others) == 1 else Product(tuple(others)))])


def parts(*nodes: Node) -> Iterator[Node]:
    """Yield the nodes and all that they are made of, from left to right."""
    for node in nodes:
        yield node
        match node:
            case Sum(terms):
                yield from parts(*(term for _, term in terms))
            case Product(factors):
                yield from parts(*factors)
            case Quotient(first, second) | Power(first, second):
                yield from parts(first, second)
            case Call(_, inner) | Kernel(_, inner):
                yield from parts(inner)


def variables(*nodes: Node) -> list[str]:
    """List the integer variables, in the order in which they first occur."""
    return [*dict.fromkeys(part.name for part in parts(*nodes) if isinstance(part, Variable))]


def has_sequence(*nodes: Node) -> bool:
    """Tell whether a sequence occurs, other than the place values F, T and U."""
    return any(
        isinstance(part, Call) and part.name not in ("F", "T", "U") for part in parts(*nodes)
    )
