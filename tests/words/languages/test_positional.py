"""Recurrences, Parry expansions, continued fractions and the built-in names: all are greedy."""

from itertools import chain, cycle, islice, pairwise
from random import Random

import pytest
from pascalwords.words import InputError, System
from pascalwords.words.automata import DEAD, Automaton
from pascalwords.words.languages.recurrence import is_greedy

LENGTH = 90


def recurrent(coefficients, initial, length=LENGTH):
    U = list(initial)
    while len(U) < length:
        U.append(sum(c * u for c, u in zip(coefficients, U[::-1], strict=False)))
    return U


def greedy_word(n, U):
    word = ""
    for weight in reversed([weight for weight in U if weight <= n]):
        digit, n = divmod(n, weight)
        word += f"{digit:x}"
    return word


def assert_greedy(spelling, U):
    system, random = System(spelling), Random(0)
    size = min(200, U[-1])
    assert list(islice(system.words(), size)) == [greedy_word(n, U) for n in range(size)]
    for n in [U[-1] - 1, U[-2] - 1, U[-2], *(random.randrange(U[-1]) for _ in range(3))]:
        assert system.rep(n) == greedy_word(n, U)


def commas(numbers):
    return ",".join(map(str, numbers))


@pytest.mark.parametrize(
    ("name", "coefficients", "initial"),
    [
        ("pell", [2, 1], [1, 2]),
        ("msd_pell", [2, 1], [1, 2]),
        ("jacobsthal", [1, 2], [1, 3]),
        ("padovan", [0, 1, 1], [1, 2, 3, 4, 5]),
        ("narayana", [1, 0, 1], [1, 2, 3]),
        ("msd_nara", [1, 0, 1], [1, 2, 3]),
        ("msd_kim", [2, 2], [1, 3]),
        ("msd_pisot4", [2, -1, 1], [1, 2, 4]),
        ("msd_tib", [3, 1], [1, 2]),
        ("msd_ns", [2, 1], [1, 4, 5]),
        ("tetranacci", [1, 1, 1, 1], [1, 2, 4, 8]),
        ("pentanacci", [1, 1, 1, 1, 1], [1, 2, 4, 8, 16]),
        ("base16", [16], [1]),
        ("base3-no-21-22", [2, 1], [1, 3]),
        ("parry:2(1)", [3, -1], [1, 3]),
        ("ostrowski:(1,2)", [0, 4, 0, -1], [1, 3, 4, 11]),
        ("regex:ε|10*", [2, -1], [1, 2]),
    ],
)
def test_a_named_system_is_greedy_on_its_recurrence(name, coefficients, initial):
    assert_greedy(name, recurrent(coefficients, initial))
    assert System(f"recurrence:{commas(coefficients)}/{commas(initial)}").name == System(name).name


def test_a_random_recurrence_is_greedy_or_is_refused():
    random, accepted = Random(1), 0
    for _ in range(80):
        coefficients = [random.randint(-1, 3) for _ in range(random.randint(1, 3))]
        initial = [
            1,
            *sorted(random.sample(range(2, 12), len(coefficients) - random.randint(0, 1))),
        ]
        U = recurrent(coefficients, initial)
        try:
            assert_greedy(f"recurrence:{commas(coefficients)}/{commas(initial)}", U)
            accepted += 1
        except InputError as error:
            assert ("not increase" in str(error)) == any(a >= b for a, b in pairwise(U))
    assert accepted >= 25


def test_a_sequence_that_leaves_fibonacci_late_is_not_taken_for_it():
    initial = recurrent([1, 1], [1, 2], 190)
    assert System(f"recurrence:1,1/{commas(initial)}").name == "fibonacci"
    initial[-1] += 1
    with pytest.raises(InputError, match="cannot be shown regular"):
        System(f"recurrence:1,1/{commas(initial)}")


def every_state_accepts(*moves):
    return Automaton("012"[: len(moves[0])], moves, (True,) * len(moves))


def test_the_proof_takes_the_greedy_automaton_and_no_other_with_its_counts():
    U = recurrent([1, 1, 1], [1, 2, 4])
    assert is_greedy(every_state_accepts((0, 1), (0, 2), (0, DEAD)), U, 3)
    assert not is_greedy(every_state_accepts((0, 2), (0, DEAD), (1, 0)), U, 3)
    # No 20: its suffixes are words and it counts 1, 3, 8, but 21 has rank 6 and value 7.
    U = recurrent([3, -1], [1, 3])
    assert is_greedy(every_state_accepts((0, 0, 1), (0, 1, DEAD)), U, 2)
    assert not is_greedy(every_state_accepts((0, 0, 1), (DEAD, 0, 1)), U, 2)


def test_the_proof_looks_at_as_many_periods_as_there_are_states():
    # It counts 1, 3, 7, 17 and passes at length 0, but 20 has rank 5 and value 6.
    automaton = every_state_accepts((0, 1, 1), (0, 1, DEAD))
    assert not is_greedy(automaton, recurrent([2, 1], [1, 3]), 2)


