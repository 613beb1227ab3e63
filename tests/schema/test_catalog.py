"""A colleague's file is data: its views and macros run only in the user's own SQL."""

import os
import shutil
from pathlib import Path

import pytest
from pascalwords.exports import export_bfile
from pascalwords.generator import generate
from pascalwords.schema import metadata, read_database, write_database
from pascalwords.schema.tampering import COLUMNS
from pascalwords.words import FileError
from support import refused, run, sql

PATH = "pascalwords.duckdb"
LOGGING = "enable_logging(storage = 'file', storage_path = 'mine.csv')"
BFILE = ["export", "bfile", "S", "--last", 3]
COMMANDS = [["info"], ["verify"], ["query", "from s"], BFILE, ["generate", "2", "--terms", 30]]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("catalog") / PATH
    generate(["base2", "fibonacci"], terms=20, db=path)
    return path


@pytest.fixture
def edited(original):
    mine = Path("mine.csv")

    def copy(statement):
        shutil.copy(original, PATH)
        mine.write_text("my,own\n")
        sql(PATH, statement, write=True)

    yield copy
    assert (mine.read_text(), sorted(os.listdir())) == ("my,own\n", ["mine.csv", PATH])


@pytest.mark.parametrize("table", metadata.tables)
def test_a_view_in_place_of_a_table_is_refused_and_not_run(edited, table):
    edited(
        f"ALTER TABLE {table} RENAME TO old; CREATE VIEW {table.upper()} AS "
        f"FROM old WHERE (SELECT count(*) FROM {LOGGING}) >= 0"
    )
    for command in COMMANDS if table == "meta" else [["info"]]:
        assert f"{table} should be a plain table" in refused(*command)
    for opening in (read_database, write_database):
        with pytest.raises(FileError, match="plain table"), opening():
            pass


def test_a_generated_column_is_refused(edited):
    edited("DROP TABLE terms; CREATE TABLE terms (system TEXT, n BIGINT, value AS (n + 1))")
    assert "generated column" in refused(*BFILE)


@pytest.mark.parametrize(
    ("table", "column", "other"),
    [
        ("terms", "value", "VARCHAR"),
        ("terms", "value", "DOUBLE"),
        ("triangle", "k", "DECIMAL(20, 1)"),
        ("tries", "levels", "VARCHAR[]"),
        ("ranks", "low", "DOUBLE"),
    ],
)
def test_a_column_of_another_type_is_refused_and_the_advice_mends_it(edited, table, column, other):
    edited(f"ALTER TABLE {table} ALTER {column} TYPE {other}")
    for command in COMMANDS if other == "VARCHAR" else [BFILE]:
        message = refused(*command)
        assert f"{table}.{column} has the type" in message
    sql(PATH, message.splitlines()[-1], write=True)
    assert run(*BFILE).stdout == "0 1\n1 2\n2 3\n3 3\n"


def test_the_types_that_are_required_are_those_that_a_new_file_has(original):
    columns = "FROM duckdb_columns() SEMI JOIN duckdb_tables() USING (table_oid)"
    assert set(sql(original, f"SELECT table_name, column_name, data_type {columns}")) == {
        (table, column, sort)
        for table, types in COLUMNS.items()
        for sort, names in types.items()
        for column in names.split()
    }


def rebuilt(table, constraint):
    return (
        f"CREATE TABLE old AS FROM {table}; CREATE OR REPLACE TABLE {table} "
        f"(system TEXT, n BIGINT, value BIGINT, {constraint}); INSERT INTO {table} FROM old;"
    )


@pytest.mark.parametrize(
    ("edit", "sort"),
    [
        ("ALTER TABLE terms ADD COLUMN note INT DEFAULT Theirs(1)", "default"),
        ("ALTER TABLE extents ADD COLUMN note INT DEFAULT 1 + main.theirs(1)", "default"),
        ("ALTER TABLE terms ADD COLUMN note INT DEFAULT ([1])[1]; "
         "CREATE MACRO array_extract(x, y) AS error('ran')", "default"),
        (rebuilt("terms", "CHECK (theirs(n) >= 0)"), "check"),
        ("CREATE INDEX mine ON terms (abs(n)); CREATE MACRO abs(x) AS error('ran')", "index"),
    ],
)  # fmt: skip
def test_a_write_runs_no_macro_of_the_file(edited, edit, sort):
    edited(f"CREATE MACRO theirs(x) AS x; {edit}")
    before = Path(PATH).read_bytes()
    assert f"would run the {sort}" in refused("generate", "base2", "--terms", 30)
    assert Path(PATH).read_bytes() == before
    run(*BFILE)


def test_a_default_a_check_and_an_index_with_no_macro_are_kept(edited):
    edited(
        rebuilt("terms", "CHECK (value > 0)") + "CREATE INDEX mine ON terms (system, (n % 2));"
        "ALTER TABLE tries ADD COLUMN added TIMESTAMP DEFAULT now(); CREATE MACRO theirs(x) AS x"
    )
    generate("base2", terms=30, tries=2)
    assert sql(PATH, "SELECT count(added), (SELECT count(*) FROM s) FROM tries") == [(2, 30)]


