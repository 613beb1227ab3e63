import re
import subprocess

import pytest
from oracle import language
from published import TABLES
from support import compile_latex, need, run

pytestmark = pytest.mark.usefixtures("db")

PACKAGES = r"\usepackage{array,booktabs}"


def latex(request):
    return run("export", "latex", *request.split()).stdout


def paper(documentclass, body, head=PACKAGES):
    return f"\\documentclass{documentclass}{head}\\begin{{document}}\n{body}\\end{{document}}"


def first_run(folder, text):
    """Run pdflatex once, and return its log."""
    need("pdflatex")
    (folder / "once.tex").write_text(text)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "once.tex"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout


def measured(folder, boxes, size=10):
    """Return the width in points of each piece of LaTeX."""
    body = "".join(rf"\sbox0{{{box}}}\typeout{{WIDTH \the\wd0}}" for box in boxes)
    log = first_run(folder, paper(f"[{size}pt]{{article}}", body))
    assert "Overfull" not in log
    widths = [float(width) for width in re.findall(r"WIDTH ([\d.]+)pt", log)]
    assert len(widths) == len(boxes)
    return widths


def tabulars(fragment):
    """Return each tabular, after the fragment's choice of font."""
    setup = re.search(r"\\fontsize.*?em\}", fragment)[0]
    return [setup + t for t in re.findall(r"(?s)\\begin\{tabular\}.*?\\end\{tabular\}", fragment)]


@pytest.mark.parametrize("documentclass", ["[12pt]{article}", "{amsart}", "[twocolumn]{article}"])
def test_tables_of_a_given_width_compile_in_a_journal(tmp_path, documentclass):
    requests = [*TABLES, "tries:base2 --last 70", "totals:base16 --last 70"]
    body = "".join(latex(f"{request} --width 8cm") for request in requests)
    text = compile_latex(tmp_path, paper(documentclass, body))
    assert {int(n) for n in re.findall(r"(?i)Table (\d+)", text)} == set(range(1, 9))


def test_bare_tables_compile_in_beamer(tmp_path):
    fragments = [
        latex(f"{name} --bare{width}") for name in TABLES for width in ("", " --width 10cm")
    ]
    assert not any(r"\caption" in text or r"\begin{table}" in text for text in fragments)
    frames = "".join(f"\\begin{{frame}}{{Title}}\n{text}\\end{{frame}}\n" for text in fragments)
    assert compile_latex(tmp_path, paper("{beamer}", frames)).count("Title") == 12


@pytest.mark.parametrize(("width", "points"), [("5cm", 142.26), ("80mm", 227.62), ("4in", 289.08)])
def test_no_tabular_is_wider_than_asked(tmp_path, width, points):
    requests = [*TABLES, "S", "tries:base3", "words:unary", "totals:base3", "P_T --rows 20"]
    boxes = [box for name in requests for box in tabulars(latex(f"{name} --width {width}"))]
    widths = measured(tmp_path, boxes, size=12)
    assert 0.9 * points < max(widths) <= points


def test_the_parts_of_a_split_table_have_one_width(tmp_path):
    widths = measured(tmp_path, tabulars(latex("S --layout lengths --rows 7 --width 8cm")))
    assert len(widths) > 2
    assert max(widths) - min(widths) < 0.5


def test_a_split_longtable_has_one_width_and_lines_up_on_the_first_run(tmp_path):
    log = first_run(tmp_path, latex("P_2 --rows 40 --standalone"))
    assert "Column widths have changed" not in log
    parts = re.findall(r"(?s)\\gdef \\LT@[ivx]+ (.*?)\n", (tmp_path / "once.aux").read_text())
    widths = [sum(map(float, re.findall(r"([\d.]+)pt", part))) for part in parts]
    assert len(widths) > 1
    assert max(widths) - min(widths) < 0.5


def test_a_table_in_many_floats_loses_no_row(tmp_path):
    fragment = latex("S_F --last 1799 --groups 1 --width 8cm")
    pairs = re.findall(r"(?m)^(\d+) & (\d+) ", fragment)
    assert [int(n) for n, _ in pairs] == list(range(1800))
    assert [int(value) for _, value in pairs[:200]] == language("fibonacci").terms(200)
    text = compile_latex(tmp_path, paper("[twocolumn]{article}", fragment))
    assert text.count("Table 1 (continued)") == 59


def test_a_standalone_table_gets_paper_that_is_wide_enough(tmp_path):
    text = compile_latex(tmp_path, latex("P_2 --rows 24 --width 25cm --standalone"))
    assert "continued" not in text
