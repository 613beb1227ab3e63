"""The sides of an equation as regular sequences: of the string w, or of the columns of tracks."""

from abc import ABC, abstractmethod
from fractions import Fraction
from functools import lru_cache
from math import lcm

from ...plumbing import limits
from ...plumbing.work import OutOfReach, Work
from ...words.arithmetic.cases import columns_after
from ...words.automata import Automaton
from ...words.data.sequences import Data
from ...words.regular.sequence import RegularSequence, constant
from ...words.regular.series import Series
from ...words.regular.sparse import Matrix, identity, sparse
from ...words.systems import System
from ..formulas.printing import TEXT
from ..formulas.trees import (
    Call,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Rational,
    Sum,
    Variable,
    Word,
    combination,
    parts,
)
from ..reading.arguments import mirror
from .evaluation import Case, Evaluator, Undefined
from .tracks import Index, Tracks

Multiple = tuple[Rational, RegularSequence]

_NATURALS = Series([0, 1], [1, -2, 1])
_MINIMIZED_SIZE = 40  # Past this dimension, to minimize a sequence costs more than it saves.


class Sides(ABC):
    """Sums and products are the same for both. Only the terms in them differ."""

    def __init__(
        self, system: System, evaluator: Evaluator, cases: Automaton, work: Work | None
    ) -> None:
        self.system, self.evaluator, self.cases, self.work = system, evaluator, cases, work
        self.one = constant(system).reading(dict.fromkeys(cases.letters))

    @abstractmethod
    def term(self, node: Node) -> Multiple | None:
        """Return a term that varies, and is no sum or product, if it is regular."""

    @abstractmethod
    def case(self, string: str) -> Case:
        """Return the case that a string spells."""

    def first_failure(self) -> Case | None:
        """Return a shortest case in which two sides of the claim differ, if there is one."""
        found = []
        for left, _, right in self.evaluator.identity.statement.claim.links():
            _, difference = self.sum([self(combination([(1, left), (-1, right)]))])
            states = len(self.cases.moves)
            if states * (difference.size - 1) ** 2 > limits.PROOF_CELLS:
                raise OutOfReach(
                    f"its proof has {states} states and dimension {difference.size}, which passes "
                    f"the limit of {limits.PROOF_CELLS} entries"
                )
            if (string := difference.first_nonzero(self.cases, self.work)) is not None:
                found.append((len(string), string))
        return self.case(min(found)[1]) if found else None

    def __call__(self, node: Node) -> Multiple:
        if _is_fixed(node):
            return self.evaluator(node, {}), self.one
        match node:
            case Sum(terms, number):
                multiples = [(c * factor, x) for c, term in terms for factor, x in [self(term)]]
                return self.sum([*multiples, (number, self.one)])
            case Product(factors):
                return self.product([self(factor) for factor in factors])
            case Quotient(top, bottom) if _is_fixed(bottom):
                inverse = self.evaluator(Quotient(Number(1), bottom), {})
                return self.product([self(top), (inverse, self.one)])
            case Power(base, Number(k)) if k in range(1, limits.PROOF_DIMENSION):
                return self.product([self(base)] * int(k))
        if found := self.term(node):
            return found
        raise OutOfReach(f"{TEXT(node)} has no linear representation that it knows")

    def sum(self, multiples: list[Multiple]) -> Multiple:
        divisor = lcm(*(c.denominator for c, _ in multiples))
        first, *others = (sequence.scaled(int(c * divisor)) for c, sequence in multiples)
        total = first.plus(*others)
        self.require_room(total.size - 1)
        return Fraction(1, divisor), total

    def product(self, multiples: list[Multiple]) -> Multiple:
        (coefficient, total), *others = multiples
        for c, sequence in others:
            self.require_room(total.size * sequence.size)
            coefficient, total = coefficient * c, total.times(sequence)
        return coefficient, total

    def require_room(self, size: int) -> None:
        if size > limits.PROOF_DIMENSION:
            raise OutOfReach(
                f"its proof needs dimension {size}, and the limit is {limits.PROOF_DIMENSION}"
            )
        if self.work:
            self.work.spend(3 * size * len(self.cases.letters))


