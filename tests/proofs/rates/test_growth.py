import json
import re
from decimal import Decimal
from fractions import Fraction
from math import log, sqrt

import numpy as np
import pytest
from drafts import REGULAR, by_definition, oracle_of
from flint import arb, fmpq, fmpz_poly
from hypothesis import given, settings
from oracle import Accepted, Language, language
from pascalwords.plumbing import limits
from pascalwords.proofs.rates.exponents import growth
from pascalwords.proofs.rates.roots import decimal, dominant_rate
from pascalwords.words import System
from pascalwords.words.regular import lengths
from pascalwords.words.regular.series import Series
from support import UNUSUAL, automata, compile_latex, defined, refused, run


def expanded(series, size):
    terms = []
    for n in range(size):
        known = sum(c * terms[n - i] for i, c in enumerate(series.denominator) if 0 < i <= n)
        terms.append([*series.numerator, *[0] * size][n] - known)
    return terms


def by_length(oracle, most_words=150, most_letters=11):
    """List counts and totals for each length of which all words are within reach."""
    words = oracle.words(most_words)
    lengths = range(min(len(words[-1]), most_letters))
    s = {word: len(oracle.subwords(word)) for word in words if len(word) in lengths}
    counts = [sum(len(word) <= n for word in s) for n in lengths]
    return counts, [sum(s[word] for word in s if len(word) <= n) for n in lengths]


def table(text, final):
    edges = {(int(edge[0]), edge[1]): int(edge[2]) for edge in text.split()}
    return defined(Accepted(edges, final)).name


@pytest.mark.parametrize(
    ("system", "numerator", "denominator", "theta"),
    [
        ("base2", [1], [1, -3], "1.584963"),
        ("base3", [1], [1, -5], "1.464974"),
        ("fibonacci", [1, 1, -1], [1, -2, -1, 1], "1.682392"),
        ("tribonacci", [1, 0, 1, -2, 2], [1, -3, 1, -1, 2, -2], "1.631836"),
    ],
)
def test_the_papers_systems_have_their_known_growth(system, numerator, denominator, theta):
    found = json.loads(run("growth", system, "--format", "json").stdout)
    assert found["totals"]["numerator"] == numerator
    assert found["totals"]["denominator"] == denominator
    assert f"{found['exponent']:.6f}" == theta
    text = run("growth", system).stdout
    assert "grows like N^theta" in text
    assert text.endswith(f"~ {theta}.\n")
    assert text == f"{growth(system)}\n"


def agrees(oracle):
    found = growth(oracle.name)
    for series, expected in zip((found.counts, found.totals), by_length(oracle), strict=True):
        assert expanded(series, len(expected)) == expected
        assert series.denominator[0] == 1
        assert fmpz_poly(series.numerator).gcd(fmpz_poly(series.denominator)) == 1
        order, start = len(series.recurrence), series.holds_from
        terms = expanded(series, start + 5)
        assert series.initial == terms[:start]
        failures = [
            n
            for n in range(order, start + 5)
            if terms[n] != sum(c * terms[n - i] for i, c in enumerate(series.recurrence, 1))
        ]
        assert max(failures, default=order - 1) == start - 1
    for series, rate in ((found.counts, found.beta), (found.totals, found.gamma)):
        roots = [(complex(z), m) for z, m in fmpz_poly(series.denominator[::-1]).complex_roots()]
        largest = max(abs(z) for z, _ in roots)
        tied = {z / largest: m for z, m in roots if abs(z) > largest - 1e-9}
        assert float(rate.ball()) == pytest.approx(largest)
        assert rate.multiplicity == max(tied.values())
        periods = (p for p in range(1, 99) if np.allclose([z**p for z in tied], 1))
        assert rate.period == next(periods)


@pytest.mark.parametrize("name", ["fibonacci", "unary", "base3-no-21-22", *UNUSUAL])
def test_the_generating_functions_follow_the_definitions(name):
    agrees(defined(UNUSUAL[name]) if name in UNUSUAL else language(name))


@settings(max_examples=40)
@given(automata())
def test_they_do_so_for_any_automaton(oracle):
    agrees(oracle)


