"""Hiding tracks: the cases that the other tracks then have, and a sum over the hidden ones.

A hidden word may be longer than those that are kept. So each function here first reads the columns
in which only hidden tracks have letters.
"""

from collections import Counter
from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter

from ...plumbing.work import OutOfReach
from ..automata import DEAD, START
from ..regular.sequence import RegularSequence
from ..regular.sparse import Matrix
from .cases import BLANK, Cases, Column
from .reducing import least

SUM_DIMENSION = 5_000
"""The dimension of a sum before it is minimized: its summand's, times the states of its range."""

_Path = tuple[int, int]
"""A state of the cases, and a coordinate of the sequence."""


def shown(column: Column, kept: Sequence[int]) -> Column:
    """Return the letters that some tracks have in a column."""
    return tuple(column[track] for track in kept)


def projected(cases: Cases, kept: Sequence[int]) -> Cases:
    """Return what these tracks hold in at least one case, by the subset construction.

    >>> from pascalwords.plumbing.work import Work
    >>> from pascalwords.words.systems import System
    >>> numbers = Cases(System("base2"), Work(1000)).with_number()
    >>> pairs = numbers.with_number().where_numbers(0, "<", 1)
    >>> projected(pairs, [0]) == numbers, projected(pairs, [1]) == numbers
    (True, False)
    """
    leaving = [[(shown(column, kept), to) for column, to in row] for row in cases.leaving()]
    start = frozenset(_while_blank(cases, kept))
    subsets, numbers = [start], {start: START}
    edges: list[dict[Column, int]] = []
    for subset in subsets:
        targets: dict[Column, set[int]] = {}
        for q in subset:
            cases.work.spend(1 + len(leaving[q]))
            for column, target in leaving[q]:
                targets.setdefault(column, set()).add(target)
        edges.append({})
        for column, states in targets.items():
            after = frozenset(states)
            if after not in numbers:
                numbers[after] = len(subsets)
                subsets.append(after)
            edges[-1][column] = numbers[after]
    accepting = [any(cases.automaton.accepting[q] for q in subset) for subset in subsets]
    return cases.of_edges(edges, accepting)._replace(tracks=len(kept))


def without(cases: Cases, others: Cases, kept: Sequence[int]) -> Cases:
    """Drop the cases in which these tracks hold one of the others."""
    moves = [dict(row) for row in others.leaving()]

    def step(q: int, column: Column) -> list[tuple[Column, int]]:
        return [(column, DEAD if q == DEAD else moves[q].get(shown(column, kept), DEAD))]

    return cases.refined(START, step, lambda q: q == DEAD or not others.automaton.accepting[q])


def excess(cases: Cases, kept: Sequence[int]) -> int | None:
    """Return by how many columns a case can be longer than these tracks, or None if by any number.

    With no track kept, it is None exactly if the cases are infinitely many. Here the tracks hold n
    and 4n + 1:

    >>> from pascalwords.words.arithmetic.adding import Linear, System, Work, with_sum
    >>> pairs = with_sum(Cases(System("base2"), Work(10**5)).with_number(), Linear({0: 4}, {}, 1))
    >>> excess(pairs, [0]), excess(pairs, [1]), excess(pairs, [])
    (2, 0, None)
    """
    targets = _while_blank(cases, kept)
    try:
        order = [*TopologicalSorter(targets).static_order()]
    except CycleError:
        return None
    longest: dict[int, int] = {}
    for q in order:
        longest[q] = max((1 + longest[target] for target in targets[q]), default=0)
    return longest[START]


def _while_blank(cases: Cases, kept: Sequence[int]) -> dict[int, set[int]]:
    """Return the states and moves that are reached while these tracks are blank, but not all."""
    leaving = cases.leaving()
    leaving[START] = [(column, to) for column, to in leaving[START] if any(column)]
    found, targets = [START], {}
    for q in found:
        if q not in targets:
            targets[q] = {to for column, to in leaving[q] if not any(shown(column, kept))}
            found += targets[q]
    return targets


def summed(
    cases: Cases, sequence: RegularSequence, kept: Sequence[int], onto: Sequence[Column]
) -> RegularSequence:
    """Add up a sequence over the cases that agree in the kept tracks, which must be finitely many.

    The sequence reads the letters of the cases. In the result, letter i is the column `onto[i]`.
    This adds up the x below y = 5:

    >>> from pascalwords.words.regular.sequence import System, Work, constant
    >>> pairs = Cases(System("base2"), Work(10**5)).with_number().with_number()
    >>> pairs = pairs.where_numbers(0, "<", 1)
    >>> x = constant(pairs.system).partial_sums().reading(pairs.letters_of(0))
    >>> summed(pairs, x, [1], [(0,), (1,)])([chr(1), chr(0), chr(1)])
    10
    """
    lead = excess(cases, kept)
    if lead is None:
        raise OutOfReach("a sum in it has infinitely many terms")
    leaving, letter_of = cases.leaving(), cases.letters
    paths = [(START, i) for i, weight in enumerate(sequence.left) if weight]
    left = [sequence.left[i] for _, i in paths]
    places: dict[_Path, int] = {path: place for place, path in enumerate(paths)}
    blank = (BLANK,) * len(kept)
    rows: dict[Column, list[dict[int, int]]] = {column: [] for column in [blank, *onto]}
    for q, i in paths:
        cases.work.spend(5 * len(rows) + 3 * len(leaving[q]))
        entries: dict[Column, Counter[int]] = {column: Counter() for column in rows}
        for column, target in leaving[q]:
            if (row := entries.get(shown(column, kept))) is not None:
                for j, weight in sequence.mu[letter_of[column]].rows[i].items():
                    if (target, j) not in places:
                        places[target, j] = len(paths)
                        paths.append((target, j))
                    row[places[target, j]] += weight
        for column, row in entries.items():
            rows[column].append(row)
        if len(paths) > SUM_DIMENSION:
            raise OutOfReach(f"a sum in it passes the limit of {SUM_DIMENSION} dimensions")
    matrices = {column: Matrix(each) for column, each in rows.items()}
    left += [0] * (len(paths) - len(left))
    for _ in range(lead):
        left = matrices[blank].after(left)
    right = [sequence.right[i] if cases.automaton.accepting[q] else 0 for q, i in paths]
    total = least(RegularSequence(cases.system, left, matrices, right), cases.work)
    return total.reading({chr(a): column for a, column in enumerate(onto)})
