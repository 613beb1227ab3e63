"""What an OEIS entry does to a regular sequence: it moves the index, and sets some terms apart."""

from collections import Counter
from collections.abc import Iterator

from ...plumbing import limits
from ...plumbing.work import Work
from ..automata import DEAD, START
from ..regular.sequence import RegularSequence
from ..systems import System
from .adding import Linear, with_sum
from .cases import Cases
from .projecting import excess

_Path = tuple[int, int]
"""A state of the automaton of the pairs (n, n + shift), and a coordinate of the sequence."""


def shifted(sequence: RegularSequence, shift: int) -> RegularSequence:
    """Return the sequence whose value at n is this one's at n + shift, or 0 if that is negative.

    >>> from pascalwords.words.regular.subwords import terms
    >>> [shifted(terms(System("fibonacci")), -1).at(n) for n in range(6)]
    [0, 1, 2, 3, 4, 4]
    """
    if not shift:
        return sequence
    numbers = Cases(sequence.system, Work(limits.PROOF_WORK)).with_number()
    pairs = with_sum(numbers, Linear({0: 1}, {}, abs(shift)))
    assert pairs, "to add a constant is within reach of an automaton, in every system"
    own, other = (0, 1) if shift > 0 else (1, 0)
    letters, moves, accepting = pairs.automaton
    spelled, mu = pairs.letters_of(own), sequence.reading(pairs.letters_of(other)).mu

    def step(path: _Path, letter: str | None) -> Iterator[tuple[_Path, int]]:
        state, i = path
        for column, target in zip(letters, moves[state], strict=True):
            if target != DEAD and spelled[column] == letter:
                for j, weight in mu[column].rows[i].items():
                    yield (target, j), weight

    # The other word may be the longer one, so the paths first read some padding.
    start = Counter({(START, i): weight for i, weight in enumerate(sequence.left)})
    for _ in range(excess(pairs, [own]) or 0):
        before, start = start, Counter()
        for path, weight in before.items():
            for after, c in step(path, "0" if sequence.system.pads_with_zeros else None):
                start[after] += weight * c

    def end(path: _Path) -> int:
        return sequence.right[path[1]] if accepting[path[0]] else 0

    return RegularSequence.of_paths(sequence.system, start, step, end)


def indicator(system: System, n: int) -> RegularSequence:
    """Return the sequence that is 1 at n, and 0 elsewhere.

    >>> [indicator(System("fibonacci"), 2).at(n) for n in range(4)]
    [0, 0, 1, 0]
    """
    word = system.rep(n)

    def step(read: int, letter: str) -> list[tuple[int, int]]:
        return [(read + 1, int(word[read : read + 1] == letter))]

    return RegularSequence.of_paths(system, {0: 1}, step, lambda read: int(read == len(word)))
