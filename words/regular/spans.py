"""Bases of the vectors that an automaton with weights can reach, in exact arithmetic."""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any, TypeVar

from flint import fmpq_mat

from .subwords import Vector

State = TypeVar("State", bound=Hashable)


class Span:
    """A growing subspace of Q^d, kept as a projection whose kernel it is."""

    def __init__(self, dimension: int) -> None:
        self.free = dimension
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
