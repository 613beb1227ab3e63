"""The growth of a user's own sequence, whose terms may be negative."""

import json
from fractions import Fraction
from itertools import islice
from math import exp, log
from random import Random

import pytest
from pascalwords import System, format_matrices, growth, matrices, relations
from pascalwords.exports.reports.growth import format_growth
from pascalwords.words import InputError
from pascalwords.words.data.own import of_matrices
from pascalwords.words.regular.sequence import RegularSequence
from pascalwords.words.regular.sparse import Matrix, sparse
from support import compile_latex


def own(left, zero, one, right, offset=0, system="base2"):
    mu = {"0": Matrix([*map(sparse, zero)]), "1": Matrix([*map(sparse, one)])}
    return of_matrices(RegularSequence(System(system), left, mu, right).ignoring_padding(), offset)


# The row is (a(n), a(n+1)); a(2n) = a(n) and a(2n+1) = a(n+1) - a(n).
A005590 = own([0, 1], [[1, -1], [0, 1]], [[-1, 0], [1, 1]], [1, 0])
# The row holds the sign, at the place of the last letter.
A020985 = own([1, 0], [[1, 0], [1, 0]], [[0, 1], [0, -1]], [1, 1])
ZERO = own([1], [[1]], [[1]], [0])
THUE_MORSE = own([1], [[1]], [[-1]], [1])
ALTERNATING = own([1], [[1]], [[-4]], [1])  # (-4)^(ones): the totals are (-3)^n.
NEGATIVE = own([1], [[1]], [[2]], [-5])
SPIRAL = own([1, 0], [[1, 0], [0, 1]], [[0, 2], [-2, 0]], [1, 0])  # The roots are 1 + 2i, 1 - 2i.
HUGE = own([1], [[1]], [[-(10**400)]], [10**500])


def as_json(a):
    return json.loads(format_growth(growth(a), "json"))


def test_the_examples_are_the_entries():
    assert [*map(A005590, range(12))] == [0, 1, 1, 0, 1, -1, 0, 1, 1, -2, -1, 1]
    assert [*map(A020985, range(12))] == [1, 1, 1, -1, 1, 1, -1, 1, 1, 1, 1, -1]


def test_totals_that_cancel_say_nothing_of_the_sums_between_them():
    # The totals of A005590 are n, while its terms grow like a power of N.
    assert list(islice(growth(A005590).totals.terms(), 5)) == [0, 1, 2, 3, 4]
    for a in (A005590, A020985, THUE_MORSE, ALTERNATING, SPIRAL):
        text = str(growth(a))
        assert growth(a).exponent is None
        assert "At other N its size is left open" in text
        assert not any(claim in text for claim in ["more slowly", "lies between", "tends to"])


def test_roots_of_one_modulus_give_only_that_modulus():
    assert "limit superior gamma ~ 1.414214" in str(growth(A020985))
    totals = as_json(SPIRAL)["totals"]
    assert totals["rate"] == pytest.approx(5**0.5)
    assert totals["constant"] is totals["period"] is None


def test_a_dominant_root_and_its_constant_may_be_negative():
    assert "totals(n) ~ z*(-gamma)^n for z = 1," in str(growth(ALTERNATING))
    assert as_json(ALTERNATING)["totals"]["alternates"]
    assert "If all terms" not in str(growth(ALTERNATING))
    assert "totals(n) ~ z*gamma^n for z = -5," in str(growth(NEGATIVE))
    assert "theta = log(gamma) / log(beta) ~ 1.584963" in str(growth(NEGATIVE))


def test_matrices_with_no_negative_entry_give_the_exponent():
    assert growth(own([1], [[1]], [[2]], [5], offset=3)).exponent == pytest.approx(1.5849625)


def test_a_change_of_basis_may_show_that_no_term_is_negative():
    # The matrices of Corollary 22 for S, transposed since we read from the left.
    s = own([1, 1], [[0, -1], [1, 2]], [[3, 4], [-1, -1]], [1, 0])
    assert [*map(s, range(8))] == [1, 2, 3, 3, 4, 5, 5, 4]
    assert growth(s).exponent == pytest.approx(1.5849625)


def test_the_zero_sequence_has_matrices_relations_and_growth():
    assert str(growth(ZERO)).endswith("Every term of a is 0.")
    assert "Every term" not in str(growth(THUE_MORSE))
    assert matrices(ZERO)("101") == 0
    assert relations(ZERO).identities == ["a(2n) = 0", "a(2n+1) = 0"]


def test_numbers_past_a_float_are_exact_or_left_out():
    totals = as_json(HUGE)["totals"]
    assert totals["rate"] is totals["constant"] is None
    assert totals["minimal_polynomial"] == [1 - 10**400, 1]
    for function in (growth, matrices):
        with pytest.raises(InputError, match="limit of 1000 digits"):
            function(own([1], [[1]], [[2]], [10**5000]))


@pytest.mark.parametrize("seed", range(60))
def test_what_is_claimed_of_random_matrices_holds(seed):
    random = Random(seed)
    size, lowest = random.randint(1, 3), random.choice([-2, -1, -1, 0])

    def vector():
        return [random.randint(lowest, 1) for _ in range(size)]

    zero, one = ([vector() for _ in range(size)] for _ in range(2))
    system = random.choice(["base2", "fibonacci", "regex:0*1*"])
    offset = random.choice([0, 0, 1, 5])
    a = own(vector(), zero, one, vector(), offset, system)
    found, ends = growth(a), islice(System(system).counts(), 7)
    assert list(islice(found.totals.terms(), 7)) == [sum(map(a, range(offset, N))) for N in ends]
    assert str(found) and found.latex() and found._repr_latex_()
    if found.is_nonnegative:
        assert min(map(a, range(offset, 64))) >= 0
    totals, far = as_json(a)["totals"], list(islice(found.totals.terms(3000), 24))
    if totals["constant"]:
        root = -totals["rate"] if "alternates" in totals else totals["rate"]
        assert float(far[0] / Fraction(root) ** 3000) == pytest.approx(totals["constant"], rel=1e-3)
    rate = exp(log(max(map(abs, far))) / 3023) if any(far) else 0
    assert rate == pytest.approx(totals["rate"], rel=0.02)


def test_all_of_it_compiles(tmp_path):
    parts = []
    for a in (A005590, A020985, ZERO, THUE_MORSE, ALTERNATING, NEGATIVE, SPIRAL, HUGE):
        parts += [found.latex(width="229.5pt") for found in (growth(a), relations(a))]
        parts.append(format_matrices(matrices(a), "latex", width="229.5pt"))
    start = r"\documentclass[twocolumn]{article}\usepackage{amsmath}\begin{document}"
    assert "1.414214" in compile_latex(tmp_path, "\n".join([start, *parts, r"\end{document}"]))
