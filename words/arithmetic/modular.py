"""A regular sequence modulo m. Its rows left . mu(w) are then finitely many, and so are states."""

from collections.abc import Callable
from functools import cache

from ..regular.sequence import RegularSequence
from ..regular.sparse import dot
from .cases import Cases, Column

_Row = tuple[int, ...]


class Residues:
    """The residue that a sequence has in each case. The sequence reads the letters of the cases.

    >>> from pascalwords.plumbing.work import Work
    >>> from pascalwords.words.regular.subwords import terms
    >>> from pascalwords.words.systems import System
    >>> numbers = Cases(System("base2"), Work(10_000)).with_number()
    >>> twice_s = terms(numbers.system).scaled(2).reading(numbers.letters_of(0))
    >>> Residues(numbers, twice_s, 6).occurring
    {0, 2, 4}
    """

    def __init__(self, cases: Cases, sequence: RegularSequence, modulus: int) -> None:
        letters = cases.letters

        @cache
        def step(row: _Row, column: Column) -> list[tuple[Column, _Row]]:
            cases.work.spend(5 + sequence.size)
            after = sequence.mu[letters[column]].after([*row])
            return [(column, tuple(entry % modulus for entry in after))]

        pairs, self._edges = cases.beside(tuple(entry % modulus for entry in sequence.left), step)
        self._cases = cases
        self._residues = [
            dot([*row], sequence.right) % modulus if cases.automaton.accepting[q] else None
            for q, row in pairs
        ]

    @property
    def occurring(self) -> set[int]:
        """The residues of at least one case."""
        return {residue for residue in self._residues if residue is not None}

    def where(self, is_kept: Callable[[int], bool]) -> Cases:
        """Keep the cases whose residue passes a test."""
        kept = {residue for residue in self.occurring if is_kept(residue)}
        return self._cases.of_edges(self._edges, [residue in kept for residue in self._residues])
