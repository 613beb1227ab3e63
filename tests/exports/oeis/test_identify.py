import gzip
import io
from pathlib import Path
from random import Random

import pytest
from oracle import language
from pascalwords.pipeline import define
from pascalwords.pipeline.identifying import identify
from pascalwords.plumbing import limits
from pascalwords.plumbing.advice import PascalwordsWarning
from pascalwords.words import InputError
from pascalwords.words.languages import naming
from published import ENTRIES, numbers
from support import UNUSUAL, defined, refused, run

S_F = numbers(ENTRIES["A282717"][2])
PUBLISHED = {name: numbers(terms) for name, (_, _, terms) in ENTRIES.items()}
NAMES = "# OEIS Sequence Names\nA000001 Groups.\nA282717 Subwords, by Erdős.\n"


def stripped(entries):
    lines = (
        f"{name} ,{''.join(f'{term},' for term in terms)}\n" for name, terms in entries.items()
    )
    return "# OEIS Sequence Data\n" + "".join(lines)


TEXT = stripped(PUBLISHED)


def saved(content=TEXT, name="stripped.gz"):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def found(sequence, entries):
    return identify(sequence, saved(stripped(entries)))


@pytest.fixture(autouse=True)
def _no_download(monkeypatch):
    monkeypatch.delenv("PASCALWORDS_OEIS", raising=False)


def test_a_shift_and_a_constant_are_found_and_named():
    result = run("identify", "terms:base3-no-0", "--oeis", saved())
    assert (
        f"A007306 agrees in all {len(PUBLISHED['A007306']) - 2} terms compared (without its first "
        "2 terms; yours are its terms minus 1); it has no more"
    ) in result.stdout
    assert "equal" not in result.output and "no proof" in result.stderr


@pytest.mark.parametrize("name", ENTRIES)
def test_each_entry_finds_itself_first_and_to_its_last_term(name):
    best = identify(name, saved()).matches[0]
    assert (best.entry, best.shift, best.constant) == (name, 0, 0)
    assert best.agreed == len(PUBLISHED[name])


def test_every_shift_and_constant_within_the_bounds_is_found_and_none_beyond():
    random = Random(1)
    ours = [random.randint(-50, 10**25) for _ in range(30)]
    ways = [(i, j, c) for i in range(7) for j in range(7) for c in (-11, -10, 0, 3, 10, 11)]
    entries = {
        f"A{number:06}": [-99] * j + [term - c for term in ours[i : i + 8]]
        for number, (i, j, c) in enumerate(ways)
    }
    entries["A999999"] = ours[:7]
    matches = {
        m.entry: (m.dropped, m.entry_dropped, m.constant) for m in found(ours, entries).matches
    }
    assert matches == {
        f"A{number:06}": (i, j, c)
        for number, (i, j, c) in enumerate(ways)
        if i <= 5 and j <= 5 and abs(c) <= 10
    }


def test_the_best_match_comes_first():
    entries = {
        "A000001": [term + 1 for term in S_F[1:]],
        "A000002": [0, *S_F[:40]],
        "A000003": [0, *S_F],
        "A000004": S_F[:20],
        "A000005": S_F[:30],
    }
    assert [m.entry[-1] for m in found("S_F", entries).matches] == list("54321")


def test_an_entry_that_differs_late_is_shown_with_the_place_and_is_no_match():
    terms = language("fibonacci").terms(300)
    entries = {"A000001": [7, *terms[:-1], 5], "A000002": [*terms[:11], 0, *terms[12:]]}
    result = found("S_F", entries)
    assert not result
    assert [(m.agreed, m.difference) for m in result.near_misses] == [
        (299, (299, terms[-1], 301, 5))
    ]
    output = run("identify", "S_F", "--oeis", "stripped.gz", status=1).stdout
    assert f"your a(299) is {terms[-1]}, and its term number 301 is 5" in output
    assert "https://oeis.org/search?q=1,2,3,4,4,5," in output


def test_short_and_constant_input_brings_no_flood():
    entries = {f"A{c:06}": [c] * 30 for c in range(9)} | {"A000010": [5, *[1] * 30]}
    assert [m.entry for m in found([1] * 20, entries).matches] == ["A000001"]
    entries = {f"A{c:06}": [9, *(term + c % 2 for term in S_F)] for c in range(30)}
    assert len(found(S_F[:5], entries).matches) == 15
    shown = run("identify", "1, 2, 3, 4, 4", "--oeis", "stripped.gz").stdout.splitlines()
    assert (len(shown), shown[-1]) == (11, "and 5 more of those that agree; --all lists them")
    assert run("identify", "1,2,3,4,4", "--all", "--oeis", "stripped.gz").stdout.count("\n") == 15
    assert "at least 4 terms" in refused("identify", "1, 2, 3", "--oeis", "stripped.gz")


@pytest.mark.parametrize(
    "words", [["-1, 2, -3, 40"], ["-1,", "2,", "-3,", "40"], ["[−1 2 -3 40]"], ["-1,2,\n-3,40,..."]]
)
def test_terms_may_be_typed(words):
    saved(stripped({"A000001": [-1, 2, -3, 40, 5]}))
    output = run("identify", *words, "--oeis", "stripped.gz").stdout
    assert output == "A000001 agrees in all 4 terms compared; it has 1 more\n"


