"""What a verdict says of its range, and of sequences that are mere terms or a guess."""

import gc

import pytest
from oracle import language
from pascalwords import InputError, System, prove
from pascalwords.plumbing import limits
from pascalwords.proofs.reading.documents import read
from pascalwords.proofs.statements.deciding import answer
from pascalwords.proofs.statements.tracks import Tracks
from pascalwords.words.arithmetic.shifts import indicator
from pascalwords.words.data.own import of_matrices, of_terms
from pascalwords.words.regular.subwords import terms

BASE2 = System("base2")
GUESS = "Conjectured from 100 terms."


@pytest.fixture(params=["small cases", "automata"])
def _either_way(request):
    if request.param == "automata":
        request.getfixturevalue("no_small_cases")


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize(
    ("statement", "values"),
    [
        ("SB(2^m+k) = SB(2^(m+1)-k), -2^m <= k <= 2^m", {"m": 0, "k": -1}),
        ("SB(2^m+k) = SB(2^(m+1)-k), k + 2^m >= 0, k <= 2^m", {"m": 0, "k": -1}),
        *(
            (f"S(0)*[k >= 0]*k = k, {condition}", {"k": -1})
            for condition in (
                *("k > -3", "-3 < k", "k + 3 > 0", "-k <= 3", "2k >= -3", "k = -3..3"),
                *("k < 0", "k <= 0", "k <= -1", "k = -1", "k != -2"),
            )
        ),
        ("S(0)*[k >= 0]*k = k, n - 1 <= k <= n", {"k": -1, "n": 0}),
        ("S(0)*[k >= 0]*k = k, -2 <= j < k", {"k": -1, "j": -2}),
    ],
)
def test_a_negative_bound_is_not_cut_off_at_0(statement, values):
    verdict = prove(statement)
    assert verdict.counterexample.values == values
    assert "all integers k" in verdict.range


@pytest.mark.parametrize(
    "conditions", ["k < 5", "k <= n - 1", "k + n > 0", "k != n - 1", "k > -1", "k >= 2^m - 1"]
)
def test_any_other_variable_starts_at_0(conditions):
    assert "integers" not in prove(f"S(n)*[k >= 0]*k = k*S(n), {conditions}").range


@pytest.mark.parametrize(
    ("statement", "cases"),
    [
        ("S(n-1) = S(1-n)", "n = 1"),
        ("S(n) = n + 1, n <= 2", "n = 0, 1, 2"),
        ("S(2^l) = l + 2, 3 <= l < 100", "l = 3, 4, 5, 6, 7, 8, 9, 10 and 89 more"),
        ("S_F(floor(n/2)) = S_F(floor(n/2)), n < 4", "n = 0, 1, 2, 3"),
        ("S(n+k) = S(k+n), -1 <= k < 1, n < 2", "(n, k) = (0, 0), (1, 0), (1, -1)"),
    ],
)
def test_a_finite_range_is_listed(statement, cases):
    assert prove(statement).range.startswith(f"only {cases}. That finite range is all ")


def test_a_range_is_finite_only_if_each_of_its_branches_is():
    assert prove("[n < 3]*S(n) = [n < 3]*(n + 1)").range == "all n >= 0"


def test_the_range_says_that_cases_are_left_out_unless_its_bound_does():
    assert prove("S(n/3) = SB(2n/3+1)").range == (
        "all n >= 0. Cases in which S(n/3) is undefined are left out"
    )
    assert "left out" in prove("S(n-1) = SB(2n-1), n != 5").range
    assert prove("S(n-1) = SB(2n-1)").range == "all n >= 1"


def test_an_undecided_answer_keeps_nothing_of_its_proof(monkeypatch):
    monkeypatch.setattr(limits, "PROOF_WORK", 20_000)
    monkeypatch.setattr(limits, "TRIAL_WORK", 1_000)

    def alive():
        gc.collect()
        return sum(isinstance(thing, Tracks) for thing in gc.get_objects())

    before, statement = alive(), "S(n) = S(m), n = 999983m + 10^25, m > 10^30"
    stored = answer(*read(statement))
    with pytest.raises(InputError) as raised:
        prove(statement)
    assert "limit of 20000 steps" in str(stored) == str(raised.value)
    assert alive() == before


@pytest.mark.usefixtures("no_small_cases")
def test_a_sequence_that_starts_late_has_no_kernel():
    with pytest.raises(InputError, match="does not start at 0"):
        prove("a(i_0(n)) = a(i_0(n))", name=of_matrices(terms(BASE2), offset=1))


@pytest.mark.usefixtures("no_small_cases")
@pytest.mark.parametrize("offset", [1, 2, 5, 6, 11, 12])
@pytest.mark.parametrize(("word", "failing"), [("w", "101"), ("w1", "10"), ("1~w", "10")])
def test_words_before_the_start_of_a_sequence_are_no_cases(word, failing, offset):
    changed_at_5 = terms(BASE2).plus(indicator(BASE2, 5))
    verdict = prove(f"a({word}) = S({word})", name=of_matrices(changed_at_5, offset))
    if offset <= 5:
        assert verdict.counterexample.w == failing
    else:
        assert verdict and "before the start" in verdict.range


def test_mere_terms_refute_a_statement_at_the_last_of_them():
    s = language("base2").terms(600)
    s[-1] += 1
    assert prove("a(n) = S(n)", name=of_terms(s, BASE2)).counterexample.n == 599
    assert prove("b(700-n) = S(700-n)", sequences={"b": of_terms(s, BASE2)}).counterexample.n == 101


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        ("a(n) = S(n)", "never prove one.\nNo counterexample was found in 4 small cases"),
        ("a(n) = S(n), n < 3", "never prove one"),
        ("a(3) = 3", "it holds of the terms that are known, but"),
        ("S(n) = SB(2n+1) + a(0) - 1", "never prove one"),
        ("a(4) = 4", r"a\(n\) is known only up to n = 3"),
    ],
)
def test_mere_terms_prove_nothing(statement, reason, monkeypatch):
    monkeypatch.setattr(limits, "PROOF_WORK", 50_000)
    with pytest.raises(InputError, match=f"^Undecided: .*{reason}"):
        prove(statement, name=of_terms([1, 2, 3, 3], BASE2))


def test_a_term_past_the_end_is_not_called_undefined():
    verdict = prove("a(5-n) = 0", name=of_terms([1, 2, 3, 3], BASE2))
    assert verdict.counterexample.n == 2
    assert "undefined" not in str(verdict)


@pytest.mark.parametrize("statement", ["a(n) = S(n)", "a(1) = 2", "S(1) = 2; a(n) = S(n)"])
def test_a_verdict_on_a_guess_says_that_it_rests_on_a_conjecture(statement):
    guess = of_matrices(terms(BASE2), conjecture=GUESS)
    true, false = (prove(text, name=guess) for text in (statement, f"{statement} + 1"))
    assert str(true).startswith("True of the guess") and str(false).startswith("False")
    assert not true and true.counterexample is None and GUESS in repr(true)
    for verdict in (true, false):
        assert verdict.conjecture == GUESS
        assert f"This verdict rests on a conjecture. {GUESS}" in str(verdict)
    assert not prove("S(1) = 2", name=guess).conjecture


def test_other_entries_are_found_by_a_function():
    minus_s = of_matrices(terms(BASE2).scaled(-1), offset=1)
    verdict = prove("A999999(n) + S(n) = 0", entries={"A999999": minus_s}.get)
    assert str(verdict).startswith("Proved in base2, for all n >= 1.")
