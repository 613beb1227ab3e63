"""Texts that are near another statement, which is true: none may be decided as that one."""

import pytest
from pascalwords import InputError, prove
from support import run

SYMMETRY = "S(2^m+k) = S(2^(m+1)-k-1)"


def test_a_sum_in_a_bound_may_have_the_index_of_its_own_sum():
    # At n = 5001 the inner sum is odd, so the outer one has two terms.
    text = "Sum_{k=-((Sum_{k=0..n} k) mod 2)..0} S(0) = 1, n > 5000, n == 1 (mod 4)"
    assert tuple(prove(text).counterexample)[1:] == (5001, 2, 1)


@pytest.mark.parametrize(
    "condition",
    [
        "-2^m < 2k-1 < 2^m",
        "-2^m <= k-1 < 2^m-1",
        "-1 <= k/2 < 2^(m-1)",
        "-1 <= k/2^m < 1",
        "1 <= 2^m+k < 2^(m+1)",
        "2^(m-1) <= 2^m+k < 2^(m+1)",
    ],
)
def test_a_negative_bound_on_an_expression_reaches_its_variable(condition):
    assert prove(f"{SYMMETRY}, {condition}").counterexample.values["k"] < 0


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("S(2^m+k) = S(2^m-k) if -2^m <= k < 0, otherwise S(2^m+k)", "negative k"),
        ("S(2^m+k) = S(2^m+k) + 99*[k = -1]", "negative k"),
        ("S(n+3) == Sum_{k=0..n} C(n+k,2k) mod 2", "remainder or a congruence"),
        ("S(n) = n+1 for n = 2^1 mod 3", "remainder or a congruence"),
        ("S(n) = n+1 for 2 mod 3 = n", "remainder or a congruence"),
        ("S^2(n) = S(n)^2", "no argument"),
        *(
            (f"S(4n) = 2S(2n) - S(n) {label}", "formula's number")
            for label in ("( 2 )", r"\quad \left(2\right)", r"\quad {(2)}", "(I)", "(R)", "(3-1)")
        ),
    ],
)
def test_a_text_with_two_readings_is_refused(text, advice):
    with pytest.raises(InputError, match=advice):
        prove(text)


def test_the_advice_on_a_negative_case_leads_to_its_counterexample():
    text = "S(2^m+k) = S(2^m+k) + 99*[k = -1], -2^m <= k < 2^m"
    assert prove(text).counterexample.values["k"] == -1


@pytest.mark.parametrize(
    "formula",
    [
        "a(2^n+k) = k+1 for n >= 2, k = 0, 1, 2, 3.",
        "a(2^n) = 5 only for n = 1.",
        "a(n) = n for n = 1, 3.",
        "a(n) = n for n = 1, ..., 5.",
        "a(n) = n for n = 1 and 3.",
        "a(n) = n for n = 1 and n = 3.",
        "a(n) = n for n < 2, and for n > 9.",
        "a(n) = n for n < 2 and also for n > 9.",
    ],
)
def test_no_piece_of_a_false_formula_of_an_entry_is_proved(formula):
    entry = f"%F A000120 {formula}"
    weight = "a(0) = 0, a(2n) = a(n), a(2n+1) = a(n) + 1"
    result = run("prove", "--file", "-", "--as", weight, input=entry, status=2)
    assert "\n0 proved" in result.stdout
