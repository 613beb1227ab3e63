"""Drafts of a user's own sequence. Formulas and programs are held to its meaning."""

import json
import re
from math import factorial
from pathlib import Path

import pytest
from draft_trials import printed_by_both, require_true
from drafts import Draft, drafted
from oracle import language
from pascalwords import System, export_draft
from pascalwords.words.data.own import of_terms
from support import pairs, refused, run

ZECKENDORF = language("fibonacci")

# Each definition, with its system, its offset and its meaning.
DEFINED = {
    "a(0) = 1, a(2n) = a(n), a(2n+1) = -a(n)": ("base2", 0, lambda n: (-1) ** n.bit_count()),
    "a(2*n-1) = n, a(2*n) = a(n)": ("base2", 1, lambda n: (n // (n & -n) + 1) // 2),
    "a(3) = 7, a(n) = a(n-1) - 2, n > 3": ("base3", 3, lambda n: 13 - 2 * n),
    "a(0) = 0, a(w0) = a(w), a(w01) = a(w) + 1": (
        "fibonacci",
        0,
        lambda n: ZECKENDORF.words(n + 1)[n].count("1"),
    ),
}


def saved(terms, offset=0, name="mine.txt", comment=""):
    lines = [comment, *(f"{n} {term}" for n, term in enumerate(terms, offset))]
    Path(name).write_text("\n".join(lines).lstrip() + "\n")
    return name


def with_bfile(name):
    notes = run("export", "draft", name, "--author", "Someone", "--bfile", "-o", "out").stderr
    [draft] = Path("out").glob("*-draft.txt")
    [bfile] = set(Path("out").iterdir()) - {draft}
    return Draft(draft.read_text(), notes), bfile.read_text()


def guessed(conjecture):
    """Save the guess that a(n) is 2 to the power of the number of ones of n."""
    fields = {"left": [1], "matrices": {"0": [[1]], "1": [[2]]}, "right": [1], "system": "base2"}
    Path("guess.json").write_text(json.dumps(fields | {"conjecture": conjecture}))
    return "guess.json"


@pytest.mark.parametrize("definition", DEFINED)
def test_a_definition_gets_true_relations_and_programs(definition):
    system, offset, meaning = DEFINED[definition]
    draft = drafted(definition, "--system", system)
    terms = [meaning(n) for n in range(offset, offset + 200)]
    assert printed_by_both(draft) == draft.terms == terms[: len(draft.terms)]
    assert draft["K"] == ["sign" if min(terms) < 0 else "nonn"]
    assert draft["O"][0].startswith(f"{offset},")
    assert "Conjecture" not in draft.text and draft["H"] == []

    [stated] = [line for line in draft["F"] if "; " in line]
    assert stated.count(" = ") == definition.count(" = ")
    derived = [line for line in draft["F"] if line != stated]
    if system != "base2" or offset:  # The first definition leaves nothing more to say.
        assert require_true(derived, terms, language(system), offset) > 20
    assert len(draft["C"]) == (system == "fibonacci")


def test_mere_terms_get_no_guess_and_no_name():
    terms = [n.bit_count() for n in range(2, 500)] + [-1]
    draft, bfile = with_bfile(saved(terms, offset=2))
    assert draft.terms == terms[: len(draft.terms)] and pairs(bfile) == [*enumerate(terms, 2)]
    assert (draft["F"], draft["o"], draft["K"], draft["O"]) == ([], [], ["sign"], ["2,2"])
    assert "by the author" in draft["N"][0] and draft["H"][0].endswith("n = 2..500</a>")
    assert "mine" not in draft.text


def test_a_recursion_with_no_matrices_has_its_equations_and_a_bfile_that_the_oeis_takes():
    draft, bfile = with_bfile("a(0) = 1, a(n) = n*a(n-1)")
    assert (draft["F"], draft["o"]) == (["a(0) = 1; a(n) = n*a(n-1)."], [])
    last = next(n for n in range(1000) if factorial(n + 1) >= 10**1000)
    assert pairs(bfile) == [(n, factorial(n)) for n in range(last + 1)]
    assert f"ends at n = {last}" in draft.notes


@pytest.mark.parametrize("format", ["text", "json"])
def test_a_guess_is_marked_and_has_only_the_terms_that_were_given(format):
    terms = [2 ** n.bit_count() for n in range(64)]
    Path("guess").write_text(run("guess", saved(terms), "--format", format).stdout)
    draft, bfile = with_bfile("guess")
    assert printed_by_both(draft) == draft.terms == terms and pairs(bfile) == [*enumerate(terms)]
    assert all(line.startswith("Conjecture: ") for line in draft["F"])
    formulas = [line.removeprefix("Conjecture: ") for line in draft["F"]]
    assert require_true(formulas, terms, None) > 30
    assert len(re.findall(r"\((Python|PARI)\)\n%o A000000 \S+ Conjecture: ", draft.text)) == 2
    assert "Warning: Conjectured from 64 terms" in draft.notes


def test_a_draft_is_refused_unless_four_terms_are_real():
    def message(name):
        return refused("export", "draft", name, "--author", "Someone")

    assert "at least 4 terms" in message(saved([1, 2, 3]))
    assert "at least 4 terms" in message(guessed("Conjectured from 3 terms, n = 0..2."))
    assert "no conjectured terms" in message(guessed("Conjectured from mine."))
    assert "no conjectured terms" in message(saved(range(9), comment="# Conjectured from mine."))


def test_terms_may_be_long_and_start_far_out():
    draft = drafted(saved([10**300 + i for i in range(20)], offset=10**30))
    assert (draft.terms, draft["O"]) == ([10**300 + i for i in range(4)], [f"{10**30},1"])


def test_a_name_that_the_oeis_does_not_share_is_defined_or_warned_of():
    assert "F(0) = 1, F(1) = 2 and" in drafted("a(n) = F(n) - n")["C"][0]
    draft = drafted("a(n) = S(n) - 1")
    assert "use S, which the OEIS does not know" in draft.notes
    assert "A301977" in draft["Y"][0]
    assert "does not know" not in drafted("a(n) = 2*A007306(n)").notes


def test_a_sequence_with_an_a_number_is_known_to_exist():
    entry = of_terms([0, 1, 1, 2, 1], System("base2"), number="A000120")
    assert export_draft(entry, ".", author="Someone", bfile=True) == "A000120"
    assert sorted(map(str, Path().iterdir())) == ["A000120-draft.txt", "b000120.txt"]
