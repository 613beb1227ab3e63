import hashlib
import json
import os
import shutil
from pathlib import Path
from unittest.mock import patch

import pytest
from pascalwords import build
from pascalwords.checks import check_folder
from pascalwords.generator import batches
from pascalwords.words.languages import naming, walnut
from support import refused, run

SYSTEMS = ["unary", "regex:(a|b)c*"]
OWN = "dfa-ae63644e"
TRIES = f"csv/tries-{OWN}.csv"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    place = tmp_path_factory.mktemp("built")
    with patch.dict(batches.DEFAULT_SIZES, terms=30, triangle=24, tries=12):
        build(place / "out", systems=SYSTEMS, db=place / "p.duckdb")
    return place / "out"


@pytest.fixture(autouse=True)
def _received(built, monkeypatch):
    """A copy of the folder, in a process that knows neither its systems nor a database."""
    shutil.copytree(built, "out")
    monkeypatch.setattr(naming, "_met", {})


def edit_manifest(change):
    path = Path("out/datapackage.json")
    manifest = json.loads(path.read_text())
    change(manifest, {resource["path"]: resource for resource in manifest["resources"]})
    path.write_text(json.dumps(manifest))


def rehashed(path, change):
    file = Path("out", path)
    before = file.read_text()
    file.write_text(change(before))
    assert file.read_text() != before
    hash = "sha256:" + hashlib.sha256(file.read_bytes()).hexdigest()
    edit_manifest(lambda _, files: files[path].update(hash=hash, bytes=file.stat().st_size))


def fault_of(path):
    *lines, last = run("check", "out", status=1).stdout.splitlines()
    assert last == "out: 1 of 15 files has a fault"
    return "\n".join(line for line in lines if line.startswith(f"out/{path}: "))


def test_a_whole_folder_passes_with_no_database_and_no_generator(monkeypatch):
    monkeypatch.setattr(batches.Products, "__init__", None)
    heard = []
    report = check_folder("out", progress=lambda *step: heard.append(step))
    assert report and len(report.files) == 15 and not report.unlisted
    assert report.recomputed["csv/tries-unary.csv"] == 12 * 9
    assert report.recomputed["csv/triangle-unary.csv"] == 24 * 25 // 2
    size = sum(Path("out", path).stat().st_size for path in report.files)
    assert heard[-1] == ("check", size, size) and len(heard) > 15
    assert "all 15 files have their hashes" in run("check", "out").stdout
    assert os.listdir() == ["out"]


def test_a_missing_or_changed_file_is_named():
    Path("out/latex/terms-unary.tex").rename("kept")
    assert "it is missing" in fault_of("latex/terms-unary.tex")
    Path("out/latex/terms-unary.tex").write_bytes(Path("kept").read_bytes() + b"%")
    assert "it has changed" in fault_of("latex/terms-unary.tex")


def test_a_file_whose_line_ends_changed_is_told_from_a_wrong_one():
    file = Path("out", TRIES)
    file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    assert "though every value is still right" in fault_of(TRIES)


@pytest.mark.parametrize(
    ("path", "old", "new", "message"),
    [
        (
            "bfiles/terms-unary.txt",
            "\n20 21\n",
            "\n20 22\n",
            "a(20) is 22, and should be 21",
        ),
        ("csv/terms-unary.csv", "\n20,21\n", "\n", "a gap in the indices"),
        ("csv/terms-unary.csv", "n,value\n0,1\n", "n,value\n", "its range is wrong"),
        ("csv/triangle-unary.csv", "\n20,2,190\n", "\n", "is 0, and should be 190"),
        ("csv/triangle-unary.csv", "\n20,2,190\n", "\n20,2,191\n", "should be 190"),
        (f"csv/triangle-{OWN}.csv", "\n21,21,1\n", "\n21,20,1\n21,21,1\n", "should be 0"),
        (TRIES, ",subtrees\n", ",other\n", "is not the header"),
    ],
)
def test_a_wrong_value_is_found_behind_a_right_hash(path, old, new, message):
    rehashed(path, lambda text: text.replace(old, new))
    assert message in fault_of(path)


