"""The sides of an equation as regular sequences: of the string w, or of the columns of tracks."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import ceil, comb, lcm

from ...plumbing import limits
from ...plumbing.work import OutOfReach, Work
from ...words.arithmetic.cases import columns_after
from ...words.arithmetic.modular import Residues
from ...words.arithmetic.projecting import shown, summed
from ...words.arithmetic.reducing import least
from ...words.automata import Automaton
from ...words.data.sequences import Data
from ...words.regular.sequence import RegularSequence, constant
from ...words.regular.series import Series
from ...words.regular.sparse import Matrix, identity, sparse
from ...words.systems import System
from ..formulas.printing import TEXT
from ..formulas.trees import (
    Binomial,
    Call,
    Chain,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Rational,
    Remainder,
    Sum,
    Summation,
    Variable,
    Word,
    combination,
    is_fixed,
)
from ..reading.arguments import mirror
from .evaluation import Case, Evaluator, Undefined
from .tracks import Index, Tracks

Multiple = tuple[Rational, RegularSequence]

Length = tuple[dict[str, int], int, int]
"""The coefficients of some exponents and a constant, with the divisor of all these."""

INEQUALITY = "it is an inequality, and only equations can be proved"
_NO_LUCAS = "a binomial coefficient has matrices only modulo a prime p, in base p"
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

    def first_failure(self, claim: Chain) -> Case | None:
        """Return a shortest case in which two sides of the claim differ, if there is one."""
        found = []
        for left, sign, right in claim.links():
            if sign == "=":
                _, difference = self.sum([self(combination([(1, left), (-1, right)]))])
            elif is_fixed(left) and is_fixed(right):
                holds = self.evaluator.holds(Chain((left, right), (sign,)), {})
                difference = self.one.scaled(0 if holds else 1)
            else:
                raise OutOfReach(INEQUALITY)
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
        if is_fixed(node):
            return self.evaluator(node, {}), self.one
        match node:
            case Sum(terms, number):
                multiples = [(c * factor, x) for c, term in terms for factor, x in [self(term)]]
                return self.sum([*multiples, (number, self.one)])
            case Product(factors):
                return self.product([self(factor) for factor in factors])
            case Quotient(top, bottom) if is_fixed(bottom):
                inverse = self.evaluator(Quotient(Number(1), bottom), {})
                return self.product([self(top), (inverse, self.one)])
            case Power(base, Number(k)) if k in range(limits.PROOF_DIMENSION):
                factor = self(base)
                return self.product([factor] * int(k)) if k else (1, self.one)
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
        sequence = _regular(data).between(word.prefix, word.suffix)
        return 1, sequence.reading(mirror(self.system)) if word.mirrored else sequence

    def case(self, string: str) -> Case:
        return string


class NumberSides(Sides):
    """The sides of a statement in integers.

    If only residues are asked for, a binomial coefficient may stand for the product of those of its
    digits. That is right modulo the prime of the base alone, so `uses_lucas` tells of it.

    >>> from pascalwords.proofs.reading.documents import read
    >>> [equation] = read("S(2n) = n + 2, n > 0")
    >>> tracks = Tracks(equation, equation.system, Evaluator(equation))
    >>> NumberSides(tracks).first_failure(equation.statement.claim)
    {'n': 4}
    """

    def __init__(self, tracks: Tracks, is_modular: bool = False) -> None:
        cases = tracks.cases
        super().__init__(tracks.system, tracks.evaluator, cases.automaton, cases.work)
        self.tracks, self.is_modular, self.uses_lucas = tracks, is_modular, False

    def term(self, node: Node) -> Multiple | None:
        tracks, names = self.tracks, self.evaluator.names
        match node:
            case Variable(name) if name in tracks.exponents:
                return 1, self.by_length(_NATURALS, ({name: 1}, 0, 1), [0, 1])
            case Variable(name):
                return 1, self.along(_rank(self.system), tracks.variable(name))
            case Power(Number(base), exponent) if base and base.denominator == 1:
                return self.power(node, int(base), tracks.form.length(exponent))
            case Call(name) if node in tracks.indices:
                return 1, self.along(_regular(names.data(name)), tracks.indices[node])
            case Call(name, argument):
                series, length = names.data(name).series(), tracks.form.length(argument)
                shift = ceil(Fraction(*length[1:]))
                size = max(1, series.holds_from) + max(0, -shift)
                self.require_room(size)
                first_values = [self.value_or_zero(name, shift + i) for i in range(size)]
                return 1, self.by_length(series, length, first_values)
            case Binomial():
                return self.binomial(node)
            case Summation():
                return self.summation(node)
        return None

    def case(self, string: str) -> Case:
        return self.tracks.case(string)

    def along(self, sequence: RegularSequence, index: Index) -> RegularSequence:
        letters = self.tracks.cases.letters_of(index.track, index.mark)
        return sequence.between("", index.suffix).reading(letters)

    def power(self, node: Node, base: int, exponent: Length) -> Multiple:
        coefficients, constant, divisor = exponent
        if divisor > 1:
            cases = self.tracks.cases
            weights = {self.tracks.mark(name): c for name, c in coefficients.items()}
            if cases.where_divides(divisor, weights, constant) != cases:
                raise OutOfReach("it has a root, which is no rational number")
        powers = self.by_length(Series([1], [1, -base]), exponent, [1])
        return self.evaluator.power(node, base, ceil(Fraction(constant, divisor))), powers

    def by_length(self, series: Series, length: Length, first_values: list[int]) -> RegularSequence:
        """Follow a recurrence, as many steps as some exponents add up to.

        The first values are those from the length's constant on, rounded up. With a divisor
        d, each step of the recurrence is d steps here, and the values between them are 0.
        """
        cases, (coefficients, constant, divisor) = self.tracks.cases, length
        self.require_room(size := len(first_values) * divisor)
        values, recurrence = [0] * size, [0] * (len(series.recurrence) * divisor)
        values[-constant % divisor :: divisor] = first_values
        recurrence[divisor - 1 :: divisor] = series.recurrence
        weights = {self.tracks.mark(name): c for name, c in coefficients.items()}
        steps = [columns_after(weights, column) for column in cases.columns]
        if min(steps) < 0:
            raise OutOfReach("an exponent or a length in it is a difference that can be negative")
        cases.work.spend(max(steps) ** 2 + max(steps) * size**2)
        rows, powers = identity(size).dense(), []
        for _ in range(max(steps) + 1):
            powers.append(Matrix([*map(sparse, rows)]))
            for row in rows:
                row.append(sum(c * x for c, x in zip(recurrence, row[::-1], strict=False)))
                del row[0]
        mu = {letter: powers[k] for letter, k in zip(self.cases.letters, steps, strict=True)}
        return RegularSequence(self.system, values, mu, [1] + [0] * (size - 1))

    def value_or_zero(self, name: str, index: int) -> int:
        """Return a term. No case of the range asks for one that is undefined."""
        try:
            return self.evaluator.term(Call(name, Number(index)), {})
        except Undefined:
            return 0

    def binomial(self, node: Binomial) -> Multiple:
        """A polynomial if the bottom is a number; else a product, by Lucas's theorem."""
        if isinstance(node.bottom, Number):
            self.require_room(int(node.bottom.value))
            polynomial: Multiple = 1, self.one
            for i in range(int(node.bottom.value)):
                factor = self(combination([(Fraction(1, i + 1), node.top)], Fraction(-i, i + 1)))
                coefficient, sequence = self.product([polynomial, factor])
                polynomial = coefficient, least(sequence, self.tracks.cases.work)
            return polynomial
        top, bottom = self.tracks.binomials[node]
        if not (self.is_modular and self.system.is_plain_base):
            raise OutOfReach(_NO_LUCAS)
        if top.mark != bottom.mark:
            raise OutOfReach(f"the two words of {TEXT(node)} end at different places")
        self.uses_lucas = True
        mu = {
            letter: Matrix([sparse([comb(column[top.track], column[bottom.track])])])
            for column, letter in self.tracks.cases.letters.items()
        }
        return 1, RegularSequence(self.system, [1], mu, [1])

    def summation(self, node: Summation) -> Multiple:
        kept, branches = self.tracks.sums[node]
        columns = [shown(column, kept) for column in self.tracks.cases.columns]
        multiples: list[Multiple] = [(0, self.one)]
        for branch in branches:
            inner = NumberSides(branch, self.is_modular)
            coefficient, terms = inner(*branch.identity.statement.claim.sides)
            self.uses_lucas |= inner.uses_lucas
            total = summed(branch.cases, terms, range(len(kept)), columns)
            coefficient, total = self.sum([*multiples, (coefficient, total)])
            multiples = [(coefficient, least(total, branch.cases.work))]
        return multiples[0]