def test_polynomial_growth_is_given_by_its_degrees():
    # a*b* has (n+1)(n+2)/2 words of at most n letters, and S(a^i b^j) = (i+1)(j+1).
    letters = growth(defined(UNUSUAL["letters"]).name)
    assert letters.exponent is None
    assert re.findall(r"polynomial, of degree (\d)\.", str(letters)) == ["2", "4"]
    assert growth(Language(2, ["00", "11"]).name).exponent is None
    skipping = growth(table("011 112 213 311", [1]))  # 1(111)*
    assert skipping.exponent is None
    assert "degree 1; the polynomial depends on n modulo 3." in str(skipping)


def test_a_shared_modulus_gives_no_plain_exponent():
    even = growth(table("0a1 0b1 1a0 1b0", [0]))  # The words of even length: 2 and -2 are rates.
    assert (even.beta.polynomial, even.beta.period, even.exponent) == ([-2, 1], 2, None)
    assert "N^theta" not in str(even)
    assert "shares its modulus" in str(even)


def test_a_tie_in_the_totals_alone_gives_none_either():
    # Each length n > 0 has 2^n words, but S takes turns between even and odd lengths.
    found = growth("regex:([ab][ab])*[cd]?")
    assert found.counts == ([1], [1, -3, 2])
    assert (found.gamma.period, found.exponent) == (2, None)


def test_an_ostrowski_system_of_period_two_has_tied_rates():
    # The denominators of [0; 2, 3, 2, 3, ...] satisfy q(n) = 8 q(n-2) - q(n-4).
    found = growth("ostrowski:(2,3)")
    assert (found.beta.polynomial, found.beta.period) == ([1, 0, -8, 0, 1], 2)
    assert (
        json.loads(run("growth", "ostrowski:(2,3)", "--format", "json").stdout)["exponent"] is None
    )


def test_a_repeated_root_gives_no_plain_exponent():
    one_c = growth(table("0a0 0b0 0c1 1a1 1b1", [1]))  # n 2^(n-1) words have n letters.
    assert (one_c.beta.polynomial, one_c.beta.multiplicity, one_c.exponent) == ([-2, 1], 2, None)
    assert "N^theta" not in str(one_c)
    assert "the terms grow like n beta^n" in str(one_c)


@pytest.mark.parametrize(
    ("factors", "polynomial", "period"),
    [
        ([[-1, -1, 1], [-1, 1, 1]], [-1, -1, 1], 2),  # The golden ratio and its negative.
        ([[-2, 1], [4, 2, 1], [4, 0, 1]], [-2, 1], 12),
        ([[-(10**30), 1], [10**30 - 1, 1]], [-(10**30), 1], 1),  # A float sees a tie.
        ([[-(10**30), 1], [1 - 10**30, 1]], [-(10**30), 1], 1),  # And here a double root.
        ([[-1, -1, 0, 1], [-1, -1, 1]], [-1, -1, 1], 1),
    ],
)
def test_ties_are_decided_exactly(factors, polynomial, period):
    product = fmpz_poly(1)
    for factor in factors:
        product *= fmpz_poly(factor)
    rate = dominant_rate(Series([1], [int(c) for c in reversed(product.coeffs())]), 12)
    assert rate == (polynomial, 1, period)


def test_decimals_are_rounded_correctly_next_to_a_half():
    half, hair = fmpq(12_345_675, 10**7), fmpq(1, 10**40)
    assert decimal(lambda: arb(half - hair)) == "1.234567"
    assert decimal(lambda: arb(half + hair)) == "1.234568"


def test_the_exponent_has_the_precision_of_a_float():
    assert growth("base5").exponent == float(Decimal(9).ln() / Decimal(5).ln())
    pell = growth(defined(UNUSUAL["pell"]).name)
    *_, before, last = expanded(pell.totals, 400)
    assert pell.exponent == pytest.approx(log(Fraction(last, before)) / log(1 + sqrt(2)), rel=1e-12)


def test_the_latex_compiles_inside_the_margins(tmp_path):
    systems = ["fibonacci", "tribonacci", "4bonacci", "9bonacci", "base12", "unary"]
    systems += ["all_subwords:padovan", "sums:pell"]
    systems += [table("0a0 0b0 0c1 1a1 1b1", [1]), table("0a1 0b1 1a0 1b0", [0])]
    body = "".join(run("growth", name, "--format", "latex").stdout for name in systems)
    page = compile_latex(
        tmp_path, rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}"
    )
    assert "1.682392" in page
    assert System(systems[-1]).spelling in page


