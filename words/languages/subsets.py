"""From a nondeterministic automaton to a deterministic one, with a cap on the work of each step."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...plumbing import limits
from ...plumbing.work import OutOfReach, Work
from ..automata import DEAD, START, Automaton, explore


class Nondeterministic(NamedTuple):
    """Each set of states is a bit mask. `moves[q][a]` is the set after `letters[a]`."""

    letters: str
    start: int
    moves: Sequence[Sequence[int]]
    accepting: int


class _Key(NamedTuple):
    """A set of states as a dictionary's key. Alone, the powers of 2 have only 61 hash values."""

    states: int
    bits: int


def members(states: int) -> Iterator[int]:
    """Yield the states of a bit mask.

    >>> list(members(0b1010))
    [1, 3]
    """
    while states:
        lowest = states & -states  # Its lowest bit.
        yield lowest.bit_length() - 1
        states ^= lowest


def as_masks(automaton: Automaton) -> Nondeterministic:
    """Write a deterministic automaton with sets of one state."""
    moves = [[0 if q == DEAD else 1 << q for q in row] for row in automaton.moves]
    accepting = sum(1 << q for q, accepts in enumerate(automaton.accepting) if accepts)
    return Nondeterministic(automaton.letters, 1 << START, moves, accepting)


def backwards(automaton: Nondeterministic) -> Nondeterministic:
    """Return an automaton of the mirror images of the words, or raise OutOfReach.

    >>> a_then_b = Automaton("ab", ((0, 1), (DEAD, 1)), (True, True))
    >>> [determinized(backwards(as_masks(a_then_b))).accepts(word) for word in ("ba", "ab")]
    [True, False]
    """
    letters, start, moves, accepting = automaton
    Work(limits.SUBSET_WORK).spend(sum(targets.bit_count() for row in moves for targets in row))
    sources = [[0] * len(letters) for _ in moves]
    for source, row in enumerate(moves):
        for a, targets in enumerate(row):
            for target in members(targets):
                sources[target][a] |= 1 << source
    return Nondeterministic(letters, accepting, sources, start)


def determinized(automaton: Nondeterministic) -> Automaton:
    """Run the subset construction, or raise OutOfReach.

    >>> ends_in_b = Nondeterministic("ab", 0b01, [[0b01, 0b11], [0, 0]], accepting=0b10)
    >>> determinized(ends_in_b)
    Automaton(letters='ab', moves=((0, 1), (0, 1)), accepting=(False, True))
    """
    letters, start, moves, accepting = automaton
    rows: dict[_Key, list[Sequence[int]]] = {}  # For each set, the moves of its members.
    work = Work(limits.SUBSET_WORK)

    def step(key: _Key, a: int) -> _Key | None:
        if key not in rows:
            rows[key] = [moves[q] for q in members(key.states)]
            work.spend(len(rows[key]))
            if len(rows) > limits.WORKING_STATES:
                raise OutOfReach(f"an automaton passes the limit of {limits.WORKING_STATES} states")
        targets = 0
        for row in rows[key]:
            targets |= row[a]
        return _Key(targets, targets.bit_length()) if targets else None

    first = _Key(start, start.bit_length())
    return explore(letters, first, step, lambda key: bool(key.states & accepting))
