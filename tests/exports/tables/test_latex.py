import re
import shlex
from functools import cache
from pathlib import Path

import pytest
from oracle import language
from published import TABLES, rows
from support import compile_latex, refused, run

pytestmark = pytest.mark.usefixtures("db")

CAPTION = r"""50% & #1 $x_1^2 {a} ~ \ <b> | "q" -- [c] ?` é ε \input{x}"""


def latex(*arguments):
    return run("export", "latex", *arguments).stdout


def cells(text):
    """Return the rows of each part of a table, in the notation of published.TABLES."""
    for old, new in {r"$\varepsilon$": "e", r"\dots": "...", "$": "", r"\\*": r"\\"}.items():
        text = text.replace(old, new)
    text = re.sub(r"\\textbf\{(\d+)\}", r"*\1", text)
    bodies = re.findall(r"(?s)\\endfoot\n(.*?)\\end\{", text) or [
        re.split(r"\\toprule|\\midrule", part)[-1] for part in text.split(r"\bottomrule")[:-1]
    ]
    return [[line[:-3].split(" & ") for line in body.strip().splitlines()] for body in bodies]


@pytest.mark.parametrize("name", TABLES)
def test_a_preset_has_the_papers_cells(name):
    [found] = cells(latex(name))
    if name in ("table1", "table3"):
        assert [row.pop(0) for row in found] == [str(n) for n in range(len(found))]
        words = " & ".join(row[0] for row in found[1:])
        assert f"$\\varepsilon$ & {words} & $S" in latex(name)
    assert found == rows(TABLES[name])


@pytest.mark.parametrize("name", TABLES)
def test_one_suggested_command_supplies_a_preset(name):
    expected = latex(name)
    run("generate", "2", "fib", "trib", "--terms", 1, "--rows", 1, "--tries", 1, "--db", "a")
    run(*refused("export", "latex", name, "--db", "a").split("Run: pascalwords ")[1].split())
    assert latex(name, "--db", "a") == expected


@pytest.mark.parametrize("layout", ["lengths", "occurrences"])
@pytest.mark.parametrize("flag", ["--rows", "--last"])
@pytest.mark.parametrize(("name", "cause"), [("terms:unary", "128 letters"), ("S", "128 columns")])
def test_the_largest_size_that_a_refusal_names_does_fit(name, cause, flag, layout):
    request = ["export", "latex", name, "--layout", layout, flag]
    message = refused(*request, 5000)
    assert cause in message
    largest = int(re.findall(f"fits is {flag} ([0-9]+)", message)[0])
    run(*request, largest)
    assert cause in refused(*request, largest + 1)


def test_a_split_triangle_loses_no_cell():
    parts = cells(latex("P_T", "--rows", 40))
    oracle = language("tribonacci")
    expected = [[0] * 40 + [count] for count in oracle.terms(40)]
    for n, k, value in oracle.triangle(40):
        expected[n][k] = value
    assert len(parts) > 1
    assert [[int(c) for part in parts for c in part[n][2:]] for n in range(40)] == expected


def test_the_arrangement_by_length_suits_any_system():
    found = {}
    for part in cells(latex("S_3", "--layout", "lengths", "--rows", 5)):
        for start, *values in part:
            found.setdefault(int(start), []).extend(map(int, values))
    terms = language("base3").terms(81)
    assert found == {lo: terms[lo:hi] for lo, hi in [(0, 1), (1, 3), (3, 9), (9, 27), (27, 81)]}


@pytest.mark.parametrize("last", [0, 6, 50, 299])
def test_a_sequence_has_each_term_beside_its_index(last):
    [found] = cells(latex("S_F", "--last", last))
    pairs = [(int(row[i]), int(row[i + 1])) for row in found for i in range(0, len(row), 2)]
    assert sorted(pairs) == list(enumerate(language("fibonacci").terms(last + 1)))