def residues(tracks: Tracks, node: Remainder) -> tuple[Residues, Callable[[int], Rational]]:
    """Return the automaton of a remainder by a number, and the value that each residue gives it."""
    sides = NumberSides(tracks, is_modular=True)
    coefficient, sequence = sides(node.value)
    modulus = tracks.evaluator(node.modulus, {})
    period = (Fraction(coefficient) / modulus).denominator
    if sides.uses_lucas and period not in (1, _prime_of(tracks.system.base)):
        raise OutOfReach(_NO_LUCAS)
    return Residues(tracks.cases, sequence, period), lambda r: coefficient * r % modulus


def _prime_of(base: int) -> int | None:
    """Return the prime that a base is a power of, if there is one."""
    prime = next(p for p in range(2, base + 1) if base % p == 0)
    return prime if prime**base % base == 0 else None


def _small(sequence: RegularSequence) -> RegularSequence:
    return sequence.minimized() if sequence.size <= _MINIMIZED_SIZE else sequence


@lru_cache(maxsize=32)
def _regular(data: Data) -> RegularSequence:
    return _small(data.regular())


@lru_cache(maxsize=32)
def _rank(system: System) -> RegularSequence:
    """Return n itself, which is the number of words before its own."""
    return _small(constant(system).partial_sums())
