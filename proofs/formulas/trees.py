"""The parts of a formula. Statements, relations and polynomials are all made of these."""

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, TypeVar, assert_never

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
    variable: "Node"  # As it is read, a Variable.


@_part
class Rounding(NamedTuple):
    """floor(n/2) is Rounding(Quotient(n, 2)), and a ceiling has `up`."""

    value: "Node"
    up: bool = False


@_part
class Logarithm(NamedTuple):
    """A rounded logarithm: floor(log_2(n)) is Logarithm(2, n), and a ceiling has `up`.

    The base is at least 2. It is undefined unless the value is positive.
    """

    base: int
    value: "Node"
    up: bool = False


@_part
class Remainder(NamedTuple):
    """x mod m, which is x - m*floor(x/m), for a negative x or a fraction too."""

    value: "Node"
    modulus: "Node"


@_part
class Truth(NamedTuple):
    """An Iverson bracket: 1 if all its conditions hold, and else 0.

    As Knuth has it, a product with a false bracket is 0, even if another factor is undefined.
    The claim `A iff B` is Chain((Truth((A,)), Truth((B,)))). For `n odd`, see `congruence`.
    """

    conditions: tuple["Chain", ...]


@_part
class Choice(NamedTuple):
    """`then` if the test is true, else `otherwise`. Only the one that is chosen need be defined.

    A third case is another Choice in `otherwise`.
    """

    test: Truth
    then: "Node"
    otherwise: "Node"


@_part
class Binomial(NamedTuple):
    """binomial(top, bottom) of integers. It is 0 unless 0 <= bottom <= top.

    Authors differ on a negative top, so there it is undefined.
    """

    top: "Node"
    bottom: "Node"


@_part
class Summation(NamedTuple):
    """Sum_{k=0..n} f is Summation("k", 0, n, f): over the integers between the bounds, if any.

    The variable is bound in the summand alone, where it stands as Variable("k").
    """

    variable: str
    first: "Node"
    last: "Node"
    summand: "Node"


Node = (
    Number
    | Variable
    | Sum
    | Product
    | Quotient
    | Power
    | Call
    | Word
    | Kernel
    | Rounding
    | Logarithm
    | Remainder
    | Truth
    | Choice
    | Binomial
    | Summation
)


@_part
class Chain(NamedTuple):
    """Sides, with one of =, <, <=, >, >= and != between each and the next."""

    sides: tuple[Node, ...]
    signs: tuple[str, ...] = ("=",)

    def links(self) -> Iterator[tuple[Node, str, Node]]:
        return zip(self.sides, self.signs, self.sides[1:], strict=False)

    def changed(self, change: Callable[[Node], Node]) -> "Chain":
        """Apply a function to each side."""
        return Chain(tuple(map(change, self.sides)), self.signs)

    @property
    def modulus(self) -> Node | None:
        """The modulus, if the chain is a `congruence`."""
        moduli = {side.modulus if isinstance(side, Remainder) else None for side in self.sides}
        return moduli.pop() if len(moduli) == 1 and set(self.signs) <= {"=", "!="} else None

    @property
    def is_equivalence(self) -> bool:
        """Whether the chain says that one thing holds if and only if another does."""
        return self.signs == ("=",) and all(isinstance(side, Truth) for side in self.sides)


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
    """Return a product, with its numbers gathered in one coefficient.

    >>> product([Number(2), Variable("n"), Number(3)])
    Sum(terms=((6, Variable(name='n')),), constant=0)
    """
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


def congruence(chain: Chain, modulus: Node) -> Chain:
    """Return the chain, whose signs are = or !=, modulo m. It compares the sides' remainders.

    It is a claim or a condition like any other. This one says that n is odd:

    >>> congruence(Chain((Variable("n"), Number(1))), Number(2)).modulus
    Number(value=2)
    """
    return Chain(tuple(Remainder(side, modulus) for side in chain.sides), chain.signs)


def children(node: Node) -> tuple[Node, ...]:
    """Return what a node is directly made of. A node of no known class is an error."""
    match node:
        case Number() | Variable() | Word():
            return ()
        case Sum(terms):
            return tuple(term for _, term in terms)
        case Product(factors):
            return factors
        case Call(_, inner) | Kernel(_, inner) | Logarithm(_, inner) | Rounding(inner):
            return (inner,)
        case Quotient(x, y) | Power(x, y) | Remainder(x, y) | Binomial(x, y):
            return x, y
        case Truth(conditions):
            return tuple(side for chain in conditions for side in chain.sides)
        case Choice(x, y, z) | Summation(_, x, y, z):
            return x, y, z
    assert_never(node)


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """Return the node with each of its `children` changed, and its sums and products tidied.

    >>> rebuilt(Product((Variable("n"), Variable("k"))), lambda _: Number(3))
    Number(value=9)
    """
    match node:
        case Number() | Variable() | Word():
            return node
        case Sum(terms, constant):
            return combination([(c, change(term)) for c, term in terms], constant)
        case Product(factors):
            return product(map(change, factors))
        case Call(name, inner) | Kernel(name, inner):
            return type(node)(name, change(inner))
        case Rounding(value) | Logarithm(_, value):
            return node._replace(value=change(value))
        case Quotient(x, y) | Power(x, y) | Remainder(x, y) | Binomial(x, y):
            return type(node)(change(x), change(y))
        case Truth(conditions):
            return Truth(tuple(chain.changed(change) for chain in conditions))
        case Choice(test, then, otherwise):
            new_test = Truth(tuple(chain.changed(change) for chain in test.conditions))
            return Choice(new_test, change(then), change(otherwise))
        case Summation(variable, first, last, summand):
            return Summation(variable, change(first), change(last), change(summand))
    assert_never(node)


def parts(*nodes: Node) -> Iterator[Node]:
    """Yield the nodes and all that they are made of, from left to right.

    >>> [type(part).__name__ for part in parts(Call("S", Power(Number(2), Variable("l"))))]
    ['Call', 'Power', 'Number', 'Variable']
    """
    for node in nodes:
        yield node
        yield from parts(*children(node))


def variables(*nodes: Node) -> list[str]:
    """List the free integer variables, in the order in which they first occur.

    >>> k, n = Variable("k"), Variable("n")
    >>> variables(Summation("k", Number(0), n, k))
    ['n']
    """
    found: list[str] = []
    for node in nodes:
        match node:
            case Variable(name):
                found.append(name)
            case Summation(bound, first, last, summand):
                found += variables(first, last)
                found += [name for name in variables(summand) if name != bound]
            case _:
                found += variables(*children(node))
    return [*dict.fromkeys(found)]


def is_fixed(node: Node) -> bool:
    """Tell whether a node has no variable at all: no w, and none that a sum binds."""
    return not any(
        isinstance(part, Variable | Summation) or (isinstance(part, Word) and part.variable)
        for part in parts(node)
    )


def difference(first: Node, second: Node) -> Node:
    """Return the first minus the second."""
    return combination([(1, first), (-1, second)])


def has_sequence(*nodes: Node) -> bool:
    """Tell whether a sequence occurs, other than the place values F, T and U."""
    return any(
        isinstance(part, Call) and part.name not in ("F", "T", "U") for part in parts(*nodes)
    )
