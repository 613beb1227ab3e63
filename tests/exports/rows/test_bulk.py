import csv
import hashlib
import json
import os
import shlex
import shutil
from itertools import accumulate
from pathlib import Path

import pyarrow.parquet as pq
import pytest
from oracle import language
from pascalwords import __version__
from pascalwords.exports.rows import lines, readers, stored
from pascalwords.words.data.names import PAPER, parse_name
from published import ENTRIES, HASHES, numbers
from support import pairs, refused, run, sql

pytestmark = pytest.mark.usefixtures("db")

COLUMNS = ["length", "blocks", "nodes", "leaves", "width", "all_subwords"]


@pytest.fixture
def small_windows(monkeypatch):
    monkeypatch.setattr(stored, "WINDOWS", {"terms": 41, "triangle": 20, "tries": 7})
    monkeypatch.setattr(readers, "WINDOW", 28)
    monkeypatch.setattr(lines, "SLICE_ROWS", 5)


def route(name):
    """The shared database has the paper's four systems. Other entries are computed."""
    return [] if parse_name(name).system.name in PAPER else ["--compute"]


@pytest.mark.parametrize("name", ENTRIES)
def test_an_entry_has_its_published_terms_and_ends_where_the_official_file_does(name):
    offset, last, terms = ENTRIES[name]
    run("export", "bfile", name.lower(), "-o", ".", *route(name))
    path = Path(f"b{name[1:]}.txt")
    default = 10_000 if parse_name(name).table else 1000
    data = pairs(path.read_text())
    assert [n for n, _ in data] == list(range(offset, (last or default) + 1))
    assert [value for _, value in data[: len(numbers(terms))]] == numbers(terms)
    assert "every value agrees" in run("check", path, "--strict").stdout


@pytest.mark.parametrize("name", ENTRIES)
def test_an_entry_is_the_same_across_windows_and_in_csv(name, small_windows):
    offset, _, terms = ENTRIES[name]
    expected = list(enumerate(numbers(terms), offset))
    request = [name, *route(name), "--last"]
    assert pairs(run("export", "bfile", *request, expected[-1][0]).stdout) == expected
    assert pairs(run("export", "bfile", *request, offset).stdout) == expected[:1]
    table = run("export", "csv", *request, expected[-1][0]).stdout
    assert table.splitlines() == ["n,value", *(f"{n},{value}" for n, value in expected)]


@pytest.mark.parametrize("name", HASHES)
def test_official_files_are_reproduced_to_the_byte(name):
    comment, blank_lines, sha256 = HASHES[name]
    text = run("export", "bfile", name, "--comment", comment, *route(name)).stdout_bytes
    text = text + b"\n" * blank_lines if blank_lines >= 0 else text.removesuffix(b"\n")
    assert hashlib.sha256(text).hexdigest() == sha256


@pytest.mark.parametrize("system", ["fibonacci", "base3-no-21-22", "base12"])
def test_every_kind_of_data_follows_its_definition(system, small_windows):
    oracle = language(system)
    tries = [oracle.trie(word) for word in oracle.words(60)]
    expected = {
        "terms": oracle.terms(60),
        "sums": list(accumulate(oracle.terms(59), initial=0)),
        **{column: [trie[column] for trie in tries] for column in COLUMNS},
    }
    for kind, values in expected.items():
        name = f"{kind}:{system}"
        assert pairs(run("export", "bfile", name, "--last", 59).stdout) == list(enumerate(values))
        run("export", "parquet", name, "--last", 59, "-o", "a.parquet")
        assert pq.read_table("a.parquet").to_pydict() == {"n": [*range(60)], "value": values}

    flat = pairs(run("export", "bfile", f"triangle:{system}", "--rows", 25).stdout)
    assert flat == list(enumerate(oracle.flattened(25)))
    for end in (["--rows", 25], ["--last", 24]):
        lines = run("export", "csv", f"triangle:{system}", *end).stdout.splitlines()
        assert lines == ["n,k,value", *(f"{n},{k},{v}" for n, k, v in oracle.triangle(25))]

    rows = csv.DictReader(run("export", "csv", f"tries:{system}", "--last", 59).stdout.splitlines())
    parsed = [{k: v if k == "word" else json.loads(v) for k, v in row.items()} for row in rows]
    run("export", "parquet", f"tries:{system}", "--last", 59, "-o", "a.parquet")
    numbered = [{"n": n, **trie} for n, trie in enumerate(tries)]
    assert parsed == pq.read_table("a.parquet").to_pylist() == numbered
    words = csv.DictReader(
        run("export", "csv", f"words:{system}", "--last", 59).stdout.splitlines()
    )
    assert [row["word"] for row in words] == oracle.words(60)


