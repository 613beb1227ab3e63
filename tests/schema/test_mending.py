"""A log that ends inside a commit, and the rows that DuckDB keeps of it."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pascalwords.generator import generate
from pascalwords.schema import info, read_database, write_database
from pascalwords.words import PascalwordsWarning
from support import run, sql

PATH = "pascalwords.duckdb"
LOG = f"{PATH}.wal"
COUNTS = "SELECT count(*), count(DISTINCT n), max(n) + 1 FROM terms"

# The rows are enough for DuckDB to write them as whole row groups. Neither process imports pandas,
# since DuckDB drops a Ctrl-C that comes while it does.
TORN = """
import os, sys
from pascalwords.generator import generate
def die(_, done, total):
    if done:
        os._exit("pandas" in sys.modules)
generate({system!r}, terms={size}, progress=die)
"""


def killed(system, size=400_000):
    subprocess.run([sys.executable, "-c", TORN.format(system=system, size=size)], check=True)


def tear(system, size=400_000):
    killed(system, size)
    os.truncate(LOG, os.path.getsize(LOG) - 21)


@pytest.fixture(scope="module")
def torn_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("torn")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        generate("base2", terms=64)
        tear("base2")
        if sql(PATH, COUNTS) == [(64, 64, 64)]:
            pytest.skip("This DuckDB rolls the whole commit back.")
    return folder


@pytest.fixture
def torn(torn_folder):
    shutil.copytree(torn_folder, ".", dirs_exist_ok=True)


def follow(advice):
    [line] = [line for line in advice.splitlines() if line.startswith("Run: ")]
    return run(*shlex.split(line)[2:])


@pytest.mark.parametrize("size", [64, 1000])
def test_generate_deletes_the_strays_whether_or_not_it_adds_rows(torn, size):
    assert "deleted 399936 rows" in run("generate", "base2", "--terms", size).stderr
    assert (sql(PATH, COUNTS), os.listdir()) == ([(size, size, size)], [PATH])


def test_write_database_deletes_the_strays(torn):
    with write_database() as database:
        assert database.rows(COUNTS) == [(64, 64, 64)]


def test_a_second_kill_just_after_the_mending_loses_nothing(torn):
    killed("base2")
    assert (sql(PATH, COUNTS), info()) == ([(400_000,) * 3], [("base2", "terms", 400_000)])


def test_until_then_a_reader_stops_at_the_extent_or_is_warned(torn):
    before = Path(PATH).read_bytes(), Path(LOG).read_bytes()
    assert run("export", "csv", "S").stdout.count("\n") == 1 + 64
    ends = "SELECT (SELECT max(value) FROM sums), max(n) FROM oeis WHERE entry = 'A007306'"
    assert sql(PATH, ends) == [(3**6, 64)]
    with pytest.warns(PascalwordsWarning, match="beyond its extent"), read_database():
        pass
    warning = run("query", "select count(*) from s").stderr
    assert (Path(PATH).read_bytes(), Path(LOG).read_bytes()) == before
    follow(warning)
    run("verify")


def test_the_first_rows_of_a_system_go_though_its_name_was_rolled_back():
    """They are also so many that DuckDB would not log their deletion."""
    generate("base2", terms=64)
    tear("regex:[xy]+", 3_000_000)
    generate("base2", terms=64)
    assert sql(PATH, COUNTS) == [(64, 64, 64)]


def test_verify_names_the_command_that_mends_a_doubled_file(monkeypatch):
    monkeypatch.setattr("pascalwords.schema.mending._WINDOW_ROWS", 16)
    generate(["base2", "pell"], terms=40, rows=12, tries=40, db="my file.duckdb")
    everything = "SELECT (SELECT list(t ORDER BY t) FROM {} t)"
    tables = ("terms", "triangle", "tries", "extents", "notes", "mine")
    own = """CREATE TABLE notes AS SELECT 'mine' AS note; CREATE VIEW mine AS FROM notes;
        ALTER TABLE terms ADD COLUMN remark TEXT; UPDATE terms SET remark = 'odd' WHERE n = 7;
        CREATE INDEX by_n ON terms (n);"""
    sql("my file.duckdb", own, write=True)
    sound = [sql("my file.duckdb", everything.format(table)) for table in tables]
    doubling = """INSERT INTO terms SELECT system, n, value, NULL FROM terms WHERE n > 3;
        INSERT INTO triangle FROM triangle WHERE n > 5 AND system = 'pell';
        INSERT INTO tries FROM tries WHERE n = 39; INSERT INTO tries FROM tries WHERE n = 39"""
    sql("my file.duckdb", doubling, write=True)
    follow(run("verify", "--db", "my file.duckdb", status=1).stderr)
    assert [sql("my file.duckdb", everything.format(table)) for table in tables] == sound
    run("verify", "--db", "my file.duckdb")


def test_rows_under_a_name_of_the_users_own_are_left_alone():
    generate("base2", terms=4)
    sql(PATH, "INSERT INTO terms VALUES ('mine', 0, 5), ('mine', 0, 5)", write=True)
    generate("base2", terms=8)
    assert sql(PATH, "SELECT count(*) FROM terms WHERE system = 'mine'") == [(2,)]
