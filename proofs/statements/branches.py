"""The automata of a statement's branches, with their congruences and their sums."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from ...plumbing import limits
from ...plumbing.work import OutOfReach, Work
from ...words.arithmetic.cases import SIGNS, Cases
from ...words.arithmetic.projecting import without
from ...words.systems import System
from ..formulas.printing import TEXT
from ..formulas.trees import (
    Chain,
    Choice,
    Logarithm,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Remainder,
    Rounding,
    Sum,
    Summation,
    Truth,
    Variable,
    children,
    combination,
    difference,
    is_fixed,
    parts,
    product,
    variables,
)
from ..reading.identities import Identity
from .evaluation import Evaluator
from .sides import residues
from .signs import signed
from .splitting import (
    ONE,
    ZERO,
    Branch,
    at_least,
    first_branch,
    is_about_residue,
    links,
)
from .substituting import Substitution
from .tracks import NoCases, Scope, Tracks

_OPPOSITE = {"=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_STEPS_OF_A_NODE = 40  # To walk and rewrite it some times, in one step of the splitting.


def branches(
    identity: Identity, system: System, evaluator: Evaluator, left_out: list[Node] | None = None
) -> Iterator["BranchTracks"]:
    """Yield Tracks that share out the cases of a statement. Add what is undefined to `left_out`.

    The `identity` of each has plain arguments, and its `indices` has their tracks, but not those of
    calls inside sums.

    >>> from pascalwords.proofs.reading.documents import read
    >>> [identity] = read("S(floor(n/2)) = n mod 2")
    >>> for tracks in branches(identity, identity.system, Evaluator(identity)):
    ...     print(TEXT(tracks.identity.statement.claim))
    S(n/2) = 0
    S(n/2-1/2) = 1
    """
    cases = Cases(system, Work(limits.PROOF_WORK))
    scope = Scope(cases, [] if left_out is None else left_out)
    first = first_branch(identity.statement)
    # What is plain comes first, since it may keep the rest from being undefined.
    conditions = sorted(first.pending, key=lambda link: bool(_next_in_link(link)))
    starts = [first._replace(pending=tuple(conditions))]
    for name in signed(identity.statement):
        cases.work.spend(1000 * len(starts))
        starts = [each for branch in starts for each in branch.by_sign(name)]
    splitter = _Splitter(identity, evaluator, scope)
    for branch in starts:
        yield from splitter.leaves(branch)


class BranchTracks(Tracks):
    """The Tracks of a branch that has nothing left to split. It may have congruences and sums."""

    def __init__(
        self, branch: Branch, identity: Identity, evaluator: Evaluator, scope: Scope
    ) -> None:
        changed = Substitution(branch, identity, scope)
        self.branch, identity = changed.branch, changed.identity
        if identity.names is not evaluator.names:
            evaluator = Evaluator(identity)
        scope = scope._replace(typed=self.branch.typed)
        super().__init__(identity, scope.cases.system, evaluator, scope)

    def case(self, string: str) -> dict[str, int]:
        """Read the variables that were typed from an accepted string."""
        values = super().case(string)
        return {name: int(self.evaluator(x, values)) for name, x in self.branch.values.items()}

    def apply(self, link: Chain) -> None:
        remainder, bound = link.sides
        if not (isinstance(remainder, Remainder) and is_about_residue(link)):
            return super().apply(link)
        automaton, value_of = residues(self, remainder)
        compares, number = SIGNS[link.signs[0]], self.evaluator(bound, {})
        self.restrict(automaton.where(lambda residue: compares(value_of(residue), number)))

    def require_sum(self, node: Summation) -> None:
        """Give the sum's variable a track, in an automaton that starts from the variables in it."""
        names = variables(node)
        names += [self.ends_at[name].exponent for name in names if name in self.ends_at]
        names = [*dict.fromkeys(names)]
        kept = [self.of_variable[name] for name in names]
        cases = Cases(self.system, self.cases.work)
        for name in names:
            cases = cases.with_exponent() if name in self.exponents else cases.with_number()
        for track, name in enumerate(names):
            if name in self.ends_at:
                cases = cases.where_ends_at(track, names.index(self.ends_at[name].exponent))
        scope = Scope(
            cases,
            left_out=[],
            undefined=[],
            tracks={name: track for track, name in enumerate(names)},
            exponents=[name for name in names if name in self.exponents],
            ends_at={name: self.ends_at[name] for name in names if name in self.ends_at},
        )
        k = Variable(node.variable)
        bounds = links(Chain((node.first, k, node.last), ("<=", "<=")))
        first = Branch(Chain((node.summand,), ()), bounds)
        has_natural_start = isinstance(node.first, Number) and node.first.value >= 0
        splitter = _Splitter(self.identity, self.evaluator, scope)
        starts = [first] if has_natural_start else first.by_sign(node.variable)
        self.sums[node] = kept, [leaf for branch in starts for leaf in splitter.leaves(branch)]
        with self.defining(*scope.left_out):
            for undefined in scope.undefined or []:
                self.restrict(without(self.cases, undefined, kept))


