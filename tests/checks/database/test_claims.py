import re
from itertools import product
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from pascalwords.checks import prove, verify
from pascalwords.checks.database import verifier
from pascalwords.checks.database.claims import Claim
from pascalwords.checks.database.holding import hold
from pascalwords.generator import generate
from pascalwords.words import System
from support import UNUSUAL, defined

PAGE = Path(__file__).parents[3] / "docs/paper.md"
PAPER = ["base2", "base3", "fibonacci", "tribonacci"]


def test_the_page_on_the_paper_lists_exactly_the_checks_of_each_source():
    """Each row has its source in the first cell, and the names of its checks in the last."""
    listed = set()
    for source, checks in re.findall(r"(?m)^\| ([^|]+) \|.*\| ([^|]*) \|$", section("Statements")):
        listed |= {(source.lower(), name) for name in re.findall("`(.*?)`", checks)}
    checks = [check for name in PAPER for check in verifier.checks_for(System(name))]
    assert listed == {(c.source.lower(), c.name) for c in checks if c.source != "bookkeeping"}
    for check in checks:
        assert check.source != "bookkeeping" or f"`{check.name}`" in section("The checks")


def section(title):
    return PAGE.read_text(encoding="utf-8").split(f"\n## {title}\n")[1].split("\n## ")[0]


def test_each_numbered_statement_has_a_row_of_its_own():
    numbers = re.findall(r"(?m)^\| (?!Section)[A-Z][a-z]+ (\d+) \|", section("Statements"))
    assert [*dict.fromkeys(numbers)] == [str(n) for n in range(1, 45)]


def test_a_claim_that_holds_only_as_far_as_is_stored_is_not_called_proved(monkeypatch):
    # Theorem 21 survives in 5-bonacci until w has five letters.
    claim = Claim("a guess", "5bonacci", "S(w1) = 3*S(w) - S(w0)")
    assert not prove(claim.identity, claim.system)
    monkeypatch.setattr(verifier, "CLAIMS", [claim])
    generate("5bonacci", terms=30)
    [found] = [outcome for outcome in verify() if outcome.source == "a guess"]
    assert (found.outcome, found.cases, found.proved) == ("passed", 15, False)


@pytest.mark.parametrize("name", UNUSUAL)
def test_a_claim_covers_exactly_the_stored_cases_in_any_language(name):
    oracle = defined(UNUSUAL[name])
    words, a = oracle.words(40), oracle.digits[1]
    suffix = words[-1][-3:]
    values = np.array([*map(oracle.count, words)])
    stored = SimpleNamespace(reach={"terms": len(words)}, terms=values.take)
    strings = ["".join(w) for m in range(len(words[-1])) for w in product(oracle.digits, repeat=m)]
    pairs = [(a + w, a + w + suffix) for w in strings]
    cases = [(words.index(u), words.index(v)) for u, v in pairs if u in words and v in words]
    tally = hold(Claim("a guess", oracle.name, f"S({a}w) = S({a}w{suffix})"), stored)
    n, m = min(cases)
    assert (tally.cases, tally.failure[:3]) == (len(cases), (n, values[n], values[m]))
