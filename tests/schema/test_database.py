import doctest
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import pytest
import sqlalchemy as sa
from pascalwords.generator import generate
from pascalwords.plumbing import paths
from pascalwords.schema import info, metadata, read_database, write_database
from pascalwords.schema.opening import MissingDatabaseError
from pascalwords.words import FileError
from support import process, refused, run, sql

COMMANDS = [["info"], ["verify"], ["query", "select 1"], ["export", "csv", "S"]]
MORE = ["generate", "base2", "--terms", "20"]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("database") / "a.duckdb"
    generate("base2", terms=10, db=path)
    return path


@pytest.fixture
def small(original):
    return Path(shutil.copy(original, "a.duckdb"))


def refused_unchanged(path, commands, cause):
    before, files = path.read_bytes(), sorted(os.listdir())
    for command in commands:
        assert cause in refused(*command, "--db", path)
    assert (path.read_bytes(), sorted(os.listdir())) == (before, files)


def test_a_plain_client_reads_the_views(db):
    assert sql(db, "select value from s where n = 206") == [(39,)]
    assert sql(db, "select k, value from p_f where n = 3") == [(0, 1), (1, 1), (2, 2), (3, 1)]
    views = sql(db, "SELECT view_name FROM duckdb_views() WHERE NOT internal AND comment <> ''")
    names = "by_length catalog cells oeis p_2 p_3 p_f p_t rowsums s s_3 s_f s_t sums"
    assert sorted(name for (name,) in views) == names.split()


def test_every_table_and_column_has_a_comment(db):
    assert sql(db, "SELECT count(*), count(comment) FROM duckdb_tables()") == [(8, 8)]
    columns = "FROM duckdb_columns() SEMI JOIN duckdb_tables() USING (table_oid)"
    assert sql(db, f"SELECT count(*), count(comment) {columns}") == [(38, 38)]


def test_the_metadata_serves_a_users_own_engine(db):
    terms = metadata.tables["terms"]
    engine = sa.create_engine(f"duckdb:///{db}", connect_args={"read_only": True})
    with engine.connect() as connection:
        statement = sa.select(terms.c.value).where(terms.c.system == "base2", terms.c.n == 206)
        assert connection.scalar(statement) == 39
    engine.dispose()


@pytest.mark.parametrize("command", COMMANDS)
def test_a_reader_never_creates_a_file(command):
    assert "Run: pascalwords generate" in refused(*command)
    assert os.listdir() == []


@pytest.mark.parametrize("name", ["notes.txt", "table.csv"])
def test_a_text_file_is_refused(name):
    Path(name).write_text("n,value\n0,1\n")
    refused_unchanged(Path(name), [*COMMANDS, MORE], "not a DuckDB database")


@pytest.mark.parametrize("tables", ["terms(n INT)", "meta(x INT)", "meta(key INT, value INT)"])
def test_someone_elses_database_is_refused(tables):
    sql("theirs.duckdb", f"CREATE TABLE {tables}", write=True)
    refused_unchanged(Path("theirs.duckdb"), [*COMMANDS, MORE], "not a pascalwords database")


def test_a_newer_format_is_refused(small):
    sql(small, "UPDATE meta SET value = '4' WHERE key = 'format_version'", write=True)
    refused_unchanged(small, [*COMMANDS, MORE], "format version '4'")


def test_a_truncated_file_is_refused(small):
    small.write_bytes(small.read_bytes()[:20_000])
    refused_unchanged(small, [*COMMANDS, MORE], "damaged")


def test_a_read_only_database_is_read_but_not_written(small):
    small.chmod(0o444)
    refused_unchanged(small, [MORE], "read-only")
    assert run("export", "bfile", "S", "--last", "1", "--db", small).stdout == "0 1\n1 2\n"


@contextmanager
def held(path, read_only):
    script = f"import duckdb; c = duckdb.connect('{path}', {read_only}); print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as child:
        child.stdout.readline()
        try:
            yield
        finally:
            child.communicate(b"\n")


def test_a_database_that_a_writer_holds_is_refused(small):
    with held(small, read_only=False):
        refused_unchanged(small, [*COMMANDS, MORE], "in use by another process")