class WordSides(Sides):
    """The sides of a statement in w."""

    def term(self, node: Node) -> Multiple | None:
        if not (isinstance(node, Call) and isinstance(word := node.argument, Word)):
            return None
        data = self.evaluator.names.data(node.name)
        if data.offset:
            raise OutOfReach(f"{node.name} does not start at 0, so some words give it no value")
        sequence = _regular(data).between(word.prefix, word.suffix)
        return 1, sequence.reading(mirror(self.system)) if word.mirrored else sequence

    def case(self, string: str) -> Case:
        return string


class NumberSides(Sides):
    """The sides of a statement in integers."""

    def __init__(self, tracks: Tracks, evaluator: Evaluator) -> None:
        super().__init__(tracks.system, evaluator, tracks.cases.automaton, tracks.cases.work)
        self.tracks = tracks

    def term(self, node: Node) -> Multiple | None:
        tracks = self.tracks
        match node:
            case Variable(name) if name in tracks.exponents:
                return 1, self.by_length(_NATURALS, {name: 1}, [0, 1])
            case Variable(name):
                return 1, self.along(_rank(self.system), tracks.variable(name))
            case Power(Number(base), exponent) if base and base.denominator == 1:
                coefficients, shift = tracks.form.length(exponent)
                powers = self.by_length(Series([1], [1, -int(base)]), coefficients, [1])
                return self.evaluator.power(node, base, shift), powers
            case Call(name) if node in tracks.indices:
                return 1, self.along(
                    _regular(self.evaluator.names.data(name)), tracks.indices[node]
                )
            case Call(name, length):
                series = self.evaluator.names.data(name).series()
                coefficients, shift = tracks.form.length(length)
                size = max(1, series.holds_from) + max(0, -shift)
                self.require_room(size)
                first_values = [self.value_or_zero(name, shift + i) for i in range(size)]
                return 1, self.by_length(series, coefficients, first_values)
        return None

    def case(self, string: str) -> Case:
        return self.tracks.values(string)

    def along(self, sequence: RegularSequence, index: Index) -> RegularSequence:
        letters = self.tracks.cases.letters_of(index.track, index.mark)
        return sequence.between("", index.suffix).reading(letters)

    def by_length(
        self, series: Series, coefficients: dict[str, int], first_values: list[int]
    ) -> RegularSequence:
        """Follow a recurrence from its first values, as many steps as these exponents add up to."""
        cases, size = self.tracks.cases, len(first_values)
        weights = {self.tracks.of_variable[name]: c for name, c in coefficients.items()}
        steps = [columns_after(weights, column) for column in cases.columns]
        if min(steps) < 0:
            raise OutOfReach("an exponent or a length in it is a difference that can be negative")
        cases.work.spend(max(steps) ** 2 + max(steps) * size**2)
        rows, powers = identity(size).dense(), []
        for _ in range(max(steps) + 1):
            powers.append(Matrix([*map(sparse, rows)]))
            for row in rows:
                row.append(sum(c * x for c, x in zip(series.recurrence, row[::-1], strict=False)))
                del row[0]
        mu = {letter: powers[k] for letter, k in zip(self.cases.letters, steps, strict=True)}
        return RegularSequence(self.system, first_values, mu, [1] + [0] * (size - 1))

    def value_or_zero(self, name: str, index: int) -> int:
        """Return a term. No case of the range asks for one that is undefined."""
        try:
            return self.evaluator.term(Call(name, Number(index)), {})
        except Undefined:
            return 0


def _is_fixed(node: Node) -> bool:
    return not any(
        isinstance(part, Variable) or (isinstance(part, Word) and part.variable)
        for part in parts(node)
    )


def _small(sequence: RegularSequence) -> RegularSequence:
    return sequence.minimized() if sequence.size <= _MINIMIZED_SIZE else sequence


@lru_cache(maxsize=32)
def _regular(data: Data) -> RegularSequence:
    return _small(data.regular())


@lru_cache(maxsize=32)
def _rank(system: System) -> RegularSequence:
    """Return n itself, which is the number of words before its own."""
    return _small(constant(system).partial_sums())
