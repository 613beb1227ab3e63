"""The least representation of a sum, which is large and sparse, within a budget of work.

It is Schützenberger's reduction, as in `RegularSequence.minimized`. That one is quicker on small
dense matrices, but cannot be stopped, and takes minutes on the long chains of states that a bound
such as 2^100 gives.
"""

from collections import deque
from collections.abc import Mapping, Sequence

from ...plumbing.work import Work
from ..regular.sequence import Letter, RegularSequence
from ..regular.sparse import Matrix, Row, sparse


def least(sequence: RegularSequence, work: Work) -> RegularSequence:
    """Return the same function with the least dimension, or with 1 if it is always 0.

    >>> from pascalwords.words.regular.sequence import constant
    >>> from pascalwords.words.systems import System
    >>> n = constant(System("base2")).partial_sums()
    >>> square = least(n.times(n), Work(10**6))
    >>> square.size, square.at(12)
    (3, 144)
    """
    for _ in range(2):
        sequence = _transposed(_restricted(sequence, work))
    if sequence.size:
        return sequence
    return sequence._replace(left=[0], mu=dict.fromkeys(sequence.mu, Matrix([{}])), right=[0])


def _transposed(sequence: RegularSequence) -> RegularSequence:
    mu: dict[Letter, Matrix] = {}
    for letter, matrix in sequence.mu.items():
        columns: list[Row] = [{} for _ in matrix.rows]
        for i, row in enumerate(matrix.rows):
            for j, entry in row.items():
                columns[j][i] = entry
        mu[letter] = Matrix(columns)
    return sequence._replace(left=sequence.right, mu=mu, right=sequence.left)


def _restricted(sequence: RegularSequence, work: Work) -> RegularSequence:
    """Restrict a representation to the lattice that the rows left . mu(w) span."""
    lattice, waiting = _Lattice(work), deque([sparse(sequence.left)])
    while waiting:
        row = waiting.popleft()
        if lattice.add(row):
            waiting += [lattice.times(row, matrix.rows) for matrix in sequence.mu.values()]
    basis = dict(sorted(lattice.basis.items()))
    places = {pivot: i for i, pivot in enumerate(basis)}
    mu = {
        letter: Matrix(
            [lattice.coordinates(lattice.times(row, matrix.rows), places) for row in basis.values()]
        )
        for letter, matrix in sequence.mu.items()
    }
    left = lattice.coordinates(sparse(sequence.left), places)
    right = [sum(x * sequence.right[j] for j, x in row.items()) for row in basis.values()]
    return sequence._replace(left=[left.get(i, 0) for i in range(len(basis))], mu=mu, right=right)


class _Lattice:
    """Sparse rows in Hermite normal form. The key of each is its pivot, the first place it has."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self.basis: dict[int, Row] = {}

    def add(self, row: Row) -> bool:
        """Take a row in, and tell whether the lattice grew."""
        row, has_grown = dict(row), False
        while row := self.reduced(row):
            # If another row had this pivot, the two go on as in Euclid's algorithm.
            pivot, has_grown = min(row), True
            row, self.basis[pivot] = self.basis.get(pivot, {}), row
        if has_grown:
            self.work.spend(len(self.basis))
            for pivot in sorted(self.basis, reverse=True):
                self.basis[pivot] = self.reduced(self.basis[pivot], pivot + 1)
        return has_grown

    def reduced(self, row: Row, first: int = 0, multiples: Row | None = None) -> Row:
        """Subtract multiples of the basis, to leave remainders at the pivots from `first` on."""
        while pivots := [j for j in row if j >= first and j in self.basis]:
            self.work.spend(1 + len(row) // 8)
            pivot = min(pivots)
            if times := row[pivot] // self.basis[pivot][pivot]:
                self.add_multiple(row, -times, self.basis[pivot])
                if multiples is not None:
                    multiples[pivot] = times
            first = pivot + 1
        return row

    def coordinates(self, row: Row, places: Mapping[int, int]) -> Row:
        multiples: Row = {}
        rest = self.reduced(row, multiples=multiples)
        assert not rest, "each matrix maps the lattice into itself"
        return {places[pivot]: times for pivot, times in multiples.items()}

    def times(self, row: Row, matrix: Sequence[Row]) -> Row:
        total: Row = {}
        for i, entry in row.items():
            self.add_multiple(total, entry, matrix[i])
        return total

    def add_multiple(self, total: Row, times: int, row: Row) -> None:
        self.work.spend(1 + len(row) * (256 + times.bit_length()) // 1024)
        for j, entry in row.items():
            total[j] = total.get(j, 0) + times * entry
            if not total[j]:
                del total[j]
