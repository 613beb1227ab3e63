"""The README and the docs say what the product does."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pascalwords.cli import main
from pascalwords.generator import generate
from pascalwords.plumbing import limits
from pascalwords.schema import metadata
from pascalwords.words.regular import samples
from published import ENTRIES
from support import need, run

ROOT = Path(__file__).parent.parent
PAGES = {path.name: path for path in [*ROOT.glob("*.md"), *sorted(ROOT.glob("docs/*.md"))]}


def text(name):
    return PAGES[name].read_text(encoding="utf-8")


def examples(name):
    blocks = re.findall(r"(?s)```console\n(.*?)```", text(name))
    return [
        pair
        for block in blocks
        for pair in re.findall(r"(?m)^\$ (.*)\n((?:[^$\n].*\n|\n)*)", block)
    ]


@pytest.fixture(scope="module")
def default_db(tmp_path_factory):
    path = tmp_path_factory.mktemp("docs") / "pascalwords.duckdb"
    generate(db=path)
    return path


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in PAGES if examples(name)])
def test_commands_print_what_the_page_shows(name, default_db):
    need("bash")
    shutil.copy(default_db, ".")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.defpath}"}
    for command, shown in examples(name):
        result = subprocess.run(
            ["bash", "-c", f"{{ {command}; }} 2>&1"], env=environment, capture_output=True
        )
        printed = result.stdout.decode()
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed
        assert shown or result.returncode == 0


def test_python_prints_what_the_page_shows():
    result = doctest.testfile(str(PAGES["python.md"]), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 10) == (0, True)


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text(name)):
        target = PAGES[name].parent / (file or name)
        assert target.exists()
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]


def test_ci_runs_the_readmes_test_command():
    [command] = re.findall(r"(?m)^python3 .*pytest.*$", text("README.md"))
    assert command in (ROOT / ".ci/run").read_text().splitlines()


STATED_LIMITS = [
    "and {STATES} states",
    "`{BONACCI}bonacci` |",
    "{LIST_NUMBERS} numbers",
    "{REGEX_ITEMS:,} letters and groups, {REGEX_NESTING} levels",
    "| {WALNUT_BYTES:,} bytes",
    "at most {STORED_LETTERS} letters",
    "{DIGITS:,} digits",
    "{LETTERS:,} letters",
    "| {WIDTH_LETTERS:,} letters",
    "WORD` | {COLUMN_LETTERS} letters",
    "multiplied | {BINOMIAL_STEPS:,} |",
    "{IDENTITY_CHARACTERS:,} characters, and {IDENTITY_PARTS} formulas",
    "argument | {IDENTITY_LETTERS} letters",
    "| {PROOF_FILE_BYTES:,} bytes",
    "above {MATRIX_DIMENSION} and {RELATION_DIMENSION}",
    "{RELATIONS:,} relations",
    "| {OWN_TERMS:,} terms",
    "| {LISTED_VALUES:,} values",
    "{SQUARE_ROWS:,} rows",
    "all | {SCREEN_ROWS} rows",
    "b-file | {DRAFT_LETTERS} letters",
    "| {DRAFT_RELATIONS} relations",
    "{TABLE_ROWS:,} terms or rows, {TABLE_COLUMNS} columns of values, and {CELL_CHARACTERS:,} char",
    "From {LEAST_WIDTH} cm to {GREATEST_WIDTH} cm; from {LEAST_PLOT_WIDTH} cm",
    "{PICTURE_NODES} nodes as a picture, and {TEXT_NODES:,} as",
    "Level {PICTURE_LEVELS} as a picture, and {TEXT_LEVELS} as",
    "{TIKZ_ROWS} rows in TikZ",
    "{RESIDUE_ROWS:,} rows; and modulus {RESIDUE_COLOURS}",
]


def test_the_stated_limits_have_their_values():
    phrases = [phrase.format_map(vars(limits)) for phrase in STATED_LIMITS]
    phrases.append(f"{samples.DIMENSION} independent subsequences")
    phrases.append(f"first {samples.SAMPLED_TERMS:,} terms")
    assert [phrase for phrase in phrases if phrase not in text("limits.md")] == []


def test_every_command_column_and_entry_is_listed():
    for name in [*main.commands, *(f"export {name}" for name in main.commands["export"].commands)]:
        assert re.search(f"(`|pascalwords ){name}\\b", text("commands.md"))
    for table in metadata.tables.values():
        assert table.name in text("database.md")
        assert all(f"`{column.name}`" in text("database.md") for column in table.c)
    listed = re.findall(r"\| (A\d+) \|.*\| (\d+) \| (\d+) \|", text("oeis.md"))
    assert listed == [
        (a, str(first), str(last or 10000)) for a, (first, last, _) in ENTRIES.items()
    ]


def test_every_numbered_statement_of_the_paper_is_mapped():
    cells = re.findall(r"(?m)^\| ((?:Def|Prop|Lem|Cor|Theo|Rem|Exa|Conj)[^|]*)", text("paper.md"))
    assert {int(n) for cell in cells for n in re.findall(r"\d+", cell)} == set(range(1, 45))


def test_each_preset_is_the_layout_that_the_gallery_says(db):
    presets = re.findall(r"\| `(table\d)` \| `(.*?)` \|", text("gallery.md"))
    assert len(presets) == 6
    for name, options in presets:
        assert (
            run("export", "latex", name).stdout == run("export", "latex", *options.split()).stdout
        )
