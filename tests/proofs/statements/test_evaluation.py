"""Past what the automata decide, the small cases are tried."""

import re

import pytest
from oracle import language
from pascalwords import InputError, prove
from pascalwords.plumbing import limits
from pascalwords.proofs.statements import deciding
from support import refused, run


@pytest.fixture(autouse=True)
def _short_searches(monkeypatch):
    monkeypatch.setattr(limits, "TRIAL_WORK", 50_000)
    monkeypatch.setattr(limits, "PROOF_WORK", 100_000)


@pytest.mark.parametrize(
    ("statement", "system", "reason"),
    [
        ("S(n) <= n + 1", "base2", "an inequality"),
        ("S(n^2) = SB(2n^2+1)", "base2", "n^2 stands in an argument"),
        ("S(n) + S_F(n) = S_F(n) + S(n)", "base2", "mixes the systems base2 and fibonacci"),
        ("S(2n) = S(n+n)", "jacobsthal", "limit of 100000 steps"),
        ("S(2n) = 2n + 1", "unary", "no automaton was found"),
        ("width(n) = width(n)", "base2", "no linear representation of width:base2"),
        ("S(2^l+l) = S(l+2^l)", "base2", "l is an exponent"),
        ("S(n) = SB(2n+1) if S(n) > 3", "base2", "S(n) stands in an argument or a condition"),
        ("S(1w) >= S(w)", "base2", "an inequality"),
    ],
)
def test_an_undecided_statement_gives_the_reason_and_the_cases_tried(statement, system, reason):
    message = refused("prove", statement, "--system", system)
    assert reason in message and "Proved" not in message
    assert int(re.search(r"in (\d+) small cases, which is no proof", message)[1]) > 10
    with pytest.raises(InputError, match=r"^Undecided"):
        prove(statement, system)


def test_a_counterexample_among_the_small_cases_refutes_an_inequality():
    s = language("base2").terms(100)
    n = next(n for n, value in enumerate(s) if value > 30)
    assert f"At n = {n}, the left side is {s[n]}," in run("prove", "S(n) <= 30", status=1).stdout


def test_the_small_cases_start_at_a_variables_own_bound():
    assert prove("S(2^l+r) < l + 5, l >= 40").counterexample.values == {"l": 40, "r": 1}


def test_the_small_cases_overrule_a_faulty_proof(monkeypatch):
    monkeypatch.setattr(deciding, "first_failure", lambda _: deciding.Search(None))
    assert not prove("S(2n) = S(n)")


def test_a_root_is_not_taken_for_an_undefined_value():
    assert "Undecided" in refused("prove", "S(n) = S(n)*4^(n/2)/2^n")
