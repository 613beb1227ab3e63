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
        ("S(2n+1) = 5 S(n) - S(2n) ≡ S(n) + S(2n) (mod 2)", "exact or a congruence"),
        ("S(2n+1) == S(n) + S(2n) = 5 S(n) - S(2n) (mod 2)", "exact or a congruence"),
        ("S(2n+1) = 5 S(n) - S(2n) = S(n) + S(2n) (mod 2)", "exact or a congruence"),
        (r"S(n) = S(2^m) for n = 2^m \equiv 1 \pmod 3", "exact or a congruence"),
        ("S(3n+1) == 0, S(3n) == 1 (mod 2)", "give each its own"),
        ("S(3n+1) = 0 and S(3n) = 1 (mod 2)", "give each its own"),
        ("S_F(F(l)) = l+2 and F(l+1) = 2*F(l)", "has no sequence"),
        ("F(l+1) = 2*F(l); S_F(F(l)) = l+2", "has no sequence"),
        ("C(2n,n) is odd, S(n) = SB(2n+1)", "has no sequence"),
        ("If n > 0, S(n) is even, then S(n+3) is even", "a condition or a claim"),
        ("S(n+3) is even if n > 0, S(n) is even", "a condition or a claim"),
        ("S(n) is even, then S(n+3) is even", "a condition or a claim"),
        ("S(n+3) is even, n > 0, S(n) is even", "a condition or a claim"),
        ("S(2n) = 3 if n > 0, S(n) = 2", "a condition or a claim"),
        *(
            (f"S(4n) = 2S(2n) - S(n) {label}", "formula's number")
            for label in ("( 2 )", r"\quad \left(2\right)", r"\quad {(2)}", "(I)", "(R)", "(3-1)")
        ),
    ],
)
def test_a_text_with_two_readings_is_refused(text, advice):
    with pytest.raises(InputError, match=advice):
        prove(text)


@pytest.mark.parametrize(
    "text",
    [
        "S(2n+1) == 5 S(n) - S(2n) == S(n) + S(2n) (mod 2)",
        "S(3n+1) == 0 (mod 2), S(3n) == 1 (mod 2)",
        "for F(l+1) = 2*F(l), S_F(F(l)) = l+2",
        "S_F(F(l)) = l+2 and for F(l+1) = 2*F(l)",
        "S(0) = 1, S(3n) ≡ 1 (mod 2)",
        "If n > 0, if S(n) is even, then S(n+3) is even",
        "S(n+3) is even if n > 0, if S(n) is even",
        "S(2^m) = m+2 if m > 0, S(0) = 1",
        "S(n) is even if n == 1 (mod 3), S(n) is odd if n == 0 (mod 3)",
    ],
)
def test_the_spelling_that_is_advised_is_proved(text):
    assert prove(text)


def test_a_verdict_says_how_a_fraction_in_a_congruence_is_read():
    assert "no inverse" in str(prove("S(n)/2 != 2*S(n) (mod 3), n == 0 (mod 3)"))
    assert "no inverse" not in str(prove("S(floor(n/2)) == S((n-1)/2) (mod 3)"))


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
        "a(n) = 1 if n = 1, or n = 3.",
        "a(n) = 1 if n = 1, or if n = 3.",
        "a(n) = 1 for n = 1, or n is odd.",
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
