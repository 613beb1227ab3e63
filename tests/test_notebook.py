"""The package in a real Jupyter kernel, and its face for Python."""

import subprocess
import sys
from pathlib import Path

import nbformat
import pascalwords as pw
import pytest
from nbclient import NotebookClient
from support import UNUSUAL, pairs

TOUR = Path(__file__).parent.parent / "docs" / "tour.ipynb"

WITHOUT_WIDGETS = "import sys; sys.modules['ipywidgets'] = None"
WITH_A_DATABASE = """
pw.generate("tribonacci", terms=50, db="mine.duckdb")
assert not any(outcome.failure for outcome in pw.verify(db="mine.duckdb"))
pw.export_csv("S_T", "s.csv", db="mine.duckdb")
pw.sql("from s_t limit 5", db="mine.duckdb")["value"].to_pylist()
"""


@pytest.mark.slow
def test_the_tour_runs_in_a_kernel_without_ipywidgets_and_its_results_show_themselves(tmp_path):
    notebook = nbformat.read(TOUR, as_version=4)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)
    more = [WITH_A_DATABASE, 'pw.matrices("pell")', 'pw.Trie("10" * 8)', 'pw.Trie("10" * 99)']
    notebook.cells.insert(0, nbformat.v4.new_code_cell(WITHOUT_WIDGETS))
    notebook.cells += map(nbformat.v4.new_code_cell, more)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()

    outputs = {cell.source: cell.outputs for cell in notebook.cells if cell.cell_type == "code"}
    assert [o.text for cell in outputs.values() for o in cell if o.get("name") == "stderr"] == []

    def shown(start):
        [[output]] = [cell for source, cell in outputs.items() if source.startswith(start)]
        return output.data

    assert shown(WITH_A_DATABASE)["text/plain"] == "[1, 2, 3, 3, 4]"
    for call in ('pw.Trie("1201"', "pw.plot"):
        assert any(form.startswith("image/") for form in shown(call))
    for call in ('pw.Trie("10" * 8)', 'pw.Trie("10" * 99)'):
        assert list(shown(call)) == ["text/plain"]
    for call in ('pw.prove("S(w', "pw.relations(system)", "pw.growth", "pw.matrices"):
        assert "text/latex" in shown(call)
    assert "Proved" in shown('pw.prove("S(w')["text/latex"]
    assert "Proved" in shown('pw.prove("S(U')["text/latex"]
    assert "Conjectured from 2000 terms" in shown("pw.guess")["text/latex"]
    assert "Proved" in shown("weight = ")["text/latex"]
    written = pairs((tmp_path / "terms-pell.txt").read_text())
    assert written[:60] == list(enumerate(UNUSUAL["pell"].terms(60)))


def test_every_public_name_is_at_the_top_level_and_type_checkers_see_it():
    folders = [pw.words, pw.proofs, pw.schema, pw.generator, pw.exports, pw.checks, pw.pipeline]
    public = {
        name: getattr(folder, name) for folder in [*folders, pw.cli] for name in folder.__all__
    }
    assert {name: getattr(pw, name) for name in pw.__all__} == public
    assert set(public) | {"__version__"} <= set(dir(pw))
    typed = Path(pw.__file__).with_suffix(".pyi").read_text()
    assert [name for name in public if f"import {name} as {name}\n" not in typed] == []
    assert f"version: {pw.__version__}\n" in (TOUR.parents[1] / "CITATION.cff").read_text()


def test_importing_the_package_loads_none_of_its_folders():
    script = "import sys, pascalwords; print([m for m in sys.modules if 'pascalwords.' in m])"
    assert subprocess.check_output([sys.executable, "-c", script]) == b"[]\n"
