"""A user's own sequence goes through every export, whatever its signs, sizes and offset."""

import io
import json
import re
import shlex
from pathlib import Path

import pascalwords as pw
import pyarrow.parquet as pq
import pytest
from pascalwords.words.data.own import OwnSequence, of_terms
from pascalwords.words.data.sequences import Origin
from support import compile_latex, pairs, refused, run

GUESS = "Conjectured from 32 terms of the file 100%_$a$ & {b}.txt."
SIGNED = [(n, (-1) ** n * n * n) for n in range(5, 75)]


def saved(terms, name="mine.txt"):
    Path(name).write_text("".join(f"{n} {value}\n" for n, value in terms))
    return name


def matrices(factor=-3, **fields):
    """Save a(n) = factor^(the number of ones of n)."""
    mu = {"0": [[1]], "1": [[factor]]}
    fields |= {"system": "base2", "left": [1], "matrices": mu, "right": [1]}
    Path("mine.json").write_text(json.dumps(fields))
    return "mine.json"


def powers(first, last, factor=-3):
    return [(n, factor ** n.bit_count()) for n in range(first, last + 1)]


def parquet_rows(*request):
    run("export", "parquet", *request, "-o", "a.parquet")
    return [tuple(row.values()) for row in pq.read_table("a.parquet").to_pylist()]


def table_rows(*request):
    text = run("export", "latex", *request).stdout.replace("$-$", "-")
    lines = re.findall(r"(?m)^(-?\d.*) \\\\", text.replace(r"\hspace{0pt}", ""))
    return [[int(cell) for cell in line.split(" & ") if cell != r"\dots"] for line in lines]


def drawn(*request):
    run("plot", *request, "-o", "figure.tex")
    return Path("figure.tex").read_text()


def points(picture):
    return [(float(x), float(y)) for x, y in re.findall(r"(?m)^\((.*),(.*)\)", picture)]


@pytest.mark.parametrize(
    "terms",
    [SIGNED, [(0, 7)], [(n, (-10) ** (9 * n)) for n in range(5)], [(2**63 - 1, 1), (2**63, -2)]],
    ids=["signed", "one term", "huge", "far"],
)
def test_by_default_every_export_has_all_the_terms(terms):
    name = saved(terms)
    assert pairs(run("export", "bfile", name).stdout) == terms
    lines = run("export", "csv", name).stdout.splitlines()
    assert lines == ["n,value", *(f"{n},{value}" for n, value in terms)]
    assert [tuple(map(int, row)) for row in parquet_rows(name)] == terms
    assert table_rows(name, "--groups", 1) == [list(pair) for pair in terms]
    assert len(points(drawn(name))) == len(terms)
    assert pw.sequence(pw.define(name), terms[-1][0]) == [value for _, value in terms]
    assert not Path("pascalwords.duckdb").exists()


@pytest.mark.parametrize(
    "command",
    [
        *(f"export {form}" for form in ("bfile", "csv", "parquet", "latex")),
        "export latex --layout lengths",
        "plot",
    ],
)
def test_an_index_outside_the_terms_is_refused(command):
    request = [*command.split(), saved(SIGNED), "-o", "out.tex", "--last"]
    assert "only up to n = 74" in refused(*request, 75)
    assert "starts at n = 5" in refused(*request, 4)
    assert not Path("out.tex").exists()


@pytest.mark.parametrize("factor", [-3, 0, -(10**5), 10**30])
def test_matrices_give_terms_of_any_sign_and_size(factor):
    name = matrices(factor, offset=3)
    assert pairs(run("export", "bfile", name).stdout) == powers(3, 10_000, factor)
    far = pw.sequence(pw.define(name), 10**30 + 2, first=10**30)
    assert far == [value for _, value in powers(10**30, 10**30 + 2, factor)]


def test_a_query_is_exported_with_no_file_between(db):
    query = "select n, -value from s_f where n between 2 and 5 order by n"
    assert run("export", "bfile", query).stdout == "2 -3\n3 -4\n4 -4\n5 -5\n"


def test_parquet_has_integers_if_all_fit_and_else_text():
    name = matrices(-(10**6))
    assert parquet_rows(name, "--last", 14) == powers(0, 14, -(10**6))
    as_text = [(n, str(value)) for n, value in powers(0, 15, -(10**6))]
    assert parquet_rows(name, "--last", 15) == as_text
    ends = [(0, 2**63 - 1), (1, -(2**63))]
    assert parquet_rows(saved(ends)) == ends


