import csv
import io
import json
from pathlib import Path

import pytest
from support import refused, run

pytestmark = pytest.mark.usefixtures("db")


@pytest.mark.parametrize("format", ["table", "csv", "json", "bfile"])
@pytest.mark.parametrize("kind", ["HUGEINT", "DECIMAL(38,0)", "BIGNUM"])
def test_large_integers_are_printed_exactly(format, kind):
    output = run("query", f"select 0 n, '{-(3**79)}'::{kind} v", "--format", format).stdout
    assert output.replace(",", " ").replace("}", " ").split().count(str(-(3**79))) == 1


def test_a_table_says_when_it_shows_only_a_part():
    result = run("query", "from s")
    assert (len(result.stdout.splitlines()), "first 200 rows" in result.stderr) == (202, True)
    assert run("query", "from s limit 200").stderr == ""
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
