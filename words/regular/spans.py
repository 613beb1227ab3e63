"""Spans and lattices, in exact arithmetic: all the row reduction that a proof needs."""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, TypeVar

from flint import fmpq_mat, fmpz_mat

from ...plumbing.work import Work
from .sparse import Vector

State = TypeVar("State", bound=Hashable)


class Span:
    """A growing subspace of Q^d, kept as a projection whose kernel it is.

    >>> plane = Span(2)
    >>> [plane.add(vector) for vector in ([1, 2], [2, 4], [0, 1], [5, 5])]
    [True, False, True, False]
    """

    def __init__(self, dimension: int) -> None:
        self.free = dimension  # The dimensions that it lacks.
        self.projection: Any = fmpq_mat(dimension, dimension)
        for i in range(dimension):
            self.projection[i, i] = 1

    def add(self, vector: Vector) -> bool:
        """Take the vector in, and tell whether the space grew."""
        if not self.free:
            return False
        rest: Any = fmpq_mat([vector]) * self.projection
        pivot = next((j for j, entry in enumerate(rest.entries()) if entry != 0), None)
        if pivot is None:
            return False
        # One step of Gaussian elimination, after which the projection sends `vector` to 0 too.
        unit: Any = fmpq_mat(len(vector), 1)
        unit[pivot, 0] = 1 / rest[0, pivot]
        self.projection -= self.projection * unit * rest
        self.free -= 1
        return True


def reachable(
    seeds: Iterable[tuple[State, Vector]],
    successors: Callable[[State, Vector], Iterable[tuple[str, State, Vector]]],
) -> Iterator[tuple[str, State, Vector]]:
    """Yield (word, state, vector), breadth first, for a basis of what each state can hold.

    `successors` must be linear in the vector. The vector of any word is then a combination of those
    yielded for its state, by words that are no longer. A state yields at most its dimension.

    >>> def successors(state, x):
    ...     return [("a", state, [x[1], x[0] + x[1]])]
    >>> list(reachable([("q", [0, 1])], successors))
    [('', 'q', [0, 1]), ('a', 'q', [1, 1])]
    """
    spans: dict[State, Span] = {}
    queue = deque(("", state, vector) for state, vector in seeds)
    while queue:
        word, state, vector = queue.popleft()
        if state not in spans:
            spans[state] = Span(len(vector))
        if spans[state].add(vector):
            yield word, state, vector
            queue.extend((word + a, q, y) for a, q, y in successors(state, vector))


class Lattice:
    """A growing subgroup of Z^d. `generators` has those of the added rows that made it grow.

    It is kept in Hermite normal form. `work` pays for each entry that is row reduced.
    """

    def __init__(self, work: Work | None = None) -> None:
        self.generators: dict[str, Vector] = {}
        self._work = work
        self._echelon: list[Vector] = []

    def add(self, name: str, row: Vector) -> None:
        """Take a row in, under its name."""
        if row not in self:
            self.generators[name] = row
            self._echelon = self._hermite([*self._echelon, row])

    def __contains__(self, row: Vector) -> bool:
        """Reduce the row by the basis, pivot by pivot. A member leaves no remainder."""
        for basic in self._echelon:
            pivot = next(j for j, entry in enumerate(basic) if entry)
            if times := row[pivot] // basic[pivot]:
                row = [x - times * y for x, y in zip(row, basic, strict=True)]
        return not any(row)

    def combination(self, row: Vector) -> dict[str, int] | None:
        """Return the weights that make `row` of the generators, the first favoured, if any do.

        >>> lattice = Lattice()
        >>> lattice.add("four", [4]), lattice.add("eight", [8]), lattice.add("six", [6])
        (None, None, None)
        >>> lattice.combination([2]), lattice.combination([3])
        ({'four': 2, 'six': -1}, None)
        """
        if row not in self:
            return None
        rows = [*self.generators.values(), row]
        self._spend(len(rows) * len(row))
        weights = _by_first_independent(rows)
        if weights is None:
            weights = self._by_all(rows)
        return {name: c for name, c in zip(self.generators, weights, strict=True) if c}

    def _by_all(self, rows: list[Vector]) -> Vector:
        """Write the last row by the others, where the first independent ones need fractions.

        Beside each row stands a unit vector, the last row's first. In the Hermite form, the first
        row that is zero on the left shows how the others cancel the last.
        """
        width, places = len(rows[0]), range(len(rows))
        marked = [[*row, *(int(i == j) for j in places)] for i, row in enumerate(reversed(rows))]
        cancelling = next(row for row in self._hermite(marked) if not any(row[:width]))
        _, *of_others = cancelling[width:]  # The last row has the weight 1.
        return [-c for c in reversed(of_others)]

    def _hermite(self, rows: list[Vector]) -> list[Vector]:
        cost = 2 + len(rows) // 32  # The numbers on the way grow with the rows.
        self._spend(cost * len(rows) * len(rows[0]))
        return _hermite_basis(rows)

    def _spend(self, entries: int) -> None:
        if self._work:
            self._work.spend(entries)


