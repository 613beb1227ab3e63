"""Deterministic automata, and the canonical one of a language."""

from collections.abc import Callable, Hashable
from typing import NamedTuple, TypeVar

START = 0
DEAD = -1

Moves = tuple[tuple[int, ...], ...]

State = TypeVar("State", bound=Hashable)


class Automaton(NamedTuple):
    """`moves[q][a]` is the state after `letters[a]`, or DEAD. The letters are in their order.

    >>> no_11 = Automaton("01", ((0, 1), (0, DEAD)), (True, True))
    >>> no_11.run("101"), no_11.accepts("101"), no_11.accepts("110")
    (1, True, False)
    """

    letters: str
    moves: Moves
    accepting: tuple[bool, ...]

    def run(self, word: str, state: int = START) -> int:
        """Return the state that `word` leads to, or DEAD."""
        for letter in word:
            if state == DEAD or letter not in self.letters:
                return DEAD
            state = self.moves[state][self.letters.index(letter)]
        return state

    def accepts(self, word: str, state: int = START) -> bool:
        """Tell whether `word` leads to an accepting state."""
        end = self.run(word, state)
        return end != DEAD and self.accepting[end]


class TooManyStates(Exception):
    """An automaton has more states than the `most` that it was allowed."""


def explore(
    letters: str,
    start: State,
    step: Callable[[State, int], State | None],
    accepts: Callable[[State], bool],
    most: int | None = None,
) -> Automaton:
    """Number the states that `start` reaches, breadth first. A step to None is a dead end.

    >>> explore("a", 0, lambda length, _: (length + 1) % 2, lambda length: length == 0)
    Automaton(letters='a', moves=((1,), (0,)), accepting=(True, False))
    """
    states, numbers, moves = [start], {start: START}, []
    for state in states:
        targets = [step(state, a) for a in range(len(letters))]
        for target in targets:
            if target is not None and target not in numbers:
                numbers[target] = len(states)
                states.append(target)
        if most is not None and len(states) > most:
            raise TooManyStates
        moves.append(tuple(DEAD if target is None else numbers[target] for target in targets))
    return Automaton(letters, tuple(moves), tuple(map(accepts, states)))


def minimal(automaton: Automaton, most: int | None = None) -> Automaton:
    """Return the least automaton of the same language, with its states in breadth-first order.

    Each of its states leads to a word, unless the language is empty. This is Moore's algorithm,
    which may take a round for each state. Each round splits a block, so it gives up within `most`
    rounds on a larger automaton. It counts the states that the start does not reach, too.

    >>> minimal(Automaton("a", ((1,), (0,)), (True, True)))
    Automaton(letters='a', moves=((0,),), accepting=(True,))
    """
    # The dead end is one more state, the last, so that the index DEAD finds it.
    rows = [*automaton.moves, (DEAD,) * len(automaton.letters)]
    block = [*map(int, automaton.accepting), 0]
    while True:
        # Two states stay in one block if each letter leads them to one block.
        numbers: dict[tuple[int, ...], int] = {}
        finer = []
        for q, row in enumerate(rows):
            signature = (block[q], *[block[target] for target in row])
            finer.append(numbers.setdefault(signature, len(numbers)))
        if most is not None and len(numbers) - 1 > most:  # One block is the dead end.
            raise TooManyStates
        if len(numbers) == len(set(block)):
            break
        block = finer
    member: dict[int, int] = {}  # The first state of each block stands for it.
    for q, b in enumerate(block):
        member.setdefault(b, q)

    def step(b: int, a: int) -> int | None:
        target = block[rows[member[b]][a]]
        return None if target == block[DEAD] else target

    return explore(automaton.letters, block[START], step, lambda b: automaton.accepting[member[b]])


def intersection(first: Automaton, second: Automaton, most: int | None = None) -> Automaton:
    """Accept the words that both do, by the product construction. They have the same letters.

    >>> even = Automaton("a", ((1,), (0,)), (True, False))
    >>> thirds = Automaton("a", ((1,), (2,), (0,)), (True, False, False))
    >>> [n for n in range(13) if intersection(even, thirds).accepts("a" * n)]
    [0, 6, 12]
    """

    def step(pair: tuple[int, int], a: int) -> tuple[int, int] | None:
        targets = first.moves[pair[0]][a], second.moves[pair[1]][a]
        return None if DEAD in targets else targets

    def accepts(pair: tuple[int, int]) -> bool:
        return first.accepting[pair[0]] and second.accepting[pair[1]]

    return explore(first.letters, (START, START), step, accepts, most)


def covers(automaton: Automaton, wide: int, narrow: int) -> bool:
    """Tell whether the state `wide` accepts every string that `narrow` does. Either may be DEAD.

    >>> no_11 = Automaton("01", ((0, 1), (0, DEAD)), (True, True))
    >>> covers(no_11, 0, 1), covers(no_11, 1, 0)
    (True, False)
    """
    rows = [*automaton.moves, (DEAD,) * len(automaton.letters)]
    accepting = [*automaton.accepting, False]
    pairs, seen = [(wide, narrow)], {(wide, narrow)}
    for p, q in pairs:
        if accepting[q] and not accepting[p]:
            return False
        for pair in zip(rows[p], rows[q], strict=True):
            after_wide, after_narrow = pair
            is_settled = after_narrow in (DEAD, after_wide)
            if not is_settled and pair not in seen:
                seen.add(pair)
                pairs.append(pair)
    return True


def without_unused_letters(automaton: Automaton) -> Automaton:
    """Drop the letters that no state can read.

    >>> without_unused_letters(Automaton("01", ((DEAD, 0),), (True,))).letters
    '1'
    """
    letters, moves, accepting = automaton
    used = [a for a in range(len(letters)) if any(row[a] != DEAD for row in moves)]
    rows = tuple(tuple(row[a] for a in used) for row in moves)
    return Automaton("".join(letters[a] for a in used), rows, accepting)


def with_own_start(automaton: Automaton) -> Automaton:
    """Give the empty word a state of its own: no move of the result leads to START.

    >>> with_own_start(free_automaton("a")).moves
    ((1,), (1,))
    """
    letters, moves, accepting = automaton

    def step(state: tuple[int, bool], a: int) -> tuple[int, bool] | None:
        q, _is_empty = state
        target = moves[q][a]
        return None if target == DEAD else (target, False)

    return explore(letters, (START, True), step, lambda state: accepting[state[0]])


def is_infinite(automaton: Automaton) -> bool:
    """Tell whether a minimal automaton has a cycle: a path with as many moves as it has states.

    >>> is_infinite(free_automaton("a")), is_infinite(Automaton("a", ((DEAD,),), (True,)))
    (True, False)
    """
    reached = {START}
    for _ in automaton.moves:
        reached = {target for q in reached for target in automaton.moves[q] if target != DEAD}
    return bool(reached)


def free_automaton(letters: str) -> Automaton:
    """Return the automaton of all strings, with no language imposed."""
    return Automaton(letters, ((START,) * len(letters),), (True,))
