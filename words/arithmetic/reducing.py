"""The least representation of a sum, which is large and sparse, within a budget of work.

It is Schützenberger's reduction, as in `RegularSequence.minimized`. That one is quicker on small
dense matrices, but cannot be stopped, and takes minutes on the long chains of states that a bound
such as 2^100 gives.
"""

from collections import deque
from collections.abc import Mapping, Sequence
from heapq import heappop, heappush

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
        sequence = _restricted(_transposed(sequence), work)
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
        if row := lattice.reduced(waiting.popleft()):
            lattice.add(row)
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

    def add(self, row: Row) -> None:
        """Take a row in."""
        row, changed = dict(row), set[int]()
        while row := self.reduced(row):
            # If another row had this pivot, the two go on as in Euclid's algorithm.
            changed.add(pivot := min(row))
            row, self.basis[pivot] = self.basis.get(pivot, {}), row
        self.work.spend(len(self.basis) // 4)
        for pivot, basic in self.basis.items():
            if not changed.isdisjoint(basic):
                self.reduced(basic, pivot + 1)

    def reduced(self, row: Row, first: int = 0, multiples: Row | None = None) -> Row:
        """Subtract multiples of the basis, to leave remainders at the pivots from `first` on."""
        self.work.spend(1 + len(row) // 8)
        pivots = sorted(j for j in row.keys() & self.basis.keys() if j >= first)
        while pivots:
            pivot = heappop(pivots)
            basic = self.basis[pivot]
            if times := row.get(pivot, 0) // basic[pivot]:
                for j in (basic.keys() & self.basis.keys()) - row.keys():
                    heappush(pivots, j)
                self.add_multiple(row, -times, basic)
                if multiples is not None:
                    multiples[pivot] = times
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
        words = 1 + times.bit_length() // 64
        bits = sum(map(int.bit_length, row.values()))
        self.work.spend(2 + len(row) * (16 + words) // 48 + words * bits // 8000)
        for j, entry in row.items():
            if value := total.get(j, 0) + times * entry:
                total[j] = value
            else:
                total.pop(j, None)
