import ast
import json
import subprocess

import numpy as np
import pytest
from drafts import REGULAR, by_definition
from hypothesis import given, settings
from oracle import LANGUAGES, Accepted, language
from pascalwords.exports import format_matrices
from pascalwords.words import InputError, System, matrices, term
from pascalwords.words.data.own import of_matrices
from pascalwords.words.regular.sequence import RegularSequence
from pascalwords.words.regular.sparse import Matrix
from support import UNUSUAL, automata, compile_latex, defined, need, refused, run

ONE_LETTER = Accepted({(0, "a"): 1, (1, "a"): 0}, [1])
ORACLES = {name: language(name) for name in LANGUAGES}
ORACLES |= {name: defined(oracle) for name, oracle in {**UNUSUAL, "odd": ONE_LETTER}.items()}
AWKWARD = "regex:(a*)(b{2}|c)*"


def test_a_name_in_place_of_matrices_is_refused_with_the_call_to_make():
    with pytest.raises(InputError, match=r'format_matrices\(matrices\("pell"\)\)'):
        format_matrices("pell")


@pytest.mark.parametrize("name", LANGUAGES)
def test_the_json_multiplies_out_to_s(name):
    found = json.loads(run("matrices", name, "--format", "json").stdout)
    assert list(found) == ["left", "matrices", "right", "system", "offset"]
    for word, expected in zip(language(name).words(40), language(name).terms(40), strict=True):
        x = np.array(found["left"])
        for digit in "00" + word:
            x = x @ np.array(found["matrices"][digit])
        assert x @ np.array(found["right"]) == expected


def gp(script):
    need("gp")
    result = subprocess.run(["gp", "-q", "-f"], input=script, capture_output=True, text=True)
    assert result.stderr == ""
    return ast.literal_eval(result.stdout)


def terms(oracle, size):
    return [oracle.count(word) for word in oracle.words(size)]


@pytest.mark.parametrize("name", ORACLES)
def test_the_gp_function_gives_s(name):
    oracle = ORACLES[name]
    far = 10**40 if len(oracle.words(60)[-1]) < 8 else 100
    script = run("matrices", oracle.name, "--format", "gp").stdout
    found = gp(f"{script}print(concat(vector(60, i, S(i - 1)), S({far})))\n")
    assert found == [*terms(oracle, 60), term(f"terms:{oracle.name}", far)]


class Integer(int):
    """As much of Sage's ZZ as the program uses."""

    def digits(self, base):
        return [self % base, *Integer(self // base).digits(base)] if self else []


def sage_function(program):
    """Run a program for Sage in Python, with the arrays of numpy."""
    names = {
        "ZZ": Integer,
        "matrix": lambda _, rows: np.array(rows),
        "vector": lambda _, row: np.array(row),
    }
    exec(program.replace("x * ", "x @ "), names)
    return names["S"]


@pytest.mark.parametrize("name", ORACLES)
def test_the_sage_function_gives_s(name):
    s = sage_function(format_matrices(matrices(ORACLES[name].name), "sage"))
    assert [s(n) for n in range(40)] == terms(ORACLES[name], 40)


@settings(max_examples=20)
@given(automata())
def test_both_do_so_for_any_automaton(oracle):
    found = matrices(oracle.name)
    assert [*map(sage_function(format_matrices(found, "sage")), range(20))] == terms(oracle, 20)
    script = format_matrices(found, "gp") + "print(vector(20, i, S(i - 1)))\n"
    assert gp(script) == terms(oracle, 20)


def test_the_mathematica_form_has_the_automaton_from_1():
    program = run("matrices", "regex:aa*", "--format", "mathematica").stdout
    assert "moves = {{2}, {2}}" in program
    assert "counts = {{0, 1}};" in program


@pytest.mark.parametrize("format", ["text", "sage", "gp", "mathematica"])
def test_the_first_line_names_the_system(format):
    assert AWKWARD in run("matrices", AWKWARD, "--format", format).stdout.splitlines()[0]


def test_a_path_stays_text_in_each_program(tmp_path):
    path = tmp_path / 'a "b"\n*) {\\.txt'
    path.write_text("{0,1}\n0 1\n0 -> 0\n1 -> 1\n1 0\n0 -> 2\n1 -> 2\n2 1\n0 -> 1\n")
    found = matrices(str(path))
    expected = [found(found.system.rep(n)) for n in range(9)]
    assert [*map(sage_function(format_matrices(found, "sage")), range(9))] == expected
    assert gp(format_matrices(found, "gp") + "print(vector(9, i, S(i - 1)))\n") == expected
    usage = format_matrices(found, "mathematica").splitlines()[0]
    assert json.loads(usage.removeprefix("S::usage = ")[:-1]).endswith('a "b"\\n*) {\\.txt.')


def test_the_text_warns_where_zero_is_a_letter():
    assert "leading zeros count" in run("matrices", "regex:0*1*").stdout
    assert "leading zeros" not in run("matrices", "pell").stdout


def test_the_latex_names_the_system_as_text(tmp_path):
    names = [AWKWARD, "fibonacci", "12bonacci", "all_subwords:base3"]
    body = "".join(run("matrices", name, "--format", "latex").stdout for name in names)
    start = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    page = compile_latex(tmp_path, start + "\n" + body + r"\end{document}")
    assert f"In the system {AWKWARD}," in page
    assert "fibonacci" not in page


@pytest.mark.parametrize("kind", REGULAR[1:])
def test_the_programs_give_any_regular_kind(kind):
    oracle = ORACLES["pell"]
    found, expected = matrices(f"{kind}:pell"), by_definition(kind, oracle, 30)[:30]
    assert [*map(found, oracle.words(30))] == expected
    assert gp(format_matrices(found, "gp") + "print(vector(30, i, a(i - 1)))\n") == expected
    assert format_matrices(found).startswith(f"{kind}(n) = left * ")


def test_a_system_and_the_names_of_its_s_print_the_same():
    printed = {run("matrices", name).stdout for name in ("fib", "S_F", "terms:fibonacci")}
    assert len(printed) == 1


@pytest.mark.parametrize("command", ["matrices", "growth"])
@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("width:base2", "needs a linear representation along the word of n"),
        ("totals:pell", "goes by the length"),
        ("sum:base2", "Did you mean sums?"),
        ("regexp:a*", "Did you mean regex?"),
        ("sums:fibonaci", "Did you mean fibonacci?"),
        ("A123456", "not one of the known OEIS entries"),
    ],
)
def test_a_name_with_no_representation_is_refused_with_the_reason(command, name, cause):
    assert cause in refused(command, name)


@pytest.mark.parametrize("right", [0, -3])
def test_the_gp_function_takes_matrices_of_dimension_1(right):
    mu = {"0": Matrix([{0: 1}]), "1": Matrix([{0: -2}])}
    found = matrices(of_matrices(RegularSequence(System("base2"), [1], mu, [right])))
    script = format_matrices(found, "gp") + "print(vector(9, i, a(i - 1)))\n"
    assert gp(script) == [right * (-2) ** n.bit_count() for n in range(9)]
