import re

import pytest
from pascalwords.plumbing.tex import code
from pascalwords.proofs import growth, prove, relations
from support import compile_latex, run


def compiled(folder, body):
    preamble = r"\documentclass{article}\usepackage{amsmath}\pagestyle{empty}"
    text = compile_latex(folder, f"{preamble}\\begin{{document}}\n{body}\n\\end{{document}}")
    return "".join(text.split())


def test_latex_compiles_and_states_the_system_and_the_range(tmp_path):
    systems = ["base3", "base12", "tribonacci", "regex:(a|bw){2,3}a*|ε"]
    awkward = "walnut:~/my_files/{a}#1%&$^\\|<>.txt"
    parts = [run("relations", name, "--format", "latex").stdout for name in systems]
    text = compiled(tmp_path, "\n\n".join([*parts, code(awkward)]))
    assert text.count("holdsforalln≥0.") == 2
    assert "everywthatkeepsitswordsinthelanguage,leadingzerosdropped." in text
    assert "everyWthatkeepsitswordsinthelanguage." in text
    assert re.findall("countsthewordsof(.*?)that", text) == ["base12", systems[-1]]
    assert awkward in text


@pytest.mark.parametrize(("name", "named"), [("pell", True), ("base5", True), ("base3", False)])
def test_text_says_of_which_system_s_is_outside_the_papers_four(name, named):
    assert (f"counts the words of {name} " in str(relations(name))) == named


@pytest.mark.parametrize(
    ("result", "parts"),
    [
        (
            prove("S_3(3n) = 2S_3(n)"),
            [r"\text{False in base3", r"S_{3}(3n) &= 2\,S_{3}(n)", r"\ge"],
        ),
        (prove("S(1w) = S(1~w)"), [r"\text{Proved in base2", r"S(1\underline{w})", r"{\sim}"]),
        (prove("S_F(i_1(n)) = 2S_F(i_ε(n))"), [r"S_{F}(i_{1}(n))", r"i_{\varepsilon}(n)"]),
        (relations("regex:a{2,}w*"), [r"\{ \text{2,} \}", r"S(W\mathtt{ww})", "S(0) &= 1"]),
    ],
)
def test_a_notebook_gets_one_display_whose_text_needs_no_escapes(result, parts):
    display = result._repr_latex_()
    assert re.fullmatch(r"\$\$[^$]*\$\$", display)
    assert [part for part in parts if part not in display] == []
    assert not re.search(r"\\text\{[^}]*[\\{_~^#%&]", display)


def test_a_long_set_of_relations_can_break_between_the_pages_of_a_notebook(tmp_path):
    results = [relations("base10"), relations("base16", prefix=True), growth("padovan")]
    assert "S10(100n)" in compiled(tmp_path, "\n\n".join(r._repr_latex_() for r in results))
