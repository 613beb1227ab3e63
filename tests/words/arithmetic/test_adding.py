from itertools import product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import Language, language
from pascalwords.plumbing.work import OutOfReach, Work
from pascalwords.words import System
from pascalwords.words.arithmetic import adding
from pascalwords.words.arithmetic.adding import Linear, where_whole, with_sum
from pascalwords.words.arithmetic.cases import SIGNS, Cases
from pascalwords.words.arithmetic.shifts import indicator, shifted
from pascalwords.words.automata import DEAD, START
from pascalwords.words.regular.subwords import terms
from support import UNUSUAL, automata, defined, languages

WITH_ADDERS = {name: language(name) for name in ("base2", "base3", "fibonacci", "tribonacci")}
WITH_ADDERS["pell"] = defined(UNUSUAL["pell"])


def free(oracle, steps=10**7):
    return Cases(System(oracle.name), Work(steps))


def tuples(cases, kinds, oracle, length):
    """Read every accepted string of one length, by the oracle's list of words."""
    letters = [*cases.system.letters]
    letters = letters if cases.system.pads_with_zeros else ["", *letters]
    level = [((), START)]
    for _ in range(length):
        level = [
            ((*read, column), target)
            for read, state in level
            for column, target in zip(cases.columns, cases.automaton.moves[state], strict=True)
            if target != DEAD
        ]
    index = {word: n for n, word in enumerate(words_within(oracle, length))}

    def value(kind, track):
        if kind == "exponent":
            return track.count(2)
        return index[cases.system.unpadded("".join(letters[a] for a in track))]

    accepted = (read for read, state in level if cases.automaton.accepting[state])
    return sorted(tuple(map(value, kinds, zip(*read, strict=True))) for read in accepted)


def words_within(oracle, length):
    words = []
    for word in oracle:
        if len(word) > length:
            return words
        words.append(word)


@pytest.mark.slow
@pytest.mark.parametrize("name", WITH_ADDERS)
@pytest.mark.parametrize("seed", range(6))
def test_the_automaton_of_a_random_sum_agrees_with_plain_arithmetic(name, seed):
    oracle, pick = WITH_ADDERS[name], Random(seed).choice
    a, c, shift, constant = pick([1, 2]), pick([0, 1, 2]), pick([0, 1]), pick(range(9))
    b = pick([0, 1]) if a == 1 else 0
    cases = free(oracle).with_number().with_number().with_exponent()
    cases = with_sum(cases, Linear({0: a, 1: b}, {(2, shift): c}, constant))
    length = 5 if len(oracle.digits) == 2 else 3
    size = len(words_within(oracle, length))
    places = [len(words_within(oracle, m + shift)) for m in range(length)]
    every = product(range(size), range(size), range(length))
    expected = [(x, y, m, a * x + b * y + c * places[m] + constant) for x, y, m in every]
    found = tuples(cases, ["number", "number", "exponent", "number"], oracle, length)
    assert found == [case for case in expected if case[-1] < size]


@settings(max_examples=40)
@given(languages() | automata(), st.integers(1, 4))
def test_every_system_can_add_a_constant(oracle, c):
    cases = with_sum(free(oracle).with_number(), Linear({0: 1}, {}, c))
    size = len(words_within(oracle, 5))
    assert tuples(cases, ["number"] * 2, oracle, 5) == [(n, n + c) for n in range(size - c)]


@settings(max_examples=25)
@given(languages() | automata(), st.integers(1, 2), st.integers(0, 1))
def test_a_sum_in_a_random_language_is_right_or_is_not_given(oracle, a, c):
    try:
        cases = free(oracle, 100_000).with_number().with_exponent()
        cases = with_sum(cases, Linear({0: a}, {(1, 0): c}))
    except OutOfReach:
        return
    if cases:
        size, places = len(words_within(oracle, 4)), [words_within(oracle, m) for m in range(4)]
        expected = [(n, m, a * n + c * len(places[m])) for n in range(size) for m in range(4)]
        found = tuples(cases, ["number", "exponent", "number"], oracle, 4)
        assert found == [case for case in expected if case[-1] < size]


def test_digits_that_depend_on_the_parity_of_their_place_have_a_successor():
    numbers = Cases(System("ostrowski:(2,3)"), Work(10**6)).with_number()
    assert with_sum(numbers, Linear({0: 1}, {}, 1))


@pytest.mark.parametrize("form", [Linear({0: 1}, {}, -1), Linear({0: 1}, {}, divisor=2)])
def test_a_value_that_is_sometimes_no_index_gets_no_track(form):
    assert with_sum(free(Language(2)).with_number(), form) is None


def test_a_window_too_short_to_see_a_live_balance_is_caught_by_counting(monkeypatch):
    monkeypatch.setattr(adding, "_window", lambda system, form: (6, 1))
    numbers = free(Language(2)).with_number()
    assert with_sum(numbers, Linear({0: 1}, {}, 3))
    assert with_sum(numbers, Linear({0: 1}, {}, 2**10)) is None


def test_cases_that_were_accepted_only_after_padding_are_accepted_without_it():
    oracle = Language(2)

    def step(blanks_to_come, column):
        return [] if blanks_to_come and any(column) else [(column, max(0, blanks_to_come - 1))]

    late = free(oracle).with_number().refined(2, step, lambda blanks_to_come: not blanks_to_come)
    assert tuples(late, ["number"], oracle, 4) == [(n,) for n in range(4)]
    assert tuples(late.after_blanks(2), ["number"], oracle, 4) == [(n,) for n in range(16)]


@pytest.mark.parametrize("name", WITH_ADDERS)
def test_the_cases_with_a_whole_value_are_those_of_plain_arithmetic(name):
    oracle = WITH_ADDERS[name]
    cases = where_whole(free(oracle).with_number(), Linear({0: 2}, {}, 1, divisor=3))
    size = len(words_within(oracle, 6))
    assert tuples(cases, ["number"], oracle, 6) == [(n,) for n in range(1, size, 3)]


@pytest.mark.parametrize("sign", SIGNS)
def test_conditions_keep_the_cases_that_meet_them(sign):
    oracle = defined(UNUSUAL["letters"])
    numbers = free(oracle).with_number().with_number().where_numbers(0, sign, 1)
    pairs = [pair for pair in product(range(10), repeat=2) if SIGNS[sign](*pair)]
    assert tuples(numbers, ["number"] * 2, oracle, 3) == pairs
    marks = free(oracle).with_exponent().with_exponent().where_exponents({0: 1, 1: -1}, 3, sign)
    pairs = [(i, j) for i, j in product(range(9), repeat=2) if SIGNS[sign](i - j + 3, 0)]
    assert tuples(marks, ["exponent"] * 2, oracle, 9) == pairs


@settings(max_examples=25)
@given(languages() | automata(), st.integers(-3, 3))
def test_a_shifted_sequence_has_the_values_further_on(oracle, shift):
    system, s = System(oracle.name), oracle.terms(16)
    moved = shifted(terms(system), shift).plus(indicator(system, 5))
    expected = [(s[n + shift] if n + shift >= 0 else 0) + (n == 5) for n in range(12)]
    assert [moved(word) for word in oracle.words(12)] == expected


def test_the_window_is_as_long_as_a_long_recurrence_needs():
    # The first number whose word differs from the binary one is 2^30 - 1.
    system = System("30bonacci")
    moved = shifted(terms(system), 1)
    oracle = Language(2, ["1" * 30])
    assert moved("1" * 29 + "0") == oracle.count("1" + "0" * 30)