def _hermite_basis(rows: list[Vector]) -> list[Vector]:
    """Return the basis, in Hermite normal form, of the lattice that the rows span."""
    return [row for row in _rows(fmpz_mat(rows).hnf()) if any(row)]


def independent(vectors: list[Vector]) -> list[Vector]:
    """Return the vectors that are no rational combination of those before them.

    >>> independent([[1, 2], [2, 4], [0, 1]])
    [[1, 2], [0, 1]]
    """
    echelon, _, rank = fmpz_mat(vectors).transpose().rref()
    return [vectors[j] for j in _pivots(echelon, rank)]


def _by_first_independent(rows: list[Vector]) -> Vector | None:
    """Write the last row by the first independent ones, which span it, if integers can."""
    last = len(rows) - 1
    echelon, denominator, rank = fmpz_mat(rows).transpose().rref()
    weights = [0] * last
    for i, j in enumerate(_pivots(echelon, rank)):
        weights[j], remainder = divmod(int(echelon[i, last]), int(denominator))
        if remainder:
            return None
    return weights


def _pivots(echelon: Any, rank: int) -> Iterator[int]:
    """Yield the column of each row's first entry that is not 0."""
    j = 0
    for i in range(rank):
        while not echelon[i, j]:
            j += 1
        yield j


def least_representation(
    left: Vector, matrices: list[list[Vector]], right: Vector
) -> tuple[Vector, list[list[Vector]], Vector]:
    """Keep what the right vector reaches, and then what the left one does (Schützenberger).

    The zero function gets dimension 1, so that no caller meets an empty matrix.

    >>> least_representation([1, 1], [[[2, 0], [0, 2]]], [1, 2])
    ([1], [[[2]]], [3])
    """
    row, mu, column = fmpz_mat([left]), [*map(fmpz_mat, matrices)], fmpz_mat([right]).transpose()
    for _ in range(2):  # Each round transposes the representation, so two restore it.
        if column.is_zero():
            return [1], [[[1]] for _ in matrices], [0]
        row, mu, column = _restricted(
            column.transpose(), [m.transpose() for m in mu], row.transpose()
        )
    return _rows(row)[0], [*map(_rows, mu)], _rows(column.transpose())[0]


def _restricted(left: Any, mu: list[Any], right: Any) -> tuple[Any, list[Any], Any]:
    """Restrict a representation to the lattice spanned by the rows left . mu(w).

    Each matrix maps this lattice into itself, so in a basis of it every entry is an integer.
    """
    rows, previous = _rows(left), None
    while rows != previous:
        previous, basis = rows, fmpz_mat(rows)
        images = [row for m in mu for row in _rows(basis * m)]
        rows = _hermite_basis(previous + images)
    basis = fmpz_mat(rows)
    # A right inverse of the basis, which takes a row of the lattice to its coordinates.
    inverse = fmpq_mat(basis.transpose()) * fmpq_mat(basis * basis.transpose()).inv()

    def coordinates(rows: Any) -> Any:
        numerators, denominator = (fmpq_mat(rows) * inverse).numer_denom()
        assert denominator == 1
        return numerators

    return coordinates(left), [coordinates(basis * m) for m in mu], basis * right


def _rows(matrix: Any) -> list[Vector]:
    return [[int(entry) for entry in row] for row in matrix.tolist()]
