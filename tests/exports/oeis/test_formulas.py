"""Each formula is read from the printed draft, as its reader would, and held to brute force."""

import pytest
from draft_trials import require_true
from drafts import REGULAR, SYSTEMS, by_definition, drafted, oracle_of
from hypothesis import given, settings
from oracle import language
from pascalwords.exports.oeis.formulas import formula_lines
from pascalwords.words import System
from pascalwords.words.data.kinds import KINDS
from pascalwords.words.data.sequences import Data
from published import ENTRIES, numbers
from support import automata


def s_of(oracle, size=200):
    slender = len(oracle.words(30)[-1]) > 12
    return [oracle.count(word) for word in oracle.words(30 if slender else size)]


@pytest.mark.parametrize("system", [name for name in SYSTEMS if name != "base12"])
def test_the_formulas_of_s_and_its_sums_are_true(system):
    oracle = oracle_of(system)
    s = s_of(oracle)
    sums = [sum(s[:n]) for n in range(len(s))]
    for kind, terms in (("terms", s), ("sums", sums)):
        lines = drafted(f"{kind}:{oracle.name}")["F"]
        assert lines[-1].startswith("G.f. of")
        assert require_true(lines[:-1], terms, oracle) > 8
        assert require_true(lines[-1:], terms, oracle) > 3


@settings(max_examples=5)
@given(automata())
def test_they_are_true_for_any_automaton(oracle):
    assert require_true(drafted(f"terms:{oracle.name}")["F"], s_of(oracle, 80), oracle) > 0


@pytest.mark.parametrize("system", ["base3", "pell", "no empty word", "lengths skipped"])
def test_the_generating_functions_of_counts_totals_and_triangles_are_true(system):
    oracle = oracle_of(system)
    for kind in ("counts", "totals"):
        draft = drafted(f"{kind}:{oracle.name}")
        assert draft["F"][0].startswith("G.f.: ")
        assert require_true(draft["F"], draft.terms, oracle) > 10
    draft = drafted(f"triangle:{oracle.name}")
    assert require_true(draft["F"], draft.terms[:40], oracle) > 2


@pytest.mark.parametrize(
    ("name", "system"),
    [
        *((name, "base2") for name in ("A002487", "A007306", "A282720", "A293722", "A301977")),
        *((name, "fibonacci") for name in ("A282731", "A006356")),
        *((name, "tribonacci") for name in ("A282718", "A282732")),
    ],
)
def test_an_entry_has_formulas_in_its_own_published_terms(name, system):
    offset, _, terms = ENTRIES[name]
    oracle, terms = language(system), numbers(terms)
    for line in (lines := drafted(name)["F"]):
        if not line.startswith("Write"):
            legend = [first for first in lines[:2] if first.startswith("Write")]
            assert require_true([*legend, line], terms, oracle, offset) > 0


def test_a_generating_function_follows_an_offset_a_shift_and_a_constant():
    counts = KINDS["counts"]
    data = Data("A999999", counts, System("fibonacci"), "F(n+4) - 2", offset=1, shift=2, add=-2)
    terms = [3, 6, 11, 19, 32, 53, 87, 142, 231, 375]
    assert require_true(formula_lines(data), terms, None, offset=1) > 5


def test_a_plain_base_has_the_relations_of_theorem_21():
    assert drafted("S")["F"] == [
        "a(0) = 1.",
        "a(2*n+1) = 3*a(n) - a(2*n).",
        "a(4*n) = 2*a(2*n) - a(n).",
        "a(4*n+2) = 4*a(n) - a(2*n).",
        "G.f. of b(m) = Sum_{k=0..2^m-1} a(k), m >= 0: 1/(1 - 3*x).",
    ]


def test_too_many_relations_are_left_out_with_a_note():
    draft = drafted("terms:base12")
    assert draft["F"] == ["G.f. of b(m) = Sum_{k=0..12^m-1} a(k), m >= 0: 1/(1 - 23*x)."]
    assert "see: pascalwords relations base12" in draft.notes
    assert "relations are left out" in drafted("terms:regex:[0-9a-f]{2}[01]*").notes


@pytest.mark.parametrize("kind", REGULAR[2:])
@pytest.mark.parametrize("system", ["base2", "fibonacci", "no empty word"])
def test_every_regular_kind_has_true_formulas(kind, system):
    oracle = oracle_of(system)
    *relations, totals = drafted(f"{kind}:{oracle.name}")["F"]
    terms = by_definition(kind, oracle, 100)
    assert require_true(relations, terms, oracle) > 20
    assert require_true([totals], terms, oracle) > 3


def test_no_formula_is_printed_where_none_is_proved():
    assert drafted("width:base2")["F"] == []
