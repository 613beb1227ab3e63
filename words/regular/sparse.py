"""Vectors of integers, and square matrices that differ little from the identity."""

from collections.abc import Iterable, Sequence
from functools import cache

from ..systems import total

Vector = list[int]

Row = dict[int, int]
"""The entries that are not 0, by their column."""


class Matrix:
    """A square matrix. A product costs only the columns that are not those of the identity.

    >>> matrix = Matrix([{0: 1, 1: 2}, {1: 1}])
    >>> matrix.after([1, 10]), matrix.before([1, 10])
    ([1, 12], [21, 10])
    """

    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows = rows
        columns: list[list[tuple[int, int]]] = [[] for _ in rows]
        for i, row in enumerate(rows):
            for j, entry in row.items():
                columns[j].append((i, entry))
        # Each column is a list of (row, entry).
        self.changed = [(j, column) for j, column in enumerate(columns) if column != [(j, 1)]]
        # A column that is a single 1 only copies an entry, which is quicker than a sum.
        self._copied: dict[int, int] = {}
        self._summed = []
        for j, column in self.changed:
            match column:
                case [(i, 1)]:
                    self._copied[j] = i
                case _:
                    self._summed.append((j, column))

    def after(self, x: Vector) -> Vector:
        """Return the row x times this matrix."""
        y = list(x)
        for j, i in self._copied.items():
            y[j] = x[i]
        for j, column in self._summed:
            y[j] = total([x[i] if entry == 1 else entry * x[i] for i, entry in column])
        return y

    def before(self, y: Vector) -> Vector:
        """Return this matrix times the column y."""
        x = list(y)
        for j, _ in self.changed:
            x[j] = 0
        for j, column in self.changed:
            if weight := y[j]:
                for i, entry in column:
                    x[i] += weight if entry == 1 else entry * weight
        return x

    def dense(self) -> list[Vector]:
        """List the rows with their zeros."""
        return [[row.get(j, 0) for j in range(len(self.rows))] for row in self.rows]


@cache
def identity(size: int) -> Matrix:
    """Return the identity matrix."""
    return Matrix([{i: 1} for i in range(size)])


def sparse(vector: Iterable[int]) -> Row:
    """Leave out the zeros.

    >>> sparse([0, 5, 0, -1])
    {1: 5, 3: -1}
    """
    return {j: entry for j, entry in enumerate(vector) if entry}


def add(vectors: Iterable[Vector]) -> Vector:
    """Return the sum of one or more vectors.

    >>> add([[1, 2], [10, 20]])
    [11, 22]
    """
    result, *others = vectors
    for other in others:
        result = [s + t for s, t in zip(result, other, strict=True)]
    return result


def dot(x: Vector, y: Vector) -> int:
    """Return the row x times the column y.

    >>> dot([1, 2], [10, 20])
    50
    """
    return total([s * t for s, t in zip(x, y, strict=True) if t])
