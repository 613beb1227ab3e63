import io
from itertools import islice
from operator import ge, le

import pytest
from drafts import by_definition
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import LANGUAGES, language
from pascalwords.checks import check_bfile
from pascalwords.checks.bfiles import backwards, comparing
from pascalwords.checks.bfiles.expected import METHODS, Expected
from pascalwords.words import System, term
from pascalwords.words.data.kinds import KINDS
from pascalwords.words.data.names import parse_name
from pascalwords.words.regular import subwords as linear
from published import ENTRIES, numbers
from support import UNUSUAL, automata, defined


def checked(values, name, first=0):
    text = "".join(f"{n} {value}\n" for n, value in enumerate(values, first))
    return check_bfile(io.BytesIO(text.encode()), name)


def by_brute_force(oracle, size):
    words = [word for word in oracle.words(size + 1) if len(word) <= 10]
    kinds = [*METHODS, *(f"column-{word}" for word in words[:6:5])]
    # The tests of `most` and `least` see to lengths without a word.
    has_gap = len({*map(len, words)}) <= len(words[-1])
    left_out = ["words", "most", "least"] if has_gap else ["words"]
    return {kind: by_definition(kind, oracle, len(words)) for kind in kinds if kind not in left_out}


def require_right_values(oracle, name, size):
    for kind, values in by_brute_force(oracle, size).items():
        expected, texts = Expected(parse_name(f"{kind}:{name}")), [*map(str, values)]
        assert expected.texts([*range(len(values))]) == texts, kind
        assert [expected.texts([n])[0] for n in range(len(values))] == texts, kind


def test_every_kind_with_a_value_has_a_second_method():
    assert set(METHODS) == {name for name, kind in KINDS.items() if not kind.shape.is_record}


@pytest.mark.parametrize("name", [*LANGUAGES, *UNUSUAL])
def test_many_values_and_single_ones_are_those_of_the_definitions(name):
    oracle = language(name) if name in LANGUAGES else defined(UNUSUAL[name])
    require_right_values(oracle, oracle.name, 40)


@settings(max_examples=15)
@given(automata())
def test_the_values_are_right_in_any_language(oracle):
    require_right_values(oracle, oracle.name, 20)


@pytest.mark.parametrize("kind", [*METHODS, "column-1000"])
def test_one_wrong_value_is_one_fault_and_no_matrix_is_used(kind, monkeypatch):
    oracle = language("fibonacci")
    values = by_brute_force(oracle, 40) | {"words": [int(w or 0) for w in oracle.words(40)]}
    right, name = values[kind], f"{kind}:fibonacci"
    monkeypatch.setattr(comparing, "BATCH_CHARACTERS", 50)
    monkeypatch.setattr(linear.Classes, "__init__", None)
    monkeypatch.setattr(System, "counts", None)
    assert checked(right, name)
    assert checked(right[:3], name)
    report = checked([*right[:-1], right[-1] + 2**64], name)
    assert (report.fault_count, report.faults[0].split(":")[0]) == (1, f"line {len(right)}")


@pytest.mark.parametrize("kind", [*(kind for kind in METHODS if KINDS[kind].table), "column-101"])
@pytest.mark.parametrize("first", [2**61 - 20, 2**61 - 5, 3**50])
def test_the_two_methods_agree_around_and_past_64_bits(kind, first, monkeypatch):
    name = f"{kind}:{defined(UNUSUAL['pell']).name}"
    values = [term(name, n) for n in range(first, first + 10)]
    monkeypatch.setattr(linear.Classes, "__init__", None)
    assert checked(values, name, first)
    assert not checked([*values[:-1], int(values[-1]) + 1], name, first)


def test_far_sums_counts_and_totals_are_exact():
    assert Expected(parse_name("sums:base2")).texts([2**200, 2**70, 4]) == [
        str(3**n) for n in (200, 70, 2)
    ]
    assert checked([3**n for n in range(600)], "counts:base3")
    assert checked([5**n for n in range(600)], "totals:base3")
    assert "Lower each index by 1" in checked([5**n for n in range(600)], "totals:3", 1).faults[0]
    assert next(islice(backwards.totals(System("base2")), 100, None)) == 3**100


@pytest.mark.parametrize("name", ENTRIES)
def test_the_published_terms_of_each_entry_pass(name):
    offset, _, terms = ENTRIES[name]
    values = numbers(terms)
    assert checked(values, name, offset)
    assert checked(values[:5], name, offset)
    assert not checked([values[0] + 1, *values[1:]], name, offset)


def test_a_word_that_is_not_the_nth_is_noticed(monkeypatch):
    monkeypatch.setattr(System, "rep", lambda system, n: "11")
    with pytest.raises(AssertionError, match="disagree"):
        backwards.word_of(System("base2"), 2)


@given(st.sets(st.tuples(*[st.sampled_from([0, 1, 2, 2**70, 2**70 + 1])] * 3)), st.booleans())
def test_the_pareto_front_is_the_points_that_no_other_beats(points, largest):
    as_good = ge if largest else le
    unbeaten = [p for p in points if sum(all(map(as_good, q, p)) for q in points) == 1]
    assert sorted(backwards.pareto_front(list(points), largest)) == sorted(unbeaten)
