"""Statements in integers, decided by the automata alone."""

from functools import cache
from itertools import product
from math import gcd
from random import Random

import pytest
from flint import fmpz_mat
from hypothesis import given, settings
from oracle import language
from pascalwords import prove
from pascalwords.proofs.statements import deciding
from published import ENTRIES
from support import UNUSUAL, automata, defined, languages, refused

pytestmark = pytest.mark.usefixtures("no_small_cases")

TRUE = [
    ("S(n) = SB(2n+1)", None),
    ("S(1) = 2, n > 0", None),
    ("sums(2^l) = 3^l", None),
    ("S_F(F(l)) = l + 2", None),
    ("rowsums(n) = n + 1", None),
    ("column-1(2n+1) = column-1(n) + 1", None),
    ("A282731(n+1) - A282731(n) = S_F(n+1)", None),
    ("A282720(2n) = 3*A282720(n)", None),
    ("leaves(2^l+r) = leaves(2^(l+1)-r-1), 0 <= r < 2^l", None),
    ("length(2^(l+1)-1) = l + 1", None),
    ("S(2^l) = l + 2 = S(2^(l+1)-1)", None),
    ("f(4*n) == 5/3*f(2*n) - 1/3*f(2*n + 1)", "S"),
    ("a(n) = a(n-2^p) + a(2^(p+1)-n+1), where 2^p < n <= 2^(p+1)", "A007306"),
    ("a(2^m+2^r+k) = a(2^r+k)(m-r+1) - a(k), m >= 2, 0 <= r <= m-1, 1 <= k <= 2^r", "A007306"),
    ("a(k+1)*a(2^n - k) - a(k)*a(2^n - (k+1)) = 1, 0 <= k <= 2^n - 1", "A002487"),
    ("a(n*2^m) = a(n), m>0, n > 0", "A002487"),
    ("a(2^(p+2)*n+2^(p+1)-1) - a(2^(p+1)*n+2^p-1) = A007306(n+1), p >= 0, n >= 0", "A002487"),
    ("a(n*2^m) = a(k) + a(k+1), n = 2k + 1", "A002487"),
    ("S(2^l) = l + 2, l <= m", None),
    ("S(2^(l+40)+r) = S(2^(l+39)+r) + S(r), r < 2^l", None),
    ("S_F(F(l+40)) = l + 42", None),
    ("a(n) = a(n/2) if n is even", "A002487"),
    ("a(24n+3) = a(12n+3) + 2a(3n)", "A002487"),
    ("a(2^n) = 2n + 1", "A293722"),
    ("a(n) = 2a(n-1) + a(n-2) - a(n-3)", "A006356"),
    ("a(l) = A282731(F(l)-1)", "A006356"),
    ("a(2l+1) = 3*9^l", "totals:base2"),
    ("a(m-r)*3^r = 3^m, r <= m", "totals:base2"),
    ("a(n) = F(n-1) + F(n-2) for n >= 1", "counts:fibonacci"),
]


@pytest.mark.parametrize(("statement", "name"), TRUE)
def test_a_true_statement_is_proved_and_one_more_is_refuted(statement, name):
    assert prove(statement, name=name)
    example = prove(statement.replace("= ", "= 1 + ", 1), name=name).counterexample
    assert example.right - example.left == 1


@pytest.mark.parametrize(
    ("statement", "name", "values"),
    [
        ("S(2^l+r) = S(2^(l-1)+r) + S(r), l >= 1, 0 <= r <= 2^(l-1)", None, {"l": 1, "r": 1}),
        ("a(2^(k-1) + 1) = a(2^k - 1) = k+1 for k > 1", "A002487", {"k": 2}),
        (
            "a(2^m+2^r+k) = a(2^r+k)(m-r+1) - a(k), m >= 2, 0 <= r <= m-1, 0 <= k < 2^r",
            "A007306",
            {"m": 2, "r": 0, "k": 0},
        ),
        ("S(2^l+r) = S(2^(l-1)+r) + S(r), l >= 40, r <= 2^(l-1)", None, {"l": 40, "r": 2**39}),
        ("S(2n) = 3S(n) - S(2n+1) + S(0*n) - 1 + (n - 10^30), n >= 10^30", None, {"n": 10**30 + 1}),
        ("S(2^l) = l + 2 + (l - 40)(l - 41), l >= 40", None, {"l": 42}),
        ("S(2^(l-40)) = l - 37, l != 0", None, {"l": 40}),
        ("S(n*2^m) = S(n) + m, m >= 40, n >= 1", None, {"n": 3, "m": 40}),
    ],
)
def test_a_statement_is_refuted_where_it_first_fails_however_far_out(statement, name, values):
    assert prove(statement, name=name).counterexample.values == values


@pytest.mark.parametrize(
    ("statement", "name", "extent", "undefined"),
    [
        ("S(2n-1) = 3S(n-1) - S(2n-2)", None, "n >= 1", "S(2n-1)"),
        ("S(n/3) = SB(2n/3+1)", None, "n >= 0", "S(n/3)"),
        ("S(7-n) = S(7-n)", None, "n >= 0 where it is defined", "S(-n+7)"),
        ("a(2n) = S(2n) - 1", "A301977", "n >= 1", "a(2n)"),
        ("S_F(F(l-3)) = S_F(F(l-3))", None, "l >= 2", "F(l-3)"),
        ("SB(n/2^m) = SB(n)", None, "n, m >= 0", "SB(n/2^m)"),
    ],
)
def test_the_first_line_says_that_undefined_cases_are_left_out(statement, name, extent, undefined):
    first_line = str(prove(statement, name=name)).splitlines()[0]
    assert first_line.endswith(
        f"all {extent}. Cases in which {undefined} is undefined are left out."
    )


