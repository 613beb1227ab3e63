"""The second opinion for one word at a time, in integers of any size.

As in checks/direct.py, a word is read backwards and its subwords are split by their first letter:
the child b of the root heads the trie of what follows the first b. So all that need be known of a
suffix is a measure of that trie, for each letter b and each state that b can lead to.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import count, zip_longest
from typing import NamedTuple, TypeVar

import numpy as np

from ...plumbing import limits
from ...plumbing.errors import InputError
from ...plumbing.integers import brief
from ...plumbing.work import OutOfReach, Work
from ...words.automata import DEAD, START, Automaton, free_automaton
from ...words.systems import System, total

Measure = TypeVar("Measure")

_STEPS_OF_A_LENGTH = 50  # What a length costs in `extremes`, however few its suffixes.
_LONG = 4_000  # A step counts once more for every so many letters or rivals.

Child = tuple[int, str]
"""A state, and a letter that leads to it."""


def word_of(system: System, n: int) -> str:
    """Return rep(n), once the words that come before it have been counted as well."""
    word = system.rep(n)
    if system.val(word) != n:
        raise AssertionError(f"In {system}, rep and val disagree at n = {brief(n)}.")
    return word


def _children(automaton: Automaton) -> list[list[Child]]:
    return [
        [(q, b) for b, q in zip(automaton.letters, row, strict=True) if q != DEAD]
        for row in automaton.moves
    ]


def _fold(
    automaton: Automaton, word: str, node: Callable[[int, list[Measure]], Measure]
) -> Measure:
    """Measure the trie of a word. `node` takes a state and its children's measures to its own."""
    children = _children(automaton)
    entered = {b: {q for row in children for q, a in row if a == b} for b in automaton.letters}
    below: dict[Child, Measure] = {}

    def measure(state: int) -> Measure:
        return node(state, [below[child] for child in children[state] if child in below])

    for b in reversed(word):
        below |= {(q, b): measure(q) for q in entered[b]}
    return measure(START)


def _accepted(automaton: Automaton, word: str) -> int:
    return _fold(automaton, word, lambda q, below: total(below) + int(automaton.accepting[q]))


def word_nodes(system: System, word: str) -> int:
    """Count the subwords that are words.

    >>> word_nodes(System("base2"), "11001110")
    39
    """
    return _accepted(system.automaton, word)


def all_subwords(system: System, word: str) -> int:
    """Count the subwords, with no language imposed."""
    return _accepted(free_automaton(system.letters), word)


def nodes(system: System, word: str) -> int:
    """Count the subwords that are prefixes of words."""
    return _fold(system.automaton, word, lambda _, below: total(below) + 1)


def leaves(system: System, word: str) -> int:
    """Count the nodes without a child.

    >>> leaves(System("base2"), "101")  # They are 11 and 101.
    2
    """
    return _fold(system.automaton, word, lambda _, below: total(below) if below else 1)


def width(system: System, word: str) -> int:
    """Count the nodes of the largest level."""
    if len(word) > limits.WIDTH_LETTERS:
        raise InputError(
            f"Its word has {len(word)} letters, and the width of a trie has a limit of "
            f"{limits.WIDTH_LETTERS}."
        )

    def levels(_: int, below: list[list[int]]) -> list[int]:
        return [1, *map(sum, zip_longest(*below, fillvalue=0))]

    return max(_fold(system.automaton, word, levels))


def rowsums(system: System, word: str) -> int:
    """Count the occurrences of words: for each state, those in a suffix that it accepts."""
    ways = [*map(int, system.accepting), 0]  # The last is for DEAD.
    for b in map(system.letters.index, reversed(word)):
        ways = [*(ways[q] + ways[row[b]] for q, row in enumerate(system.moves)), 0]
    return ways[START]


class _Bundle(NamedTuple):
    """Some suffixes: how many, and for each child the words in its trie, summed over them all."""

    size: int
    below: dict[Child, int]


class _Suffixes:
    """All the strings of one length that each state accepts, as one bundle for each state."""

    def __init__(self, automaton: Automaton) -> None:
        self.accepting, self.children = automaton.accepting, _children(automaton)
        self.none = dict.fromkeys((child for row in self.children for child in row), 0)
        self.bundles = [_Bundle(int(accepts), self.none) for accepts in self.accepting]

    def words(self, bundle: _Bundle, state: int = START) -> int:
        """Sum, over the bundle, the number of subwords that `state` accepts."""
        longer = total([bundle.below[child] for child in self.children[state]])
        return longer + bundle.size if self.accepting[state] else longer

    def preceded(self, letters: str, bundle: _Bundle) -> _Bundle:
        """Put each of the letters in front of each suffix."""
        renewed = {q: self.words(bundle, q) for q in {q for q, b in self.none if b in letters}}
        copies = len(letters)
        below = {
            (q, b): (copies - 1) * old + renewed[q] if b in letters else copies * old
            for (q, b), old in bundle.below.items()
        }
        return _Bundle(copies * bundle.size, below)

    def starting_with(self, children: Iterable[Child]) -> list[_Bundle]:
        """Return the strings, one letter longer, that go through these children."""
        letters: dict[int, str] = {}
        for q, b in children:
            letters[q] = letters.get(q, "") + b
        return [self.preceded(group, self.bundles[q]) for q, group in letters.items()]

    def union(self, bundles: list[_Bundle]) -> _Bundle:
        """Join bundles that have no suffix in common."""
        if len(bundles) == 1:
            return bundles[0]
        below = {child: total([bundle.below[child] for bundle in bundles]) for child in self.none}
        return _Bundle(total([bundle.size for bundle in bundles]), below)

    def lengthen(self) -> None:
        """Go on to the next length."""
        self.bundles = [self.union(self.starting_with(row)) for row in self.children]


