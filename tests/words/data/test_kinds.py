"""Every kind, by every route, against its definition."""

import io
import re
from itertools import accumulate, groupby
from math import comb
from pathlib import Path

import numpy as np
import pascalwords as pw
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from drafts import by_definition, drafted
from hypothesis import given, settings
from oracle import language
from pascalwords.exports.rows.readers import READERS
from pascalwords.plumbing import limits
from pascalwords.words.data.kinds import KINDS
from pascalwords.words.data.names import parse_name
from published import ENTRIES, numbers
from support import UNUSUAL, automata, defined, pairs, refused, run

VALUED = [
    *(name for name, kind in KINDS.items() if not kind.shape.is_record),
    "column-10",
    "column-",
]
REGULAR = [name for name, kind in KINDS.items() if kind.regular]


@pytest.fixture(scope="module")
def pell(tmp_path_factory):
    """Pell's language is not prefix-closed, so no two kinds agree in it."""
    path = tmp_path_factory.mktemp("kinds") / "pell.duckdb"
    pw.generate("pell", terms=80, rows=80, tries=80, db=path)
    return path


@pytest.mark.parametrize("kind", VALUED)
def test_every_route_gives_the_values_of_the_definition(kind, pell):
    name, values = f"{kind}:pell", by_definition(kind, UNUSUAL["pell"], 45)
    last, lines = len(values) - 1, list(enumerate(values))
    assert [int(pw.term(name, n) or 0) for n in range(last + 1)] == values
    assert [int(value or 0) for value in pw.sequence(name, first=2, last=last)] == values[2:]
    assert drafted(name).terms[: last + 1] == values

    for route in (["--db", pell], ["--compute"]):
        run("export", "bfile", name, "--last", last, "-o", ".", *route)
        [path] = Path().glob("*.txt")
        assert pairs(path.read_text()) == lines
        assert "every value agrees" in run("check", path).stdout

        # A triangle is laid out as one, and words are no quantities. Each has tests of its own.
        if not parse_name(name).shape.columns:
            table = run("export", "latex", name, "--last", last, "--groups", 1, *route).stdout
            cells = re.findall(r"^(\d+) & (\d+) \\\\", table, re.MULTILINE)
            assert [(int(n), int(value)) for n, value in cells] == lines
            run("plot", name, "--last", last, "-o", "plot.tex", *route)
            points = re.findall(r"\((\d+),(\d+)\)", Path("plot.tex").read_text())
            assert [(int(n), int(value)) for n, value in points] == lines
            run("export", "parquet", name, "--last", last, "-o", "a.parquet", *route)
            assert [*map(int, pq.read_table("a.parquet")["value"].to_pylist())] == values

    path.write_text(path.read_text() + f"{last + 1} {10**30}\n")
    assert f"line {last + 2}" in run("check", path, status=1).output


@settings(max_examples=40)
@given(automata())
def test_each_representation_agrees_with_enumeration(oracle):
    words = [word for word in oracle.words(25) if len(word) <= 10]
    for kind in [*REGULAR, f"column-{words[0]}", f"column-{words[len(words) // 3]}"]:
        try:
            sequence = parse_name(f"{kind}:{oracle.name}").regular()
        except pw.InputError as error:
            assert kind == "words" and "not decimal numbers" in str(error)
            continue
        values = by_definition(kind, oracle, len(words))[: len(words)]
        assert [*map(sequence, words)] == values, kind
        assert pw.sequence(f"{kind}:{oracle.name}", len(words) - 1) == (
            words if kind == "words" else values
        )
        if kind != "sums":
            sums = sequence.partial_sums()
            assert [*map(sums, words)] == [*accumulate(values[:-1], initial=0)], kind
        if sequence.system.pads_with_zeros:
            assert [sequence("00" + word) for word in words] == values, kind


def test_the_representation_of_sterns_sequence_has_its_published_terms():
    terms = numbers(ENTRIES["A002487"][2])
    assert [*map(parse_name("A002487").regular().at, range(len(terms)))] == terms


# From the OEIS: A289831 plus 1, A000120, A055941, A007895, and from further on A000045, A000073,
# A000078 and A000792.
@pytest.mark.parametrize(
    ("name", "terms"),
    [
        ("rowsums:base2", range(1, 40)),
        ("rowsums:base3", [1 + a for a in (0, 1, 1, 2, 3, 3, 2, 3, 3, 4, 5, 5, 6, 7, 7, 6, 7, 7)]),
        ("column-1:base2", [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4, 1]),
        ("column-10:base2", [0, 0, 1, 0, 2, 1, 2, 0, 3, 2, 3, 1, 4, 2, 3, 0, 4, 3, 4, 2, 5, 3, 4]),
        ("column-1:fibonacci", [0, 1, 1, 1, 2, 1, 2, 2, 1, 2, 2, 2, 3, 1, 2, 2, 2, 3, 2, 3, 3, 1]),
        ("most:base2", [1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144]),
        ("most:base3", [1, 2, 4, 7, 13, 24, 44, 81, 149, 274]),
        ("most:base4", [1, 2, 4, 8, 15, 29, 56, 108, 208, 401]),
        ("most:fibonacci", [1, 2, 3, 4, 6, 9, 12, 18, 27, 36, 54, 81, 108, 162, 243, 324, 486]),
    ],
)
def test_row_sums_columns_and_extremes_have_their_published_terms(name, terms):
    assert pw.sequence(name, len(terms) - 1) == list(terms)


