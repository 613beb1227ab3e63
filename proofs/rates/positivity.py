"""A search for a basis in which a linear representation has no negative entry.

Such a basis proves that no term is negative. That question is undecidable in general, so the search
may fail. It is best-first over elementary changes of basis, by the size of the negative entries.
"""

from collections.abc import Iterator
from contextlib import suppress
from heapq import heappop, heappush
from itertools import islice

from ...plumbing.work import OutOfReach, Work
from ...words.regular.sequence import RegularSequence

_ENTRIES = 300_000  # The search gives up once it has written so many entries.
_FIRST_TERMS = 100  # A negative one among these spares the search.

Bordered = tuple[tuple[int, ...], ...]
"""A matrix with the right vector as one more column, and the left vector as one more row."""


def has_nonnegative_basis(sequence: RegularSequence) -> bool:
    """Tell whether a change of basis is found that leaves no entry negative.

    >>> from pascalwords.words.regular.sparse import Matrix
    >>> from pascalwords.words.systems import System
    >>> mu = {"0": Matrix([{0: 1}, {1: 1}]), "1": Matrix([{1: 1}, {0: -1, 1: 2}])}
    >>> ones = RegularSequence(System("base2"), [1, 0], mu, [0, 1])  # The ones in binary.
    >>> has_nonnegative_basis(ones), has_nonnegative_basis(ones.scaled(-1))
    (True, False)
    """
    if any(sequence(word) < 0 for word in islice(sequence.system.words(), _FIRST_TERMS)):
        return False
    start = tuple(_bordered(sequence, matrix.dense()) for matrix in sequence.mu.values())
    queue, seen, work = [(_negative_part(start), start)], {start}, Work(_ENTRIES)
    with suppress(OutOfReach):
        while queue:
            negative_part, matrices = heappop(queue)
            if negative_part == 0:
                return True
            for i, j, c in _changes(sequence.size):
                work.spend(len(matrices) * (sequence.size + 2) ** 2)
                changed = tuple(_conjugated(matrix, i, j, c) for matrix in matrices)
                if changed not in seen:
                    seen.add(changed)
                    heappush(queue, (_negative_part(changed), changed))
    return False


def _bordered(sequence: RegularSequence, rows: list[list[int]]) -> Bordered:
    with_right = [(*row, last) for row, last in zip(rows, sequence.right, strict=True)]
    return (*with_right, (*sequence.left, 0))


def _negative_part(matrices: tuple[Bordered, ...]) -> int:
    return -sum(entry for matrix in matrices for row in matrix for entry in row if entry < 0)


def _changes(size: int) -> Iterator[tuple[int, int, int]]:
    """Yield the (i, j, c) of each E = I + c * e_ij that is a shear, or that changes one sign."""
    for i in range(size):
        for j in range(size):
            for c in [-2] if i == j else [-1, 1]:
                yield i, j, c


def _conjugated(matrix: Bordered, i: int, j: int, c: int) -> Bordered:
    """Return E^-1 * matrix * E. A change of sign is its own inverse."""
    rows = [list(row) for row in matrix]
    for row in rows:
        row[j] += c * row[i]
    back = c if i == j else -c
    rows[i] = [x + back * y for x, y in zip(rows[i], rows[j], strict=True)]
    return tuple(map(tuple, rows))
