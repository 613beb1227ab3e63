"""Guessing matrices from the first terms of a sequence.

The *sample* of a state q and a suffix s is the list of a(ws), over the known words ws in which w
leads to q. In base 2, that of the suffix 01 is a(4n+1) for n = 1, 2, 3 and so on. A suffix is kept
if its sample is independent of those already kept for q, and then it is tried with one more letter
in front. If that search ends, the row of the kept a(ws) determines the row of w with any next
letter, and those linear maps are the matrices.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice, takewhile
from typing import Any, NamedTuple

from flint import fmpq_mat, fmpz_mat, nmod_mat

from ..automata import DEAD, START
from ..systems import System
from .sequence import RegularSequence
from .spans import Lattice

DIMENSION = 200
"""The most suffixes that are kept, over all states."""

SAMPLED_TERMS = 100_000
"""No later term is sampled. The caller holds the guess against those."""

_SAMPLED_LETTERS = 3_000_000  # In a language that grows slowly, the words end the samples sooner.
_SPARE_EQUATIONS = 4  # A dependence needs twice as many equations as unknowns, and so many more.
_PRIME = 2**61 - 1  # Independence is tested modulo this, and each dependence is checked exactly.

Coordinate = tuple[int, str]
"""A state and a suffix."""


class Guessed(NamedTuple):
    """Matrices, which are right at least for the terms before the index `determined_by`."""

    matrices: RegularSequence
    determined_by: int


class TooFewTerms(Exception):
    """The samples ran out. The argument is the number of independent ones that were found."""


class TooManySuffixes(Exception):
    """More than DIMENSION samples are independent."""


def guess_matrices(terms: Sequence[int], system: System, offset: int = 0) -> Guessed:
    """Find matrices that the terms from `offset` on seem to have. Earlier ones are taken as 0.

    >>> found = guess_matrices([n.bit_count() for n in range(64)], System("base2"))
    >>> found.matrices.size, found.matrices.at(2**100 - 1), found.determined_by
    (2, 100, 16)
    """
    search = _Search(_Samples([0] * offset + list(terms[:SAMPLED_TERMS]), system))
    search.run()
    return Guessed(search.in_integers().minimized(), search.last_used + 1)


class _Samples:
    """The known terms by their words, and the strings that lead to each state."""

    def __init__(self, terms: list[int], system: System) -> None:
        self.system, self.terms = system, terms
        self.index: dict[str, int] = {}
        letters = 0
        for n, word in enumerate(islice(system.words(), len(terms))):
            self.index[word] = n
            letters += len(word)
            if letters > _SAMPLED_LETTERS:
                break

        self.leading_to: dict[int, list[str]] = defaultdict(list)
        level = [("", START)]
        for _ in range(len(next(reversed(self.index))) + 1):
            for w, q in level:
                self.leading_to[q].append(w)
            longer = (
                (w + letter, target)
                for w, q in level
                for letter, target in zip(system.letters, system.moves[q], strict=True)
                if target != DEAD
            )
            level = list(islice(longer, len(self.index)))
        # The states that only strings of the lengths above lead to.
        self.exhausted = set(range(len(system.moves))) - _reached({q for _, q in level}, system)

    def rows(self, q: int, suffixes: list[str]) -> list[str]:
        """List the w that lead to q, as far as a(ws) is known for all of these suffixes."""
        last = max(suffixes, key=lambda s: (len(s), s))
        return list(takewhile(lambda w: w + last in self.index, self.leading_to[q]))

    def value(self, word: str) -> int:
        return self.terms[self.index[word]]


def _reached(states: set[int], system: System) -> set[int]:
    """Return these states, and all to which they lead."""
    found = list(states)
    for q in found:
        found += set(system.moves[q]).difference(found, [DEAD])
    return set(found)


class _Search:
    """The suffixes that are kept for each state, and how each other one is made of those."""

    def __init__(self, samples: _Samples) -> None:
        self.samples, self.system = samples, samples.system
        self.kept: dict[int, list[str]] = defaultdict(list)
        self.weights: dict[Coordinate, dict[str, Fraction]] = {}
        self.last_used = 0  # The last index that any choice or weight rests on.

    def run(self) -> None:
        """Try the suffixes by their length, until none is kept."""
        letters, moves, accepting = self.system.automaton
        trying = {q: [""] for q, accepts in enumerate(accepting) if accepts}
        while trying:
            new = {q: self.sort_out(q, suffixes) for q, suffixes in trying.items()}
            trying = {}
            for q, row in enumerate(moves):
                pairs = zip(letters, row, strict=True)
                if longer := [a + s for a, target in pairs for s in new.get(target, [])]:
                    trying[q] = longer

    def sort_out(self, q: int, candidates: list[str]) -> list[str]:
        """Keep and return the candidates whose samples are independent, and solve for the rest."""
        samples, old = self.samples, self.kept[q]
        suffixes = [*old, *candidates]
        rows = samples.rows(q, suffixes)
        has_every_row = q in samples.exhausted and len(rows) == len(samples.leading_to[q])
        if not rows:
            raise TooFewTerms(self.rank())
        table = [[samples.value(w + s) for s in suffixes] for w in rows]
        independent = _pivots(nmod_mat(table, _PRIME))
        new = [suffixes[j] for j in independent if j >= len(old)]
        self.kept[q] = [*old, *new]
        if sum(map(len, self.kept.values())) > DIMENSION:
            raise TooManySuffixes
        if len(independent) < len(self.kept[q]):  # On so few rows, the old ones look dependent.
            raise TooFewTerms(self.rank())
        has_spare_rows = len(rows) >= 2 * len(independent) + _SPARE_EQUATIONS
        if len(new) < len(candidates) and not (has_spare_rows or has_every_row):
            raise TooFewTerms(self.rank())

        self.weights |= {(q, s): {s: Fraction(1)} for s in new}
        dependent = [j for j in range(len(suffixes)) if j not in independent]
        deciding_rows, weights = _solved(table, independent, dependent)
        if weights is None:
            raise TooFewTerms(self.rank())
        for j, column in zip(dependent, weights, strict=True):
            self.weights[q, suffixes[j]] = dict(zip(self.kept[q], column, strict=True))
        last_row = rows[max(deciding_rows, default=0)]
        self.last_used = max(self.last_used, *(samples.index[last_row + s] for s in suffixes))
        return new

    def rank(self) -> int:
        """Return the most independent samples that one state has."""
        return max(map(len, self.kept.values()), default=0)

    def in_integers(self) -> RegularSequence:
        """Return the matrices on generators of the lattice of rows, where they have no fractions.

        A row holds terms. So if one has a fraction, the guess is no sequence of integers.
        """
        coordinates = [(q, s) for q, suffixes in self.kept.items() for s in suffixes]
        first = [self.samples.value(s) if q == START else 0 for q, s in coordinates]
        lattice = Lattice()
        lattice.add("", first)

        def at(word: str, suffix: str) -> Fraction:
            """Return a(word + suffix), from the row of a generator."""
            q = self.system.automaton.run(word)
            row = dict(zip(coordinates, lattice.generators[word], strict=True))
            weights = self.weights.get((q, suffix), {})
            return sum((c * row[q, s] for s, c in weights.items()), Fraction(0))

        def step(word: str, letter: str) -> Iterable[tuple[str, int]]:
            target = self.system.automaton.run(word + letter)
            row = [at(word, letter + s) if q == target else 0 for q, s in coordinates]
            if any(entry.denominator != 1 for entry in row):
                raise TooFewTerms(self.rank())
            integers = [int(entry) for entry in row]
            lattice.add(word + letter, integers)
            return (lattice.combination(integers) or {}).items() if any(integers) else ()

        if not any(first):  # The row of the empty word has every kept suffix of START.
            return RegularSequence.of_paths(self.system, {"": 1}, lambda *_: (), lambda _: 0)
        return RegularSequence.of_paths(self.system, {"": 1}, step, lambda w: int(at(w, "")))


def _solved(
    table: list[list[int]], independent: list[int], dependent: list[int]
) -> tuple[list[int], list[list[Fraction]] | None]:
    """Write each dependent column by the independent ones, in every row, or return None for that.

    Before it come the first rows that decide the weights.
    """
    if not independent:
        return [], None if any(map(any, table)) else [[] for _ in dependent]
    basis = [[row[j] for j in independent] for row in table]
    deciding = _pivots(nmod_mat(basis, _PRIME).transpose())
    if not dependent:
        return deciding, []
    others = [[row[j] for j in dependent] for row in table]
    square, wanted = (fmpq_mat([rows[i] for i in deciding]) for rows in (basis, others))
    numerators, denominator = square.solve(wanted).numer_denom()
    if fmpz_mat(basis) * numerators != fmpz_mat(others) * denominator:
        return deciding, None
    columns = numerators.transpose().tolist()
    return deciding, [[Fraction(int(c), int(denominator)) for c in column] for column in columns]


def _pivots(matrix: Any) -> list[int]:
    """List the columns that are independent of those before them."""
    echelon, rank = matrix.rref()
    columns: Iterator[int] = iter(range(matrix.ncols()))
    return [next(j for j in columns if echelon[i, j] != 0) for i in range(rank)]