REQUESTS = [
    *(f"export latex {name}" for name in [*TABLES, "S", "P_3", "A282731", "A282714", "A014417"]),
    "export latex P_T --rows 12 --label tab:P_T",
    "export latex P_2 --rows 40",
    "export latex triangle:unary --rows 67",
    "export latex triangle:base12 --rows 20",
    "export latex tries:base2 --last 80",
    "export latex tries:unary --last 128",
    "export latex words:unary --last 128",
    "export latex words:base12 --last 200",
    "export latex sums:tribonacci --last 400",
    "export latex all_subwords:base3 --caption ''",
    "export latex A282714 --last 40",
    "export latex P_F --layout columns",
    "export latex totals:base16 --last 70",
    "export latex triangle:regex:a*b* --compute",
    "export latex 'words:regex:(a|b){2}[ab]*' --layout suffixes --compute",
    "export latex S_3 --layout lengths",
    "export latex table6 --rows 9",
    "export latex S --layout occurrences --rows 5",
    "export latex words:tribonacci --layout suffixes --suffixes 1,11 --rows 50",
    f"export latex table1 --caption {shlex.quote(CAPTION * 4)}",
    f"export latex S --last 500 --caption {shlex.quote(CAPTION.replace(' ', '') * 4)}",
    "export latex S --caption-tex '$\\alpha$ % a comment'",
    "query 'from tries limit 40' --format latex",
    "query 'from s where false' --format latex",
    """query "select repeat('W', 300) a, repeat('9', 38)::hugeint b, '*' c" --format latex""",
    "matrices base3 --format latex",
    "matrices 32bonacci --format latex",
    "relations base16 --format latex",
    "relations tribonacci --prefix --format latex",
]


@cache
def every_fragment():
    return [run(*shlex.split(request)).stdout for request in REQUESTS]


@pytest.mark.slow
@pytest.mark.parametrize("options", ["10pt]{article", "12pt]{article", "11pt]{amsart"])
def test_every_kind_of_table_compiles_with_no_overfull_box(tmp_path, options):
    fragments = every_fragment()
    needs = sorted({fragment.split("\n")[0].removeprefix("% Needs ") for fragment in fragments})
    body = "\\clearpage\n".join(fragments)
    head = f"\\documentclass[{options}}}{''.join(needs)}"
    assert "(continued)" in compile_latex(
        tmp_path, f"{head}\\begin{{document}}\n{body}\\end{{document}}"
    )


def test_a_long_table_repeats_its_header_on_each_page(tmp_path):
    pages = compile_latex(tmp_path, latex("tries:base2", "--last", 300, "--standalone")).split("\f")
    assert len(pages) > 8
    assert all("word" in page and "Table 1" in page for page in pages[:-1])


def test_a_caption_prints_as_typed(tmp_path):
    caption = r"""50% & #1 $x^2 {a} ~ \ <b> | "q" -- [c] \input{x}"""
    assert caption in compile_latex(tmp_path, latex("table2", "--standalone", "--caption", caption))


def test_a_query_escapes_headers_and_cells_and_shows_lists_and_nulls(tmp_path):
    statement = r"""select * from (values ('[x]', [1, 2], null, -3), ('\b{}%', [], 1, 4))
        t("a&b", "#", c, d)"""
    text = compile_latex(
        tmp_path, run("query", statement, "--format", "latex", "--standalone").stdout
    )
    assert text.split()[:13] == r"a&b # c d [x] [1, 2] null −3 \b{}% [] 1 4".split()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("P_2 --rows 129", "fits is --rows 128"),
        ("S_3 --layout lengths --rows 9", "fits is --rows 5"),
        ("table4 --last 5000", "fits is --last 360"),
        ("S --last 10^6", "fits is --last 100000"),
        ("S --groups 30", "most that fit"),
        ("S --layout lenghts", "Did you mean lengths"),
        ("S --layout triangle", "does not suit"),
        ("A007306 --layout lengths", "does not suit"),
        ("table5 --suffixes 0,11", "end in 11"),
        ("tabel1", "Did you mean table1"),
        ("S --label a}b", "label"),
        ("S --caption 漢", "U+6F22"),
        ("S --caption-tex {", "do not match"),
        ("S --caption a --caption-tex b", "only one"),
        ("S --width 8", "cm, mm, in or pt"),
        ("S --width 0cm", "from 3cm to 100cm"),
        ("S --bare --label a", "no float"),
        ("all_subwords:base2 --width 3cm", "larger --width"),
        ("totals:base2 --last 10^5", "fits is --last 3143"),  # 3^3144 has 1501 digits.
        ("totals:base16 --last 550 --width 4cm", "larger --width"),
        ("totals:base2 --layout lengths", "does not suit"),
        ("words:regex:a*b* --layout suffixes --suffixes a,ba --compute", "0 end in ba"),
        ("terms:base12 --last 300", "generate base12 --terms 301"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(arguments, message):
    assert message in refused("export", "latex", *arguments.split(), "-o", "a.tex")
    assert not Path("a.tex").exists()
