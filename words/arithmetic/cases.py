"""A set of tuples of integers, as an automaton that reads them one above the other.

Each integer is a track. A number is its word, padded on the left to the common length. An exponent
l is a mark with l columns after it. docs/regularity.md explains the method.
"""

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from ...plumbing.work import OutOfReach, Work
from ..automata import DEAD, START, Automaton, Moves, explore, minimal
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
    """Return the letters and the moves of a number's track. None pads, where 0 does not.

    >>> padded(System("base2"))[0], padded(System("regex:a*"))[0]
    (['0', '1'], [None, 'a'])
    """
    if system.pads_with_zeros:
        return [*system.letters], system.padded
    rows = [(START if q == START else DEAD, *row) for q, row in enumerate(system.moves)]
    return [None, *system.letters], tuple(rows)


class Cases(NamedTuple):
    """A minimal automaton whose letter i stands for `columns[i]`.

    It accepts a string exactly if that spells a tuple of the set, with any number of blank columns
    in front. These are the pairs with x < y, of which (1, 2) is one, and (2, 1) is not:

    >>> numbers = Cases(System("base2"), Work(1000)).with_number().with_number()
    >>> pairs = numbers.where_numbers(0, "<", 1)
    >>> spelled = [[(0, 1), (1, 0)], [(1, 0), (0, 1)]]
    >>> [pairs.automaton.accepts("".join(map(pairs.letters.get, s))) for s in spelled]
    [True, False]
    """

    system: System
    work: Work
    tracks: int = 0
    columns: tuple[Column, ...] = ((),)
    automaton: Automaton = Automaton(chr(0), ((START,),), (True,))

    @property
    def is_empty(self) -> bool:
        return not any(self.automaton.accepting)

    @property
    def letters(self) -> dict[Column, str]:
        """The letter of each column."""
        return dict(zip(self.columns, self.automaton.letters, strict=True))

    def leaving(self) -> list[list[tuple[Column, int]]]:
        """List the moves of each state, as columns with their targets."""
        return [
            [(self.columns[a], target) for a, target in enumerate(row) if target != DEAD]
            for row in self.automaton.moves
        ]

    def emptied(self) -> "Cases":
        """Keep no case."""
        return self.of_edges([{}], [False])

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
        # A total that is further out has gone round a cycle, and so would have no end of values.
        furthest = abs(constant) + len(self.automaton.moves) * sum(map(abs, weights.values()))

        def step(total: int, column: Column) -> list[tuple[Column, int]]:
            added = columns_after(weights, column)
            total += added
            to_come = [c for track, c in weights.items() if column[track] != AFTER]
            most_against = added + sum(c for c in to_come if c * total < 0)
            # Once no later column can move the total towards 0, only its sign matters.
            if total * most_against >= 0:
                return [(column, _sign(total))]
            if abs(total) > furthest:
                raise OutOfReach(
                    "it ties exponents together by more than a fixed difference, as S(2^l + 4^l) "
                    "does, and an automaton cannot follow that"
                )
            return [(column, total)]

        return self.refined(constant, step, lambda total: SIGNS[sign](total, 0))

    def where_divides(self, divisor: int, weights: Mapping[int, int], constant: int) -> "Cases":
        """Keep the cases where a combination of exponents, plus a constant, has this divisor."""

        def step(total: int, column: Column) -> list[tuple[Column, int]]:
            return [(column, (total + columns_after(weights, column)) % divisor)]

        return self.refined(constant % divisor, step, lambda total: total == 0)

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
        pairs, edges = self.beside(start, step)
        accepting = self.automaton.accepting
        return self.of_edges(edges, [accepting[q] and accepts(state) for q, state in pairs])

    def beside(
        self, start: State, step: Callable[[State, Column], Iterable[tuple[Column, State]]]
    ) -> tuple[list[tuple[int, State]], list[dict[Column, int]]]:
        """The product construction: list the pairs of states that are reached, and their moves."""
        leaving = self.leaving()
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
        return pairs, edges

    def of_edges(self, edges: list[dict[Column, int]], accepting: list[bool]) -> "Cases":
        """Return the cases of this automaton, once it is trimmed and minimized."""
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

    def after_blanks(self, blanks: int) -> "Cases":
        """Accept the strings that were accepted with so many blank columns in front."""
        blank = self.letters[(BLANK,) * self.tracks]
        start = self.automaton.run(blank * blanks)
        if start == START:
            return self
        letters, moves, accepting = self.automaton

        def step(q: int, a: int) -> int | None:
            return None if moves[q][a] == DEAD else moves[q][a]

        return self._replace(automaton=explore(letters, start, step, accepting.__getitem__))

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
    """Return what one column adds to a combination of exponents.

    >>> columns_after({0: 2, 1: -1}, (AFTER, AT))
    2
    """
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