@pytest.mark.parametrize("system", ["base2", "base3", "fibonacci", "tribonacci"])
def test_the_extremes_are_those_of_the_view_by_length(system, db):
    select = f"select * from by_length where system = '{system}' order by length"
    for row in pw.sql(select, db=db).to_pylist():
        assert pw.term(f"most:{system}", row["length"]) == row["most"]
        assert pw.term(f"least:{system}", row["length"]) == row["least"]


@given(automata())
def test_the_extremes_of_any_language_are_found_or_said_to_be_missing(oracle):
    words = [word for word in oracle.words(60) if len(word) <= 10]
    rows = {length: [*map(oracle.count, row)] for length, row in groupby(words, len)}
    for kind, best in (("most", max), ("least", min)):
        name = f"{kind}:{oracle.name}"
        for n in range(max(rows)):
            if n in rows:
                assert pw.term(name, n) == best(rows[n])
                report = pw.check_bfile(io.BytesIO(f"{n} {best(rows[n])}\n".encode()), name)
                assert report.fault_count == 0
            else:
                with pytest.raises(pw.InputError, match="no word"):
                    pw.term(name, n)


def test_a_length_with_no_word_is_never_written():
    assert run("export", "bfile", "most:regex:1[01]*", "--last", 2).stdout == "1 1\n2 2\n"
    for command in ("export bfile", "export csv", "export latex", "plot -o a.tex"):
        message = refused(*command.split(), "least:regex:a?(aaa)*")
        assert "no value at n = 2" in message and "--last 1" in message
    with pytest.raises(pw.InputError, match="No word has 2 letters"):
        pw.check_bfile(io.BytesIO(b"0 1\n1 2\n2 0\n"), "least:regex:a?(aaa)*")


def test_extremes_are_exact_past_64_bits_and_say_how_far_they_reach():
    assert pw.term("most:fibonacci", 998) == 3**333  # A000792(3n) = 3^n.
    message = refused("export", "bfile", "most:base16", "--last", 1000)
    reach = int(re.search(r"fits is (\d+)", message)[1])
    assert "past the limit" in refused("term", "most:base16", reach + 1)
    cut = run("export", "bfile", "most:base16")
    assert pairs(cut.stdout) == [(n, 2**n) for n in range(reach + 1)]
    assert "default size is cut" in cut.stderr


def test_a_check_says_how_far_it_reaches_in_extremes(monkeypatch):
    monkeypatch.setattr(limits, "CHECKED_EXTREME_WORK", 1000)
    lines = "".join(f"{n} {n + 1}\n" for n in range(100))
    assert "reaches only n = " in refused("check", "-", "--as", "least:base2", input=lines)


def test_row_sums_do_not_depend_on_where_a_batch_ends():
    entries = [dict(n=n, k=k, value=value) for n, k, value in UNUSUAL["pell"].triangle(20)]

    def rows(lo, hi, columns):
        return pa.Table.from_pylist(entries).to_batches(max_chunksize=3)

    for kind in ("rowsums", "column-10"):
        data = parse_name(f"{kind}:pell")
        values = np.concatenate([*READERS[data.shape](data, rows, 0, 20)])
        assert values.tolist() == by_definition(kind, UNUSUAL["pell"], 20)


def test_row_sums_and_columns_pass_64_bits_from_a_database_too(db):
    for route in ([], ["--compute"]):
        sums = run("export", "bfile", "rowsums:unary", "--last", 66, *route).stdout
        assert pairs(sums) == [(n, 2**n) for n in range(67)]
    name = f"column-{'1' * 40}:unary"
    assert pw.sequence(name, 200) == [comb(n, 40) for n in range(201)]
    lines = "".join(f"{n} {comb(n, 40)}\n" for n in range(201))
    assert pw.check_bfile(io.BytesIO(lines.encode()), name)


def test_a_value_is_found_at_its_word():
    oracle = language("fibonacci")
    for word in oracle.words(20):
        assert pw.term("S_F", word=word) == oracle.count(word)
    assert run("term", "column-101:base2", "--word", "101001").stdout == "6\n"
    assert run("term", "sums:base2", "--word", "ε").stdout == "0\n"
    letters = defined(UNUSUAL["letters"])
    assert pw.term(pw.System(letters.name), word="AAB") == letters.count("aab")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("S", "either an index or --word"),
        ("S 5 --word 101", "not both"),
        ("S_F --word 11", "forbidden factor 11"),
        ("P_2 --word 11", "column-1:base2"),
        ("most:base2 --word 11", "n is a length"),
        ("column-11:fibonacci 5", "not a word of fibonacci"),
        ("column:base2 5", "column-10:base2"),
        (f"column-{'1' * 129}:base2 5", "limit of 128"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_word_or_column_is_refused_with_its_cause(arguments, message):
    assert message in refused("term", *arguments.split())