@pytest.mark.parametrize(
    "statement",
    [
        "S(n) = 0, n < 0",
        "S(r) = 0, 2^l < r < 2^l + 1",
        "S(-n-1) = 0",
        "S(n+1/2) = 0",
        "S(1) = 0, 1 > 2",
    ],
)
def test_a_range_with_no_case_is_refused(statement):
    assert "has no cases" in refused("prove", statement)


@pytest.mark.parametrize("entry", ["A002487", "A007306", "A282731", "A293170", "A301977"])
def test_an_entry_has_its_published_terms(entry):
    first, _, terms = ENTRIES[entry]
    for n, value in [*enumerate(map(int, terms.split()), first)][:4]:
        assert prove(f"{entry}(n) = {value}, n = {n}")


@settings(max_examples=15)
@given(languages() | automata())
def test_the_next_term_can_be_named_in_every_system(oracle):
    s = oracle.terms(40)
    wrong = [(n, s[n + 1], s[n] + 1) for n in range(39) if s[n + 1] != s[n] + 1]
    verdict = prove("S(n+1) = S(n) + 1", oracle.name)
    assert verdict.counterexample[1:] == wrong[0] if wrong else verdict


@pytest.mark.parametrize("system", ["pell", "regex:a*b*", "tribonacci", "unary"])
def test_the_sums_grow_by_the_terms(system):
    assert prove("sums(n+1) = sums(n) + S(n)", system)


ORACLES = {name: language(name) for name in ("base2", "base3", "fibonacci", "tribonacci")}
ORACLES["pell"] = defined(UNUSUAL["pell"])


@cache
def brute_force(name):
    """Return S, and the place values U by length. Below its first index, each has None."""
    words = ORACLES[name].words(1000)
    places = [sum(len(word) <= m for word in words) for m in range(len(words[-1]))]
    return dict(enumerate(map(ORACLES[name].count, words))).get, dict(enumerate(places)).get


def failures(name, holds, in_range):
    """List the small (l, r) that fail, of those in which nothing is undefined."""
    s, u = brute_force(name)
    found = []
    for m, r in product(range(4 if name in ("base3", "pell") else 6), range(100)):
        try:
            if in_range(u, m, r) and not holds(s, u, m, r):
                found.append((m, r))
        except TypeError:
            continue
    return found


@pytest.mark.parametrize("name", ORACLES)
@pytest.mark.parametrize("seed", range(8))
def test_a_random_statement_agrees_with_brute_force(name, seed):
    """Its coefficients fit the first cases, so that it is true, or fails only later."""
    pick, (s, u) = Random(f"{name} {seed}").choice, brute_force(name)
    indices = [
        (pick([0, 1]), pick([-1, 0, 1]), pick([1, 1, -1]), pick([-1, 0, 1])) for _ in range(4)
    ]
    shift, least = pick([-1, 0]), pick([1, 2])

    def row(m, r):
        values = [s(a * u(m + c) + b * r + d) for a, c, b, d in indices]
        return [*values, m, 1]

    rows = {(m, r): row(m, r) for m in range(least, 5) for r in range(u(m + shift))}
    rows = {case: values for case, values in rows.items() if None not in values}
    if not rows:
        return
    kernel, _ = fmpz_mat([*rows.values()][:5]).nullspace()
    weights = [int(kernel[i, 0]) for i in range(6)]
    weights = [c // gcd(*weights) for c in weights]
    terms = [f"S({a}*U(l+{c}) + {b}*r + {d})" for a, c, b, d in indices] + ["l", "1"]
    left = " + ".join(f"{c}*{term}" for c, term in zip(weights, terms, strict=True))
    statement = f"{left} = 0, l >= {least}, r < U(l+{shift})"
    verdict = prove(statement, ORACLES[name].name)
    wrong = {case for case, values in rows.items() if sum(map(int.__mul__, weights, values))}
    if verdict:
        assert not wrong
    else:
        case = tuple(verdict.counterexample.values[letter] for letter in "lr")
        assert case in wrong or case[0] >= 5


@pytest.mark.parametrize("moves", [*product([-1, 0, 1], repeat=2)], ids=str)
@pytest.mark.parametrize("least", [1, 2])
def test_proposition_32_with_a_bound_moved_by_one_agrees_with_brute_force(moves, least):
    low, high = moves
    statement = f"S(U(l+1)+r) = 2S(r), l >= {least}, U(l-1) + {low} <= r < U(l) + {high}"
    wrong = failures(
        "fibonacci",
        lambda s, u, m, r: s(u(m + 1) + r) == 2 * s(r),
        lambda u, m, r: m >= least and u(m - 1) + low <= r < u(m) + high,
    )
    example = prove(statement, "fibonacci").counterexample
    assert (example.values["l"], example.values["r"]) in wrong if wrong else example is None
    assert bool(wrong) == (low < 0 or high > 0)


def test_a_counterexample_that_arithmetic_does_not_confirm_is_not_printed(monkeypatch):
    monkeypatch.setattr(deciding, "first_failure", lambda _: deciding.Search({"n": 5}))
    assert "the prover is at fault" in refused("prove", "S(n) = SB(2n+1)")