def test_a_proof_that_is_too_long_is_refused_as_that(monkeypatch):
    monkeypatch.setattr("pascalwords.plumbing.limits.PROOF_LENGTHS", 2)
    with pytest.raises(InputError, match=r"3 states fits.*limit of 2 lengths"):
        System("recurrence:1,1,1/1,2,4,7,13")


def test_the_proof_needs_each_suffix_to_be_greedy():
    # 0, 1, 10, 11, 12, 100: each rank is the value, but the greedy word of 4 is 20.
    moves = ((0, 1, DEAD), (2, 3, 3), (2, DEAD, DEAD), (DEAD, DEAD, DEAD))
    assert not is_greedy(every_state_accepts(*moves), recurrent([2, -1], [1, 2, 5, 6]), 4)


def test_the_proof_needs_the_sequence_to_increase_for_ever():
    moves = ((0, 1), (2, DEAD), (DEAD, DEAD))
    assert not is_greedy(every_state_accepts(*moves), recurrent([1], [1, 2, 3]), 3)


@pytest.mark.parametrize(
    ("expansion", "head", "period"),
    [
        ("11", [], [1, 0]),
        ("(10)", [], [1, 0]),
        ("1100(0)", [], [1, 0]),
        ("1001", [], [1, 0, 0, 0]),
        ("3", [], [2]),
        ("2(1)", [2], [1]),
        ("32(01)", [3, 2], [0, 1]),
        ("110(01)", [1, 1, 0], [0, 1]),
        ("12,(3,11)", [12], [3, 11]),
        ("c(3b)", [12], [3, 11]),
    ],
)
def test_a_parry_system_is_greedy_on_bertrands_sequence(expansion, head, period):
    U = []
    while len(U) < LENGTH:
        U.append(1 + sum(t * u for t, u in zip(chain(head, cycle(period)), U[::-1], strict=False)))
    assert_greedy(f"parry:{expansion}", U)


def test_an_ostrowski_system_is_greedy_on_the_denominators():
    random = Random(2)
    cases = [([], [1]), ([1], [14]), ([16], [15]), ([1, 1], [1, 2])]
    for _ in range(25):
        head = random.choices([1, 1, 2, 3], k=random.randint(0, 3))
        cases.append((head, random.choices([1, 1, 2, 4], k=random.randint(1, 4))))
    for head, period in cases:
        q = [0, 1]
        for a in islice(chain(head, cycle(period)), LENGTH):
            q.append(a * q[-1] + q[-2])
        assert_greedy(f"ostrowski:{commas([*head, f'({commas(period)})'])}", sorted(set(q[1:])))


@pytest.mark.parametrize(
    ("spelling", "cause"),
    [
        ("recurrence:3,-3,1/1,4,9", "cannot be shown regular"),
        ("recurrence:1/1", r"not increase: U\(0\) = 1 and U\(1\) = 1"),
        ("recurrence:1,-1/1,2", r"U\(1\) = 2 and U\(2\) = 1"),
        ("recurrence:17/1", "16 letters"),
        ("recurrence:1,1/2,3", r"U\(0\) must be 1"),
        ("recurrence:1,1/1", "at least 2 initial values"),
        ("recurrence:1,1", "a slash"),
        ("recurrence:1,1/1,2/3", "a slash"),
        ("recurrence:1.5/1", "'1.5' is not an integer"),
        ("recurrence:1,,1/1,2", "missing"),
        ("recurrence:1 1/1 2", "commas"),
        ("recurrence:" + "9" * 5000 + "/1", "too large"),
        ("recurrence:2/" + "1," * 200 + "1", "limit is 200"),
        ("parry:12", "no valid Parry expansion: from digit 2"),
        ("parry:1011", "no valid Parry expansion: from digit 3"),
        ("parry:21(2)", "no valid Parry expansion"),
        ("parry:0(1)", "no valid Parry expansion"),
        ("parry:10", "not greater than 1"),
        ("parry:", "Give the digits"),
        ("parry:2,-1", "Give the digits"),
        ("parry:1.1", "'.' is not a digit"),
        ("parry:2(1)1", "period comes last"),
        ("parry:2()", "period comes last"),
        ("parry:16,1", "17 letters"),
        ("parry:1" + "0" * 70 + "1", "too many states"),
        ("ostrowski:2,3", "needs a period"),
        ("ostrowski:0,2,(3)", "the 0 is left out"),
        ("ostrowski:(16)", "17 letters"),
        ("ostrowski:,(2)", "missing"),
        ("ostrowski:(" + "1," * 70 + "2)", "too many states"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_definition_is_refused_with_its_cause(spelling, cause):
    with pytest.raises(InputError, match=cause):
        System(spelling)
