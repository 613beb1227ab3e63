"""The linear representation of the number of subwords, derived from the automaton.

Sort the distinct subwords of w that the automaton reads into classes, by the state they reach and
by their last letter. Appending a to w leaves alone the classes that end in another letter, and
refills those that end in a with every subword so far, extended by a. That step is the matrix mu(a),
and S(w) is the sum of those entries of `start` times mu(w) whose state accepts. docs/regularity.md
has the proof.
"""

from collections.abc import Collection, Iterable
from functools import cache

from ..automata import DEAD, START, Automaton
from ..plumbing import limits
from ..plumbing.errors import InputError
from ..plumbing.progress import tracked
from ..systems import System, total

Vector = list[int]

NO_LETTER = -1

QUICK_WORK = 1_000_000  # So many `additions` take about as long as to import FLINT.
_SHORT_WORD = 500  # To find the recurrence may cost as much as to read so many letters.
_BITS_OF_ONE_ADDITION = 4_000


class Classes:
    """The classes (state, last letter) of an automaton, and the step that a letter makes.

    Class q is the empty subword read from state q, for each q below `roots`. With more than one
    root, the same steps count the subwords that can follow any state.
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

    def start(self, root: int = START) -> Vector:
        """Return the vector of the empty word."""
        return [int(c == root) for c in range(self.size)]

    def step(self, x: Vector, a: int) -> Vector:
        """Return the row vector x times mu(a)."""
        y = list(x)
        for c in self.ending_in[a]:
            y[c] = total([x[i] for i in self.sources[c]])
        return y

    def steps(self, x: Vector, letters: Collection[int]) -> Vector:
        """Return the sum of x times mu(a) over the letters, at about the cost of one step."""
        if len(letters) == 1:
            return self.step(x, *letters)
        refill = cache(lambda sources: total([x[i] for i in sources]))
        return [
            (len(letters) - 1) * old + refill(sources) if a in letters else len(letters) * old
            for old, a, sources in zip(x, self.letter, self.sources, strict=True)
        ]

    def read(self, word: str, x: Vector | None = None) -> Vector:
        """Return x times mu(word); by default x is the vector of the empty word."""
        x = self.start() if x is None else x
        for letter in tracked(word, "counting subwords", len(word)):
            x = self.step(x, self.letters.index(letter))
        return x

    def column(self, word: str, y: Vector | None = None) -> Vector:
        """Return mu(word) times the column y; by default y is `final`."""
        y = self.final if y is None else y
        for letter in reversed(word):
            a = self.letters.index(letter)
            earlier = [0 if last == a else old for old, last in zip(y, self.letter, strict=True)]
            for c in self.ending_in[a]:
                for i in self.sources[c]:
                    earlier[i] += y[c]
            y = earlier
        return y

    def count(self, x: Vector) -> int:
        """Return x times `final`: the number of words among the subwords that x counts."""
        return total([entry for entry, is_word in zip(x, self.final, strict=True) if is_word])

    def matrix(self, a: int) -> list[Vector]:
        """Return mu(a), as a list of rows."""
        return [self.step(self.start(c), a) for c in range(self.size)]


def subword_count(automaton: Automaton, word: str) -> int:
    """Count the distinct subwords of `word` that the automaton accepts.

    >>> subword_count(System("base2").automaton, "11001110")
    39
    """
    classes = Classes(automaton)
    return classes.count(classes.read(word))


def partial_sum(system: System, n: int) -> int:
    """Return the sum of S(j) over j < n, in one step for each letter of rep(n).

    >>> partial_sum(System("base2"), 2**10)
    59049
    """
    bits = n.bit_length()
    # Refuse before rep(n) is computed, if even the shortest word that it can be is too long.
    _require_sum(system, bits // system.base.bit_length(), bits)
    word = system.rep(n)
    _require_sum(system, len(word), bits)
    is_long = len(word) > _SHORT_WORD and additions(system, len(word), bits) > QUICK_WORK
    if is_long and (polynomial := _short_recurrence(system)):
        from .sums import sum_below

        return sum_below(system, word, polynomial)
    return _sum_by_letters(system, word)


def additions(system: System, letters: int, bits: int) -> int:
    """Reckon the additions that a sum takes letter by letter, when its numbers reach `bits`.

    Each letter takes one for each move and each class. A long number counts as many short ones.
    """
    moves = [(q, a) for row in system.minimal.moves for a, q in enumerate(row) if q != DEAD]
    classes = len(set(moves)) + 1
    return letters * len(moves) * classes * (1 + bits // _BITS_OF_ONE_ADDITION)


def _short_recurrence(system: System) -> list[int] | None:
    """Return the recurrence in the length, if to sum by it is quicker than letter by letter."""
    from .lengths import column_recurrence

    polynomial = column_recurrence(system)
    longest = 50 + additions(system, 1, 0) // 8  # Where the two ways take about the same time.
    return polynomial if polynomial and len(polynomial) <= longest else None


def _require_sum(system: System, letters: int, bits: int) -> None:
    if additions(system, letters, bits) > limits.SUM_WORK and not _short_recurrence(system):
        raise InputError(
            f"The recurrence of {system.spelling} is too long to help, and without it this sum "
            f"takes more than the limit of {limits.SUM_WORK} additions. Use a smaller n."
        )


def _sum_by_letters(system: System, word: str) -> int:
    classes = Classes(system.automaton)

    @cache
    def branches(state: int, below: int) -> list[tuple[int, list[int]]]:
        """Group the letters under `below` by the state that they lead to."""
        row = system.moves[state][:below]
        return [(t, [a for a, q in enumerate(row) if q == t]) for t in set(row) - {DEAD}]

    # x belongs to the prefix of rep(n) read so far. smaller[q] is the sum of the vectors of the
    # strings that come before it in radix order and lead to state q.
    x, state = classes.start(), START
    smaller: dict[int, Vector] = {}
    for letter in tracked(word, "adding up", len(word)):
        a = system.letters.index(letter)
        parts = [(y, branches(q, system.base)) for q, y in smaller.items()]
        merged: dict[tuple[int, tuple[int, ...]], list[Vector]] = {}
        for y, groups in [*parts, (x, branches(state, a))]:
            for target, letters in groups:
                merged.setdefault((target, tuple(letters)), []).append(y)
        smaller = {START: classes.start()}
        for (target, group), vectors in merged.items():
            y = classes.steps(add(vectors), group)
            smaller[target] = add([smaller[target], y]) if target in smaller else y
        x, state = classes.step(x, a), system.moves[state][a]
    return sum(classes.count(y) for q, y in smaller.items() if system.accepting[q])


def add(vectors: Iterable[Vector]) -> Vector:
    """Return the sum of one or more vectors."""
    result, *others = vectors
    for other in others:
        result = [s + t for s, t in zip(result, other, strict=True)]
    return result