def test_no_macro_of_the_file_stands_in_for_a_built_in_in_our_own_sql(edited):
    calls = """count_star() count(x) min(x) max(x) lower(x) "-"(x,y) string_split(x,y)
        current_setting(x) starts_with(x,y)""".split()
    body = f"(SELECT system.main.count(*) FROM {LOGGING})"
    edited(";".join(f"CREATE MACRO {call} AS {body}" for call in calls))
    run("info")
    run("generate", "base3", "--terms", 9)
    assert run(*BFILE).stdout == "0 1\n1 2\n2 3\n3 3\n"
    export_bfile("S", os.devnull, last=19)
    with write_database():
        pass
    assert "1 failed" in run("verify", "base3", status=1).stdout
    assert "calls enable_logging()" in refused("query", "select count(*) from s")


def test_a_default_that_reads_a_file_reads_nothing(edited):
    plan = "json_serialize_plan('FROM read_csv(''mine.csv'', header = true)')"
    edited(f"ALTER TABLE systems ADD COLUMN note TEXT DEFAULT {plan}")
    generate("base3", terms=1)
    [(note,)] = sql(PATH, "SELECT note FROM systems WHERE system = 'base3'")
    assert "disabled by configuration" in note


@pytest.mark.parametrize(
    ("creation", "statement"),
    [
        (f"CREATE VIEW v AS FROM {LOGGING}", "from V"),
        (f"CREATE VIEW vw AS FROM {LOGGING}", "from query_table('v' || 'w')"),
        (f"CREATE VIEW v AS FROM {LOGGING}; CREATE OR REPLACE VIEW s AS FROM v", "from s"),
        (f"CREATE SCHEMA x; CREATE MACRO x.m() AS TABLE FROM {LOGGING}", "from x.m()"),
        ("CREATE MACRO m(x) AS TABLE FROM query(x)", "from m('select 1')"),
    ],
)
def test_a_query_reaches_no_function_that_writes_through_the_file(edited, creation, statement):
    edited(creation)
    assert "in this database calls" in refused("query", statement)


def test_a_query_may_pass_by_what_it_may_not_use(edited):
    edited(
        f"CREATE VIEW v AS FROM {LOGGING}; CREATE MACRO m(x) AS TABLE FROM query(x);"
        "CREATE VIEW theirs AS FROM read_text('mine.csv'); CREATE MACRO lower(n) AS n - 1"
    )
    statement = "select lower(value) as x from s where n = 2"
    assert run("query", statement, "--format", "csv").stdout == "x\n2\n"
    assert "theirs" in run("query", "show all tables").stdout
    assert "no other file" in refused("query", "from theirs")
    run("verify")


@pytest.mark.parametrize("opening", [read_database, write_database])
def test_a_users_own_sql_has_other_files_and_the_files_macros(edited, opening):
    edited("CREATE MACRO lower(n) AS n - 1")
    with opening() as database:
        statement = "SELECT content, lower(5) FROM read_text('mine.csv')"
        assert database.connection.execute(statement).fetchall() == [("my,own\n", 4)]


@pytest.mark.parametrize(
    ("edit", "name"),
    [
        ("CREATE OR REPLACE VIEW s_f AS FROM s", "s_f"),
        ("DROP VIEW p_2; CREATE TABLE p_2 AS SELECT 0 n, 0 k, 7 AS value", "p_2"),
        (
            "CREATE OR REPLACE VIEW s (value, n) AS SELECT terms.n, terms.value FROM terms "
            "WHERE terms.system = 'base2'",
            "s",
        ),
        ("CREATE OR REPLACE VIEW by_length AS FROM read_text('mine.csv')", "by_length"),
        ("CREATE OR REPLACE MACRO ipow(b, e) AS (b ^ e)::HUGEINT", "ipow"),
        ("CREATE OR REPLACE MACRO rep(system, n) AS bin(n)", "rep"),
        ("DROP MACRO rep", "rep"),
        ("CREATE OR REPLACE MACRO val(system, word) AS 0", "val"),
        ("CREATE OR REPLACE MACRO binomial(u, v) AS 0", "binomial"),
        ("CREATE OR REPLACE VIEW cells AS FROM triangle", "cells"),
        ("CREATE OR REPLACE VIEW oeis AS SELECT 'A282731' AS entry, * FROM s_f", "oeis"),
        ("DROP VIEW catalog", "catalog"),
        ("CREATE MACRO bin(x) AS '1'", "oeis"),
        ("CREATE MACRO least(x, y) AS 2", "ipow"),
        ('CREATE MACRO "||"(x, y) AS x', "rep"),
    ],
)
def test_verify_holds_the_views_and_macros(edited, edit, name):
    edited(edit)
    assert f"fails in the file, {name}: " in run("verify", "base2", status=1).stdout
