"""`relations`, `matrices` and `growth` in a paper."""

import re
from functools import cache

import pytest
from pascalwords import format_matrices, growth, matrices, relations
from pascalwords.plumbing.math_widths import broken, ems
from pascalwords.words import InputError
from support import compile_latex, refused, run

LONG_WORDS = "regex:(abcdefabcdefabcdefabcdef)*"


@cache
def results():
    return [
        *(relations(name, piecewise=True) for name in ["tribonacci", "5bonacci", "sums:fibonacci"]),
        *(relations(name) for name in ["base2", "sums:tribonacci", LONG_WORDS]),
        relations("all_subwords:pell", prefix=True),
        *map(growth, ["fibonacci", "tribonacci", "sums:pell", "ostrowski:(2,3)", "regex:a*b*"]),
    ]


@pytest.mark.parametrize(
    ("start", "width"),
    [
        (r"\documentclass[twocolumn]{article}", "229.5pt"),
        (r"\documentclass[12pt]{amsart}", None),
        (r"\documentclass[12pt]{article}\setlength{\textwidth}{5cm}", "5cm"),
    ],
)
def test_no_line_passes_the_margin(tmp_path, start, width):
    parts = [found.latex(width=width) for found in results()]
    for name in ["base2", "tribonacci", "sums:pell", "words:base3", "12bonacci", "24bonacci"]:
        parts.append(format_matrices(matrices(name), "latex", width=width))
    parts = [start, r"\usepackage{amsmath}\begin{document}", *parts, r"\end{document}"]
    assert "1.682392" in compile_latex(tmp_path, "\n".join(parts))


def test_the_matrices_stand_side_by_side():
    wide = run("matrices", "base2", "--format", "latex").stdout
    narrow = run("matrices", "base2", "--format", "latex", "--width", "8cm").stdout
    assert [text.count(", \\\\\n") + 1 for text in (wide, narrow)] == [1, 2]
    assert wide.count(r"\begin{gather*}") == 1


def test_a_matrix_too_wide_for_the_line_is_given_by_its_rows():
    found = matrices("24bonacci")
    text = format_matrices(found, "latex", width="5cm").replace(r"\allowbreak", "")
    rows = [[*map(int, row.split(","))] for row in re.findall(r"\(([-\d]+,[-\d, ]+)\)", text)]
    assert rows == [found.left, found.right, *found.matrices["0"], *found.matrices["1"]]


def test_growth_is_stated_in_sentences():
    # The totals are A006356.
    text = " ".join(run("growth", "fibonacci", "--format", "latex").stdout.split())
    assert r"are $1$, $3$, $6$, and for $n \ge 3$ we have" in text
    assert r"\[ t_{n} = 2\,t_{n-1} + t_{n-2} - t_{n-3}. \]" in text
    assert r"$c \approx 1.220410935$ has the minimal polynomial $49\,x^{3}" in text


@pytest.mark.parametrize("room", [4, 7, 12])
def test_a_broken_formula_loses_nothing(room):
    formula = r"S(T(\ell-1)+r) = 123456789012345678901234\,x^{n-1} - S(w\mathtt{abcabcabcabc})"
    lines = broken(formula, room)
    assert max(map(ems, lines)) <= room + 1
    assert all(line.count("{") == line.count("}") for line in lines)
    layout = r"\\quad|\\mathtt|[{} ]"
    assert re.sub(layout, "", "".join(lines)) == re.sub(layout, "", formula)


@pytest.mark.parametrize("command", ["relations", "matrices", "growth"])
def test_a_width_is_checked(command):
    assert "Add --format latex" in refused(command, "base2", "--width", "8cm")
    assert "from 5cm" in refused(command, "base2", "--format", "latex", "--width", "1cm")
    assert "cm, mm, in or pt" in refused(command, "base2", "--format", "latex", "--width", "8")


def test_python_checks_it_too():
    with pytest.raises(InputError, match="format='latex'"):
        format_matrices(matrices("base2"), "json", width="8cm")