@pytest.mark.parametrize(
    ("typed", "name", "system"),
    [
        ("sf", "S_F", "fibonacci"),
        ("a282719", "A282719", "tribonacci"),
        ("tries:fib", "tries:fibonacci", "fibonacci"),
        ("sums:regex:a*b* --compute", "sums:regex:a*b*", "regex:a*b*"),
    ],
)
def test_a_parquet_file_says_what_it_holds(typed, name, system):
    run("export", "parquet", *typed.split(), "--last", 9, "-o", "a.parquet")
    metadata = pq.read_metadata("a.parquet").metadata
    assert {key.decode(): text.decode() for key, text in metadata.items() if b"." in key} == {
        "pascalwords.name": name,
        "pascalwords.system": system,
        "pascalwords.version": __version__,
    }


def test_csv_has_all_that_is_stored_by_default():
    assert run("export", "csv", "terms:unary").stdout.splitlines()[-1] == "128,129"
    assert run("export", "csv", "sums:unary").stdout.splitlines()[-1] == f"129,{129 * 130 // 2}"


def test_values_come_from_the_database_in_order(db):
    shutil.copy(db, "a.duckdb")
    sql(
        "a.duckdb", "DELETE FROM terms WHERE n = 1; INSERT INTO terms VALUES ('base2', 1, 77)", True
    )
    assert run("export", "bfile", "S", "--last", 2, "--db", "a.duckdb").stdout == "0 1\n1 77\n2 3\n"


def test_a_missing_entry_is_not_printed_as_zero(db):
    shutil.copy(db, "a.duckdb")
    sql("a.duckdb", "DELETE FROM triangle WHERE n = 5 AND k = 2", write=True)
    assert "pascalwords verify" in refused("export", "bfile", "P_2", "--db", "a.duckdb")


STORED = [name for name in ENTRIES if parse_name(name).table]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["S_5", "sums:base5", "P_5", "leaves:regex:a*b*", *STORED])
def test_a_short_export_writes_nothing_and_names_the_least_generate_that_mends_it(name):
    run("generate", "base7", "--terms", 1, "--db", "my db")
    request = ["export", "bfile", name, "--last", 21, "--db", "my db", "-o", "b.txt"]
    program, *fix = shlex.split(refused(*request).split("Run: ")[1])
    assert (program, os.listdir()) == ("pascalwords", ["my db"])
    run(*fix[:3], int(fix[3]) - 1, *fix[4:])
    refused(*request)
    run(*fix)
    run(*request)
    assert pairs(Path("b.txt").read_text())[-1][0] == 21


@pytest.mark.parametrize("request_", ["bfile terms:pell --last 30", "csv triangle:regex:a*b*"])
def test_with_no_database_both_ways_out_give_the_same_file(request_):
    request = ["export", *request_.split(), "--db", "new.duckdb"]
    message = refused(*request)
    assert "--compute" in message
    computed = run(*request, "--compute").stdout
    assert os.listdir() == []
    run(*shlex.split(message.split("Run: pascalwords")[1]))
    assert run(*request).stdout == computed


def test_a_csv_with_words_comes_with_a_note():
    assert "parquet" in run("export", "csv", "tries:fib", "--last", 3).stderr
    assert run("export", "csv", "leaves:fib", "--last", 3).stderr == ""


def test_a_comment_cannot_become_data():
    comment = "Liège\n7 7\r8 8\x0b9 9\u20281 1\x85\x1a φ"
    text = run("export", "bfile", "S", "--last", 0, "--comment", comment).stdout_bytes
    assert text == b"# Liege\n# 7 7\n# 8 8\n# 9 9\n# 1 1\n# \\x1a \\u03c6\n0 1\n"


def test_a_folder_gets_a_file_named_for_the_data():
    run("export", "bfile", "S_T", "-o", "new/")
    run("export", "bfile", "S", "-o", "new")
    run("export", "csv", "leaves:fib", "-o", "new")
    assert sorted(os.listdir("new")) == ["S.txt", "b282719.txt", "leaves-fibonacci.csv"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("bfile S --rows 3", "Use --last"),
        ("bfile P_2 --rows 3 --last 3", "only one"),
        ("csv P_2 --rows 0", "1 or more"),
        ("bfile tries:base2", "leaves:base2"),
        ("bfile words:base12", "export csv"),
        ("bfile terms:unary", "128 letters"),
        ("bfile P_2 --last 10^100", "No database holds"),
        ("bfile A301977 --last 0", "starts at n = 1"),
        ("csv S_7", "Run: pascalwords generate base7"),
        ("csv S -o nowhere/s.csv", "does not exist"),
        ("bfil S", "Did you mean bfile"),
    ],
)
def test_a_bad_export_is_refused_with_its_cause(arguments, message):
    assert message in refused("export", *arguments.split())
