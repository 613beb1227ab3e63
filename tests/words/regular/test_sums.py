import subprocess
import sys
from itertools import accumulate, count, islice

import pytest
from hypothesis import given, settings
from oracle import language
from pascalwords.plumbing import limits
from pascalwords.words import InputError, System, systems, term
from pascalwords.words.regular import lengths
from pascalwords.words.regular.series import annihilator, series_of
from pascalwords.words.regular.subwords import terms
from pascalwords.words.regular.sums import sum_by_letters, sum_by_recurrence
from support import UNUSUAL, automata, defined

SYSTEMS = ["base3", "tribonacci", "pell", "regex:a*b*", "regex:1(111)*", "regex:(0[01]|1)*1"]


def agrees(oracle, size):
    system, words = System(oracle.name), oracle.words(size)
    sums = accumulate((oracle.count(word) for word in words), initial=0)
    for word, expected in zip(words, sums, strict=False):
        if word:
            polynomial = lengths.column_recurrence(terms(system))
            assert sum_by_recurrence(terms(system), word, polynomial) == expected
        assert sum_by_letters(terms(system), word) == expected


@pytest.mark.parametrize("name", ["base3", "tribonacci", "unary", *UNUSUAL])
def test_the_recurrence_gives_the_sums_of_the_definition(name):
    agrees(defined(UNUSUAL[name]) if name in UNUSUAL else language(name), 40)


@settings(max_examples=25)
@given(automata())
def test_it_does_so_for_any_automaton_and_across_blocks(oracle):
    agrees(oracle, 12)
    system = System(oracle.name)
    n = system.count(70) * 6 // 7
    found = sum_by_recurrence(
        terms(system), system.rep(n), lengths.column_recurrence(terms(system))
    )
    assert found == sum_by_letters(terms(system), system.rep(n))


def test_huge_sums_have_their_closed_forms():
    assert term("sums:base2", 2**40_000) == 3**40_000  # Remark 17
    assert term("sums:regex:(aaaaa)*", 30_000) == 30_000 * 30_001 // 2  # S(n) = n + 1
    n = 7**900
    assert term("sums:20bonacci", n + 1) - term("sums:20bonacci", n) == term("terms:20bonacci", n)


@pytest.mark.parametrize("name", SYSTEMS)
def test_far_counts_and_totals_are_those_reached_step_by_step(name, monkeypatch):
    system = System(name)
    stepped = [*lengths.totals(terms(system), 0, 1003)][1000:]
    monkeypatch.setattr(lengths, "QUICK_WORK", 0)
    assert [*lengths.totals(terms(system), 1000, 1003)] == stepped
    assert [*lengths.counts(system, 999, 1002)] == [system.count(n) for n in range(999, 1003)]


def test_counts_and_totals_reach_the_longest_words():
    assert term("counts:base3", limits.LETTERS) == 3**limits.LETTERS
    assert term("totals:base2", limits.LETTERS) == 3**limits.LETTERS


@pytest.mark.parametrize("name", SYSTEMS)
def test_a_word_found_by_leaps_has_its_rank(name, monkeypatch):
    monkeypatch.setattr(systems, "_LONG_WORK", 0)
    system = System(name)
    for length in (3, 127, 128, 129, 256, 400):
        for n in (system.count(length) - 1, system.count(length), system.count(length) * 2 // 3):
            assert system.val(system.rep(n)) == n


def test_leaps_stop_at_the_limit_on_letters(monkeypatch):
    monkeypatch.setattr(limits, "LETTERS", 256)
    with pytest.raises(InputError, match=f"largest n that fits is {257 * 258 // 2 - 1}"):
        System("regex:a*b*").rep(10**29_000)


def test_without_a_recurrence_small_work_is_done_and_large_work_is_refused(monkeypatch):
    expected = term("sums:9bonacci", 3**4000), term("totals:9bonacci", 800)
    monkeypatch.setattr(lengths, "column_recurrence", lambda _: None)
    monkeypatch.setattr(limits, "TOTALS_WORK", 100_000)
    monkeypatch.setattr(limits, "SUM_WORK", 100_000)
    with pytest.raises(InputError, match="more than the limit of 100000 additions"):
        term("sums:9bonacci", 3**4000)
    with pytest.raises(InputError, match=r"limit of n = (\d+),") as refusal:
        term("totals:9bonacci", 800)
    fits = int(str(refusal.value).split("n = ")[1].split(",")[0])
    assert term("totals:9bonacci", fits) < expected[1]
    with pytest.raises(InputError):
        term("totals:9bonacci", fits + 1)
    monkeypatch.setattr(limits, "SUM_WORK", 10**9)
    assert term("sums:9bonacci", 3**4000) == expected[0]


def test_a_recurrence_may_start_late_and_have_long_coefficients():
    def orbit():
        return ([int(n == 0), int(n == 1), int(n == 2), 10 ** (50 * n)] for n in count())

    assert annihilator(orbit, 3) is None
    series = series_of(map(sum, orbit()), annihilator(orbit, 4))
    assert (series.recurrence, series.holds_from) == ([10**50], 4)
    assert [*islice(series.terms(2), 2)] == [10**100 + 1, 10**150]


def test_a_recurrence_that_fits_only_the_combination_is_not_taken(monkeypatch):
    monkeypatch.setattr("random.Random.getrandbits", lambda *_: 1)
    assert annihilator(lambda: ([2**n, 3**n, -(3**n)] for n in count()), 5) is None


def test_small_values_import_nothing_heavy():
    program = (
        "import sys; from pascalwords.words import term; term('S', 206); "
        "term('sums:32bonacci', 10**18); term('totals:pell', 50); term('counts:pell', 50); "
        "print({'flint', 'numpy', 'rich', 'duckdb'} & set(sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.stdout == "set()\n"
