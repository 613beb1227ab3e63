import re
from pathlib import Path

import duckdb
import pyarrow.parquet
import pytest
from pascalwords.schema.queries import running
from support import refused, run

pytestmark = pytest.mark.usefixtures("db")

EDGES = {
    "TINYINT": [-128, 0, 127],
    "UINTEGER": [0, 2**32 - 1],
    "BIGINT": [-(2**63), -10_000, -1, 0, 999, 2**63 - 1],
    "UBIGINT": [1, 2**63, 2**64 - 1],
    "DECIMAL(4,0)": [-9999, 5],
    "HUGEINT": [-1, -(2**63), 7, 2**63, -(2**63) - 1, 2**64, -(2**127) + 1, 2**127 - 1],
    "UHUGEINT": [0, 2**128 - 1],
}


@pytest.fixture
def in_twos(monkeypatch):
    monkeypatch.setattr(running, "_ARROW_BATCH", 2)


def numbered(values, sql_type):
    cells = ", ".join("null" if value is None else f"'{value}'" for value in values)
    return f"select unnest(range(-1, {len(values) - 1})) n, unnest([{cells}]::{sql_type}[]) v"


@pytest.mark.parametrize("sql_type", EDGES)
def test_integers_of_every_type_are_written_digit_for_digit(in_twos, sql_type):
    values = EDGES[sql_type]
    lines = "".join(f"{n} {value}\n" for n, value in enumerate(values, -1))
    assert run("query", numbered(values, sql_type), "--format", "bfile").stdout == lines
    with_null = run("query", numbered([*values, None], sql_type), "--format", "csv").stdout
    assert with_null == "n,v\n" + lines.replace(" ", ",") + f"{len(values) - 1},\n"


def test_a_null_that_is_alone_on_its_line_is_quoted():
    assert run("query", "select unnest([1, null]) v", "--format", "csv").stdout == 'v\n1\n""\n'


@pytest.mark.parametrize("form", ["bfile", "csv"])
def test_a_query_writes_the_bytes_of_export(form):
    expected = run("export", form, "S_F", "--last", 29_999).stdout
    assert run("query", "from s_f order by n", "--format", form).stdout == expected


@pytest.mark.parametrize(
    ("indices", "message"),
    [
        ([0, 1, 3, 4], "row 3, the index 3 follows 1: a gap"),
        ([0, 1, 2, 1], "row 4, the index 1 follows 2: a fall"),
        ([0, 1, None], "row 3, 'v' is NULL"),
        ([2**63 - 1, -(2**63)], "row 2, .* a fall"),
        ([2**64, 2**64 + 1, 2**64 + 1], "row 3, .* a repeat"),
    ],
)
def test_a_fault_is_found_in_any_batch_and_between_two(in_twos, indices, message):
    statement = f"select v, 0 from ({numbered(indices, 'HUGEINT')})"
    assert re.search(message, refused("query", statement, "--format", "bfile"))


@pytest.mark.parametrize("name", ["b000001.txt", "late.csv", "late.parquet"])
def test_an_error_in_a_late_row_leaves_no_file(name):
    statement = "select n, if(n < 900000, n, error('too late')) from range(1000000) t(n)"
    assert "The SQL failed: too late" in refused("query", statement, "-o", name)
    assert list(Path().iterdir()) == []


def test_parquet_keeps_words_lists_and_wide_integers(in_twos):
    statement = f"""select n, word, levels, ipow(3, 77 + n) a, '{10**37}'::bignum b, n::uhugeint a
        from tries where system = 'base2' and n < 3 order by n"""
    run("query", statement, "-o", "tries.parquet")
    rows = [(0, "", [1]), (1, "1", [1, 1]), (2, "10", [1, 1, 1])]
    expected = [(*row, 3 ** (77 + n), 10**37, n) for n, row in enumerate(rows)]
    assert duckdb.sql("from 'tries.parquet'").fetchall() == expected
    run("query", f"{statement} limit 0", "-o", "none.parquet")
    assert pyarrow.parquet.read_table("none.parquet").column_names[3:] == ["a", "b", "a_1"]


@pytest.mark.parametrize(
    "cell",
    [
        f"{2**127 - 1}",
        f"'{2**128 - 1}'::uhugeint",
        f"'{10**38}'::bignum",
        "[1::bignum]",
        "interval 1 day",
    ],
)
def test_what_parquet_cannot_hold_is_refused_and_goes_as_text(cell):
    assert "::VARCHAR" in refused("query", f"select {cell}", "-o", "x.parquet")
    assert list(Path().iterdir()) == []
    run("query", f"select ({cell})::VARCHAR", "-o", "x.parquet")
