"""The linear claims of the paper, one line each."""

from typing import NamedTuple


class Claim(NamedTuple):
    """An identity as `prove` reads it, with its source. The paper may only conjecture it."""

    source: str
    system: str
    identity: str
    conjecture: bool = False


def _printed(source: str, system: str, left: str, cases: dict[str, str]) -> list[Claim]:
    """Return the cases of a recurrence in l and r, as the paper prints them."""
    identities = [f"{left} = {right}, l >= 1, {where}" for where, right in cases.items()]
    return [
        Claim(source, system, identity, source.startswith("Section")) for identity in identities
    ]


CLAIMS = [
    Claim("Proposition 12", "base2", "S(0) = 1"),
    Claim("Proposition 12", "base2", "S(1) = 2"),
    Claim("Proposition 12", "base2", "S(10w) = S(1w) + S(w)"),
    Claim("Proposition 12", "base2", "S(11w) = S(10~w)"),
    Claim("Lemma 13", "base2", "S(1w) = S(1~w)"),
    Claim("Lemma 14", "base2", "S(100w) = 2*S(10w) - S(1w)"),
    Claim("Lemma 15", "base2", "S(101w) = S(1w) + S(11w)"),
    Claim("Theorem 21", "base2", "S(2n+1) = 3*S(n) - S(2n)"),
    Claim("Theorem 21", "base2", "S(4n) = 2*S(2n) - S(n)"),
    Claim("Theorem 21", "base2", "S(4n+2) = 4*S(n) - S(2n)"),
    Claim("Section 7", "base3", "S(0) = 1", True),
    Claim("Section 7", "base3", "S(1) = 2", True),
    Claim("Section 7", "base3", "S(2) = 2", True),
    Claim("Section 7", "base3", "S(10w) = S(1w) + S(w)", True),
    Claim("Section 7", "base3", "S(11w) = 2*S(1w) - S(w)", True),
    Claim("Section 7", "base3", "S(12w) = 2*S(2w) + S(1w) - 2*S(w)", True),
    Claim("Section 7", "base3", "S(20w) = S(2w) + S(w)", True),
    Claim("Section 7", "base3", "S(21w) = S(2w) + 2*S(1w) - 2*S(w)", True),
    Claim("Section 7", "base3", "S(22w) = 2*S(2w) - S(w)", True),
    Claim("Section 7", "base3", "S(2w) = S(2~w)", True),
    Claim("Conjecture 26", "base3", "S(3n+2) = 5*S(n) - S(3n) - S(3n+1)", True),
    Claim("Conjecture 26", "base3", "S(9n) = -S(n) + 2*S(3n)", True),
    Claim("Conjecture 26", "base3", "S(9n+1) = -2*S(n) + 2*S(3n) + S(3n+1)", True),
    Claim("Conjecture 26", "base3", "S(9n+3) = -2*S(n) + S(3n) + 2*S(3n+1)", True),
    Claim("Conjecture 26", "base3", "S(9n+4) = -S(n) + 2*S(3n+1)", True),
    Claim("Conjecture 26", "base3", "S(9n+6) = 8*S(n) - S(3n) - 2*S(3n+1)", True),
    Claim("Conjecture 26", "base3", "S(9n+7) = 8*S(n) - 2*S(3n) - S(3n+1)", True),
    Claim("Proposition 32", "fibonacci", "S(0) = 1"),
    Claim("Proposition 32", "fibonacci", "S(1) = 2"),
    Claim("Proposition 32", "fibonacci", "S(10w) = S(1w) + S(w)"),
    Claim("Proposition 32", "fibonacci", "S(101w) = 2*S(1w)"),
    Claim("Theorem 41", "fibonacci", "S(i_00(n)) = 2*S(i_0(n)) - S(n)"),
    Claim("Theorem 41", "fibonacci", "S(i_01(n)) = 2*S(n)"),
    Claim("Theorem 41", "fibonacci", "S(i_010(n)) = 3*S(n)"),
    Claim("Section 10", "tribonacci", "S(10w) = S(1w) + S(w)", True),
    Claim("not in the paper", "tribonacci", "S(1100w) = S(110w) + 2*S(w)"),
    Claim("not in the paper", "tribonacci", "S(1101w) = S(11w) + 2*S(1w)"),
    Claim("not in the paper", "tribonacci", "S(1101w) = S(101w) + S(1w)"),
    Claim("not in the paper", "tribonacci", "S(1011w) = 2*S(11w)"),
    *_printed(
        "Proposition 12",
        "base2",
        "S(2^l+r)",
        {"0 <= r < 2^(l-1)": "S(2^(l-1)+r) + S(r)", "2^(l-1) <= r < 2^l": "S(2^(l+1)-r-1)"},
    ),
    *_printed(
        "Section 7",
        "base3",
        "S(3^l+r)",
        {
            "0 <= r < 3^(l-1)": "S(3^(l-1)+r) + S(r)",
            "3^(l-1) <= r < 2*3^(l-1)": "2*S(r) - S(r-3^(l-1))",
            "2*3^(l-1) <= r < 3^l": "2*S(r) + S(r-3^(l-1)) - 2*S(r-2*3^(l-1))",
        },
    ),
    *_printed(
        "Section 7",
        "base3",
        "S(2*3^l+r)",
        {
            "0 <= r < 3^(l-1)": "S(2*3^(l-1)+r) + S(r)",
            "3^(l-1) <= r < 2*3^(l-1)": "S(r+3^(l-1)) + 2*S(r) - 2*S(r-3^(l-1))",
            "2*3^(l-1) <= r < 3^l": "2*S(r) - S(r-2*3^(l-1))",
            "0 <= r < 3^l": "S(2*3^l+3^l-r-1)",
        },
    ),
    *_printed(
        "Proposition 32",
        "fibonacci",
        "S(F(l)+r)",
        {"0 <= r < F(l-2)": "S(F(l-1)+r) + S(r)", "F(l-2) <= r < F(l-1)": "2*S(r)"},
    ),
    Claim(
        "Section 10",
        "tribonacci",
        "S(T(l)+r) = S(T(l-1)+r) + S(r), l >= 3, 0 <= r < T(l) - T(l-1)",
        True,
    ),
]
