"""Changing the exponents of a branch, to ones whose marks an automaton can follow.

An automaton can check that two marks are a fixed distance apart, but neither that one has twice as
many columns after it as the other, nor that l = m + k. So one exponent of each such equation has to
give way to the others. It can, once no word of an index depends on it.
"""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import count, islice

from ...plumbing.work import OutOfReach
from ...words.arithmetic.cases import AFTER, AT, Cases
from ...words.arithmetic.projecting import projected, summed
from ...words.data.kinds import Kind
from ...words.data.sequences import Data
from ...words.regular.series import annihilator, series_of
from ...words.regular.sparse import Vector, dot
from ..formulas.printing import TEXT
from ..formulas.trees import (
    Call,
    Chain,
    Node,
    Number,
    Power,
    Remainder,
    Statement,
    Variable,
    combination,
    difference,
    parts,
    variables,
)
from ..reading.identities import Identity
from ..reading.symbols import PLACE_VALUES
from .evaluation import Evaluator
from .marks import arguments, comparisons, exponents, linear, of_linear
from .sides import NumberSides
from .splitting import ONE, ZERO, Branch, at_least, is_about_residue
from .tracks import NoCases, Scope, Tracks


class Substitution:
    """Changes a `branch`. Its `identity` also has the names of any new data by length.

    >>> from pascalwords.plumbing.work import Work
    >>> from pascalwords.proofs.reading.documents import read
    >>> from pascalwords.proofs.statements.splitting import first_branch
    >>> [identity] = read("S(2^l + 2^m) = k, l = m + k")
    >>> branch = first_branch(identity.statement)
    >>> branch = branch._replace(settled=branch.pending, pending=())
    >>> scope = Scope(Cases(identity.system, Work(10**6)), [])
    >>> TEXT(Substitution(branch, identity, scope).branch.claim)
    'S(2^l+2^m) = l - m'
    """

    def __init__(self, branch: Branch, identity: Identity, scope: Scope) -> None:
        self.branch, self.names, self.scope = branch, identity.names, scope
        self.system = scope.cases.system
        for place, exponent in dict(self.places()).items():
            self.give_own_mark(place, exponent)
        while any(self.solve(link) for link in self.branch.settled):
            pass

    @property
    def identity(self) -> Identity:
        return Identity(self.branch.statement, self.names)

    def places(self) -> Iterator[tuple[Node, Node]]:
        """Yield the place values whose words are needed, each with its exponent in this system."""
        identity, system = self.identity, self.system
        compared = (
            side
            for x, sign, y in comparisons(identity)
            if not is_about_residue(Chain((x, y), (sign,)))
            for side in (x, y)
        )
        for part in parts(*arguments(identity), *compared):
            match part:
                case Call(name, length) if name in PLACE_VALUES:
                    yield part, length
                case Power(Number(base), exponent) if system.is_plain_base:
                    times = next(times for times in count(1) if system.base**times >= base)
                    if system.base**times == base:
                        yield part, combination([(times, exponent)])

    def give_own_mark(self, place: Node, exponent: Node) -> None:
        """Write 4^l as 2^e, for a hidden exponent e = 2l; and likewise 2^(m+k) and F(2l)."""
        coefficients, constant = linear(exponent) or ({}, 0)
        is_whole = all(c > 0 and c.denominator == 1 for c in coefficients.values())
        is_free = set(coefficients) <= set(variables(*self.branch.statement.sides))
        if not (is_whole and is_free and sum(coefficients.values()) > 1):
            return
        total = of_linear(dict(sorted(coefficients.items())))
        mark = Variable(f"({TEXT(total, tight=True)})")
        length = combination([(1, mark)], constant)
        if isinstance(place, Call):
            self.replace(place, Call(place.name, length), Chain((mark, total)))
        else:
            self.replace(place, Power(Number(self.system.base), length), Chain((mark, total)))

    def replace(self, old: Node, new: Node, *conditions: Chain) -> None:
        branch = self.branch.replacing(old, new, everywhere=True)
        typed = {new: self.branch.typed.get(old, old), **branch.typed}
        self.branch = branch._replace(settled=conditions + branch.settled, typed=typed)

    def solve(self, link: Chain) -> bool:
        """If a link is an equation that marks cannot check, try to rid the branch of it."""
        coefficients, constant = linear(difference(*link.sides)) or ({}, 0)
        is_shift = len(coefficients) == 2 and sum(coefficients.values()) == 0
        if link.signs != ("=",) or len(coefficients) < 2 or is_shift:
            return False
        if not set(coefficients) <= set(exponents(self.identity, self.scope.exponents)):
            return False
        own = [name for name in coefficients if name not in self.scope.tracks]
        for name in sorted(own, key=self.is_placed):
            if self.is_placed(name):
                self.free_from_words(name)
            if not self.is_placed(name):
                factor = -1 / Fraction(coefficients.pop(name))
                value = combination([(factor, of_linear(coefficients, constant))])
                is_whole = Chain((Remainder(value, ONE), ZERO))
                self.replace(Variable(name), value, at_least(value, ZERO), is_whole)
                return True
        return False

    def is_placed(self, name: str) -> bool:
        return name in variables(*(exponent for _, exponent in self.places()))

    def free_from_words(self, name: str) -> None:
        """Turn each term that depends on this exponent alone into data by length."""
        for call in dict.fromkeys(self.identity.calls()):
            if variables(call) == [name] and not self.names.data(call.name).by_length:
                with suppress(NoCases, OutOfReach):  # Another exponent may still give way.
                    data = self.by_length(call, name)
                    self.names = self.names._replace(given={**self.names.given, data.name: data})
                    self.replace(call, Call(data.name, Variable(name)))

    def by_length(self, call: Call, name: str) -> Data:
        """Return a term such as S(2^l - 3) as a sequence in l.

        With the other tracks hidden, it takes one matrix at the mark, and another at each column
        after it. So it obeys a linear recurrence.
        """
        identity = Identity(Statement(Chain((call,), ())), self.names)
        nothing = Cases(self.system, self.scope.cases.work)
        tracks = Tracks(identity, self.system, Evaluator(identity), Scope(nothing, []))
        mark = [tracks.mark(name)]
        defined = projected(tracks.cases, mark)
        at, after = (defined.letters.get((letter,), "") for letter in (AT, AFTER))
        lengths = range(len(defined.automaton.moves))
        first = next(m for m in lengths if defined.automaton.accepts(at + after * m))
        if defined != nothing.with_exponent().where_exponents({0: 1}, -first, ">="):
            raise OutOfReach(f"{TEXT(call)} is undefined at exponents without end")
        _, term = NumberSides(tracks)(call)
        _, left, mu, right = summed(tracks.cases, term, mark, [(AT,), (AFTER,)])
        mu_at, mu_after = mu.values()
        nothing.work.spend(len(left) ** 3)

        def rows() -> Iterator[Vector]:
            row = mu_at.after(left)
            while True:
                yield row
                row = mu_after.after(row)

        polynomial = annihilator(rows, len(left))
        assert polynomial, "Cayley and Hamilton bound its degree"
        series = series_of((dot(row, right) for row in rows()), polynomial)

        def between(_: object, first: int, last: int) -> Iterator[int]:
            return islice(series.terms(first), last + 1 - first)

        kind = Kind("", "", between=between, series=lambda _: series)
        return Data(f"[{TEXT(call)}]", kind, self.system, offset=first)
