import os
import re
import shlex
import subprocess
from contextlib import suppress

import pytest
from pascalwords.generator import generate
from pascalwords.words import System
from support import PROGRAM, refused, run


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    path = tmp_path_factory.mktemp("commands") / "small.duckdb"
    generate("base2", terms=16, rows=15, db=path)
    generate("tribonacci", terms=200, rows=20, tries=200, db=path)
    generate("regex:a(bbb)*", terms=3, db=path)
    generate("regex:[ab]+", terms=1, db=path)
    return path


def test_info_shows_the_longest_complete_length_and_the_definitions(small):
    _, lengths, definitions, _ = run("info", "--db", small).stdout.split("\n\n")
    found = {name: rest for name, *rest in map(str.split, lengths.splitlines()[3:])}
    skipping, late = System("regex:a(bbb)*").name, System("regex:[ab]+").name
    assert found["base2"] == ["4", "3", "-"]
    assert (found[skipping], found[late]) == (["7", "-", "-"], ["-", "-", "-"])
    defined = dict(map(str.split, definitions.splitlines()[1:]))
    assert (defined[skipping], defined["tribonacci"]) == ("regex:a(bbb)*", "tribonacci")


def test_info_names_a_query_that_lists_the_entries(small):
    advice = run("info", "--db", small).stdout.splitlines()[-1]
    assert "A282731" in run(*shlex.split(advice)[1:]).stdout


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_sql_may_come_from_standard_input_as_people_save_it(db, encoding):
    text = "-- Liège\r\nselect value as é from s\r\nwhere n = 206;\r\n"
    result = run("query", "-", "--format", "csv", input=text.encode(encoding))
    assert result.stdout == "é\n39\n"
    assert ("Windows-1252" in result.stderr) == (encoding == "cp1252")


def test_what_is_no_text_is_not_taken_for_sql(db):
    assert "a DuckDB database, not SQL" in refused("query", "-", input=db.read_bytes()[:5000])


def on_terminal(*arguments):
    import pty
    import termios

    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    shown = b""
    with subprocess.Popen([*PROGRAM, *map(str, arguments)], stdout=terminal):
        os.close(terminal)
        with suppress(OSError):  # How Linux reports that the other end has closed.
            while part := os.read(screen, 4096):
                shown += part
    os.close(screen)
    return shown.decode()


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(
    "command", [["info"], ["verify", "tribonacci"], ["query", "from tries where n > 196"]]
)
def test_a_terminal_gets_80_columns_and_every_number(small, monkeypatch, command):
    monkeypatch.chdir(small.parent)
    piped = run(*command, "--db", small.name).stdout
    shown = on_terminal(*command, "--db", small.name)
    assert max(map(len, shown.splitlines())) <= 80
    assert command == ["info"] or max(map(len, piped.splitlines())) > 80
    assert set(re.findall(r"\w+", shown)) | {"system"} == set(re.findall(r"\w+", piped))
