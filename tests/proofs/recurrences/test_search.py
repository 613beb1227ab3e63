import re
from itertools import islice, takewhile

import pytest
from drafts import REGULAR, by_definition, oracle_of
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import LANGUAGES, Accepted, Language, language
from pascalwords.checks import prove, relations
from pascalwords.checks.database.claims import CLAIMS
from pascalwords.plumbing import limits
from support import UNUSUAL, automata, defined, languages, refused, run


def from_relations_alone(text, oracle, words):
    """Compute S from printed relations, each term from earlier ones only."""
    values, w = {}, "W" if "w" in oracle.digits else "w"
    lines = [line.split(" = ") for line in text.splitlines() if not line.startswith("#")]
    initial = {int(re.findall(r"\((\d+)\)", a)[0]): int(b) for a, b in lines if b.isdigit()}

    def pattern(argument):
        if w in argument:
            return argument
        scale, _, j = argument.partition("n")
        # k^i*n + j has the last i digits of k^i + j.
        return w + words[int(scale or 1) + int(j or 0)][1:]

    def spelled(argument, middle):
        word = pattern(argument).replace(w, middle)
        return word if oracle.begins("0") else word.lstrip("0")

    rules = [
        (
            re.compile(pattern(re.findall(r"\((.*)\)", left)[0]).replace(w, "(.*)")),
            re.findall(r"(-?) ?(\d*)\*?S\w*\((.*?)\)", right),
        )
        for left, right in lines
        if not right.isdigit()
    ]
    for n, word in enumerate(words):
        if n in initial:
            values[word] = initial[n]
            continue
        match, terms = next((m, terms) for left, terms in rules if (m := left.fullmatch(word)))
        values[word] = sum(
            int(sign + (c or "1")) * values[spelled(argument, match[1])]
            for sign, c, argument in terms
        )
    return list(values.values())


def is_complete_and_proved(oracle, flags, size):
    text = run("relations", oracle.name, *flags).stdout
    for line in text.splitlines():
        assert line.startswith("#") or prove(line, oracle.name)
    words = [*takewhile(lambda word: len(word) <= 16, islice(oracle, size))]
    assert from_relations_alone(text, oracle, words) == [*map(oracle.count, words)]


ORACLES = {
    **{name: language(name) for name in LANGUAGES},
    "5bonacci": Language(2, ["11111"]),
    "fractions would give fewer relations": Language(2, ["1010", "11"]),
    **UNUSUAL,
    "letters like variables": Accepted(
        {(0, "i"): 0, (0, "n"): 1, (1, "s"): 0, (1, "w"): 1, (0, "w"): 0}, [0]
    ),
    "n alone is a letter": Accepted({(0, "a"): 0, (0, "n"): 1, (1, "a"): 0}, [0, 1]),
}


@pytest.mark.parametrize("flags", [[], ["--prefix"]])
@pytest.mark.parametrize("name", ORACLES)
def test_relations_are_proved_and_give_every_term(name, flags):
    oracle = ORACLES[name]
    is_complete_and_proved(defined(oracle) if isinstance(oracle, Accepted) else oracle, flags, 300)


@pytest.mark.slow
@given(languages(), st.sampled_from([[], ["--prefix"]]))
def test_they_do_so_for_any_forbidden_factors(oracle, flags):
    is_complete_and_proved(oracle, flags, 200)


@pytest.mark.slow
@settings(max_examples=40)
@given(automata(), st.sampled_from([[], ["--prefix"]]))
def test_they_do_so_for_any_automaton(oracle, flags):
    is_complete_and_proved(oracle, flags, 120)


def test_the_relations_of_base_3_are_conjecture_26():
    conjecture = [claim.identity for claim in CLAIMS if claim.source == "Conjecture 26"]
    assert [text.replace("S_3", "S") for text in relations("base3").identities] == conjecture


def test_too_many_classes_of_suffixes_are_refused_with_advice_that_works(monkeypatch):
    monkeypatch.setattr(limits, "SUFFIX_CONTEXTS", 10)
    system = "regex:(0|1){4}1(0|1)*"
    assert f'Run: pascalwords relations "{system}" --prefix' in refused("relations", system)
    assert "S(" in run("relations", system, "--prefix").stdout


def test_a_relation_that_prove_could_not_read_back_gets_a_warning(monkeypatch):
    assert run("relations", "base3").stderr == ""
    monkeypatch.setattr(limits, "IDENTITY_CHARACTERS", 30)
    assert "may not read the longest back" in run("relations", "base3").stderr


def test_a_system_past_the_dimension_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "RELATION_DIMENSION", 4)
    assert all(prove(line) for line in relations("base3").identities)
    assert "need dimension 5, and the limit is 4" in refused("relations", "base4")


def test_both_commands_find_a_stored_name_in_the_database(monkeypatch):
    run("generate", "regex:x*y*z*", "--terms", "5", "--db", "own.duckdb")
    name = relations("regex:x*y*z*").system
    for command in (["relations", name], ["prove", "S(xyz) = 8", "--system", name]):
        monkeypatch.setattr("pascalwords.words.languages.naming._met", {})
        assert "regex:x*y*z*" in run(*command, "--db", "own.duckdb").stdout


def test_too_many_relations_are_refused_with_a_command_that_works(monkeypatch):
    monkeypatch.setattr(limits, "RELATIONS", 8)  # Conjecture 26 has seven, on three sequences.
    assert refused("relations", "base3").endswith("Run: pascalwords matrices base3\n")
    assert run("relations", "base2").stdout.count("=") > 3


def test_a_long_search_is_refused_with_the_next_thing_to_try(monkeypatch):
    monkeypatch.setattr(limits, "RELATION_WORK", 100)
    assert refused("relations", "sums:pell").endswith("pascalwords relations sums:pell --prefix\n")
    message = refused("relations", "sums:pell", "--prefix")
    assert "limit of 100 steps" in message
    assert message.endswith("Run: pascalwords matrices sums:pell\n")


@pytest.mark.parametrize("flags", [[], ["--prefix"]])
@pytest.mark.parametrize("kind", REGULAR[1:])
@pytest.mark.parametrize("system", ["base2", "fibonacci", "no empty word"])
def test_the_relations_of_other_kinds_give_every_term(system, kind, flags):
    oracle = oracle_of(system)
    text = run("relations", f"{kind}:{oracle.name}", *flags).stdout.replace(f"{kind}(", "S(")
    words = oracle.words(100)
    assert from_relations_alone(text, oracle, words) == by_definition(kind, oracle, 100)[:100]


def test_a_relation_has_the_name_of_its_kind():
    assert "sums(2n) = 3*sums(n)" in relations("sums:base2").identities
    assert "column-1(w0) = column-1(w)" in relations("column-1:fibonacci").identities


def test_values_that_are_all_zero_make_a_relation():
    assert "column-b(wa) = 0" in relations("column-b:regex:a*b*").identities


def test_an_entry_says_what_its_relations_take_before_its_offset():
    found = relations("A301977")
    assert found.initial == {1: 1}
    assert "the relations take A301977(0) = 0." in str(found)


@pytest.mark.parametrize("flags", [[], ["--prefix"], ["--piecewise"]])
@pytest.mark.parametrize("kind", [*REGULAR[1:], "column-ε"])
def test_prove_reads_the_relations_of_each_kind_back(kind, flags):
    text = run("relations", f"{kind}:fibonacci", *flags).stdout
    run("prove", "--file", "-", "--system", "fibonacci", input=text)