@pytest.mark.parametrize("column", range(1, 10))
def test_every_column_of_the_tries_is_recomputed(column):
    names = "n word length blocks nodes leaves width all_subwords levels subtrees".split()
    # The trie of bcc is the path from the root to bcc. With c and cc, there are six subwords.
    row = ["5", "bcc", "3", "2", "4", "1", "1", "6", '"[1, 1, 1, 1]"', '"[3, 2]"']
    wrong = [*row[:column], row[column][:-1] + "7" + row[column][-1], *row[column + 1 :]]
    rehashed(TRIES, lambda text: text.replace(",".join(row), ",".join(wrong)))
    assert f"line 7: {names[column]} at n = 5 is" in fault_of(TRIES)


@pytest.mark.parametrize(
    "path", ["bfiles/triangle-unary.txt", "csv/terms-unary.csv", "csv/triangle-unary.csv", TRIES]
)
def test_a_file_that_was_cut_short_is_found_behind_a_right_hash(path):
    rehashed(path, lambda text: "".join(text.splitlines(keepends=True)[:-1]))
    assert "cut short" in fault_of(path)


def test_the_manifest_cannot_excuse_a_file_or_pass_it_off_as_another():
    path = "bfiles/terms-unary.txt"
    edit_manifest(lambda _, files: files[path]["pascalwords"].update(name="counts:unary"))
    assert "listed as 'counts:unary'" in fault_of(path)
    edit_manifest(lambda _, files: files[path].pop("pascalwords"))
    assert "does not say which data" in fault_of(path)


def test_a_file_that_is_not_listed_is_said_not_to_be_checked():
    Path("out/LICENSE").touch()
    assert "out/LICENSE: not listed" in run("check", "out").stdout
    run("check", "out", "--strict", status=1)


@pytest.mark.parametrize("path", ["../README.md", "csv/../../README.md", "ABSOLUTE", "link.md"])
def test_no_path_or_link_leads_outside(path):
    Path("out/README.md").rename("README.md")  # There it still has the right hash.
    Path("out/link.md").symlink_to("../README.md")
    path = path.replace("ABSOLUTE", os.path.abspath("README.md"))
    edit_manifest(lambda _, files: files["README.md"].update(path=path))
    assert "was not read" in fault_of(path)


def test_a_linked_folder_or_manifest_is_not_followed():
    Path("out/latex").rename("latex")
    Path("out/latex").symlink_to("../latex")
    Path("latex/private").touch()
    output = run("check", "out", status=1).stdout
    assert output.count("was not read") == 4 and "private" not in output
    Path("out/datapackage.json").rename("datapackage.json")
    Path("out/datapackage.json").symlink_to("../datapackage.json")
    assert "leads outside" in refused("check", "out")


def test_no_definition_or_name_opens_a_file(monkeypatch):
    monkeypatch.setattr(walnut, "_lines", None)
    edit_manifest(lambda all, _: all["pascalwords"]["systems"][1].update(definition="../a.txt"))
    run("check", "out")
    edit_manifest(lambda _, files: files[TRIES]["pascalwords"].update(name="tries:walnut:../a"))
    assert "does not say which data" in fault_of(TRIES)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"definition": "regex:(a|b)d*"}, "its definition of"),
        ({"accepting": [True, True]}, "its automaton of"),
        ({"name": "base2", "definition": "base2"}, "its automaton of"),
        ({"moves": [[1, 1, 7], [None, None, 1]]}, "is damaged"),
        ({"moves": 3}, "does not have the form"),
    ],
)
def test_a_system_must_be_what_it_is_said_to_be(change, message):
    edit_manifest(lambda all, _: all["pascalwords"]["systems"][1].update(change))
    assert message in refused("check", "out")


@pytest.mark.parametrize(
    ("content", "message"),
    [("{", "line 1 is not JSON"), ("[]", "does not have the form"), ("{}", "lacks the key")],
)
def test_another_manifest_is_refused(content, message):
    Path("out/datapackage.json").write_text(content)
    assert message in refused("check", "out")


def test_the_options_of_one_file_are_refused():
    assert "for one file" in refused("check", "out", "--as", "S")
