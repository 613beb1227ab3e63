"""The range of an identity: the automaton of its admissible w, and that range in words."""

from collections import Counter

from ...words.automata import (
    DEAD,
    START,
    Automaton,
    TooManyStates,
    explore,
    free_automaton,
    is_infinite,
    minimal,
)
from ...words.plumbing import limits
from ...words.plumbing.errors import InputError
from ...words.plumbing.integers import to_text
from ..contexts import context
from .arguments import Term, variable_name
from .identities import Identity

ONE_CASE = "its one case"


def admissible(identity: Identity) -> Automaton:
    """Return the minimal automaton of the w that make every word of the identity a word."""
    system = identity.system
    strings = free_automaton(system.letters)
    conditions = dict.fromkeys(
        (system.run(term.prefix), term.middle == "~w", context(system, term.suffix))
        for term in identity.terms
        if term.middle
    )
    for start, mirrored, ends in conditions:
        if start == DEAD:
            return Automaton(system.letters, ((DEAD,) * system.base,), (False,))
        moves = tuple(row[::-1] if mirrored else row for row in system.padded)
        accepting = tuple(state in ends for state in range(len(moves)))
        strings = _both(strings, Automaton(system.letters, moves, accepting), start)
    return strings


def _both(first: Automaton, second: Automaton, start: int) -> Automaton:
    """Intersect two languages, the second one read from the state `start`."""

    def step(pair: tuple[int, int], a: int) -> tuple[int, int] | None:
        after = first.moves[pair[0]][a], second.moves[pair[1]][a]
        return None if DEAD in after else after

    def accepts(pair: tuple[int, int]) -> bool:
        return first.accepting[pair[0]] and second.accepting[pair[1]]

    try:
        return minimal(explore(first.letters, (START, start), step, accepts, limits.RANGE_STATES))
    except TooManyStates:
        raise InputError(
            f"The automaton of the w that qualify passes the limit of {limits.RANGE_STATES} "
            "states. Use fewer different prefixes."
        ) from None


def described(identity: Identity, strings: Automaton) -> str:
    """Say for which cases the identity is claimed, or refuse it if there are none."""
    system, terms = identity.system, [term for term in identity.terms if term.middle]
    w = variable_name("w", system)
    if not terms:
        return ONE_CASE
    if identity.variable == "n":
        return f"all {variable_name('n', system)} >= {to_text(identity.first)}"
    condition = f"{_subjects(terms)} in the language"
    if not any(strings.accepting):
        raise InputError(
            f"No {w} qualifies: there is none for which {condition} of {system.spelling}. "
            "The identity has no cases, so it says nothing. Check its letters."
        )
    if system.pads_with_zeros:
        condition += " once leading zeros are dropped"
    if cases := _finite_cases(identity, strings):
        return f"only {cases}. That finite range is every {w} for which {condition}"
    every = f"every string {w} of the letters {system.letters}, empty too"
    if system.pads_with_zeros:
        every = f"every string {w} of the digits {system.letters}, empty or with leading zeros too"
    if strings == free_automaton(system.letters):
        return every
    return f"{every}, for which {condition}"


def _subjects(terms: list[Term]) -> str:
    *others, last = [term.argument for term in terms]
    return f"{', '.join(others)} and {last} are" if others else f"{last} is"


def _finite_cases(identity: Identity, strings: Automaton) -> str | None:
    """List the cases if they are finitely many. Zeros that only pad every word make no new case."""
    system = identity.system
    only_pads = system.pads_with_zeros and all(
        term.middle == "w" and not system.unpadded(term.prefix)
        for term in identity.terms
        if term.middle
    )
    if only_pads:
        nonzero_first = ((DEAD, *(1 for _ in system.letters[1:])), (1,) * system.base)
        strings = _both(strings, Automaton(system.letters, nonzero_first, (True, True)), START)
    if is_infinite(strings):
        return None
    first, number = _first_strings(strings)
    cases = f"{variable_name('w', system)} = {', '.join(w or 'ε' for w in first)}"
    if number > len(first):
        cases += f" and {number - len(first)} more"
    return f"{cases}, with any leading zeros" if only_pads else cases


def _first_strings(strings: Automaton) -> tuple[list[str], int]:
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
