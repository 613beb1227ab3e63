"""A set of tuples of integers, as an automaton that reads them one above the other.

Each integer is a track. A number is its word, padded on the left to the common length. An exponent
l is a mark with l columns after it. docs/regularity.md explains the method.
"""

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from ...plumbing.work import Work
from ..automata import DEAD, START, Automaton, Moves, minimal
from ..systems import System

BLANK = 0
"""The padding of a number, which is its least letter."""

BEFORE, AT, AFTER = range(3)
"""The letters of an exponent's track, by where they stand from its mark."""

MARK: Moves = ((0, 1, DEAD), (DEAD, DEAD, 1))

SIGNS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}

Column = tuple[int, ...]
State = TypeVar("State", bound=Hashable)

_STEPS_OF_A_MOVE = 3


def padded(system: System) -> tuple[list[str | None], Moves]:
    """Return the letters and the moves of a number's track. None pads, where 0 does not."""
    if system.pads_with_zeros:
        return [*system.letters], system.padded
    rows = [(START if q == START else DEAD, *row) for q, row in enumerate(system.moves)]
    return [None, *system.letters], tuple(rows)


class Cases(NamedTuple):
    """A minimal automaton whose letter i stands for `columns[i]`.

    It accepts only tuples of the set. It accepts each of them, at least when the tracks that were
    added freely start with `margin` blank columns.
    """

    system: System
    work: Work
    tracks: int = 0
    columns: tuple[Column, ...] = ((),)
    automaton: Automaton = Automaton(chr(0), ((START,),), (True,))
    margin: int = 0

    @property
    def is_empty(self) -> bool:
        return not any(self.automaton.accepting)

    def with_number(self) -> "Cases":
        """Add a track that holds any number."""
        return self._with_track(padded(self.system)[1], self.system.accepting)

    def with_exponent(self) -> "Cases":
        """Add a track that holds any exponent."""
        return self._with_track(MARK, (False, True))

    def _with_track(self, moves: Moves, accepting: tuple[bool, ...]) -> "Cases":
        def step(q: int, column: Column) -> list[tuple[Column, int]]:
            return [((*column, a), target) for a, target in enumerate(moves[q]) if target != DEAD]

        return self.refined(START, step, accepting.__getitem__)._replace(tracks=self.tracks + 1)

    def where_numbers(self, first: int, sign: str, second: int) -> "Cases":
        """Keep the cases where two tracks compare so. Their first different letters tell."""

        def step(order: int, column: Column) -> list[tuple[Column, int]]:
            return [(column, order or _sign(column[first] - column[second]))]

        return self.refined(0, step, lambda order: SIGNS[sign](order, 0))

    def where_exponents(self, weights: Mapping[int, int], constant: int, sign: str) -> "Cases":
        """Keep the cases where a combination of exponents, plus a constant, compares so with 0."""

        def step(total: int, column: Column) -> list[tuple[Column, int]]:
            added = columns_after(weights, column)
            total += added
            to_come = [c for track, c in weights.items() if column[track] != AFTER]
            most_against = added + sum(c for c in to_come if c * total < 0)
            # Once no later column can move the total towards 0, only its sign matters.
            return [(column, _sign(total) if total * most_against >= 0 else total)]

        return self.refined(constant, step, lambda total: SIGNS[sign](total, 0))

    def where_ends_at(self, number: int, mark: int) -> "Cases":
        """Keep the cases where a number of a plain base has only zeros after a mark."""

        def step(_: int, column: Column) -> list[tuple[Column, int]]:
            return [] if column[mark] == AFTER and column[number] != BLANK else [(column, 0)]

        return self.refined(0, step, lambda _: True)

    def refined(
        self,
        start: State,
        step: Callable[[State, Column], Iterable[tuple[Column, State]]],
        accepts: Callable[[State], bool],
    ) -> "Cases":
        """Run another automaton beside this one. Its step may add a letter to the column."""
        _, moves, accepting = self.automaton
        leaving = [
            [(self.columns[a], target) for a, target in enumerate(row) if target != DEAD]
            for row in moves
        ]
        pairs, numbers = [(START, start)], {(START, start): START}
        edges: list[dict[Column, int]] = []
        for q, state in pairs:
            edges.append({})
            for column, target in leaving[q]:
                for longer, after in step(state, column):
                    if (target, after) not in numbers:
                        numbers[target, after] = len(pairs)
                        pairs.append((target, after))
                    edges[-1][longer] = numbers[target, after]
            self.work.spend(_STEPS_OF_A_MOVE * (len(leaving[q]) + len(edges[-1])))
        return self._least(edges, [accepting[q] and accepts(state) for q, state in pairs])

    def _least(self, edges: list[dict[Column, int]], accepting: list[bool]) -> "Cases":
        """Return the cases of this automaton, without the states and columns that are in vain."""
        distances = _distances_to_acceptance(edges, accepting)
        live = {q: i for i, q in enumerate(sorted({START, *distances}))}
        kept = [{c: live[to] for c, to in edges[q].items() if to in distances} for q in live]
        columns = sorted({column for row in kept for column in row})
        rounds = max(distances.values(), default=0) + 2  # About so many, in Moore's algorithm.
        self.work.spend(rounds * len(live) * (10 + len(columns)) // 20)
        automaton = Automaton(
            "".join(map(chr, range(len(columns)))),
            tuple(tuple(row.get(column, DEAD) for column in columns) for row in kept),
            tuple(accepting[q] for q in live),
        )
        return self._replace(columns=tuple(columns), automaton=minimal(automaton))

    def letters_of(self, track: int, mark: int | None = None) -> dict[str, str | None]:
        """Return the system's letter that a number has in each column; none after a given mark."""
        letters = padded(self.system)[0]
        return {
            name: None if mark is not None and column[mark] == AFTER else letters[column[track]]
            for name, column in zip(self.automaton.letters, self.columns, strict=True)
        }

    def number(self, case: str, track: int, mark: int | None = None) -> int:
        """Read a number from an accepted string."""
        letters = self.letters_of(track, mark)
        return self.system.val(self.system.unpadded("".join(letters[a] or "" for a in case)))

    def exponent(self, case: str, track: int) -> int:
        """Read an exponent from an accepted string."""
        return sum(self.columns[ord(a)][track] == AFTER for a in case)


def columns_after(weights: Mapping[int, int], column: Column) -> int:
    """Return what one column adds to a combination of exponents."""
    return sum(c for track, c in weights.items() if column[track] == AFTER)


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)


def _distances_to_acceptance(
    edges: list[dict[Column, int]], accepting: list[bool]
) -> dict[int, int]:
    sources: list[set[int]] = [set() for _ in edges]
    for q, row in enumerate(edges):
        for target in row.values():
            sources[target].add(q)
    found = [q for q, accepts in enumerate(accepting) if accepts]
    distances = dict.fromkeys(found, 0)
    for q in found:
        for source in sources[q]:
            if source not in distances:
                distances[source] = distances[q] + 1
                found.append(source)
    return distances
