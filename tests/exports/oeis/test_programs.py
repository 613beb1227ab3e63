"""Both programs of a draft are run, and must print its terms and those of the definition."""

import pytest
from draft_trials import printed_by_both
from drafts import SYSTEMS, by_definition, drafted, oracle_of
from pascalwords.words.data.kinds import KINDS
from published import ENTRIES, numbers

VALUED = [name for name, kind in KINDS.items() if not kind.shape.is_record]
# One of each way to write a program: a base, forbidden factors, place values and an automaton.
FAMILIES = ["base3", "fibonacci", "pell", "no empty word"]
CASES = [
    *((kind, system) for kind in VALUED for system in FAMILIES),
    *(("terms", system) for system in SYSTEMS if system not in [*FAMILIES, "unary"]),
    *((kind, "letters") for kind in ("leaves", "all_subwords", "blocks", "triangle", "totals")),
    ("all_subwords", "base12"),
    ("column-10", "pell"),
    ("column-a", "base12"),
    ("column-ab", "letters"),
    ("most", "letters"),
    ("triangle", "unary"),
    ("totals", "lengths skipped"),
]


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "system"), CASES)
def test_the_programs_print_the_terms_of_the_definition(kind, system):
    oracle = oracle_of(system)
    draft = drafted(f"{kind}:{oracle.name}")
    expected = by_definition(kind, oracle)
    assert printed_by_both(draft) == draft.terms
    assert draft.terms[: len(expected)] == expected[: len(draft.terms)]


@pytest.mark.parametrize("name", ["A002487", "A007306", "A282718", "A282731", "A293722", "A301977"])
def test_they_follow_an_entry_that_shifts_adds_or_defines_terms_apart(name):
    assert printed_by_both(drafted(name))[:30] == numbers(ENTRIES[name][2])[:30]
