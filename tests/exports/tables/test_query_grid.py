import re

import pytest
from support import compile_latex, refused, run

pytestmark = pytest.mark.usefixtures("db")

WIDE = "pivot (from p_2 where n between 30 and 37) on k using first(value) order by n"
FORMULAS = r"""select n as "$n$", word as "$\mathrm{rep}_T(n)$", nodes as "$S_T(n)$",
    leaves as "$\max_{k \le n} \binom{n}{k} + 1$", width as "Width of $\mathcal{T}$ (\%)",
    all_subwords as "$\sum_{j<n} S(j) \bmod 3$", 2 * nodes as "$2S_T(n) - W(n) = M$"
    from tries where system = 'tribonacci' and n < 5 order by n"""


def latex(statement, *options):
    return run("query", statement, "--format", "latex", *options).stdout


@pytest.mark.parametrize("options", [[], ["--width", "8cm"]])
def test_the_parts_of_a_split_table_start_alike_and_share_a_float(options):
    text = latex(WIDE.replace("37", "33"), *options)
    parts = text.split(r"\begin{tabular}")[1:]
    assert (len(parts) > 1, text.count(r"\begin{table}"), "longtable" in text) == (True, 1, False)
    for part in parts:
        assert re.findall(r"(?m)^(\w+) &", part) == ["n", "30", "31", "32", "33"]


def test_a_header_is_text_unless_it_is_said_to_be_latex():
    assert "$S_T(n)$" not in latex(FORMULAS)
    assert r"$n$ & $\mathrm{rep}_T(n)$ & $S_T(n)$" in latex(FORMULAS, "--header-tex")
    assert "--header-tex is for LaTeX" in refused("query", FORMULAS, "--header-tex")


@pytest.mark.parametrize("name", ["all_subwords", "$a", "{a", "a & b", "5%", r"a \\ b", "$a$^2"])
def test_a_header_that_would_break_the_table_is_refused(name):
    statement = f'select 1 as "{name}"'
    assert "Rename" in refused("query", statement, "--format", "latex", "--header-tex")


def test_the_empty_word_is_epsilon():
    assert r"0 & $\varepsilon$ & 1" in latex(FORMULAS)


@pytest.mark.parametrize(
    ("document", "options"), [("{amsart}", []), ("[twocolumn]{article}", ["--width", "229pt"])]
)
def test_the_tables_of_a_paper_fit_its_columns(tmp_path, document, options):
    tables = [
        latex(WIDE, "--caption", "Rows", *options),
        latex(FORMULAS, "--header-tex", "--caption", "Tries", *options),
        run("export", "latex", "tries:tribonacci", "--last", 8, *options).stdout,
    ]
    assert not any("longtable" in table for table in tables)
    preamble = rf"\documentclass{document}\usepackage{{amsmath,array,booktabs}}\begin{{document}}"
    text = compile_latex(tmp_path, "\n".join([preamble, *tables, r"\end{document}"]))
    assert "ST (n)" in text