def test_a_file_or_standard_input_gives_the_terms_and_their_indices():
    text = "".join(f"{n} {term}\r\n" for n, term in enumerate([*S_F[:20], 0], 3))
    assert identify(saved(text, "b.txt"), saved()).near_misses[0].difference.n == 23
    assert identify(io.BytesIO(b"n,value\n0,0\n1,1\n2,1\n3,2\n4,1\n"), saved())
    assert "A282717" in run("identify", "-", "--oeis", saved(), input=str(S_F)).stdout


@pytest.mark.parametrize(
    ("sequence", "message"),
    [
        ("1, 2, x, 4, 5", "'x' is not data"),
        ("1, 2, 3.5, 4, 5", "'3.5' is not data"),
        ("gap.txt", "line 3: the index 3 does not follow"),
        ("missing.txt", "no such file"),
        ("fibonacci", "Did you mean terms:fibonacci?"),
        ("tries:base2", "many columns"),
        ("--name", "No such option"),
    ],
)
def test_a_bad_sequence_is_refused(sequence, message):
    saved("0 1\n1 2\n3 4\n4 5\n5 6\n", "gap.txt")
    assert message in refused("identify", sequence, "--oeis", saved())


def test_a_float_is_no_term():
    with pytest.raises(InputError, match="not float"):
        identify([1, 2, 3.0, 4], saved())


@pytest.mark.parametrize("name", UNUSUAL)
def test_any_system_is_identified(name):
    oracle = defined(UNUSUAL[name])
    assert found(f"terms:{oracle.name}", {"A000001": oracle.terms(20)}).matches[0].agreed == 20


def test_terms_past_a_limit_are_left_out_with_a_warning(monkeypatch):
    monkeypatch.setattr(limits, "WIDTH_LETTERS", 20)
    with pytest.warns(PascalwordsWarning, match=r"before a\(21\)"):
        assert found("width:unary", {"A000012": [1] * 90}).matches[0].agreed == 21


SAVED = {
    "packed": lambda text: gzip.compress(text.encode()),
    "packed twice": lambda text: gzip.compress(gzip.compress(text.encode())),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "a mark": lambda text: text.partition("\n")[2].encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
}


@pytest.mark.parametrize("way", SAVED)
def test_the_downloads_are_read_as_browsers_save_them(way, monkeypatch):
    monkeypatch.setenv("PASCALWORDS_OEIS", saved(SAVED[way](TEXT)))
    result = run("identify", "S_F", "--names", saved(SAVED[way](NAMES), "names"))
    assert result.stdout.splitlines()[1].strip() == "Subwords, by Erdős."
    assert result.stderr.startswith(f"Searched {len(ENTRIES)} entries.")


BROKEN = {
    "an HTML page": b"<!DOCTYPE html>\n<title>Just a moment</title>",
    "an HTML page.": gzip.compress(b"<html>"),
    "git lfs pull": b"version https://git-lfs.github.com/spec/v1\n",
    "is cut off": gzip.compress(TEXT.encode())[:-40],
    "is cut off:": TEXT[:-2],
    "cannot be unpacked": gzip.compress(TEXT.encode())[:-8] + b"\1" * 8,
    "is damaged: line 3": TEXT.replace("\n", "\nA9 1\n", 2).replace("A9 1\n", "", 1),
    "has no entries": b"",
    "line 1 reaches the limit of 1000000": gzip.compress(b"A000012 ," + b"1," * 10**6),
    "file names, which goes with --names": NAMES,
    "it starts with '0 1'": "0 1\n",
}


@pytest.mark.parametrize("message", BROKEN)
def test_a_broken_download_is_named(message):
    assert message in refused("identify", "S_F", "--oeis", saved(BROKEN[message]))


def test_a_download_that_stops_after_a_comma_gets_a_warning():
    assert "may be cut off" in run("identify", "S_F", "--oeis", saved(TEXT[:-1])).stderr


def test_the_way_to_a_missing_download_is_given():
    assert "https://oeis.org/stripped.gz" in refused("identify", "S")
    assert "no such file" in refused("identify", "S", "--oeis", "nowhere.gz")
    assert "goes with --oeis" in refused("identify", "S", "--oeis", saved(), "--names", saved())


def test_own_terms_are_compared_as_far_as_they_go(db, recwarn):
    [match] = found(define([-term for term in S_F[:9]]), {"A000001": [-t for t in S_F]}).matches
    assert (match.agreed, list(recwarn)) == (9, [])
    query = "select n, value + 1 from s_f where n < 20 order by n"
    for source in (query, saved(f"-- Mine\n{query}", "mine.sql"), "-"):
        output = run("identify", source, "--oeis", saved(), input=query).stdout
        assert "A282717 agrees in all 20 terms compared (yours are its terms plus 1)" in output


@pytest.mark.parametrize("first", [0, -9])
def test_the_indices_of_a_file_may_go_down_or_be_negative(first):
    for step in (1, -1):
        text = "".join(f"{first + step * n} {term}\n" for n, term in enumerate(S_F[:20]))
        assert "A282717" in run("identify", saved(text, "b.txt"), "--oeis", saved()).stdout


def test_a_search_for_a_guess_says_so():
    text = "# Conjectured from 9 terms.\n" + "\n".join(map(str, S_F))
    output = run("identify", saved(text, "b.txt"), "--oeis", saved()).stdout
    assert output.endswith("Your terms rest on a guess. Conjectured from 9 terms.\n")


def test_a_stored_name_is_looked_up(monkeypatch):
    oracle = defined(UNUSUAL["lengths skipped"])
    run("generate", oracle.name, "--terms", 1)
    monkeypatch.setattr(naming, "_met", {})
    run("identify", f"terms:{oracle.name}", "--oeis", saved(stripped({"A000001": oracle.terms(9)})))
