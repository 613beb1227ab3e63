import base64
import re
import subprocess
import sys
from itertools import combinations, pairwise
from pathlib import Path

import pytest
from hypothesis import given
from pascalwords.exports.figures.tree_figures import trie_bundle
from pascalwords.exports.figures.tree_formats import Ring
from pascalwords.exports.figures.trie_drawing import trie_drawing
from pascalwords.words import Trie
from support import UNUSUAL, automata, compile_latex, defined, need, process, run


def check_marks(oracle):
    word = [word for word in oracle.words(25) if len(word) < 8][-1]
    words, trie = oracle.subwords(word), Trie(word, oracle.name)
    text = run("trie", word, "--system", oracle.name).stdout.split("Nodes:")[0]
    nodes = re.findall(r"(?m)^[│├└ ]*(\(?)(\w+)", text)
    assert len(nodes) == oracle.trie(word)["nodes"]
    assert {node.strip("ε") for bracket, node in nodes if not bracket} == words
    drawn = trie_drawing(trie).nodes
    assert {node.text.strip("ε") for node in drawn if node.ring is not Ring.PREFIX} == words


@pytest.mark.parametrize("name", UNUSUAL)
def test_a_trie_marks_its_words_in_unusual_languages(name):
    check_marks(defined(UNUSUAL[name]))


@given(automata())
def test_a_trie_marks_its_words_in_random_languages(oracle):
    check_marks(oracle)


def test_each_format_marks_the_five_words_of_pells_120(tmp_path):
    for suffix, options in (("dot", []), ("tex", ["--standalone", "--width", "15cm"])):
        run("trie", "120", "--system", "pell", "-o", f"a.{suffix}", *options)
    assert Path("a.dot").read_text().count("shape=box") == 5
    assert Path("a.tex").read_text().count("densely dotted") == 2
    assert "5 of 7 nodes" in compile_latex(tmp_path, Path("a.tex").read_text())
    assert "Nodes: 7. Words: 5." in run("trie", "120", "--system", "pell").stdout


def test_the_sides_of_two_frames_never_coincide():
    boxes = trie_drawing(Trie("101000100", "fibonacci")).boxes
    assert len(boxes) == 6
    for outer, inner in pairwise(boxes):
        assert inner.opposite[0] < outer.opposite[0] - 0.09


@pytest.mark.parametrize(("word", "system"), [("22000112", "base3"), ("fa0c91", "base16")])
def test_no_two_edges_run_along_each_other(word, system):
    drawing = trie_drawing(Trie(word, system))
    lanes = [edge.bends for edge in drawing.edges if edge.bends]
    assert len(lanes) > 10
    for ((x1, y), (x2, _)), ((u1, v), (u2, _)) in combinations(lanes, 2):
        assert abs(y - v) > 0.1 or x2 < u1 or u2 < x1


def test_a_spelling_stays_text_in_graphviz():
    need("dot")
    path = 'a"\\N&lt;.txt'
    Path(path).write_text("{0,1}\n0 1\n0 -> 0\n1 -> 1\n1 0\n0 -> 2\n2 1\n0 -> 2\n1 -> 0\n")
    run("trie", "10", "--system", path, "-o", "a.dot")
    svg = subprocess.check_output(["dot", "-Tsvg", "a.dot"], text=True)
    assert "a&quot;\\N&amp;lt;.txt<" in svg


def test_a_trie_takes_a_stored_name():
    run("generate", "regex:a*b*c", "--terms", 1, "--rows", 1, "--tries", 1, "--db", "a.duckdb")
    name = Trie("c", "regex:a*b*c").system.name
    assert "Words: 4." in process("trie", "abc", "--system", name, "--db", "a.duckdb").stdout


def test_a_notebook_gets_a_picture_then_text_then_a_summary(monkeypatch):
    small = trie_bundle(Trie("1101"))
    assert "<svg" in small["image/svg+xml"]
    assert base64.b64decode(small["application/pdf"]).startswith(b"%PDF")
    assert small["text/plain"] + "\n" == run("trie", "1101").stdout
    [medium] = trie_bundle(Trie("1010101010101")).values()
    assert len(medium.splitlines()) == 610 + 1
    [large] = trie_bundle(Trie("10" * 100)).values()
    assert re.fullmatch("Nodes: .* too big to draw.", large)
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    assert trie_bundle(Trie("1101")) == {"text/plain": small["text/plain"]}
