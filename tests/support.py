"""Ways to run the product, and the outside programs that some tests need."""

import os
import shutil
import subprocess
import sys
from contextlib import closing
from random import Random

import duckdb
import pytest
from click.testing import CliRunner
from hypothesis import strategies as st
from oracle import Accepted, Language
from pascalwords.cli import main
from pascalwords.words import System
from pascalwords.words.automata import DEAD, Automaton

PROGRAM = [sys.executable, "-m", "pascalwords.cli"]


def run(*arguments, status=0, input=None):
    """Run a command in this process, and require its exit status."""
    result = CliRunner().invoke(main, [*map(str, arguments)], input=input, catch_exceptions=False)
    assert result.exit_code == status and "Traceback" not in result.stderr, result.output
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
    """Compile a document, twice if LaTeX asks; require a clean log, and return the PDF's text."""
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
        if "Rerun" not in log:
            break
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


def defined(oracle):
    """Make the system of an `Accepted` known to this process, and give the oracle its name."""
    states = range(1 + max(max(p, q) for (p, _), q in oracle.edges.items()))
    moves = tuple(tuple(oracle.edges.get((q, a), DEAD) for a in oracle.digits) for q in states)
    accepting = tuple(q in oracle.final for q in states)
    oracle.name = System.of_automaton(Automaton(oracle.digits, moves, accepting)).name
    return oracle


def _table(text, final):
    edges = {(int(edge[0]), edge[1]): int(edge[2]) for edge in text.split()}
    return Accepted(edges, final)


# Each breaks something that holds in a base with forbidden factors. An edge is from, letter, to.
UNUSUAL = {
    "pell": _table("011 022 101 111 122 201", [0, 1]),
    "letters": _table("0a0 0b1 1b1", [0, 1]),
    "zero is a letter": _table("000 011 111", [0, 1]),
    "no empty word": _table("011 021 111 121", [1]),
    "lengths skipped": _table("011 112 102 213 311 301", [1]),
}


@st.composite
def automata(draw):
    """Draw the infinite language of a random automaton. Most are not prefix-closed."""
    letters = draw(st.sampled_from(["01", "01", "012", "12", "ab", "0xy"]))
    random = Random(draw(st.sampled_from(range(1000))))
    while True:
        states = range(random.randint(1, 4))
        pairs = [(q, a) for q in states for a in letters if random.random() < 0.7]
        final = [q for q in states if random.random() < 0.6]
        oracle = Accepted({pair: random.choice(states) for pair in pairs}, final)
        if any(len(word) >= len(states) for word in oracle.words(50)):
            return defined(oracle)
