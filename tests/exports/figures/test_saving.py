"""A figure owes nothing to the user's settings of matplotlib, and leaves them alone."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import matplotlib
import pytest
from pascalwords.exports import export_trie
from support import process, run

REQUEST = ["plot", "S", "--last", 20, "--compute", "-o"]
SETTINGS = {"text.usetex": True, "font.size": 30, "savefig.bbox": "tight", "axes.grid": True}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_command_ignores_the_backend_and_the_matplotlibrc(encoding):
    run(*REQUEST, "plain.svg")
    lines = [f"{key}: {value}\n" for key, value in {**SETTINGS, "no.such.key": 1}.items()]
    Path("matplotlibrc").write_text("".join(lines), encoding=encoding)
    variables = {"MPLBACKEND": "nonsense", "MATPLOTLIBRC": str(Path("matplotlibrc").absolute())}
    result = process(*REQUEST, "other.svg", env=os.environ | variables)
    assert (result.returncode, result.stderr) == (0, "")
    assert Path("other.svg").read_bytes() == Path("plain.svg").read_bytes()


@pytest.mark.parametrize("request_", [REQUEST, ["trie", "101", "-o"]])
def test_drawing_neither_uses_nor_changes_the_callers_settings(request_):
    run(*request_, "plain.png")
    with matplotlib.rc_context(SETTINGS):
        before = dict(dict.items(matplotlib.rcParams))
        run(*request_, "other.png")
        assert dict(dict.items(matplotlib.rcParams)) == before
    assert Path("other.png").read_bytes() == Path("plain.png").read_bytes()


def test_threads_draw_the_same_figure_and_leave_the_callers_settings():
    names = [f"{i}.svg" for i in range(4)]
    export_trie("101", "alone.svg")
    with matplotlib.rc_context(SETTINGS), ThreadPoolExecutor(4) as pool:
        before = dict(dict.items(matplotlib.rcParams))
        list(pool.map(export_trie, ["101"] * 4, names))
        assert dict(dict.items(matplotlib.rcParams)) == before
    assert {Path(name).read_bytes() for name in names} == {Path("alone.svg").read_bytes()}


def test_a_notebook_keeps_its_backend_and_matplotlibrc_when_we_import_matplotlib_first():
    Path("matplotlibrc").write_text("font.size: 30\n")
    code = """
import os, sys
from pascalwords.exports import export_trie
export_trie("101", "a.png")
import matplotlib
print("matplotlib.pyplot" in sys.modules, os.environ["MPLBACKEND"])
print(matplotlib.rcParams["backend"], matplotlib.rcParams["font.size"])
"""
    variables = os.environ | {"MPLBACKEND": "pdf"}
    printed = subprocess.check_output([sys.executable, "-c", code], env=variables, text=True)
    assert printed.split() == ["False", "pdf", "pdf", "30.0"]
