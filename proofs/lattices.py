"""Writing a vector as an integer combination of others."""

from flint import fmpz_mat

from ..words.regular.subwords import Vector


class Lattice:
    """A growing subgroup of Z^d. `generators` has those of the added rows that made it grow."""

    def __init__(self) -> None:
        self.generators: dict[str, Vector] = {}
        self._echelon: list[Vector] = []

    def add(self, name: str, row: Vector) -> None:
        """Take a row in, under its name."""
        if row not in self:
            self.generators[name] = row
            hermite = fmpz_mat([*self._echelon, row]).hnf().tolist()
            self._echelon = [[*map(int, basic)] for basic in hermite if any(basic)]

    def __contains__(self, row: Vector) -> bool:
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
        weights = _combination([*self.generators.values(), row])
        if weights is None:
            return None
        return {name: c for name, c in zip(self.generators, weights, strict=True) if c}


def independent(vectors: list[Vector]) -> list[Vector]:
    """Return the vectors that are no rational combination of those before them."""
    echelon, _, rank = fmpz_mat(vectors).transpose().rref()
    pivots, j = [], 0
    for i in range(rank):
        while not echelon[i, j]:
            j += 1
        pivots.append(j)
    return [vectors[j] for j in pivots]


def _combination(rows: list[Vector]) -> Vector | None:
    """Write the last row as an integer combination of the others, the first favoured, or fail."""
    last = len(rows) - 1
    echelon, denominator, rank = fmpz_mat(rows).transpose().rref()
    weights = [0] * last
    for row in echelon.tolist()[:rank]:
        pivot = next(j for j, entry in enumerate(row) if entry)
        if pivot == last:
            return None
        if row[last] % denominator:
            return _lattice_combination(rows)
        weights[pivot] = int(row[last] // denominator)
    return weights


def _lattice_combination(rows: list[Vector]) -> Vector | None:
    """Do the same where the first independent rows need fractions, and the rest may help.

    Beside each row stands a unit vector, the last row's first. In the Hermite form, the first row
    that is zero on the left has the least multiple of the last row that the others can cancel.
    """
    width = len(rows[0])
    marked = [[*row, *_unit(i, len(rows))] for i, row in enumerate(reversed(rows))]
    row = next(row for row in fmpz_mat(marked).hnf().tolist() if not any(row[:width]))
    return [-int(c) for c in row[:width:-1]] if row[width] == 1 else None


def _unit(i: int, size: int) -> Vector:
    return [1 if j == i else 0 for j in range(size)]
