"""A statement for each case, in place of one with floors, remainders, brackets and choices.

A *branch* is a statement with more conditions, and fewer such nodes. The branches of
S(floor(n/2)) = 1 are S(n/2) = 1 for even n, and S(n/2 - 1/2) = 1 for odd n. A node with no end of
values becomes a hidden variable, with the conditions that fix it. That variable is named by the
node's own text, so that no message can show anything else.
"""

from collections.abc import Mapping
from typing import NamedTuple

from ...plumbing.work import OutOfReach
from ..formulas.trees import (
    Binomial,
    Chain,
    Choice,
    Node,
    Number,
    Product,
    Remainder,
    Statement,
    Summation,
    Truth,
    Variable,
    combination,
    difference,
    is_fixed,
    parts,
    product,
    rebuilt,
    variables,
)

ZERO, ONE = Number(0), Number(1)


class Branch(NamedTuple):
    """A claim with conditions. Each has one link, and each need be defined only after those before.

    The `settled` conditions come first, and have nothing left to split.
    """

    claim: Chain
    pending: tuple[Chain, ...]
    settled: tuple[Chain, ...] = ()
    values: Mapping[str, Node] = {}  # The variables of the first statement, in those of this one.
    typed: Mapping[Node, Node] = {}  # For a node that has changed, what it was at first.

    @property
    def statement(self) -> Statement:
        return Statement(self.claim, self.settled + self.pending)

    def where(self, *conditions: Chain) -> "Branch":
        """Add conditions, as the next to be settled."""
        return self._replace(pending=links(*conditions) + self.pending)

    def replacing(self, old: Node, new: Node, *, everywhere: bool = False) -> "Branch":
        """Put one node for another, in all that is not yet settled, or else everywhere."""
        typed = dict(self.typed)

        def change(node: Node) -> Node:
            if node == old:
                return new
            changed = rebuilt(node, change)
            if changed != node:
                typed.setdefault(changed, self.typed.get(node, node))
            return changed

        return Branch(
            self.claim.changed(change),
            tuple(link.changed(change) for link in self.pending),
            tuple(link.changed(change) if everywhere else link for link in self.settled),
            {name: change(node) for name, node in self.values.items()},
            typed,
        )

    def by_sign(self, name: str) -> list["Branch"]:
        """Split on the sign of a variable. Where it is negative, its size takes its place."""
        k, size = Variable(name), Variable(f"|{name}|")
        others = tuple(link for link in self.settled if link != at_least(k, ZERO))
        negative = self._replace(settled=(at_least(size, ONE), *others))
        return [self, negative.replacing(k, combination([(-1, size)]), everywhere=True)]


def at_least(node: Node, bound: Node) -> Chain:
    """Return the condition node >= bound."""
    return Chain((node, bound), (">=",))


def links(*chains: Chain) -> tuple[Chain, ...]:
    """Cut chains into their links."""
    pairs = (link for chain in chains for link in chain.links())
    return tuple(by_differences(Chain((x, y), (sign,))) for x, sign, y in pairs)


def by_differences(chain: Chain) -> Chain:
    """Write x == y (mod m) as (x - y) mod m = 0, which has one remainder to follow and not two."""
    modulus = chain.modulus
    if modulus is None or len(chain.sides) != 2:
        return chain
    x, y = (side.value for side in chain.sides if isinstance(side, Remainder))
    return Chain((Remainder(difference(x, y), modulus), ZERO), chain.signs)


def is_about_residue(link: Chain) -> bool:
    """Tell whether a link compares the remainder by a number with another number."""
    x, y = link.sides
    return isinstance(x, Remainder) and is_fixed(x.modulus) and is_fixed(y)


def first_branch(statement: Statement) -> Branch:
    """Return a statement as a branch: every bracket is a choice, and no sum hides a variable.

    >>> from pascalwords.proofs.reading.documents import read
    >>> from pascalwords.proofs.formulas.printing import TEXT
    >>> TEXT(first_branch(read("S(n) = [n > 0]*S(n-1)")[0].statement).statement)
    'S(n) = (S(n-1) if n > 0, otherwise 0), n >= 0'
    """
    names = variables(*statement.sides)
    typed: dict[Node, Node] = {}

    def tidied(node: Node, renamed: Mapping[str, str], taken: set[str]) -> Node:
        match node:
            case Variable(name):
                return Variable(renamed.get(name, name))
            case Summation(name, first, last, summand):
                new = name
                while new in taken:
                    new += "'"
                # A sum inside a bound must not have this name either.
                first, last = (tidied(bound, renamed, taken | {new}) for bound in (first, last))
                terms = tidied(summand, {**renamed, name: new}, taken | {new})
                return Summation(new, first, last, terms)
        factors = node.factors if isinstance(node, Product) else (node,)
        if brackets := [factor for factor in factors if isinstance(factor, Truth)]:
            test = Truth(tuple(chain for bracket in brackets for chain in bracket.conditions))
            rest = product(factor for factor in factors if factor not in brackets)
            return tidied(Choice(test, rest, ZERO), renamed, taken)
        changed = rebuilt(node, lambda child: tidied(child, renamed, taken))
        typed.setdefault(changed, node)
        if isinstance(changed, Binomial) and not is_fixed(changed):
            typed.setdefault(_mirrored(changed), node)
            return _with_natural_bottom(changed)
        return changed

    claim, *conditions = (
        chain.changed(lambda side: tidied(side, {}, set(names)))
        for chain in (statement.claim, *statement.conditions)
    )
    # These say nothing new. They keep a variable in a branch whose claim has lost it.
    natural = tuple(at_least(Variable(name), ZERO) for name in names)
    values = {name: Variable(name) for name in names}
    return Branch(by_differences(claim), links(*conditions), natural, values, typed)


def _with_natural_bottom(node: Binomial) -> Node:
    """Use C(x, y) = C(x, x - y) where y is negative, since a track holds no negative number."""
    top, bottom = node
    if any(isinstance(part, Binomial) for part in parts(top, bottom)):
        raise OutOfReach("it has a binomial coefficient inside another")
    if isinstance(bottom, Number) and bottom.value >= 0:
        return node
    return Choice(Truth((at_least(bottom, ZERO),)), node, _mirrored(node))


def _mirrored(node: Binomial) -> Binomial:
    return Binomial(node.top, difference(node.top, node.bottom))
