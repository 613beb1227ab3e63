import json
import re
import subprocess
from pathlib import Path

import pytest
from hypothesis import given
from pascalwords.exports.reports.description import describe
from pascalwords.words import InputError, System
from support import automata, need, refused, run


@given(automata())
def test_json_has_the_words_counts_and_automaton_of_the_language(oracle):
    facts = json.loads(describe(oracle.name, "json"))
    words = oracle.words(60)
    assert (facts["name"], facts["words"]) == (oracle.name, words[:20])
    lengths = range(min(len(words[-1]), 13))
    assert facts["counts"][: len(lengths)] == [sum(len(w) <= k for w in words) for k in lengths]
    assert facts["prefix_closed"] == all(w[:i] in oracle for w in words for i in range(len(w)))
    assert facts["states"] == len(facts["moves"]) == len(facts["accepting"])
    for word in words:
        state = 0
        for letter in word:
            state = facts["moves"][state][facts["letters"].index(letter)]
        assert facts["accepting"][state]


def test_text_shows_pell():
    result = run("describe", "ostrowski:(2)")
    assert result.stdout.startswith("Name: pell\nDefinition: ostrowski:(2)\nLetters: 0 1 2\n")
    for part in ["no, since 2 begins a word", ": 1, 2, 5, 12, 29, 70,", " 0  ε\n", " 9  120\n"]:
        assert part in result.stdout
    assert result.stdout.splitlines()[-1].split() == ["2", "no", "1", "-", "-"]
    assert "Prefix-closed: yes" in describe("fibonacci")


def test_a_plus_that_could_be_a_union_is_explained():
    assert "one or more" in describe("regex:1(0+1)*")
    assert "one or more" in json.loads(describe("regex:1(0+1)*", "json"))["note"]
    assert "one or more" not in describe("regex:[12]+")


@given(automata())
def test_a_walnut_file_reads_back_or_is_refused(oracle):
    if oracle.begins("0"):
        with pytest.raises(InputError, match="start with 0"):
            describe(oracle.name, "walnut")
    else:
        Path("msd_x.txt").write_text(describe(oracle.name, "walnut"))
        assert System("msd_x.txt").name == oracle.name


@pytest.mark.parametrize("spelling", ["pell", "unary", "base16", "regex:[k-z]+", "regex:a{63}a*"])
def test_a_walnut_file_in_a_folder_reads_back(spelling):
    run("describe", spelling, "--format", "walnut", "-o", "bases/")
    [path] = Path("bases").glob("msd_*.txt")
    assert System(str(path)) == System(spelling)


def test_a_walnut_file_allows_leading_zeros():
    assert "\n{0, 1, 2}\n\n0 1\n0 -> 0\n1 -> 0\n2 -> 1\n" in describe("pell", "walnut")


def test_a_walnut_file_that_reads_back_under_another_name_says_so():
    assert "under the name base2," in run("describe", "base3-no-2", "--format", "walnut").stderr


@pytest.mark.parametrize("name", ["lsd_pell.txt", "msd_neg_pell.txt"])
def test_a_walnut_file_is_not_given_a_name_that_changes_its_meaning(name):
    assert "another system" in refused("describe", "pell", "--format", "walnut", "-o", name)
    assert not Path(name).exists()


def test_graphviz_draws_the_automaton():
    need("dot")
    graph = describe("regex:[ab]*c", "dot")
    laid_out = subprocess.run(
        ["dot", "-Tplain"], input=graph, capture_output=True, text=True, check=True
    ).stdout
    assert re.findall(r"(?m)^node (\d) .* (\w*circle)", laid_out) == [
        ("0", "circle"),
        ("1", "doublecircle"),
    ]
    edges = re.findall(r'(?m)^edge (\d) (\d) [-\d. ]+"?([a-c, ]+?)"? \d', laid_out)
    assert edges == [("0", "0", "a, b"), ("0", "1", "c")]


def test_an_unknown_format_is_refused():
    with pytest.raises(InputError, match="text, json, walnut, dot"):
        describe("pell", "svg")
