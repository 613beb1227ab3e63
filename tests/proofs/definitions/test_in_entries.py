"""An entry as a sequence: which formulas define it, and when it has only its terms."""

from pathlib import Path

import pascalwords as pw
import pytest
from support import refused, run

ONES = [n.bit_count() for n in range(40)]
RULES = "a(2*n) = a(n), a(2*n+1) = a(n) + 1."


def saved(number, terms, *formulas, offset=0, folder="."):
    lines = [f"%S {number} {','.join(map(str, terms))}", f"%O {number} {offset},4"]
    lines += [f"%F {number} {formula}" for formula in formulas]
    path = Path(folder, f"{number}.seq")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(lines))
    return path


@pytest.mark.parametrize(
    "formulas",
    [
        [f"a(0) = 0, {RULES}"],
        [RULES],
        ["a(2*n) = a(n).", "G.f.: x/(1-x).", "a(2*n+1) = a(n) + 1.", "a(0) = 0."],
        ["a(0) = 0, a(n) = a(floor(n/2)) + 1.", f"a(0) = 0, {RULES}"],
        ["a(0) = 0, a(2*n) = a(n), a(2*n+1) = a(n) + 1 for n < 100.", RULES],
        ["Conjecture: a(n) = a(floor(n/2)) + (n mod 2) + [n > 999]. - _A. B_, Jan 01 2020", RULES],
    ],
)
def test_an_entry_is_defined_by_formulas_that_give_its_terms(formulas):
    a = pw.define(saved("A000120", ONES, *formulas))
    assert pw.matrices(a)(f"{3**50:b}") == (3**50).bit_count()


@pytest.mark.parametrize(
    ("terms", "offset", "formulas"),
    [
        (ONES, 0, []),
        (ONES, 0, ["a(2*n) = a(n)."]),
        (ONES, 0, [f"Conjecture: a(0) = 0, {RULES}"]),
        (ONES, 1, [f"a(0) = 0, {RULES}"]),
        ([*ONES[:-1], 9], 0, [f"a(0) = 0, {RULES}"]),
        (ONES[:4], 0, [f"a(0) = 0, {RULES}"]),
    ],
)
def test_an_entry_that_nothing_defines_has_only_its_terms(terms, offset, formulas):
    a = pw.define(saved("A000120", terms, *formulas, offset=offset))
    last = offset + len(terms) - 1
    assert pw.sequence(a, last) == terms
    with pytest.raises(pw.InputError, match=f"only up to n = {last}"):
        a(last + 1)


def test_other_entries_are_found_in_either_layout(monkeypatch):
    saved("A000120", ONES, RULES, folder="oeis/seq/A000")
    odious = [count % 2 for count in ONES]
    saved("A010060", odious, "a(n) = A000120(n) mod 2.", folder="oeis")
    assert run("term", "A010060", "2^41-1", "--entries", "oeis").stdout == "1\n"
    monkeypatch.setenv("PASCALWORDS_ENTRIES", "oeis")
    assert run("term", "a(n) = 3*A000120(n)", 2**20 - 1).stdout == "60\n"
    assert "A000121.seq" in refused("term", "A000121", 1)
    run("export", "bfile", "a120", "-o", ".")
    assert Path("b000120.txt").read_text().endswith("\n10000 5\n")


def test_entries_that_define_each_other_have_only_their_terms():
    saved("A000001", ONES, "a(n) = A000002(n).")
    saved("A000002", ONES, "a(n) = A000001(n).")
    assert run("term", "A000001", 39, "--entries", ".").stdout == "4\n"
    assert "39" in refused("term", "A000001", 40, "--entries", ".")


def test_a_file_with_another_entry_is_refused():
    saved("A000120", ONES, RULES).rename("A000121.seq")
    assert "not the entry A000121" in refused("term", "A000121", 1, "--entries", ".")
