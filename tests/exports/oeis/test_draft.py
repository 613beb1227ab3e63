import hashlib
import io
import re
from pathlib import Path

import pytest
from drafts import Draft, drafted, oracle_of
from oracle import language
from pascalwords.exports import export_draft
from pascalwords.plumbing.advice import PascalwordsWarning
from pascalwords.words import InputError
from published import ENTRIES, HASHES, numbers
from support import pairs, process, refused, run


def with_bfile(name, output="out"):
    run("export", "draft", name, "--author", "_Test Author_, Jan 01 2030", "--bfile", "-o", output)
    [draft] = Path(output).glob("*-draft.txt")
    [bfile] = set(Path(output).iterdir()) - {draft}
    return Draft(draft.read_text()), bfile


@pytest.mark.parametrize("name", ENTRIES)
def test_the_draft_of_an_entry_has_its_terms_and_says_that_it_exists(name):
    offset, _, terms = ENTRIES[name]
    draft = drafted(name.lower())
    assert draft.terms[:24] == numbers(terms)[:24]
    assert draft["O"][0].startswith(f"{offset},")
    assert 200 < len(",".join(map(str, draft.terms))) <= 260
    assert draft["S"][0][-1] == draft["T"][0][-1] == "," != draft["U"][0][-1]
    assert (len(draft["N"]), len(draft["C"]), draft["D"]) == (1, 1, [])
    assert draft.text.isascii()
    assert f"exists already, as {name}" in draft.notes


def test_a_triangle_has_whole_rows_its_keyword_and_both_offsets():
    draft = drafted("P_T")
    assert draft.terms == language("tribonacci").flattened(15)
    assert (draft["O"], draft["K"]) == (["0,8"], ["nonn,base,tabl"])
    assert draft["e"][:5] == ["Triangle begins:", "  1;", "  1, 1;", "  1, 1, 1;", "  1, 2, 0, 1;"]


def test_the_note_asks_for_a_human_author():
    notes = drafted("S_5").notes
    assert "human author" in notes
    assert "machine-written comments and bulk submissions" in notes
    assert "exists" not in notes
    assert "Warning" not in notes


def test_the_released_call_returns_the_entry_that_has_the_sequence():
    assert export_draft("S_T", ".", author="Someone") == "A282719"
    assert export_draft("S_5", "five.txt", author="Someone") is None
    assert sorted(map(str, Path().iterdir())) == ["S_T-draft.txt", "five.txt"]


def test_the_author_stays_on_one_line():
    assert drafted("S_5", author="Zoë\n%K A000000 dead\u2028x")["A"] == ["Zoë %K A000000 dead x"]
    assert "author is empty" in refused("export", "draft", "S_5", "--author", " \n")


@pytest.mark.parametrize(
    ("name", "last"),
    [("S_5", 10_000), ("P_5", 10_010), ("totals:pell", 1000), ("words:unary", 300)],
)
def test_the_bfile_lies_beside_the_draft_and_is_its_first_link(name, last):
    draft, bfile = with_bfile(name)
    indices, values = zip(*pairs(bfile.read_text()), strict=True)
    assert list(indices) == list(range(last + 1))
    assert list(values[: len(draft.terms)]) == draft.terms
    link = f'Test Author, <a href="/A000000/b000000.txt">Table of n, a(n) for n = 0..{last}</a>'
    assert draft["H"][0].startswith(link)
    assert ["10.1016/j.disc.2017.01.003" in line for line in draft["H"]] == [False, True]
    assert [path.name for path in Path().iterdir()] == ["out"]


def test_the_bfile_of_an_entry_is_the_official_one():
    _, bfile = with_bfile("words:lazy-fibonacci")
    assert bfile.name == "b104326.txt"
    assert hashlib.sha256(bfile.read_bytes()).hexdigest() == HASHES["A104326"][2]


def test_a_draft_without_a_bfile_links_to_none():
    assert ["b000000" in line for line in drafted("S_5")["H"]] == [False]


def test_two_files_need_a_place_each():
    command = ("export", "draft", "S_5", "--author", "Someone", "--bfile")
    assert "as in -o draft" in refused(*command)
    assert "is the name of the b-file" in refused(*command, "-o", "S_5.txt")
    assert "Cannot read missing.gz" in refused(*command, "-o", "out", "--oeis", "missing.gz")
    with pytest.raises(InputError, match="With bfile=True"):
        export_draft("S_5", io.BytesIO(), author="Someone", bfile=True)
    assert list(Path().iterdir()) == []
    run(*command, "-o", "mine.txt")
    assert sorted(map(str, Path().iterdir())) == ["S_5.txt", "mine.txt"]


def test_the_terms_stand_in_the_rows_of_table_4():
    rows = ["1;", "2;", "3;", "4, 4;", "5, 6, 6;", "6, 8, 9, 8, 8;"]
    assert drafted("S_F")["e"][1:7] == [f"  {row}" for row in rows]


@pytest.mark.parametrize(
    ("name", "start", "end"),
    [
        ("S_F", "a(5) = 5: ", "are the empty word, 1, 10, 100, 1000."),
        ("sums:base2", "a(5) = 13: ", "1, 10, 11, 100, and they contribute 1 + 2 + 3 + 3 + 4."),
        ("A301977", "a(5) = f(5) - 1, and f(5) = 5: ", "the empty word, 1, 10, 11, 101."),
        ("totals:regex:a*b*", "a(2) = 15: ", "contribute 1 + 2 + 2 + 3 + 4 + 3."),
        ("nodes:pell", "a(6) = 5: ", "are the empty word, 1, 10, 11, 101."),
        ("blocks:base2", "a(21) = 5: ", "is 10101, and its runs are 1, 0, 1, 0, 1."),
        ("P_2", "T(12,2) = 4: ", "{1,3}, {1,4}, {2,3}, {2,4}."),
    ],
)
def test_one_term_is_worked_out(name, start, end):
    example = drafted(name)["e"][-1]
    assert (example[: len(start)], example[-len(end) :]) == (start, end)


