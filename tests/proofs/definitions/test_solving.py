"""Definitions against the meaning of their sequences. The equations are from the OEIS."""

from functools import cache
from itertools import combinations

import pascalwords as pw
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import language
from pascalwords.plumbing.work import OutOfReach
from support import pairs, refused, run

FAR = 2**30


def zeros_at_end(n):
    return len(bin(n)) - len(bin(n).rstrip("0"))


def ternary_digit_sum(n):
    return sum(n // 3**i % 3 for i in range(n.bit_length()))


def survivor(n):
    circle = list(range(1, n + 1))
    while len(circle) > 1:
        circle = [*circle[2:], circle[0]]
    return sum(circle)


def sums_of_distinct_fibonacci_numbers(n):
    numbers = [1, 2, 3, 5, 8, 13, 21, 34, 55]
    return sum(sum(some) == n for k in range(10) for some in combinations(numbers, k))


@cache
def binary_partitions(n, part=1):
    if part > n:
        return int(n == 0)
    return binary_partitions(n - part, part) + binary_partitions(n, 2 * part)


def pairs_of_ones(n):
    return (n & n >> 1).bit_count()


ONES = "a(0) = 0, a(2*n) = a(n), a(2*n+1) = a(n) + 1"
PARTITIONS = "a(0) = 1, a(2n+1) = a(2n), a(2n) = a(2n-1) + a(n)"
# These leave open just the words that end in seven 1s. The first is n = 127, past the first sample.
BUT_SEVEN_ONES = "a(0) = 1; " + "; ".join(f"a(w0{'1' * k}) = 1" for k in range(7))
ONE_UNTIL_FAR = "a(0) = 1; a(n) = 1, n < 2^30"
DEFINITIONS = [
    (ONES, 0, "base2", int.bit_count),
    (
        "a(0) = 0, a(1) = 1, a(2k) = 3*a(k), a(2k+1) = 2*a(k) + a(k+1)",
        0,
        "base2",
        lambda n: sum(2 ** k.bit_count() for k in range(n)),
    ),
    (
        "a(0) = 0, a(3n) = a(n), a(3n + 1) = a(n) + 1, a(3n + 2) = a(n) + 2",
        0,
        "base3",
        ternary_digit_sum,
    ),
    ("f(0) = 0; f(3n+r) = f(n) + r, 0 <= r < 3", 0, "base3", ternary_digit_sum),
    ("a(0) = 0, a(n) = a(floor(n/3)) + (n mod 3)", 0, "base3", ternary_digit_sum),
    (
        "a(0) = a(1) = 1; a(2n) = a(n), a(2n+1) = a(n) * (-1)^n",
        0,
        "base2",
        lambda n: (-1) ** pairs_of_ones(n),
    ),
    (
        "a(0) = 0, a(2n) = 2a(n) + [n odd], a(2n + 1) = 2a(n) + [n even]",
        0,
        "base2",
        lambda n: n ^ n >> 1,
    ),
    ("a(0) = 0, a(n) = a(floor(n/2)) + n", 0, "base2", lambda n: 2 * n - n.bit_count()),
    ("a(0) = 0, a(2*n) = 2*a(n)-1, a(2*n+1) = 2*a(n)+1", 0, "base2", survivor),
    ("a(2*n-1) = n, a(2*n) = a(n)", 1, "base2", lambda n: ((n >> zeros_at_end(n)) + 1) // 2),
    ("a(n) = 0 if n is odd, otherwise 1 + a(n/2)", 1, "base2", zeros_at_end),
    ("a((2*k - 1)*2^e) = 2^e, k >= 1, e >= 0", 1, "base2", lambda n: n & -n),
    ("a(0) = 0; a(n) = a(n - 2^floor(log_2(n))) + 1", 0, "base2", int.bit_count),
    ("a(0) = 0; a(n) = a(j) + 1, n = 2^i + j, 0 <= j < 2^i", 0, "base2", int.bit_count),
    ("a(0) = 0; a(n) = a(k), n = 2k; a(n) = a(k) + 1, k = (n-1)/2", 0, "base2", int.bit_count),
    ("a(0) = 0, a(w0) = a(w), a(w1) = a(w) - 1", 0, "base2", lambda n: -n.bit_count()),
    ("a(1) = 1, a(w0) = a(w), a(w1) = a(w) + 1", 1, "base2", int.bit_count),
    ("a(0) = 0, a(w0) = a(w) + 1, a(w1) = a(w) + 1", 0, "base2", int.bit_length),
    ("a(0) = 0, a(2n) = a(n), a(2n+1) = (a(n) + 1) mod 2", 0, "base2", lambda n: n.bit_count() % 2),
    ("a(0) = 0; a(3n+r) = 3a(n) + r, -1 <= r <= 1", 0, "base3", lambda n: n),
    ("a(0) = 1, a(n) = 2a(n-1) mod 7", 0, "base2", lambda n: pow(2, n, 7)),
    (f"{BUT_SEVEN_ONES}; a(w1111111) = a(w1111110)", 0, "base2", lambda n: 1),
    (f"{ONE_UNTIL_FAR}; a(n) = 1 if a(n-1) is odd and n >= 2^30", 0, "base2", lambda n: 1),
    ("a(0) = 0, a(n) = a(n-1) + 2n - 1", 0, "base2", lambda n: n * n),
    ("a(n) = S_F(n) - n", 0, "fibonacci", lambda n: language("fibonacci").terms(n + 1)[n] - n),
    (
        "a(0) = a(1) = a(2) = 1; a(F(l)+k) = a(F(l-2)+k) + a(k), l >= 2, 0 <= k < F(l-3); "
        "a(F(l)+k) = 2*a(k), l >= 2, F(l-3) <= k < F(l-2); "
        "a(F(l)+k) = a(F(l+1)-2-k), l >= 2, F(l-2) <= k < F(l-1)",
        0,
        "fibonacci",
        sums_of_distinct_fibonacci_numbers,
    ),
]


@pytest.mark.parametrize(("text", "offset", "system", "meaning"), DEFINITIONS)
def test_a_definition_has_the_matrices_of_its_meaning(text, offset, system, meaning):
    a = pw.define(text)
    found = pw.matrices(a)
    assert (a.data.offset, found.system.name) == (offset, system)
    indices = range(offset, 40)
    expected = [meaning(n) for n in indices]
    assert [found(found.system.rep(n)) for n in indices] == expected
    assert list(a.origin.values(offset, 39)) == expected


@settings(max_examples=8)
@given(
    st.integers(2, 3), st.lists(st.integers(-3, 3), min_size=9, max_size=9), st.integers(0, 10**20)
)
def test_matrices_agree_with_a_plain_recursive_function_far_out(base, numbers, n):
    rules = [numbers[3 * r : 3 * r + 3] for r in range(base)]

    @cache
    def plain(n):
        if n < base:
            return n + 1
        c, d, e = rules[n % base]
        return c * plain(n // base) + d * plain(n // base - 1) + e

    text = [f"a({n}) = {n + 1}" for n in range(base)]
    text += [
        f"a({base}n+{r}) = ({c})*a(n) + ({d})*a(n-1) + ({e})" for r, (c, d, e) in enumerate(rules)
    ]
    assert pw.matrices(pw.define("; ".join(text)))(pw.System(base).rep(n)) == plain(n)


def test_a_sequence_that_is_not_regular_has_its_terms_and_no_matrices():
    a = pw.define(PARTITIONS)
    assert pw.sequence(a, 100) == [binary_partitions(n) for n in range(101)]
    assert "only terms" in refused("matrices", PARTITIONS)
    assert "limit" in refused("term", PARTITIONS, "1e9")


def test_a_rule_that_changes_far_out_gives_the_terms_of_recursion_and_nothing_is_proved():
    text = "a(0) = 0; a(2n) = a(n); a(2n+1) = a(n) + 1, n < 2^30; a(2n+1) = a(n) + 2, n >= 2^30"
    a = pw.define(text)
    assert [a(n) for n in (2 * FAR - 1, 2 * FAR + 1, 4 * FAR + 3)] == [31, 3, 5]
    with pytest.raises(pw.InputError):
        pw.matrices(a)
    with pytest.raises(pw.InputError, match="Undecided"):
        pw.prove("a(2n+1) = a(n) + 1", name=a)


@pytest.mark.parametrize("clash", ["a(2^l+4^l) = 7, l >= 30", f"a(w{'1' * 30}) = 1/(a(w) + 1)"])
def test_an_equation_that_is_out_of_reach_is_not_taken_as_proved(clash):
    assert "only terms" in refused("matrices", f"{ONES}; {clash}")


def test_a_solution_that_is_not_shown_to_be_the_only_one_has_no_matrices(monkeypatch):
    def give_up(*_):
        raise OutOfReach("it is too large")

    monkeypatch.setattr("pascalwords.proofs.definitions.solving.first_uncovered", give_up)
    assert "only terms" in refused("matrices", ONES)


def test_an_initial_value_far_out_is_not_lost():
    a = pw.define(f"{ONES}; a(2^30) = 7")
    assert [a(n) for n in (FAR - 1, FAR, 2 * FAR + 1)] == [30, 7, 8]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a(0) = 0; a(2n) = a(n); a(2n+1) = a(n) + 1, 2n+1 < 2^30", f"a({FAR + 1}) open"),
        ("a(0) = 0; a(n) = a(n-1) + 1, n != 2^30", f"a({FAR}) open"),
        ("a(0) = 0; a(n) = a(floor(n/2)) + 1, 0 < n < 2^30", f"a({FAR}) open"),
        ("a(0) = 0; a(2^l+r) = a(r) + 1, r < 2^l, l < 30", f"a({FAR}) open"),
        (f"{ONES}; a(2n) = a(n) + 1, n >= 2^29", f"a({FAR}) two values"),
        (f"{ONE_UNTIL_FAR}; a(n) = a(n), n >= 2^30", f"a({FAR}) open"),
        (f"{ONE_UNTIL_FAR}; a(n) = 1 if a(n) is odd, n >= 2^30", f"a({FAR}) open"),
        (f"{ONE_UNTIL_FAR}; a(n) = 1 if a(n+1) is odd, n >= 2^30", f"a({FAR}) open"),
        (f"{ONE_UNTIL_FAR}; a(n) = a(a(n) mod 2), n >= 2^30", f"a({FAR}) open"),
        (f"{ONE_UNTIL_FAR}; a(n) = a(a(n+1) mod 2), n >= 2^30", f"a({FAR}) open"),
        ("a(0) = 0; a(n) = n, n != 64", "a(64) open"),
        (f"{BUT_SEVEN_ONES}; a(w1111111) = a(w1111111)", "a(127) open"),
        (f"{BUT_SEVEN_ONES}; a(w1111111) = a(~w1111110)", "no earlier"),
        (f"{BUT_SEVEN_ONES}; a(w1111111) = 1 if a(w) is even", "a(127) open"),
        (f"{BUT_SEVEN_ONES}; a(w1111111) = 1, 1 > 2", "a(127) open"),
        ("a(0) = 0, a(2n) = a(n)", "a(1) open"),
        ("a(0) = 0, a(2n) = a(n), a(4n+1) = 1, a(8n+3) = 2", "a(7) open"),
        ("a(0) = 0, a(w0) = a(w), a(w01) = 1", "a(3) open"),
        ("a(2n) = a(n), a(2n+1) = a(n) + 1", "initial value"),
        (f"{ONES}, a(3n) = a(n)", "a(3) two values"),
        (f"{ONES}, a(n) = a(n) + 1", "a(1) two values"),
        (f"{ONES}, a(n) = a(3n)", "no earlier"),
        ("a(0) = 0, a(0) = 1, a(n) = 1", "a(0) two values"),
        ("a(0) = 1, a(n) = a(n+1)", "a(1) open"),
        ("a(0) = 1, a(n) = a(n-1)/2", "integer"),
        ("a(n) + a(n+1) = 1", "alone on its left"),
        ("a(n) < 1, a(0) = 0", "alone on its left"),
        ("a(n+m) = n", "does not tell what"),
        ("a(-1) = 0, a(n) = a(n-1)", "Shift n"),
        ("a(0) = 0; a(2n+r) = n, -1 <= r <= 1", "a(1) two values"),
        (f"{ONES}; a(2^m+k) = 7, m >= 3, k = -1", "a(7) two values"),
        ("T(0) = 0, T(n) = T(n-1)", "one letter other than"),
        ("wt(0) = 0, wt(n) = wt(n-1)", "one letter other than"),
        ("a_0 = 0, a_{2n} = a_n", "with parentheses"),
        ("a(n) = __import__(n)", "cannot be read"),
    ],
)
def test_a_flawed_definition_is_refused_with_its_n(text, message):
    assert message in refused("term", text, 5)


def test_an_initial_value_wins_over_an_equation_with_a_note():
    result = run("export", "bfile", "a(0) = 0, a(2n) = 2a(n) - 1, a(2n+1) = 2a(n) + 1", "--last", 9)
    assert pairs(result.stdout) == [(n, survivor(n)) for n in range(10)]
    assert "At n = 0, the initial value wins over a(2n)" in result.stderr
    assert run("term", ONES, 7).stderr == ""


def test_the_equations_of_a_draft_have_their_exceptions():
    text = "a(0) = 0, a(2n) = 2a(n) - 1, a(2n+1) = 2a(n) + 1"
    assert "a(2*n) = 2*a(n) - 1, n != 0" in run("export", "draft", text, "--author", "_A_").stdout


def test_a_remainder_of_terms_with_no_matrices_comes_from_recursion():
    a = pw.define("a(0) = 1, a(n) = a(n-1) + a(floor(n/2)) + (a(n-1) mod 2)")
    expected = [1]
    for n in range(1, 30):
        expected.append(expected[-1] + expected[n // 2] + expected[-1] % 2)
    assert pw.sequence(a, 29) == expected


def test_a_long_sum_in_plain_recursion_is_refused():
    text = "a(0) = 1, a(n) = (Sum_{k=0..n-1} a(k)) mod 1000"
    assert run("term", text, 90).stdout == f"{pow(2, 89, 1000)}\n"
    assert "limit of 2000 terms" in refused("term", text, 5000)


def test_terms_that_outgrow_the_limit_end_the_sequence_there():
    a = pw.define("a(0) = 2, a(n) = a(n-1)^2")
    assert a(10) == 2**1024
    with pytest.raises(pw.InputError, match="only up to n = 16"):
        a(40)


@pytest.mark.parametrize("options", [[], ["--prefix"], ["--piecewise"]])
@pytest.mark.parametrize("system", ["base3", "fibonacci"])
def test_printed_relations_read_back_as_a_definition(system, options, tmp_path):
    terms = language(system).terms(60)
    (tmp_path / "own.json").write_text(run("matrices", system, "--format", "json").stdout)
    run("relations", "own.json", *options, "-o", "own.txt")
    found = pw.matrices(pw.define("own.txt"))
    assert [found(found.system.rep(n)) for n in range(60)] == terms
