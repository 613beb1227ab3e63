"""Displays as they are pasted, and which conditions go with which claim."""

import re
from pathlib import Path

import pytest
from pascalwords import prove
from pascalwords.proofs.reading.documents import read
from pascalwords.words import InputError
from support import refused, run

PROPOSITION_12 = r"""\begin{equation} \label{eq:halves}
S(2^{\ell}+r) = \left\{ \begin{array}{ll}
  S(2^{\ell-1}+r) + S(r), & \text{ if } 0 \le r < 2^{\ell-1}; \\
  S(2^{\ell+1}-r-1),      & \text{ if } 2^{\ell-1} \le r < 2^\ell. \\
\end{array} \right.
\end{equation}"""

FAREY = r"""\[ D(n) = \begin{cases}
  D(n/2) + D((n-2^\ell)/2^{\ell+1}), & \text{if } \rep_2(r) \in \{0,1\}^* 10^\ell; \\
  D((n-1)/2) + D((n-2^\ell+1)/2^{\ell+1}), & \text{if } \rep_2(r) \in \{0,1\}^* 01^\ell.
\end{cases} \] if $n = 2^k + r$ with $0 \leq r < 2^k$"""


@pytest.mark.parametrize(
    ("text", "statements"),
    [
        (PROPOSITION_12 + r" for all $\ell \ge 1$", 2),
        (FAREY, 2),
        (r"$$D(\val_2(u01^\ell)) = D(\val_2(u01^{\ell-1})) + D(\val_2(u)).$$ \ell\ge 1", 1),
        (
            r"for all \ell\ge 1, u\in\{0,1\}^*, D(\val_2(u10^\ell)) = D(\val_2(u10^{\ell-1}))+D(u)",
            1,
        ),
        (r"\begin{align*} S(4n) &= 2\,S(2n) - S(n) \\ -S(4n+2) &= S(2n) - 4S(n). \end{align*}", 2),
        (r"$$SB(2n)=SB(n), \quad SB(2n+1)=SB(n)+SB(n+1).$$", 2),
        ("SB(2n) = SB(n)\nSB(2n+1) = SB(n) + SB(n+1)", 2),
        (r"S(n) = SB(2n+1) \quad \text{for all } n\ge 0.", 1),
        (r"(S_F(i_{1001}(n)))_{n\ge 0} = 2(S_F(i_{10}(n)))_{n\ge 0} = 6(S_F(n))_{n\ge 0}.", 1),
        ("S_F(F(ℓ)) = S_F(F(ℓ − 1)) + 1\n= \\cdots\n= 2 + ℓ, ℓ ≥ 1", 1),
        (
            r"\begin{array}{rcl} S(4n)&=&2S(2n) \\ & & - S(n) & \text{(by \eqref{x})} \end{array}",
            1,
        ),
        (r"S(2n) = \begin{cases} 3S(n) - S(2n+1), \\ \qquad \text{if } n > 0 \end{cases}", 1),
        ("SB(2^m+2^m'+k) = SB(2^m'+k)*(m-m'+1) - SB(k), m' <= m-1, k < 2^m'", 1),
        ("S(2**l + r) == S(2**(l+1) - r - 1) (0 ≤ r < 2**l)", 1),
    ],
    ids=range(14),
)
def test_a_display_is_proved_as_it_stands(text, statements):
    output = run("prove", text, "--as", "S").stdout
    assert output.startswith("Proved") and output.count("It was read as") == statements


def test_each_case_has_its_own_verdict_and_one_false_case_gives_status_1():
    text = PROPOSITION_12.replace("-r-1", "-r") + ", l >= 1"
    output = run("prove", text, status=1).stdout
    assert output.startswith("False. Of 2 statements: 1 proved, 1 false.")
    verdict = prove(text)
    assert [bool(case) for case in verdict.cases] == [True, False]
    assert verdict.counterexample.values == {"l": 2, "r": 3}


