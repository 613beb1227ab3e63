import re
import subprocess
import sys
from pathlib import Path

import pytest
from oracle import language
from published import PAPER_TERMS, TRIES, numbers
from support import compile_latex, need, process, refused, run

pytestmark = pytest.mark.usefixtures("db")

FIGURES = [
    "trie 22000112 --system 3",
    "farey",
    "plot S_F",
    "plot P_T --rows 44",
    "plot S --last 29999",
]
MORE = [
    "trie ε",
    "trie 10101010101",
    "trie " + "1" * 60,
    "trie fa0c9 --system 16",
    "farey --levels 0",
    "farey --levels 6",
    "plot S --last 0",
    "plot A282720 --last 30000",
    "plot P_2 --rows 1",
    "plot triangle:unary --rows 20",
    "plot all_subwords:base3 --last 80",
]


def drawn(request, suffix, *options):
    run(*request.split(), "-o", f"figure.{suffix}", *options)
    return Path(f"figure.{suffix}").read_bytes()


@pytest.mark.slow
def test_every_kind_of_tikz_figure_compiles_with_no_overfull_box(tmp_path):
    pictures = [drawn(request, "tex").decode() for request in FIGURES + MORE]
    body = "".join(
        f"\\begin{{figure}}\\centering\n{p}\\end{{figure}}\\clearpage\n" for p in pictures
    )
    head = r"\documentclass{article}\usepackage{pgfplots}\begin{document}"
    assert compile_latex(tmp_path, head + body + r"\end{document}").count("\f") == len(pictures)


@pytest.mark.parametrize(
    ("request_", "text"), [("trie 11001110", "T3"), ("plot P_2 --rows 16", "Compressed")]
)
def test_a_standalone_figure_compiles(tmp_path, request_, text):
    assert text in compile_latex(tmp_path, drawn(request_, "tex", "--standalone").decode())


@pytest.mark.slow
@pytest.mark.parametrize("request_", FIGURES)
@pytest.mark.parametrize(
    ("suffix", "start"), [("svg", b"<?xml"), ("PDF", b"%PDF"), ("png", b"\x89PNG")]
)
def test_an_image_has_its_format_and_the_same_bytes_each_time(request_, suffix, start):
    image = drawn(request_, suffix)
    assert image.startswith(start)
    assert image == drawn(request_, suffix)


@pytest.mark.parametrize("row", TRIES)
def test_a_trie_has_every_subword_under_its_parent_and_marks_its_subtrees(row):
    system, _, word, *_, subtrees = row
    subwords, request = language(system).subwords(word), f"trie {word} --system {system}"
    *lines, _ = run(*request.split()).stdout.splitlines()
    nodes = [re.fullmatch(r"([│├└ ]*)(\w+)( \*)?(?:  T_\d+: (\d+))?", line) for line in lines]
    assert sorted(node[2].strip("ε") for node in nodes) == sorted(subwords)
    assert all(len(node[1]) == 2 * len(node[2].strip("ε")) for node in nodes)
    assert [node[2] for node in nodes if node[3]][1:] == [word[: i + 1] for i in range(len(word))]
    assert [int(node[4]) for node in nodes if node[4]] == subtrees

    graph = drawn(request, "dot").decode()
    names = dict(re.findall(r'(?m)^(n\d+) \[label="(\w+)"', graph))
    edges = re.findall(r'(n\d+) -> (n\d+) \[label="(.)"', graph)
    assert len(edges) == len(subwords) - 1
    assert all(names[u].strip("ε") + a == names[v] for u, v, a in edges)
    assert [line.count(";") for line in re.findall(r"(?m)^n\d+;.*", graph)] == subtrees


@pytest.mark.parametrize("request_", FIGURES[:2])
def test_graphviz_reads_the_trees(request_):
    need("dot")
    result = subprocess.run(["dot", "-Tsvg"], input=drawn(request_, "dot"), capture_output=True)
    assert (result.returncode, result.stderr) == (0, b"")


@pytest.mark.parametrize("suffix", ["pdf", "svg", "png"])
def test_drawing_prints_no_warning(suffix):
    drawn("farey", suffix)  # On a fresh machine, matplotlib first announces its font cache.
    result = process("trie", "1101", "-o", f"a.{suffix}")
    assert (result.returncode, result.stderr) == (0, "")


def test_the_farey_tree_is_the_papers():
    graph = drawn("farey", "dot").decode()
    fractions = re.findall(r'label="(\d+/\d+)"', graph)
    levels = "0/1 1/1  1/2  1/3 2/3  1/4 2/5 3/5 3/4  1/5 2/7 3/8 3/7 4/7 5/8 5/7 4/5"
    assert fractions == levels.split()
    edges = {
        (fractions[int(u)], fractions[int(v)]) for u, v in re.findall(r"n(\d+) -> n(\d+)", graph)
    }
    assert len(edges) == 16
    assert {("0/1", "1/2"), ("1/1", "1/2"), ("2/5", "3/7"), ("3/4", "4/5"), ("2/3", "3/5")} < edges
    assert sorted(re.findall(r"\d+/\d+", run("farey").stdout)) == sorted(fractions)


def test_a_plot_has_the_stored_points():
    terms = numbers(PAPER_TERMS["S_T"])
    points = re.findall(r"\((\d+),(\d+)\)", drawn("plot S_T --last 49", "tex").decode())
    assert [(int(n), int(value)) for n, value in points] == list(enumerate(terms))


def test_a_triangles_picture_has_its_entries_and_their_counts():
    left, right = drawn("plot P_F --rows 30", "tex").decode().split("Compressed")
    bars = [re.findall(r"\((\d+),(\d+)\) rectangle \+\((\d+),1\)", part) for part in (left, right)]
    found = [(int(n), int(k) + i) for k, n, length in bars[0] for i in range(int(length))]
    assert found == [(n, k) for n, k, _ in language("fibonacci").triangle(30)]
    assert [int(length) for *_, length in bars[1]] == language("fibonacci").terms(30)


def test_without_matplotlib_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    for request in FIGURES:
        assert '".[plot]"' in refused(*request.split(), "-o", "a.png")
        assert drawn(request, "tex").startswith(b"% Needs")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("trie 1010101010101 -o a.png", "610 nodes"),
        ("trie " + "10" * 100, "too big to draw"),
        ("trie 0110", "starts with 0"),
        ("trie 110 --system fib", "factor 11"),
        ("trie 1 -o a.jpg", ".svg"),
        ("farey --levels 99", "limit"),
        ("plot S", "-o figure.png"),
        ("plot S -o a.dot", ".tex"),
        ("plot words:fib -o a.png", "length:fibonacci"),
        ("plot S --last 10^6 -o a.png", "generate base2 --terms 1000001"),
        ("plot P_2 --rows 300 -o a.tex", "--rows 256"),
    ],
)
def test_a_bad_figure_is_refused_with_its_cause(arguments, message):
    assert message in refused(*arguments.split())
    assert list(Path().iterdir()) == []