def test_a_notebook_gets_formulas():
    shown = growth("fibonacci")._repr_latex_()
    assert r"\frac{1 + x - x^{2}}{1 - 2\,x - x^{2} + x^{3}}. $$" in shown


def test_too_large_a_system_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "RECURRENCE_ORDER", 5)
    lengths.column_recurrence.cache_clear()
    assert "an order above 5, which is the limit" in refused("growth", "11bonacci")
    lengths.column_recurrence.cache_clear()


def as_json(name):
    return json.loads(run("growth", name, "--format", "json").stdout)


def test_the_constant_of_fibonacci_is_that_of_a006356():
    totals = as_json("fibonacci")["totals"]
    assert f"{totals['constant']:.9f}" == "1.220410935"
    assert totals["constant_polynomial"] == [1, -14, -49, 49]
    line = "z ~ 1.220410935, with minimal polynomial 49*x^3 - 49*x^2 - 14*x + 1."
    assert line in str(growth("fibonacci"))
    assert "z = 2/5, with minimal polynomial 5*x - 2." in str(growth("sums:base2"))


def test_a_rate_and_a_constant_convert_to_floats():
    found = growth("fibonacci")
    assert float(found.beta) == pytest.approx((1 + 5**0.5) / 2, rel=1e-15)
    assert float(found.counts_constant) == pytest.approx((5 + 3 * 5**0.5) / 10, rel=1e-15)


def test_totals_of_polynomial_growth_are_described_without_a_rate():
    # Only the word a has an a, so the totals are 0, 1, 1, 1, ...
    text = str(growth("column-a:regex:a|(b|c)*"))
    assert "totals(n) ~ z for z = 1" in text
    assert text.endswith("grows more slowly than any positive power of N.")
    assert "gamma" not in text


def has_the_constants_of_its_terms(name):
    found = as_json(name)
    for part in (found["counts"], found["totals"]):
        if (part["multiplicity"], part["period"]) != (1, 1):
            assert (part["constant"], part["constant_polynomial"]) == (None, None)
            continue
        last = expanded(Series(part["numerator"], part["denominator"]), 1501)[-1]
        assert log(last) - 1500 * log(part["rate"]) == pytest.approx(
            log(part["constant"]), abs=1e-8
        )
        minimal = fmpz_poly(part["constant_polynomial"])
        assert minimal.factor() == (1, [(minimal, 1)])
        distances = [abs(complex(root) - part["constant"]) for root, _ in minimal.complex_roots()]
        assert min(distances) < 1e-12 * part["constant"]


@pytest.mark.parametrize("name", ["base3", "tribonacci", "padovan", "length:2", "leaves:pell"])
def test_a_constant_is_the_limit_of_the_terms_over_the_powers(name):
    has_the_constants_of_its_terms(name)


@settings(max_examples=15)
@given(automata())
def test_it_is_so_for_any_automaton(oracle):
    has_the_constants_of_its_terms(oracle.name)


def test_past_a_degree_only_the_constants_polynomial_is_left_out(monkeypatch):
    monkeypatch.setattr(limits, "CONSTANT_DEGREE", 2)
    result = run("growth", "fibonacci", "--format", "json")
    found = json.loads(result.stdout)
    assert found["counts"]["constant_polynomial"] == [-1, -5, 5]
    assert (found["totals"]["constant_polynomial"], found["totals"]["constant"] > 1) == (None, True)
    assert "degree 3 is past the limit of 2" in result.stderr


@pytest.mark.parametrize("kind", REGULAR)
@pytest.mark.parametrize("system", ["base2", "fibonacci", "pell", "no empty word"])
def test_the_totals_of_other_data_are_its_sums_by_length(kind, system):
    oracle = oracle_of(system)
    words, values = oracle.words(70), by_definition(kind, oracle, 70)
    expected = [
        sum(value for word, value in zip(words, values, strict=False) if len(word) <= n)
        for n in range(len(words[-1]))
    ]
    assert expanded(growth(f"{kind}:{oracle.name}").totals, len(expected)) == expected


def test_exponential_data_in_a_polynomial_language_has_no_exponent():
    assert growth("words:unary").exponent is None
    assert str(growth("words:unary")).endswith("grows faster than any power of N.")


def test_a_notebook_can_break_a_long_formula_at_each_sign():
    formulas = re.sub(r"(?s)\$\$.*?\$\$", "", growth("padovan")._repr_latex_()).split("$")[1::2]
    assert max(map(len, formulas)) < 70