def test_readers_share_a_database_and_keep_writers_out(small):
    with held(small, read_only=True), read_database(small):
        for command in COMMANDS:
            run(*command, "--db", small)
        assert process("info", "--db", small).returncode == 0
    with held(small, read_only=True):
        refused_unchanged(small, [MORE], "in use by another process")


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="these names are not allowed on Windows")
@pytest.mark.parametrize(
    "name",
    [
        *(f"{stem}.duckdb" for stem in ("terms", "s", "main", "system", "temp", "chunk")),
        'it\'s "é" a?b#c%20.duckdb',
        "why? 100%/deep #1/[a]*.duckdb",
        ":memory:",
        "md:x",
        "data.csv",
    ],
)
def test_any_path_works(name):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    for size in (5, 9):
        run("generate", "2", "--terms", size, "--rows", size, "--tries", size, "--db", name)
    assert os.listdir() == [path.parts[0]]
    run("verify", "--db", name)
    assert (
        run("query", "select sum(value) v from s", "--format", "csv", "--db", name).stdout
        == "v\n32\n"
    )
    run("export", "csv", "S", "--last", "1", "-o", f"{name}.out", "--db", name)
    assert Path(f"{name}.out").read_text() == "n,value\n0,1\n1,2\n"


def test_a_plain_client_reads_a_database_named_like_its_table():
    run("generate", "2", "--terms", "3", "--db", "terms.duckdb")
    shutil.copy("terms.duckdb", "s.duckdb")
    assert sql("terms.duckdb", "FROM s") == sql("s.duckdb", "FROM s") == [(0, 1), (1, 2), (2, 3)]


def test_a_folder_or_a_missing_folder_is_refused():
    assert "is a folder" in refused(*MORE, "--db", ".")
    assert "does not exist" in refused(*MORE, "--db", "nowhere/a.duckdb")


def test_an_empty_file_may_become_the_database():
    Path("a.duckdb").touch()
    run(*MORE, "--db", "a.duckdb")
    assert "base2      20" in run("info", "--db", "a.duckdb").stdout


def test_no_output_replaces_a_database(small):
    os.symlink(small, "link")
    os.link(small, "twin")
    shutil.copy(small, "other.duckdb")
    for target in (small, "link", "twin", "a.duckdb.wal", "other.duckdb"):
        commands = [["export", "csv", "S", "-o", target], ["query", "select 1", "-o", target]]
        refused_unchanged(small, commands, "database")
    assert "database" in refused("matrices", "2", "-o", small)


def test_a_python_caller_is_told_the_call_and_that_only_commands_read_the_variable(monkeypatch):
    with pytest.raises(MissingDatabaseError, match=r"`db`.*\nCall: pascalwords.generate\(\)$"):
        info()
    monkeypatch.setenv("PASCALWORDS_DB", "mine.duckdb")
    with pytest.raises(MissingDatabaseError, match=r"Only the commands read .*db='mine.duckdb'"):
        info()
    assert "PASCALWORDS_DB" not in refused("info", "--db", "pascalwords.duckdb")


@pytest.mark.parametrize("opening", [read_database, write_database])
def test_a_fault_in_the_users_sql_is_not_called_damage(small, opening):
    for statement in ("selct 1", "from trems", "select 'version number'::int", "from 'no.csv'"):
        with pytest.raises(FileError, match="The SQL failed") as error, opening(small) as database:
            database.connection.execute(statement)
        assert "damaged" not in str(error.value)


def test_a_lost_table_or_a_spoilt_block_is_called_damage(small, original):
    sql(small, "DROP TABLE extents", write=True)
    assert "damaged" in refused("info", "--db", small)
    content = bytearray(original.read_bytes())
    [(block,)] = sql(original, "SELECT max(block_id) FROM pragma_storage_info('terms')")
    content[3 * 4096 + block * 2**18 + 100] ^= 1
    small.write_bytes(content)
    assert "damaged" in refused("query", "from terms", "--db", small)


def test_the_read_only_attribute_of_a_folder_means_nothing_on_windows(monkeypatch):
    folder = Path("Documents")
    folder.mkdir()
    (folder / "old.csv").touch(0o444)
    real_stat = Path.stat

    def stat(path, **options):
        """Python on Windows shows the attribute as a mode without the bits for writing."""
        found = real_stat(path, **options)
        return (
            os.stat_result([found[0] & ~0o222, *found[1:]]) if path.name == "Documents" else found
        )

    monkeypatch.setattr(Path, "stat", stat)
    assert "read-only" in refused(*MORE, "--db", folder / "a.duckdb")
    monkeypatch.setattr(paths, "sys", SimpleNamespace(platform="win32"))
    run(*MORE, "--db", folder / "a.duckdb")
    run("query", "from s", "-o", folder / "new.csv", "--db", folder / "a.duckdb")
    assert "read-only" in refused("matrices", "2", "-o", folder / "old.csv")


def test_the_manuals_own_clients_print_what_it_shows(db):
    shutil.copy(db, "pascalwords.duckdb")
    page = Path(__file__).parents[2] / "docs" / "database.md"
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted) == (0, 8)