def test_one_undecided_case_gives_status_2():
    assert "1 proved, 1 undecided" in refused("prove", "S(0) = 1; S(n) = 1, n < 0")


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("S(n) = 1, S(m) = 2, n > 0, m > 1", ["S(n) = 1, n > 0", "S(m) = 2, m > 1"]),
        ("S(n) = 1, n > 0, S(n) = 2, n > 1", ["S(n) = 1, n > 0", "S(n) = 2, n > 1"]),
        ("S(n) = 1; S(n) = 2 for n > 1", ["S(n) = 1", "S(n) = 2, n > 1"]),
        (
            "S(0) = 1, for n > 0, S(n) = 2; S(n) = 3",
            ["S(0) = 1", "S(n) = 2, n > 0", "S(n) = 3, n > 0"],
        ),
        ("If n < 3 then S(n) = 1; for n > 5: S(n) = 2", ["S(n) = 1, n < 3", "S(n) = 2, n > 5"]),
        ("For n > 0, S(n) = 1. S(n) = 2", ["S(n) = 1, n > 0", "S(n) = 2"]),
        ("S(n) = 1. S(n) = 2. For n > 0.", ["S(n) = 1, n > 0", "S(n) = 2, n > 0"]),
        ("S(n) = S(k) for all k, n = 2k", ["S(n) = S(k), n = 2*k"]),
        ("For n > 0, S(n) = 1, and for n > 1, S(n) = 2", ["S(n) = 1, n > 0", "S(n) = 2, n > 1"]),
        ("If n = 0 then S(n) = 1, if n = 1 then S(n) = 2", ["S(n) = 1, n = 0", "S(n) = 2, n = 1"]),
        ("S(n) = 1, if n = 0, S(n) = 2, if n = 1", ["S(n) = 1, n = 0", "S(n) = 2, n = 1"]),
        ("S(n) = 1 for n > 0, S(0) = 2", ["S(n) = 1, n > 0", "S(0) = 2"]),
        ("S(n) = 1; n > 0; S(0) = 2", ["S(n) = 1, n > 0", "S(0) = 2"]),
        (
            r"\begin{align} S(n) &= 1 \\ S(n) &= 2, \quad n = 1 \end{align} n < 5",
            ["S(n) = 1, n < 5", "S(n) = 2, n = 1, n < 5"],
        ),
        (
            r"For n > 0, \begin{align} S(n) &= 1 \label{if:2.1} \\[0.5em] S(n) &= 2 \end{align}",
            ["S(n) = 1, n > 0", "S(n) = 2, n > 0"],
        ),
        (r"\begin{array}{c} \label{a} c(n) = S(n) \end{array}", ["c(n) = S(n)"]),
        ("For n even, u(n) = 1", ["u(n) = 1, n == 0 (mod 2)"]),
        ("S(n) = 1, m > 0", ["S(n) = 1, m > 0"]),
        ("S(n) = 1 where n < 2^m and m < 3", ["S(n) = 1, n < 2^m, m < 3"]),
        ("S(n+k) = 1, n, k > 0", ["S(n+k) = 1, n > 0, k > 0"]),
        ("S(k) = 1, k = 1..2^m", ["S(k) = 1, 1 <= k <= 2^m"]),
        ("S(n) = 1 for odd n > 1", ["S(n) = 1, n == 1 (mod 2), n > 1"]),
        ("S(n) = 1 for all n", ["S(n) = 1"]),
        (r"S(n) = 1 \text{ if }\, S(2n) = 3", ["S(n) = 1, if S(2n) = 3"]),
        ("S(n) = 2\n S(2n), n > 0", ["S(n) = 2*S(2n), n > 0"]),
        (
            r"S(n) = \begin{cases} 1 & n < 1 \\ -S(2n) & -1 < n \end{cases}",
            ["S(n) = 1, n < 1", "S(n) = -S(2n), -1 < n"],
        ),
    ],
)
def test_conditions_go_with_the_claims_that_a_reader_would_give_them(text, readings):
    assert [str(identity) for identity in read(text, name="S")] == readings


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("S(2n) = S(n) n > 0", "a product or a comma"),
        ("S(2n) = 2 n > 0", "a product or a comma"),
        ("S(0) = 1, for n > 0 S(n) = 2", "a product or a comma"),
        ("S(n) = 1 if n > 2 and S(2n) = 3", "a condition or a claim"),
        (r"S(2^l) &= l+2, \quad l \ge 1 \\ &= l", "its own left side"),
        (r"S(2^l) &= l+2 && \text{if } l = 1 \\ &= 1 && \text{if } l > 1", "its own left side"),
        (r"\begin{align} S_F(F(l)) &= l+2 \\ F(l) &< 2 \end{align}", "has no sequence"),
        ("S_F(F(l)) = l+2; F(l) = 2F(l-1)", "has no sequence"),
        ("S(n) = 1, for n > 0, S(n) = 2", "before it or after it"),
        ("S(n) = S(k) for all k, n > k", "share one bound"),
        ("S(j+k) = 1, 1 <= j, k <= 5", "could bound both"),
        ("S(2^l) = l+2\n-S(0) = -1", "go on with a formula or start one"),
        ("S(0) = 1 S(1) = 2", "a product or a comma"),
        ("S_12(b) = 2 for all b", "as a word or a letter too"),
        ("S_12(a) = 2, a >= 0", "as a word or a letter too"),
        ("S(n) = 1, W even", "w is a word"),
        ("S(n) = n" + "/2" * 300, "nested"),
        ("S(n) = 1" + ", n > 0" * 101, "limit of 100"),
        ("S(n) = " + "+".join(f"1/{i}^2000" for i in range(2, 600)), "limit of 30000 digits"),
        ("S(n) = 1 for", "should come"),
        ("S(n) = 1, n = 1, 2, 3", "should come"),
        ("S(n) = 1 for n prime", "no name"),
        ("S(n) = 1 if n", "should come"),
        (r"S(n) = 1, n \in \{0,1\}^*", "every word"),
        (PROPOSITION_12[:120], "should come"),
        ("S(w) = 1, n > 0", "both n and w"),
    ],
    ids=lambda value: value[:30],
)
def test_text_that_could_be_misread_is_refused(text, reason):
    assert reason in refused("prove", text)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("S(2^l+r) = l+2 for r = 1 and for r = 2^l-1", "two ranges"),
        ("S(2^m+k) = m+2, k = 1 and k = 2^m-1", "two ranges"),
        ("S(2^m+k) = m+2, k = 1, k = 2^m-1", "two ranges"),
        ("S(2^m+k) = m+2 for k = 1; for k = 2^m-1", "two ranges"),
        ("For k = 1 and k >= 2^m-1, S(2^m+k) = m+2", "two ranges"),
        ("S(2^m+k) = m+2 if k <= 1 and if k >= 2^m-1", "two ranges"),
        ("S(k) = 1, 0 <= k < 2^m and 3 <= k < 9", "two ranges"),
        ("S(k) = 1 (k = 1 and k = 2^m)", "two ranges"),
        ("S(k+m) = [k = 1 and k = 2^m]", "two ranges"),
        (r"S(k+m) = \begin{cases} 1 & k = 1 \text{ and } k = 2^m \end{cases}", "two ranges"),
        ("S(k) = 1 for k = 1 or k = 2", "once for each"),
        ("S(4n) = 2S(2n) − S(n)   (2)", "formula's number"),
        (r"S(4n) = 2S(2n) - S(n) \qquad (2)", "formula's number"),
        ("S(4n) = 2S(2n) - S(n)(2)", "formula's number"),
        ("S(4n) = 2S(2n) - S(n)\n(3.1)", "formula's number"),
        ("S(n) = 1, n >= 4 (2)", "formula's number"),
        ("S(n) = 1, n >= 4(2)", "formula's number"),
        ("S(n) = 1, n >= 4 (2b)", "formula's number"),
        ("S(n) = 1 (i)", "formula's number"),
        ("(2) S(4n) = 2S(2n) - S(n)", "formula's number"),
        ("S_F(100u) = S_F(10u) + S_F(u)", "a word or a product"),
        ("S(1k) = S(k)", "a word or a product"),
        ("S_3(2v) = S_3(v)", "a word or a product"),
        ("S(u01) = S(u)", "a word or a product"),
        (r"S(10^\ell u) = S(u)", "a word or a product"),
        ("S(11x) = S(x)", "a word or a product"),
        ("S(2^2m) = 2m+2", "could mean ^(2m)"),
        ("S(2**2m) = 2m+2", "could mean ^(2m)"),
        ("S(2^2(m+1)) = 2m+4", "write * or parentheses"),
        (r"S(2^23) = 1, n \ge 0", "only the first digit"),
        ("$S(2^23) = 1$", "only the first digit"),
        ("S(val(1^20)) = 1", "write braces"),
        ("S(n) = 2^f(n)", "a product or a sequence"),
        ("S(k(2n+1)) = 1", "a product or a sequence"),
    ],
    ids=lambda value: value[:40],
)
def test_a_text_that_may_mean_another_statement_is_refused(text, reason):
    with pytest.raises(InputError, match=re.escape(reason)):
        read(text, name="S")


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("SB(2^m(2n+1)) = SB(2n+1)", ["SB(2^m*(2n+1)) = SB(2n+1)"]),
        ("f(n) = 2^m(n+1)", ["f(n) = 2^m*(n + 1)"]),
        ("f(n) = 2^f(n)", ["f(n) = 2^f(n)"]),
        ("S(n) = (-1)^a(n)", ["S(n) = (-1)^a(n)"]),
        ("S(2^23) = n^2(n+1)", ["S(8388608) = n^2*(n + 1)"]),
        ("S(10k) = S(2u)", ["S(10k) = S(2*u)"]),
        ("S(r) = l for l > 0 and for r < 2^l", ["S(r) = l, l > 0, r < 2^l"]),
        ("S(n) = 1, n = 2^k and n > 4", ["S(n) = 1, n = 2^k, n > 4"]),
        ("S(k) = 1, 0 < k = 2^m", ["S(k) = 1, 0 < k = 2^m"]),
        ("For n > 0, S(n) = 1 for n < 9", ["S(n) = 1, n > 0, n < 9"]),
        ("S(2n) = n, with S(0) = 1, S(1) = 2", ["S(2n) = n, n != 0", "S(0) = 1", "S(1) = 2"]),
        ("S(n) = m, m = S(2n)", ["S(n) = m, if m = S(2n)"]),
        ("S(0) = 1; let n = 2^i + j; then S(n) = i", ["S(0) = 1", "S(n) = i, n = 2^i + j"]),
    ],
)
def test_its_plain_neighbour_is_read(text, readings):
    assert [str(identity) for identity in read(text, name="S")] == readings


def test_only_one_letter_is_bound_and_a_system_is_not_overruled():
    assert "both a and b" in refused("prove", "a(n) = b(n)", "--as", "S")
    assert "mixes the systems" in refused("prove", "S_3(n) = 1", "--system", "pell")
    assert prove("s(2n) = s(n)", name="A002487")
    assert prove("a(n+1) - a(n) = terms(n)", name="sums:pell").system == "pell"


def test_a_letter_follows_a_file_that_has_changed():
    binary = "{0, 1}\n0 1\n0 -> 0\n1 -> 1\n1 1\n0 -> 1\n1 -> 1\n"
    Path("mine.txt").write_text(binary)
    assert prove("a(n) = S(n)", name="terms:mine.txt")
    Path("mine.txt").write_text(binary.removesuffix("0 -> 1\n1 -> 1\n") + "0 -> 0\n")
    assert not prove("a(n) = S(n)", name="terms:mine.txt")
