"""A database holds all that there is to know of its systems."""

import shutil
from pathlib import Path

import pytest
from pascalwords.exports import export_bfile
from pascalwords.generator import generate
from pascalwords.plumbing.advice import PascalwordsWarning
from pascalwords.schema import read_database, write_database
from pascalwords.words import FileError, System
from pascalwords.words.automata import Automaton
from pascalwords.words.languages import naming
from support import UNUSUAL, pairs, refused, run, sql

PATH = "pascalwords.duckdb"
DEFINITION = "regex:a*b*"


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("definitions") / PATH
    generate([DEFINITION, "base2"], terms=20, db=path)
    return path


@pytest.fixture
def name(original, monkeypatch):
    """The hashed name of a stored system, in a process that has not met it."""
    shutil.copy(original, PATH)
    name = System(DEFINITION).name
    monkeypatch.setattr(naming, "_met", {})
    return name


def test_opening_a_database_makes_its_hashed_names_known(name):
    assert "Unknown system" in refused("term", f"terms:{name}", 5, "--db", "none.duckdb")
    with read_database():
        assert (System(name).rep(4), System(name).spelling) == ("ab", DEFINITION)
    bfile = run("export", "bfile", f"terms:{name}", "--last", 19).stdout
    assert pairs(bfile) == list(enumerate(UNUSUAL["letters"].terms(20)))


def test_the_first_definition_stays(name):
    with write_database() as database:
        database.define(System("regex:a*a*b*"))
    assert sql(PATH, f"SELECT definition FROM automata WHERE system = '{name}'") == [(DEFINITION,)]


@pytest.mark.parametrize("path", ["walnut:gone", "it's/Gone.TXT", "\udce9.txt"])
def test_a_system_from_a_file_is_recalled_under_its_stored_name(monkeypatch, path):
    system = System.of_automaton(Automaton("xy", ((0, 1), (-1, 1)), (False, True)), path)
    with write_database() as database:
        database.define(system)
    monkeypatch.setattr(naming, "_met", {})
    assert path.replace("\udce9", r"\udce9") in run("info").stdout
    assert System(system.name).spelling == system.name


def test_another_language_under_a_stored_name_is_refused(name):
    twin = System("regex:b*a*")
    twin.name = name
    before = Path(PATH).read_bytes()
    with pytest.raises(FileError, match="another language"), write_database() as database:
        database.define(twin)
    assert Path(PATH).read_bytes() == before


def test_a_reader_refuses_a_name_that_the_process_knows_as_another_language(name):
    naming._met[name] = naming.Language(name, System("regex:b*a*").minimal, None, "regex:b*a*")
    assert "another language" in refused("export", "csv", f"terms:{name}")


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE automata SET accepting = [true, false]",
        "UPDATE automata SET accepting = [false, false]",
        "UPDATE automata SET accepting = [true]",
        "UPDATE automata SET moves = [[0, 1], [-1, 2]]",
        "UPDATE automata SET moves = [[0, NULL], NULL]",
        "UPDATE automata SET moves = [], accepting = []",
        "UPDATE automata SET letters = 'aa'",
        "DELETE FROM automata",
        "DROP TABLE automata",
    ],
)
def test_a_damaged_automaton_is_a_finding_of_verify(name, damage):
    sql(PATH, damage, write=True)
    report = run("verify", status=1).stdout
    assert (f"fails in {name}" in report, "fails in base2" in report) == (True, True)
    assert naming.met(name) is None


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE ranks SET high = high + 1 WHERE length = 50 AND state = 1",
        "DELETE FROM ranks WHERE length = 0",
        "INSERT INTO ranks FROM ranks WHERE length = 3",
        "DROP TABLE ranks",
    ],
)
def test_damaged_ranks_are_a_finding_of_verify(name, damage):
    sql(PATH, damage, write=True)
    assert run("verify", status=1).stdout.count(" in ranks: stored") == 2


@pytest.mark.parametrize("definition", ["regex:a*b*c*", "regex:a*b*\x1b[2J", "base3", "what?"])
def test_a_definition_of_another_language_fails_verify_and_is_never_shown(name, definition):
    sql(PATH, f"UPDATE automata SET definition = '{definition}' WHERE system = '{name}'", True)
    shown = run("info").stdout + run("prove", "S(wb) = S(w)", "--system", name, status=1).output
    assert (definition in shown, System(name).spelling) == (False, name)
    report = run("verify", status=1).stdout
    assert (f"fails in {name}, definition" in report, "\x1b" in report) == (True, False)


def test_no_path_in_a_database_is_opened(name, monkeypatch):
    monkeypatch.setattr("builtins.open", opening_no_text(open))
    monkeypatch.setattr("io.open", opening_no_text(open))
    Path("mine.txt").touch()
    sql(PATH, "UPDATE automata SET definition = 'mine.txt'", write=True)
    run("verify")
    sql(PATH, "INSERT INTO systems VALUES ('mine.txt', 2, [])", write=True)
    assert "a Walnut file, which was at mine.txt" in run("info").stdout
    run("verify", status=1)
    run("generate", "base2", "--terms", 21)


def opening_no_text(real):
    def opening(path, *arguments, **options):
        assert not str(path).endswith("mine.txt")
        return real(path, *arguments, **options)

    return opening


def test_a_python_caller_is_told_that_an_automaton_is_damaged(name):
    sql(PATH, "UPDATE automata SET accepting = [true, false]", write=True)
    with (
        pytest.warns(PascalwordsWarning, match="damaged"),
        pytest.raises(FileError, match=f"The automaton of {name} in {PATH} is damaged"),
    ):
        export_bfile(f"terms:{name}", "b.txt", last=5)
    export_bfile(f"terms:{DEFINITION}", "b.txt", last=5, compute=True)
