"""The range of a statement in w: the automaton of the strings that qualify, and that in words."""

from collections import Counter
from collections.abc import Collection

from ...plumbing import limits
from ...plumbing.errors import InputError
from ...words.automata import (
    DEAD,
    START,
    Automaton,
    TooManyStates,
    explore,
    free_automaton,
    intersection,
    is_infinite,
    minimal,
)
from ...words.systems import System
from ..contexts import context
from ..formulas.printing import TEXT
from ..formulas.trees import Word
from ..reading.arguments import mirror
from ..reading.identities import Identity


def qualifying(words: list[Word], system: System) -> Automaton:
    """Return the minimal automaton of the w that make each of these a word.

    >>> strings = qualifying([Word("1", "w")], System("fibonacci"))
    >>> strings.accepts("01"), strings.accepts("10")
    (True, False)
    """
    strings = free_automaton(system.letters)
    demands = ((system.run(w.prefix), w.mirrored, context(system, w.suffix)) for w in words)
    for demand in dict.fromkeys(demands):
        strings = _both(strings, _leading(system, *demand))
    return strings


def of_statement(identity: Identity, system: System, excepted: Collection[int] = ()) -> Automaton:
    """Return the w that make each argument the word of an index that its sequence has.

    The first argument must also be none of the `excepted` indices.
    """
    calls = [c for c in identity.calls() if isinstance(c.argument, Word) and c.argument.variable]
    words = [call.argument for call in calls if isinstance(call.argument, Word)]
    strings = _avoiding(qualifying(words, system), words[0], excepted, system)
    for call, word in zip(calls, words, strict=True):
        strings = _avoiding(strings, word, range(identity.names.first_index(call.name)), system)
    return strings


def _avoiding(
    strings: Automaton, word: Word, indices: Collection[int], system: System
) -> Automaton:
    """Drop the w that make a word that of one of these indices, by a trie of their words."""
    if not indices:
        return strings
    if len(indices) > limits.RANGE_STATES:
        raise InputError(
            f"With w, a sequence must start by n = {limits.RANGE_STATES}. Write the statement in n."
        )
    avoided = {system.rep(n) for n in indices}
    starts = {whole[:length] for whole in avoided for length in range(len(whole) + 1)}
    letters = [*mirror(system).values()] if word.mirrored else system.letters
    safe = "$"  # No avoided word starts with what has been read.

    def state(read: str) -> str:
        return system.unpadded(read) if system.unpadded(read) in starts else safe

    def accepts(read: str) -> bool:
        return system.unpadded(read + word.suffix) not in avoided

    trie = explore(system.letters, state(word.prefix), lambda r, a: state(r + letters[a]), accepts)
    return _both(strings, trie)


def _leading(system: System, start: int, mirrored: bool, ends: frozenset[int]) -> Automaton:
    """Return the strings that lead from one state to one of some others."""
    letters, moves = system.letters, system.padded
    read_as = [*map(letters.index, mirror(system).values() if mirrored else letters)]

    def step(state: int, a: int) -> int | None:
        if state == DEAD or moves[state][read_as[a]] == DEAD:
            return None
        return moves[state][read_as[a]]

    return explore(letters, start, step, ends.__contains__)


def _both(first: Automaton, second: Automaton) -> Automaton:
    try:
        return minimal(intersection(first, second, limits.RANGE_STATES))
    except TooManyStates:
        raise InputError(
            f"The automaton of the w that qualify passes the limit of {limits.RANGE_STATES} "
            "states. Use fewer different prefixes."
        ) from None


def described(words: list[Word], system: System, strings: Automaton, starts_late: bool) -> str:
    """Say which strings qualify, or refuse the statement if none does."""
    w = words[0].variable
    *others, last = map(TEXT, words)
    subjects = f"{', '.join(others)} and {last} are" if others else f"{last} is"
    condition = f"{subjects} in the language"
    if not any(strings.accepting):
        raise InputError(
            f"No {w} qualifies: there is none for which {condition} of {system.spelling}. "
            "The statement has no cases, so it says nothing. Check its letters."
        )
    if system.pads_with_zeros:
        condition += " once leading zeros are dropped"
    if starts_late:
        condition += ", and no term is before the start of its sequence"
    if cases := _finite_cases(words, system, strings):
        return f"only {cases}. That finite range is every {w} for which {condition}"
    every = f"every string {w} of the letters {system.letters}, empty too"
    if system.pads_with_zeros:
        every = f"every string {w} of the digits {system.letters}, empty or with leading zeros too"
    if strings == free_automaton(system.letters):
        return every
    return f"{every}, for which {condition}"


def _finite_cases(words: list[Word], system: System, strings: Automaton) -> str | None:
    """List the cases if they are finitely many. Zeros that only pad every word make no new case."""
    only_pads = system.pads_with_zeros and all(
        not word.mirrored and not system.unpadded(word.prefix) for word in words
    )
    if only_pads:
        nonzero_first = ((DEAD, *(1 for _ in system.letters[1:])), (1,) * system.base)
        strings = _both(strings, Automaton(system.letters, nonzero_first, (True, True)))
    if is_infinite(strings):
        return None
    first, number = first_strings(strings)
    cases = f"{words[0].variable} = {', '.join(w or 'ε' for w in first)}"
    if number > len(first):
        cases += f" and {number - len(first)} more"
    return f"{cases}, with any leading zeros" if only_pads else cases


def first_strings(strings: Automaton) -> tuple[list[str], int]:
    """Return the first strings of a finite language, and the number of all."""
    first, number = [], 0
    level, ways = [("", START)], Counter([START])
    while level:
        first += [w for w, state in level if strings.accepting[state]]
        number += sum(count for state, count in ways.items() if strings.accepting[state])
        longer, longer_ways, listed = [], Counter(), Counter()
        for state, count in ways.items():
            for target in strings.moves[state]:
                if target != DEAD:
                    longer_ways[target] += count
        for w, state in level:
            for letter, target in zip(strings.letters, strings.moves[state], strict=True):
                # Of the strings that lead to one state, only the first can start a listed one.
                if target != DEAD and listed[target] < limits.LISTED_STRINGS:
                    listed[target] += 1
                    longer.append((w + letter, target))
        level, ways = longer, longer_ways
    return first[: limits.LISTED_STRINGS], number
