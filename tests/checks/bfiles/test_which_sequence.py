from pathlib import Path

import pytest
from pascalwords.checks import check_bfile
from pascalwords.words.data.names import parse_name
from pascalwords.words.languages import naming
from support import UNUSUAL, defined, refused, run

S_F = "0 1\n1 2\n2 3\n3 4\n4 4\n5 5\n"


def saved(name, header=""):
    Path(name).write_text(header + S_F)
    return name


@pytest.mark.parametrize(
    ("name", "sequence"),
    [
        *((name, "A282717") for name in ["B282717.TXT", "A282717.txt", "my_a282717 (1).csv"]),
        ("oeisA282717", "A282717"),
        ("A7306.txt", "A007306"),
        *((name, "S_T") for name in ["S_T.txt", "s_t.csv", "S_T (2).txt", "S_T - Copy.txt.txt"]),
        ("S.txt", "S"),
        ("P_3.txt", "P_3"),
        ("all_subwords-base3-no-0.txt", "all_subwords:base3-no-0"),
        ("terms-4bonacci.txt", "terms:4bonacci"),
        *((name, None) for name in ["p.txt", "S_1.txt", "counts-10.txt", "terms-of-use.txt"]),
        *((name, None) for name in ["b000001.txt", "b2827170.txt", "S_T_squared.txt"]),
    ],
)
def test_the_sequence_comes_from_the_files_name(name, sequence):
    assert check_bfile(saved(name)).sequence == sequence


@pytest.mark.parametrize("name", ["leaves:fibonacci", "totals:base3", "terms:regex:a*b*", "S_12"])
def test_the_names_that_exports_write_are_known(name):
    data = parse_name(name)
    assert check_bfile(saved(f"{data.stem}.txt")).sequence == data.name


@pytest.mark.parametrize(
    ("header", "sequence"),
    [
        ("# A282717 (b-file synthesized from sequence entry)\n", "A282717"),
        ("# By me\n\n#A282717: S_F\n# A007306 is its analogue\n", "A282717"),
        ("# Compare A282717\n", None),
    ],
)
def test_the_sequence_comes_from_a_comment_that_starts_with_its_number(header, sequence):
    assert check_bfile(saved("x.txt", header)).sequence == sequence


def test_a_comment_among_the_data_names_nothing_and_a_heading_does():
    assert "only the form" in run("check", "-", input="0 1\n# A282717\n1 9\n").stdout
    run("check", "-", input="n,A282717\n0,1\n1,9\n", status=1)
    run("check", "-", input="A282717 ,1,2,9,\n", status=1)


@pytest.mark.parametrize(
    ("name", "header", "other"),
    [
        ("b282719.txt", "# A282717\n", "A282719"),
        ("S_T.txt", "# A282717\n", "S_T"),
        ("b000045.txt", "# A282717\n", "A000045"),
        ("A282717_vs_A282719.txt", "", "A282719"),
    ],
)
def test_clues_that_disagree_are_named_and_as_decides(name, header, other):
    message = refused("check", saved(name, header))
    assert "A282717" in message and other in message and "--as" in message
    assert (
        f"says {other}, but the file is checked as S_F" in run("check", name, "--as", "S_F").stderr
    )


def test_two_names_of_one_sequence_agree():
    assert run("check", saved("S_F.txt", "# A282717\n"), "--as", "terms:fib").stderr == ""
    assert check_bfile("S_F.txt").sequence == "A282717"
    assert check_bfile(saved("leaves-base2.txt", "# A999999\n")).sequence == "leaves:base2"


def test_a_file_of_many_columns_needs_one_named():
    assert "--as leaves:base3" in refused("check", saved("tries-base3.csv"))


def test_a_stored_name_is_looked_up_and_never_passed_over(monkeypatch):
    system = defined(UNUSUAL["lengths skipped"]).name
    name = saved(f"terms-{system}.txt")
    assert "--db" in refused("check", saved("terms-dfa-00000000.txt"))
    run("generate", system, "--terms", 4, "--rows", 1, "--tries", 1, "--db", "mine.duckdb")
    monkeypatch.setattr(naming, "_met", {})
    assert "should be" in run("check", name, "--db", "mine.duckdb", status=1).stdout