@pytest.mark.parametrize("kind", ["terms", "nodes", "leaves", "width", "all_subwords", "counts"])
@pytest.mark.parametrize("system", ["pell", "no empty word"])
def test_an_example_lists_as_many_things_as_it_counts(kind, system):
    example = drafted(f"{kind}:{oracle_of(system).name}")["e"][-1]
    value, things = re.fullmatch(r"a\(\d+\) = (\d+): .* (?:are|has) (.*)\.", example).groups()
    assert len(set(things.split(", "))) == int(value)


@pytest.mark.parametrize(
    ("system", "in_name", "in_comment"),
    [
        ("base3-no-21-22", "avoid 21 and 22", "no leading 0 and no block 21 or 22"),
        ("regex:(ε|c)a*b*", "L = (()|c)a*b*", "regular expression (()|c)a*b*."),
        ("msd_pell", "Pell representation", "U(0) = 1, U(1) = 2 and U(m) = 2*U(m-1) + U(m-2)"),
        ("ostrowski:2,(3)", "see Comments", "U(0) = 1, U(1) = 2 and U(m) = 3*U(m-1) + U(m-2)"),
        ("narayana", "Narayana representation", "no block 101 or 11"),
        ("padovan", "Padovan representation", "the empty word, 1, 10, 100, 1000, 10000, ..."),
    ],
)
def test_a_system_is_defined_in_one_comment(system, in_name, in_comment):
    draft = drafted(f"terms:{system}")
    [name], [comment] = draft["N"], draft["C"]
    assert in_name in name
    assert in_comment in comment
    assert draft.text.isascii()
    assert "dfa-" not in draft.text


def test_a_stored_automaton_is_spelled_out_and_its_file_is_not_named():
    Path("secret.txt").write_text(
        "{0,1}\n\n0 0\n0 -> 0\n1 -> 1\n\n1 1\n0 -> 1\n1 -> 2\n\n2 0\n1 -> 1\n"
    )
    told = run("generate", "secret.txt", "--terms", 5, "--db", "mine.duckdb").stderr
    name = re.search("dfa-[0-9a-f]{8}", told)[0]
    Path("secret.txt").unlink()
    result = process(
        "export", "draft", f"terms:{name}", "--author", "Someone", "--db", "mine.duckdb"
    )
    draft = Draft(result.stdout)
    assert "states {2} and transitions (1,1)->2, (2,0)->2, (2,1)->1." in draft["C"][0]
    assert not re.search("secret|dfa-", draft.text)


@pytest.mark.parametrize(
    ("name", "entries"),
    [
        ("S_5", "A007306 A282715 A282717 A282719"),
        ("leaves:fibonacci", "A014417 A282717"),
        ("blocks:tribonacci", "A278038"),
        ("P_T", "A278038 A282719 A282714 A282716 A284441"),
        ("blocks:base2", ""),
        ("words:base5", ""),
    ],
)
def test_only_related_entries_are_referred_to(name, entries):
    assert re.findall(r"A\d{6}", " ".join(drafted(name)["Y"])) == entries.split()


@pytest.mark.parametrize(
    ("name", "equation"),
    [
        ("sums:fibonacci", "a(n) = A282731(n-1) for n = 1.."),
        ("terms:base3-no-0", "a(n) = A007306(n+2) - 1 for n = 0.."),
        ("counts:tribonacci", "a(n) = A282718(n+1) for n = 2.."),
        ("all_subwords:base2", "a(n) = A293722(n) + 1 for n = 1.."),
    ],
)
def test_a_near_duplicate_in_the_table_is_named(name, equation):
    draft = drafted(name)
    assert equation in draft.notes
    assert equation[7:14] in draft["Y"][0]
    with pytest.warns(PascalwordsWarning) as warned:
        assert export_draft(name, io.BytesIO(), author="Someone") is None
    assert any(equation in str(warning.message) for warning in warned)


def test_a_near_duplicate_in_a_download_is_named(monkeypatch):
    terms = [7, *(term + 2 for term in language("base12").terms(60))]
    Path("stripped").write_text(f"A999999 ,{','.join(map(str, terms))},\n")
    assert "A999999 agrees in all 60 terms" in drafted("S_12", "--oeis", "stripped").notes
    monkeypatch.setenv("PASCALWORDS_OEIS", "stripped")
    assert "A999999 agrees in all 60 terms" in drafted("S_12").notes
    assert "https://oeis.org/search?q=1,2,2,2,2,3," in drafted("S_5").notes


def test_a_draft_says_what_a_plus_means_in_its_regular_expression():
    assert '+ means "one or more times"' in drafted("terms:regex:1(0+1)*")["C"][0]
    assert "+ means" not in drafted("terms:regex:1(01|1)*")["C"][0]


def test_row_sums_name_their_triangle():
    assert drafted("rowsums:fibonacci")["C"][0].startswith("Row sums of the triangle A282716, ")
    assert drafted("rowsums:pell")["C"][0].startswith("Row sums of the triangle in which T(n,k) ")
    assert "Row sums" not in drafted("column-1:pell").text
