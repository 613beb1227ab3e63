import shutil

import pytest
from pascalwords.generator import generate
from support import pairs, refused, run, sql

ONE = "system = 'base2' AND n = 5"


@pytest.fixture(scope="module")
def good(tmp_path_factory):
    path = tmp_path_factory.mktemp("stored") / "good.duckdb"
    generate("base2", terms=20, rows=8, tries=20, db=path)
    return path


def edited(good, edit):
    shutil.copy(good, "pascalwords.duckdb")
    sql("pascalwords.duckdb", edit, write=True)


def emptied(table, column):
    return (
        f"ALTER TABLE {table} ALTER {column} DROP NOT NULL; "
        f"UPDATE {table} SET {column} = NULL WHERE {ONE}"
    )


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("S", f"UPDATE terms SET n = 4 WHERE {ONE}"),
        ("sums:base2", f"UPDATE terms SET n = 4 WHERE {ONE}"),
        ("S", emptied("terms", "value")),
        ("leaves:base2", emptied("tries", "leaves")),
        ("leaves:base2", f"UPDATE tries SET n = 6 WHERE {ONE}"),
        ("P_2", emptied("triangle", "value")),
        ("P_2", emptied("triangle", "k")),
        ("P_2", f"UPDATE triangle SET k = 2 WHERE {ONE} AND k = 3"),
        ("P_2", f"UPDATE triangle SET k = 6 WHERE {ONE} AND k = 3"),
        ("P_2", f"UPDATE triangle SET k = -1 WHERE {ONE} AND k = 0"),
        ("P_2", f"UPDATE triangle SET k = 4 WHERE {ONE} AND k = 5"),
    ],
)
def test_a_damaged_table_is_refused_before_anything_is_written(good, name, edit):
    edited(good, edit)
    end = ("--rows", 8) if name == "P_2" else ("--last", 7)
    for export in ("bfile", "csv"):
        assert "Run: pascalwords verify base2" in refused("export", export, name, *end)


@pytest.mark.parametrize("word", ["=1+1", "1,1", "102", " 101"])
@pytest.mark.parametrize("name", ["tries:base2", "words:base2"])
def test_a_word_with_a_foreign_letter_is_refused(good, name, word):
    edited(good, f"UPDATE tries SET word = '{word}' WHERE {ONE}")
    assert "foreign letter" in refused("export", "csv", name)


def test_rows_that_lie_out_of_order_are_exported_in_order(good):
    edited(
        good,
        "CREATE OR REPLACE TABLE terms AS FROM terms ORDER BY value, n DESC; "
        "CREATE OR REPLACE TABLE triangle AS FROM triangle ORDER BY n, k DESC",
    )
    terms = [value for _, value in pairs(run("export", "bfile", "S", "--last", 7).stdout)]
    assert terms == [1, 2, 3, 3, 4, 5, 5, 4]
    assert run("export", "csv", "P_2", "--rows", 3).stdout.split() == [
        "n,k,value", "0,0,1", "1,0,1", "1,1,1", "2,0,1", "2,1,1", "2,2,1",
    ]  # fmt: skip
