"""The operations on automata, against the lists of their words."""

import random
from itertools import product

import pytest
from pascalwords.words.automata import (
    DEAD,
    START,
    Automaton,
    TooManyStates,
    covers,
    intersection,
    minimal,
)

STRINGS = ["".join(letters) for length in range(8) for letters in product("ab", repeat=length)]


def random_automata(count):
    chance = random.Random(count)
    for _ in range(count):
        moves = tuple(tuple(chance.choices([DEAD, 0, 1, 2], k=2)) for _ in range(3))
        yield Automaton("ab", moves, tuple(chance.choices([True, False], k=3)))


def words(automaton, state=START):
    return {string for string in STRINGS if automaton.accepts(string, state)}


def test_a_state_covers_another_if_it_accepts_all_its_strings():
    for automaton in random_automata(100):
        accepted = {q: words(automaton, q) for q in (DEAD, 0, 1, 2)}
        for wide, narrow in product(accepted, repeat=2):
            assert covers(automaton, wide, narrow) == (accepted[wide] >= accepted[narrow])


def test_an_intersection_has_the_common_words():
    for first, second in product(random_automata(10), random_automata(11)):
        assert words(intersection(first, second)) == words(first) & words(second)


def test_the_most_states_are_allowed_and_one_more_is_not():
    def multiples(k):
        moves = tuple(((q + 1) % k,) for q in range(k))
        return Automaton("a", moves, tuple(q == 0 for q in range(k)))

    assert intersection(multiples(2), multiples(3), most=6) == multiples(6)
    assert minimal(multiples(6), most=6) == multiples(6)
    with pytest.raises(TooManyStates):
        intersection(multiples(2), multiples(3), most=5)
    with pytest.raises(TooManyStates):
        minimal(multiples(6), most=5)
