import csv
import io
import json
import re
from pathlib import Path

import pytest
from oracle import language
from pascalwords.exports import export_query
from support import pairs, refused, run

pytestmark = pytest.mark.usefixtures("db")

REACH = "The stored rows end at n = 29999 in the terms of base2.\n"


@pytest.mark.parametrize("format", ["table", "csv", "json", "bfile"])
@pytest.mark.parametrize("kind", ["HUGEINT", "DECIMAL(38,0)", "BIGNUM"])
def test_large_integers_are_printed_exactly(format, kind):
    output = run("query", f"select 0 n, '{-(3**79)}'::{kind} v", "--format", format).stdout
    assert output.replace(",", " ").replace("}", " ").split().count(str(-(3**79))) == 1


def test_a_table_says_when_it_shows_only_a_part():
    result = run("query", "from s")
    assert (len(result.stdout.splitlines()), "first 200 rows" in result.stderr) == (202, True)
    assert run("query", "from s limit 200").stderr == REACH
    assert len(run("query", "from s", "--format", "csv").stdout.splitlines()) == 30_001


def test_text_in_csv_cannot_become_a_formula():
    statement = r"""select '=1+1' as "@a", '+x' b, '-2+3' c, e'\t=1' d, ' =1' e, -5 f, -1.5 g,
        e'x\r=1' h, 'a,"b"' i, null j, [1, -2] k"""
    text = run("query", statement, "--format", "csv").stdout_bytes.decode()
    header, row = csv.reader(io.StringIO(text, newline=""))
    assert header[0] == "'@a"
    assert row[:7] == ["'=1+1", "'+x", "'-2+3", "'\t=1", "' =1", "-5", "-1.5"]
    assert row[7:] == ["x\r=1", 'a,"b"', "", "[1, -2]"]


def test_json_is_valid_for_every_kind_of_value():
    statement = "select [1, null] a, {'x': 1.50} b, 'nan'::double c, true d, 'é\"' e"
    assert json.loads(run("query", statement, "--format", "json").stdout) == [
        {"a": [1, None], "b": {"x": 1.5}, "c": "nan", "d": True, "e": 'é"'}
    ]
    assert run("query", "select 1 where false", "--format", "json").stdout == "[]\n"
    assert "Rename" in refused("query", "select 1 a, 2 a", "--format", "json")


def test_two_integer_columns_make_a_bfile():
    statement = "select n - 1, -value from s where n < 3 order by n"
    assert run("query", statement, "--format", "bfile").stdout == "-1 -1\n0 -2\n1 -3\n"


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("from s where n <> 25000 order by n", "row 25001, the index 25001 follows 24999: a gap"),
        ("values (1, 1), (1, 2)", "row 2, the index 1 follows 1: a repeat"),
        ("select n, nullif(value, 4) v from s", "row 5, 'v' is NULL"),
        ("select n, value / 1 v from s", "row 1, 'v' is '1.0', a DOUBLE"),
        ("select 1, true", "not an integer"),
        ("select 1, e'2\\n3 4'", "not an integer"),
        ("from terms", "two columns"),
        ("from s where false", "no rows"),
    ],
)
def test_a_result_that_is_no_bfile_is_refused_by_row(statement, message):
    assert message in refused("query", statement, "--format", "bfile")
    refused("query", statement, "--format", "bfile", "-o", "b.txt")
    assert list(Path().iterdir()) == []


def test_a_bignum_is_a_number_at_any_depth_of_json():
    big = f"'{-(3**99)}'::bignum"
    statement = f"""select [{big}, null] a, {{'x': [{big}]::bignum[1], 'w': '10'}} b,
        map {{'k': {big}}} c, ({big}, '10') d, map {{[1]: {big}}} e"""
    [row] = json.loads(run("query", statement, "--format", "json").stdout)
    value = -(3**99)
    assert row.pop("e") == {"key": [[1]], "value": [value]}
    assert row == {
        "a": [value, None],
        "b": {"x": [value], "w": "10"},
        "c": {"k": value},
        "d": [value, "10"],
    }


