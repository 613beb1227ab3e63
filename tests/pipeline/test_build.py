import hashlib
import json
import os
import re
import shlex
from pathlib import Path

import pytest
from oracle import language
from pascalwords import __version__, build
from pascalwords.generator.batches import DEFAULT_SIZES
from pascalwords.words.languages import naming
from published import ENTRIES, TABLES
from support import compile_latex, pairs, refused, run, sql

OTHER_SYSTEMS = {"A317204", "A265747", "A104326", "A352103", "A350215"}


WALNUT = "{0, 1}\n0 1\n0 -> 0\n1 -> 1\n1 0\n0 -> 0\n1 -> 1\n"  # The even numbers.


def contents():
    return {path.as_posix(): path.read_bytes() for path in Path("out").rglob("*.*")}


def manifest():
    return json.loads(Path("out/datapackage.json").read_text())


@pytest.fixture
def _small(monkeypatch):
    for table in DEFAULT_SIZES:
        monkeypatch.setitem(DEFAULT_SIZES, table, 30)


@pytest.mark.slow
def test_build_writes_everything_repeats_its_bytes_and_stops_at_a_wrong_cell(tmp_path):
    assert "0 failed" in run("build").stdout
    first = contents()
    names = ["S", "S_3", "S_F", "S_T", "P_2", "P_3", "P_F", "P_T"]
    assert set(first) == {
        *(f"out/{name}" for name in ("README.md", "datapackage.json", "tables.tex")),
        *(f"out/bfiles/b{name[1:]}.txt" for name in ENTRIES if name not in OTHER_SYSTEMS),
        *(f"out/bfiles/{name}.txt" for name in names),
        *(f"out/csv/{name}.csv" for name in names),
        *(f"out/csv/tries-{s}.csv" for s in ("base2", "base3", "fibonacci", "tribonacci")),
        *(f"out/latex/{name}.tex" for name in [*names, *TABLES]),
    }
    assert len(pairs(first["out/bfiles/b282731.txt"].decode())) == 10_001
    assert first["out/csv/S_T.csv"].count(b"\n") == 10**6 + 1
    assert "values of the 39 b-files and CSV files are right" in run("check", "out").stdout

    run("generate", "base2", "--terms", 10**6 + 5)
    run("build")
    assert contents() == first

    sql("pascalwords.duckdb", "UPDATE terms SET value = 0 WHERE n = 999999", write=True)
    assert "Nothing was exported" in run("build", "-o", "other", status=1).stderr
    assert not Path("other").exists()
    assert "Table 6" in compile_latex(tmp_path, first["out/tables.tex"].decode())


def test_an_output_folder_that_is_a_file_is_refused_before_any_work():
    Path("out").touch()
    assert "cannot be a folder" in refused("build")
    assert "cannot be a folder" in refused("build", "-o", "pascalwords.duckdb")
    assert os.listdir() == ["out"]


def test_the_folder_of_any_system_describes_itself(_small):
    run("build", "base3-no-21-22", "regex:(a|b)*c")
    files, readme = contents(), Path("out/README.md").read_text()
    expected = language("base3-no-21-22").terms(30)
    assert pairs(files["out/bfiles/terms-base3-no-21-22.txt"].decode()) == [*enumerate(expected)]
    resources = {resource["path"]: resource for resource in manifest()["resources"]}
    assert {f"out/{path}" for path in [*resources, "datapackage.json"]} == set(files)
    for path, resource in resources.items():
        assert resource["hash"] == "sha256:" + hashlib.sha256(files[f"out/{path}"]).hexdigest()
        assert path == "README.md" or f"| `{path}` | " in readme
    schema = resources["csv/tries-base3-no-21-22.csv"]["schema"]
    assert (schema["fields"][1]["type"], schema["missingValues"]) == ("string", [])
    assert "\n\n    regex:(a|b)*c\n\n" in readme
    assert "| 0 | no | 0 | 0 | 1 |\n| 1 | yes | - | - | - |\n" in readme
    assert "| `tries.subtrees` | Definition 6 | all | checked |" in readme
    assert f"pascalwords {__version__}" in readme and "licen" not in str(files)


def test_the_readmes_command_gives_the_same_bytes_with_no_other_file(_small, monkeypatch):
    Path("my *own*.txt").write_text(WALNUT)
    build(systems=[os.path.abspath("my *own*.txt"), "morphism:a->aab, \n b->ab", "base3-no-2"])
    Path("my *own*.txt").unlink()
    first = contents()
    assert "own*" not in str(first) and os.getcwd() not in str(first)
    [command] = re.findall(r"    pascalwords (build .*)", Path("out/README.md").read_text())
    monkeypatch.setattr(naming, "_met", {})
    monkeypatch.chdir("out")
    run("check", ".")
    run(*shlex.split(command))
    Path("again").rename("out")
    assert contents() == first


def test_a_second_build_keeps_what_the_folder_has(_small):
    run("build", "unary")
    Path("out/datapackage.json").write_text(json.dumps(manifest() | {"title": "Mine", "id": "1"}))
    assert "already holds unary" in run("build", "base5").stderr
    assert (manifest()["title"], manifest()["id"]) == ("Mine", "1")
    assert manifest()["pascalwords"]["command"] == "pascalwords build unary base5 -o again"
    assert "all 15 files" in run("check", "out", "--strict").stdout


def test_a_users_own_readme_or_manifest_is_never_lost(_small):
    run("build", "unary")
    ours = Path("out/README.md").read_text()
    Path("out/README.md").write_text(ours + "By me.\n")
    for _ in range(2):
        assert "README-data.md" in run("build", "unary").stderr
        assert Path("out/README.md").read_text() == ours + "By me.\n"
        assert Path("out/README-data.md").read_text() == ours
    assert "README.md: not listed" in run("check", "out").stdout
    Path("out/datapackage.json").write_text('{"name": "mine"}')
    assert "Move it away" in refused("build", "unary")
    assert manifest() == {"name": "mine"}
