"""The regular sequences that count something in a word, each derived from the automaton.

Sort the distinct subwords of w that the automaton reads into classes, by the state they reach and
by their last letter. Appending a to w leaves alone the classes that end in another letter, and
refills those that end in a with every subword so far, extended by a. That step is the matrix mu(a),
and S(w) is the sum over the classes whose state accepts. docs/regularity.md has the proof.
"""

from collections.abc import Iterator
from functools import lru_cache

from ..automata import DEAD, START, Automaton, free_automaton
from ..systems import System
from .sequence import RegularSequence
from .sparse import Matrix

NO_LETTER = -1

_kept = lru_cache(maxsize=32)


class Classes:
    """The classes (state, last letter) of an automaton, and which of them refill which.

    Class q is the empty subword read from state q, for each q below `roots`. With more than one
    root, the same steps count the subwords that can follow any state.

    >>> classes = Classes(free_automaton("ab"))
    >>> classes.letter, classes.sources
    ([-1, 0, 1], [(), (0, 1, 2), (0, 1, 2)])
    """

    def __init__(self, automaton: Automaton, roots: int = 1) -> None:
        self.letters, moves, accepting = automaton
        entered = {(q, a) for row in moves for a, q in enumerate(row) if q != DEAD}
        pairs = [(q, NO_LETTER) for q in range(roots)] + sorted(entered)
        self.size = len(pairs)
        self.state = [q for q, _ in pairs]
        self.letter = [a for _, a in pairs]
        # The right vector: 1 on the classes of words, and 0 on those of mere prefixes of words.
        self.final = [int(accepting[q]) for q in self.state]
        # The classes whose subwords, extended by the letter of class c, make up class c.
        self.sources = [
            tuple(i for i, p in enumerate(self.state) if a != NO_LETTER and moves[p][a] == q)
            for q, a in pairs
        ]
        self.ending_in = [
            [c for c, last in enumerate(self.letter) if last == a] for a in range(len(moves[0]))
        ]

    def start(self) -> list[int]:
        """Return the vector of the empty word."""
        return [int(c == START) for c in range(self.size)]

    def counts(self, system: System) -> RegularSequence:
        """Return the number of distinct subwords that the automaton accepts."""
        mu = {}
        for a, letter in enumerate(self.letters):
            # A class that ends in a is emptied and refilled. Any other is left alone.
            rows = [{} if last == a else {c: 1} for c, last in enumerate(self.letter)]
            for c in self.ending_in[a]:
                for i in self.sources[c]:
                    rows[i][c] = 1
            mu[letter] = Matrix(rows)
        return RegularSequence(system, self.start(), mu, self.final).ignoring_padding()


@_kept
def terms(system: System) -> RegularSequence:
    """Count the subwords that are words: S.

    >>> terms(System("base2"))("11001110")
    39
    """
    return Classes(system.automaton).counts(system)


def nodes(system: System) -> RegularSequence:
    """Count the subwords that are prefixes of words.

    >>> nodes(System("pell"))("20"), terms(System("pell"))("20")  # 2 is only a prefix.
    (3, 2)
    """
    return terms(system)._replace(right=[1] * terms(system).size)


@_kept
def all_subwords(system: System) -> RegularSequence:
    """Count the distinct subwords, with no language imposed.

    >>> all_subwords(System("base2"))("101")  # All but 00, of at most 2 letters, and 101.
    7
    """
    return Classes(free_automaton(system.letters)).counts(system)


@_kept
def leaves(system: System) -> RegularSequence:
    """Count the nodes of the trie that have no child.

    A node has a child if it was there before the last letter that its state can read. So beside
    the classes, a coordinate for each state keeps its number of nodes as it was then.

    >>> leaves(System("base2"))("101")  # They are 101 and 11.
    2
    """
    counts, states = nodes(system), Classes(system.automaton).state
    mu = {}
    for a, letter in enumerate(system.letters):
        reads = [row[a] != DEAD for row in system.moves]
        # A state that reads the letter has its nodes counted anew. Any other keeps its count.
        of_classes = []
        for row, q in zip(counts.mu[letter].rows, states, strict=True):
            of_classes.append({**row, counts.size + q: 1} if reads[q] else row)
        of_states = [{} if anew else {counts.size + q: 1} for q, anew in enumerate(reads)]
        mu[letter] = Matrix(of_classes + of_states)
    added = len(system.moves)  # The leaves are the nodes, less those that have a child.
    return RegularSequence(system, counts.left + [0] * added, mu, counts.right + [-1] * added)


def occurrences(system: System, automaton: Automaton) -> RegularSequence:
    """Count the occurrences, as scattered subwords, of all the words that an automaton accepts."""

    def step(state: int, letter: str) -> Iterator[tuple[int, int]]:
        yield state, 1  # The letter is passed over, or it is picked.
        if (target := automaton.run(letter, state)) != DEAD:
            yield target, 1

    return RegularSequence.of_paths(system, {START: 1}, step, lambda q: int(automaton.accepting[q]))


@_kept
def rowsums(system: System) -> RegularSequence:
    """Add up a row of the triangle.

    >>> rowsums(System("unary"))("111")  # 1 + 3 + 3 + 1
    8
    """
    return occurrences(system, system.minimal)


@_kept
def column(word: str, system: System) -> RegularSequence:
    """Count the occurrences of one word. A state is the number of its letters that are read.

    >>> column("11", System("base2"))("1011")
    3
    """
    moves = [tuple(i + 1 if a == b else DEAD for b in system.letters) for i, a in enumerate(word)]
    moves.append((DEAD,) * system.base)
    accepting = (False,) * len(word) + (True,)
    return occurrences(system, Automaton(system.letters, tuple(moves), accepting))


@_kept
def length(system: System) -> RegularSequence:
    """Count the letters.

    >>> length(System("base2")).at(8)
    4
    """
    one_letter = ((1,) * system.base, (DEAD,) * system.base)
    return occurrences(system, Automaton(system.letters, one_letter, (False, True)))


@_kept
def blocks(system: System) -> RegularSequence:
    """Count the maximal runs of one letter. A path keeps the last letter until it picks a run.

    >>> blocks(System("base2"))("11001110")
    4
    """

    def step(last: str | None, letter: str) -> list[tuple[str | None, int]]:
        if last is None:  # It has picked one.
            return [(None, 1)]
        if letter == last:
            return [(letter, 1)]
        return [(letter, 1), (None, 1)]

    return RegularSequence.of_paths(system, {"": 1}, step, lambda last: int(last is None))


def decimal_reading(system: System) -> RegularSequence:
    """Read a word of decimal digits as a number.

    >>> decimal_reading(System("fibonacci")).at(4)
    101
    """
    mu = {a: Matrix([{0: 1, 1: int(a)}, {1: 10}]) for a in system.letters}
    return RegularSequence(system, [1, 0], mu, [0, 1])


def stern(system: System) -> RegularSequence:
    """Return Stern's sequence s, in base 2. The row of n is s(n), s(n + 1).

    >>> [stern(System("base2")).at(n) for n in range(8)]
    [0, 1, 1, 2, 1, 3, 2, 3]
    """
    mu = {"0": Matrix([{0: 1, 1: 1}, {1: 1}]), "1": Matrix([{0: 1}, {0: 1, 1: 1}])}
    return RegularSequence(system, [0, 1], mu, [1, 0])