@pytest.mark.parametrize(
    ("name", "format"),
    [("s.csv", "csv"), ("S.JSON", "json"), ("s.tex", "latex"), ("b007306.txt", "bfile")],
)
def test_the_name_of_the_file_picks_the_format(db, name, format):
    statement = "from s where n < 300 order by n"
    expected = run("query", statement, "--format", format).stdout
    run("query", statement, "-o", name)
    assert Path(name).read_text() == expected
    export_query(statement, name, db=db)
    assert Path(name).read_text() == expected


@pytest.mark.parametrize("options", [["-o", "s.txt"], ["-o", "s.csv", "--format", "table"]])
def test_a_table_in_a_file_has_all_rows(options):
    assert run("query", "select *, e'a\\tb' t from s where n < 300", *options).stderr == REACH
    header, rule, *lines = Path(options[1]).read_text().splitlines()
    assert (header, rule, lines[0]) == ("  n  value  t", "---  -----  ----", "  0      1  a\\tb")
    assert [int(line.split()[1]) for line in lines] == language("base2").terms(300)


def test_a_suffix_that_no_format_has_is_refused():
    assert "--format" in refused("query", "from s", "-o", "s.xlsx")
    assert list(Path().iterdir()) == []
    run("query", "from s limit 1", "-o", "s.xlsx", "--format", "bfile")
    assert pairs(Path("s.xlsx").read_text()) == [(0, 1)]


def test_latex_takes_a_width_or_comes_bare():
    statement = "select n, repeat('long ', 30) t from s limit 3"
    plain, narrow, bare = (
        run("query", statement, "--format", "latex", *options).stdout
        for options in ([], ["--width", "5cm"], ["--bare"])
    )
    plain_ems, narrow_ems = (float(re.search(r"p{([0-9.]+)em}", t)[1]) for t in (plain, narrow))
    assert narrow_ems < plain_ems
    assert ("{tabular}" in bare, "{table}" in bare, "longtable" in bare) == (True, False, False)
    assert "--bare is for LaTeX" in refused("query", statement, "--bare")


@pytest.mark.parametrize(
    ("columns", "has_note"),
    [("word", True), ("rep(system, n) w", True), ("system, n, 1::bignum, levels", False)],
)
def test_a_csv_with_words_comes_with_a_note(columns, has_note):
    result = run("query", f"select {columns} from tries where n between 1 and 9", "--format", "csv")
    assert result.stderr.count("holds words") == int(has_note)
    assert len(result.stdout.splitlines()) == 1 + 9 * 7


def test_the_documented_ways_to_read_a_csv_keep_every_word():
    page = (Path(__file__).parents[2] / "docs/sql.md").read_text(encoding="utf-8")
    [code] = re.findall(r"(?s)## Words in a CSV.*?```python\n(.*?)```", page)
    words = ["", "1", "007", "1e5", "nan", "100101000001001001010100"]
    for chosen in (words, words[:2] + words[-1:]):
        run("query", f"select 0 n, unnest({chosen}) word", "-o", "tries.csv")
        names = {}
        exec(code, names)
        assert list(names["frame"]["word"]) == chosen
        assert [word for _, word in names["relation"].fetchall()] == chosen


def test_a_comment_heads_a_bfile_and_stays_a_comment():
    options = ["from s where n < 1", "--comment", "Liège\n5 5"]
    assert run("query", *options, "--format", "bfile").stdout == "# Liege\n# 5 5\n0 1\n"
    assert "--comment is for a b-file" in refused("query", *options)


@pytest.mark.parametrize("words", [["--formt", "csv", "from s"], ["from s", "--formt=csv"]])
def test_an_unknown_option_is_called_one(words):
    assert re.search("No such option.*--formt.*--format", refused("query", *words))


@pytest.mark.parametrize("start", ["-- why\n", "--why\n", "--n=1\n", "--\n", "--output\n"])
def test_sql_may_start_with_a_comment(start):
    assert run("query", f"{start}select 7 x", "--format", "csv").stdout == "x\n7\n"