def test_rows_by_length_start_at_the_offset_and_end_with_the_terms():
    values = dict(SIGNED)
    rows = [[values[n] for n in range(lo, hi)] for lo, hi in [(5, 8), (8, 13), (13, 21), (21, 23)]]
    request = [saved(SIGNED[:18]), "--layout", "lengths", "--system", "fibonacci"]
    assert table_rows(*request) == rows
    advice = refused("export", "latex", *request, "--rows", 4).split("fits is ")[1]
    assert table_rows(*request, *shlex.split(advice.strip(".\n"))) == rows[:3]


def test_a_table_ends_before_a_value_too_long_for_a_cell():
    long = pw.define([1, 2, 10**5000])
    with pytest.raises(pw.InputError, match="fits is last=1"):
        pw.export_latex(long, io.BytesIO())


def test_an_axis_reaches_the_negative_values():
    picture = drawn(saved(SIGNED))
    assert points(picture) == SIGNED
    low, high = map(float, re.search(r"ymin=(.*), ymax=(.*?),", picture).groups())
    assert low <= -(73**2) and high >= 74**2
    assert "$-$4000" in picture
    picture = drawn(saved([(0, -(10**400)), (1, -5 * 10**400)]))
    assert points(picture) == [(0, -100), (1, -500)] and "10^{398}" in picture


def test_a_band_has_the_mean_of_negative_terms():
    terms = [(n, -(n % 2) * 2**62 - 1) for n in range(2048)]
    assert {y for _, y in points(drawn(saved(terms)))} == {-461.168602, -230.584301, 0}


@pytest.mark.parametrize(
    "command",
    ["export bfile", "export latex", "export latex --caption Mine", "export latex --bare", "plot"],
)
def test_all_that_is_made_from_a_guess_says_so(command):
    request = [*command.split(), "--last", 9, "-o", "out.tex"]
    assert run(*request, matrices(conjecture=GUESS)).stderr == f"Warning: {GUESS}\n"
    assert "Conjectured from 32 terms" in Path("out.tex").read_text()
    assert run(*request, matrices()).stderr == ""
    assert "onjecture" not in Path("out.tex").read_text()


def test_a_guess_stays_one_in_parquet_in_an_image_and_in_python():
    name = matrices(conjecture=GUESS)
    assert GUESS in run("export", "csv", name, "--last", 3).stderr
    parquet_rows(name, "--last", 3)
    assert pq.read_metadata("a.parquet").metadata[b"pascalwords.conjecture"] == GUESS.encode()
    run("plot", name, "-o", "figure.svg")
    assert "Conjectured from 32 terms" in Path("figure.svg").read_text()
    with pytest.warns(pw.PascalwordsWarning, match="Conjectured"):
        assert pw.sequence(pw.define(name), 3) == [1, -3, -3, 9]


def test_a_users_text_and_minus_signs_are_typeset_as_they_are(tmp_path):
    values, description = [value for _, value in SIGNED], r"the file \relax ~#1.txt"
    mine = of_terms(values, pw.System("base2"), 5, description=description, conjecture=GUESS)
    unprintable = of_terms(values, pw.System("base2"), description="数", conjecture="Conj 数")
    with pytest.warns(pw.PascalwordsWarning):
        pw.export_latex(mine, "a.tex")
        pw.export_latex(unprintable, "b.tex", layout="lengths", last=15)
        pw.export_latex(unprintable, "c.tex", bare=True, last=5)
        pw.export_plot(mine, "d.tex", width="8cm")
    inputs = "".join(rf"\par\noindent\input{{{name}}}" for name in "abcd")
    preamble = r"\documentclass{article}\usepackage{array,booktabs,longtable,pgfplots}"
    text = compile_latex(tmp_path, rf"{preamble}\begin{{document}}{inputs}\end{{document}}")
    text = " ".join(text.split())
    assert r"given by the file \relax ~#1.txt" in text
    assert text.count("Conjectured from 32 terms") == 2 and "rests on a conjecture" in text
    assert "−5329" in text


def test_a_rule_that_goes_very_far_ends_by_default_where_our_data_would():
    far = Origin("", "a rule", lambda first, last: range(first, last + 1), 2**30, equations=("",))
    sequence, stream = OwnSequence(far, pw.System("base2"), 0), io.BytesIO()
    pw.export_bfile(sequence, stream)
    assert stream.getvalue().endswith(b"\n10000 10000\n")
    pw.export_latex(sequence, "a.tex")
    pw.export_plot(sequence, "b.tex")
    assert r"0 \le n \le 59" in Path("a.tex").read_text()
    assert points(Path("b.tex").read_text())[-1] == (255, 255)