class _Splitter:
    """Splits branches until none has a floor, a remainder or a choice, and drops the empty ones."""

    def __init__(self, identity: Identity, evaluator: Evaluator, scope: Scope) -> None:
        self.identity, self.evaluator, self.scope = identity, evaluator, scope

    def leaves(self, first: Branch) -> Iterator[BranchTracks]:
        stack = [first]
        while stack:
            branch = stack.pop()
            while branch.pending and not _next_in_link(branch.pending[0]):
                settled = (*branch.settled, branch.pending[0])
                branch = branch._replace(settled=settled, pending=branch.pending[1:])
            self.spend(branch)
            if branch.pending:
                node = _next_in_link(branch.pending[0])
            else:
                node = _next_split(*branch.claim.sides)
            try:
                if node is None:
                    yield BranchTracks(branch, self.identity, self.evaluator, self.scope)
                else:
                    stack += reversed(self.split(branch, node))
            except NoCases:
                continue

    def settled(self, branch: Branch, node: Node = ZERO, *more: Chain) -> BranchTracks:
        """Return the cases of the settled conditions and of some more, where a node is defined."""
        so_far = Branch(Chain((node,), ()), (), branch.settled + more, {}, branch.typed)
        return BranchTracks(so_far, self.identity, self.evaluator, self.scope)

    def split(self, branch: Branch, node: Node) -> list[Branch]:
        """Return branches that have the same cases between them, and do without this node."""
        replaced = partial(branch.replacing, node)
        match node:
            case Choice(Truth(conditions), then, otherwise):
                self.settled(branch)
                link, *others = links(*conditions)
                opposite = link._replace(signs=(_OPPOSITE[link.signs[0]],))
                rest = Choice(Truth(tuple(others)), then, otherwise) if others else then
                return [replaced(rest).where(link), replaced(otherwise).where(opposite)]
            case Power(base, exponent):
                return [replaced(Power(base, Remainder(exponent, Number(2))))]
            case Remainder(_, modulus) if is_fixed(modulus):
                return self.without_remainder(branch, node)
            case Remainder(value, modulus):
                multiple = product([modulus, Rounding(Quotient(value, modulus))])
                return [replaced(difference(value, multiple))]
            case Rounding(value, True):
                below = Rounding(combination([(-1, value)]))
                return [replaced(combination([(-1, below)]))]
            case Rounding():
                return self.without_floor(branch, node)
            case Logarithm():
                return self.without_logarithm(branch, node)
        raise AssertionError(f"{TEXT(node)} was chosen to be split")

    def without_remainder(self, branch: Branch, node: Remainder) -> list[Branch]:
        """Give each value that a remainder takes a branch of its own."""
        tracks = self.settled(branch, node)
        [remainder] = tracks.identity.statement.claim.sides
        assert isinstance(remainder, Remainder)
        automaton, value_of = residues(tracks, remainder)
        found = []
        for value in map(Number, sorted(set(map(value_of, automaton.occurring)))):
            self.spend(branch)
            found.append(branch.replacing(node, value).where(Chain((node, value))))
        return found

    def without_floor(self, branch: Branch, node: Rounding) -> list[Branch]:
        x = node.value
        if not _has_varying_divisor(x):
            return [branch.replacing(node, difference(x, Remainder(x, ONE)))]
        q, size = Variable(TEXT(node)), Variable(f"|{TEXT(node)}|")

        def having(floor: Node) -> Branch:
            bounds = Chain((floor, x, combination([(1, floor)], 1)), ("<=", "<"))
            return branch.replacing(node, floor).where(bounds)

        return [having(q), having(combination([(-1, size)])).where(at_least(size, ONE))]

    def without_logarithm(self, branch: Branch, node: Logarithm) -> list[Branch]:
        base, x, e = Number(node.base), node.value, Variable(TEXT(node))
        with suppress(NoCases):
            self.settled(branch, ZERO, at_least(ZERO, x)).leave_all_out(node)
        with suppress(NoCases):
            self.settled(branch, ZERO, *links(Chain((ZERO, x, ONE), ("<", "<"))))
            raise OutOfReach(f"it takes {TEXT(node)} of a number between 0 and 1")
        power = Power(base, e)
        if node.up:
            bounds = Chain((x, power), ("<=",)), Chain((power, product([base, x])), ("<",))
        else:
            bounds = at_least(x, power), Chain((x, product([base, power])), ("<",))
        return [branch.replacing(node, e).where(*bounds)]

    def spend(self, branch: Branch) -> None:
        for _ in parts(*branch.statement.sides):
            self.scope.cases.work.spend(_STEPS_OF_A_NODE)


def _next_split(*nodes: Node) -> Node | None:
    """Find a node to split that is sure to be worked out, and so must be defined.

    A choice comes before what is in it, and any other node after. A sum splits its own parts.
    """
    for node in nodes:
        if is_fixed(node) or isinstance(node, Summation):
            continue
        if isinstance(node, Choice):
            return node
        if inner := _next_split(*children(node)):
            return inner
        is_sign = isinstance(node, Power) and node.base == Number(-1)
        if is_sign or isinstance(node, Rounding | Logarithm | Remainder):
            return node
    return None


def _next_in_link(link: Chain) -> Node | None:
    if is_about_residue(link):
        return _next_split(*children(link.sides[0]))
    return _next_split(*link.sides)


def _has_varying_divisor(node: Node) -> bool:
    if isinstance(node, Quotient) and not is_fixed(node.bottom):
        return True
    is_arithmetic = isinstance(node, Sum | Product | Quotient)
    return is_arithmetic and any(map(_has_varying_divisor, children(node)))
