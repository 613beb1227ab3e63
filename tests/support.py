"""Ways to run the product, and the outside programs that some tests need."""

import os
import shutil
import subprocess
import sys
from contextlib import closing

import duckdb
import pytest
from click.testing import CliRunner
from hypothesis import strategies as st
from oracle import Language
from pascalwords.cli import main

PROGRAM = [sys.executable, "-m", "pascalwords.cli"]


def run(*arguments, status=0, input=None):
    """Run a command in this process, and require its exit status."""
    result = CliRunner().invoke(main, [*map(str, arguments)], input=input, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def refused(*arguments, input=None):
    """Require exit status 2 with nothing on standard output, and return the message."""
    result = run(*arguments, status=2, input=input)
    assert result.stdout == ""
    assert result.stderr.count("Error:") == 1
    return result.stderr


def process(*arguments, **options):
    """Run a command as a process of its own."""
    return subprocess.run(
        [*PROGRAM, *map(str, arguments)], capture_output=True, text=True, **options
    )


def sql(path, statement, write=False):
    """Run SQL in a plain DuckDB client."""
    with closing(duckdb.connect(str(path), read_only=not write)) as connection:
        return connection.execute(statement).fetchall()


def pairs(text):
    """Read a b-file's data."""
    return [tuple(map(int, line.split(" "))) for line in text.splitlines() if line[0] != "#"]


def need(program):
    """Skip a test if a program is missing; in CI, fail it."""
    if not shutil.which(program):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"{program} is not installed")


def compile_latex(folder, text):
    """Compile a document twice, require a clean log, and return the text of the PDF."""
    need("pdflatex")
    need("pdftotext")
    (folder / "paper.tex").write_text(text)
    for _ in range(2):
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
        result = subprocess.run(
            command, cwd=folder, capture_output=True, text=True, errors="replace"
        )
        assert result.returncode == 0, result.stdout[-2000:]
    log = (folder / "paper.log").read_text(errors="replace")
    faults = ("Overfull", "Missing character", "Float too large")
    assert [line for line in log.splitlines() if any(fault in line for fault in faults)] == []
    command = ["pdftotext", "-layout", "paper.pdf", "-"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout


@st.composite
def languages(draw):
    """Draw an infinite language with random forbidden factors."""
    base = draw(st.integers(2, 4))
    factors = st.lists(st.text("0123"[:base], min_size=1, max_size=4), min_size=1, max_size=4)
    infinite = factors.map(lambda found: Language(base, found)).filter(
        lambda L: len(L.words(400)) == 400
    )
    return draw(infinite)