def sum_below(system: System, n: int) -> int:
    """Return the sum of S(j) over j < n.

    >>> sum_below(System("base2"), 2**10)
    59049
    """
    most_digits = limits.CHECKED_SUM_WORK // len(system.moves) ** 2
    if n.bit_length() > 3 * most_digits and n >= 10**most_digits:
        raise InputError(f"The limit for sums in {system.spelling} is {most_digits} digits.")
    word, states = word_of(system, n), [START]
    for letter in word[:-1]:
        states.append(system.automaton.run(letter, states[-1]))
    suffixes = _Suffixes(system.automaton)
    # `smaller` has the suffixes that could stand in place of the word's own, and come before it.
    shorter, smaller = 0, suffixes.union([])
    for state, letter in reversed(list(zip(states, word, strict=False))):
        shorter += suffixes.words(suffixes.bundles[START])
        earlier = system.letters[: system.letters.index(letter)]
        branches = suffixes.starting_with(
            (q, b) for q, b in suffixes.children[state] if b in earlier
        )
        smaller = suffixes.union([suffixes.preceded(letter, smaller), *branches])
        suffixes.lengthen()
    return shorter + suffixes.words(smaller)


def totals(system: System) -> Iterator[int]:
    """Yield the sum of S over the words of at most 0, 1, 2, ... letters, without end.

    >>> from itertools import islice
    >>> list(islice(totals(System("base2")), 4))
    [1, 3, 9, 27]
    """
    suffixes, so_far = _Suffixes(system.automaton), 0
    while True:
        so_far += suffixes.words(suffixes.bundles[START])
        yield so_far
        suffixes.lengthen()


def extremes(system: System, largest: bool) -> Iterator[int | None]:
    """Yield the largest or the least S at each length from 0, or None where there is no word.

    To put a letter in front only adds measures together. So of the suffixes that a state accepts,
    one may be forgotten if another does as well for every child.

    >>> from itertools import islice
    >>> list(islice(extremes(System("fibonacci"), largest=True), 8))
    [1, 2, 3, 4, 6, 9, 12, 18]
    """
    suffixes, work = _Suffixes(system.automaton), Work(limits.CHECKED_EXTREME_WORK)
    best = max if largest else min
    kept = [[_Bundle(1, suffixes.none)] if accepts else [] for accepts in system.accepting]
    for length in count():
        yield best(map(suffixes.words, kept[START]), default=None)
        shorter, kept = kept, []
        many = sum(len(shorter[q]) for children in suffixes.children for q, _ in children)
        try:
            work.spend(_STEPS_OF_A_LENGTH)
            work.spend(many * len(suffixes.none) * (1 + (many + length) // _LONG))
        except OutOfReach:
            raise InputError(
                f"The second method reaches only n = {length} in {system.spelling}."
            ) from None
        for children in suffixes.children:
            longer = (suffixes.preceded(b, one) for q, b in children for one in shorter[q])
            rivals = {tuple(one.below.values()): one for one in longer}
            kept.append([rivals[point] for point in pareto_front(list(rivals), largest)])


def pareto_front(points: list[tuple[int, ...]], largest: bool) -> list[tuple[int, ...]]:
    """Keep each of these distinct points, unless another is as good in every coordinate.

    In lexicographic order, best first, a point can be beaten only by an earlier one. So the first
    that is left belongs to the front, and strikes out all that it beats.

    >>> pareto_front([(1, 5), (2, 2), (2, 1)], largest=True)
    [(2, 2), (1, 5)]
    """
    points = sorted(points, reverse=largest)
    if len(points) < 2:
        return points
    # Only the order within a coordinate matters, and ranks fit an array where the values may not.
    ranks = np.array([_ranks(values, largest) for values in zip(*points, strict=True)], np.int32)
    is_left, front = np.ones(len(points), bool), []
    for i, point in enumerate(points):
        if is_left[i]:
            front.append(point)
            is_left[i:] &= (ranks[:, i:] < ranks[:, i, None]).any(axis=0)
    return front


def _ranks(values: tuple[int, ...], largest: bool) -> list[int]:
    """Replace each value by its place among the distinct ones, from 0 for the best."""
    places = {value: place for place, value in enumerate(sorted(set(values), reverse=largest))}
    return [places[value] for value in values]


def counts(system: System) -> Iterator[int]:
    """Yield the number of words of at most 0, 1, 2, ... letters, without end.

    A System counts the ways from each state to an end. This counts those from the start.
    """
    paths, so_far = Counter({START: 1}), 0
    while True:
        so_far += sum(ways for q, ways in paths.items() if system.accepting[q])
        yield so_far
        shorter, paths = paths, Counter[int]()
        for q, ways in shorter.items():
            for target in system.moves[q]:
                if target != DEAD:
                    paths[target] += ways
