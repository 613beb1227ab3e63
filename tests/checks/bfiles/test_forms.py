import io
from pathlib import Path

import pytest
from oracle import language
from pascalwords.checks import check_bfile
from pascalwords.words import InputError
from published import ENTRIES, numbers
from support import refused, run

TERMS = numbers(ENTRIES["A282717"][2])[:30]


def rows(pattern, values=TERMS):
    return "".join(pattern.format(n=n, a=a) + "\n" for n, a in enumerate(values))


def listed(values, separator=", "):
    return separator.join(map(str, values))


FORMS = {
    "commas": lambda t: rows("{n},{a}", t),
    "semicolons": lambda t: rows("{n}; {a}", t),
    "a header": lambda t: "n,a(n)\n" + rows("{n},{a}", t),
    "tabs under a header": lambda t: "n\tvalue\n" + rows("{n}\t{a}", t),
    "quotes": lambda t: '"n","value"\n' + rows('"{n}","{a}"', t),
    "Excel": lambda t: "\ufeffsep=;\r\nn;S;\r\n" + rows("{n};{a};\r", t) + ";;\r\n",
    "pandas": lambda t: ",n,value\n" + rows("7,{n},{a}", t),
    "the index last": lambda t: "value,n\n" + rows("{a},{n}", t),
    "a data line": lambda t: listed(t) + "\n",
    "no spaces": lambda t: listed(t, ","),
    "spaces alone": lambda t: listed(t, " "),
    "wrapped": lambda t: f"{listed(t[:10])},\n{listed(t[10:20])},\n{listed(t[20:])}, ...\n",
    "braces": lambda t: "{" + listed(t) + "}\n",
    "a line of stripped": lambda t: f"A282717 ,{listed(t, ',')},\n",
    "a column": lambda t: rows("{a}", t),
    "a column under a header": lambda t: "value\n" + rows("{a}", t),
}


def check(text, *options, status=0):
    return run("check", "-", *options, input=text.encode(), status=status)


@pytest.mark.parametrize("form", FORMS)
def test_another_form_is_checked_fails_strict_and_is_fixed_into_a_bfile(form):
    text = FORMS[form](TERMS)
    assert "30 terms, n = 0..29: every value agrees" in check(text, "--as", "S_F").stdout
    check(text, "--as", "S_F", "--strict", status=1)
    assert check(text, "--as", "S_F", "--fix").stdout == rows("{n} {a}")
    wrong = FORMS[form]([*TERMS[:-1], 99])
    assert f"a(29) is 99, and should be {TERMS[29]}" in check(wrong, "--as", "S_F", status=1).stdout


def test_a_list_starts_at_the_offset_of_its_sequence():
    assert check("1, 2, 2, 3", "--as", "A301977", "--fix").stdout == "1 1\n2 2\n3 2\n4 3\n"
    late = check(listed(TERMS[1:]), "--as", "S_F", status=1).stdout
    assert "the first is a(1), not a(0). Start the list at a(0)" in late
    check(listed(TERMS[7:]), "--as", "S_F", "--offset", 7)


def test_no_index_is_invented_for_a_list():
    assert "3 terms: well formed" in check("5, −7, 11").stdout
    assert "--offset 1" in refused("check", "-", "--fix", input="5, 7, 11")
    assert check("5, −7, 11", "--fix", "--offset", -1).stdout == "-1 5\n0 -7\n1 11\n"
    assert "is for a list" in refused("check", "-", "--offset", 1, input="0 1\n")


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("n,value\n0,1\n1,2.0\n", 3),
        ("n,value\n0,1\n1,1.00101E+23\n", 3),
        ("n,value\n0,1\n1,2,3\n", 3),
        ("n,value\n0,1\n1,\n", 3),
        ("0,1\n1,2\n#N/A,3\n", 3),
        ("0,1\n1,2\nn,value\n2,3\n", 3),
        ("My terms\n0,1\n1,2\n", 1),
        ("O,1\n1,2\n2,3\n", 1),
        ("1, 2, ?, 4, 4", 1),
        ("1, 2,, 4, 4", 1),
        ("1, 2, 1,000", 1),
        ("1\n2\n#REF!\n4\n", 3),
        ("n,k,value\n0,0,1\n0,1,1\n", 3),
    ],
)
def test_what_is_no_term_is_one_fault(text, line):
    Path("x").write_text(text)
    [fault] = check_bfile("x").faults
    assert fault.startswith(f"line {line}: '")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("n,value\n0,1.0\n1,2.0\n", 2, "1.0 is a float"),
        ("n,value\n0.0,1.0\n1.0,2.0\n", 2, "0.0 is a float"),
        ("value\n1.0\n2.0\n", 2, "1.0 is a float"),
        ("0,1e+00\n1,2e+00\n", 1, "1e+00 is a float"),
        ("0 1.0\n1 2.0\n", 1, "1.0 is a float"),
        ("n,value\n0,\n1,\n", 2, "value is missing"),
        ("n;k;value\n0;0;\n1;0;\n", 2, "value is missing"),
    ],
)
def test_floats_and_missing_values_are_named_and_the_header_is_not_blamed(text, line, cause):
    report = check_bfile(io.BytesIO(text.encode()))
    first, second = report.faults
    assert first.startswith(f"line {line}: ") and cause in first
    assert second.startswith(f"line {line + 1}: ")
    assert (report.fault_count, report.terms) == (2, 0)


@pytest.mark.parametrize("file", [io.StringIO("0 1\n"), [1, 2, 3]])
def test_what_is_no_path_or_stream_of_bytes_is_refused(file):
    with pytest.raises(InputError, match="stream of bytes"):
        check_bfile(file)


def test_a_title_is_told_to_become_a_comment():
    text = "My first terms\n\nn,value\n" + rows("{n},{a}")
    assert "Put # before a title" in check(text, "--as", "S_F", status=1).stdout
    check("#" + text, "--as", "S_F")


def test_columns_without_names_are_not_taken_for_a_list():
    assert "is not data" in check("0,0,1\n1,0,1\n1,1,1\n", status=1).stdout
    assert "head those two n and value" in refused("check", "-", input="x,y,z\n0,1,2\n")


def test_the_cells_left_out_of_a_triangle_are_zeros():
    cells = [f"{n},{k},{value}\n" for n, k, value in language("base2").triangle(12)]
    fixed = check("n,k,value\n" + "".join(cells), "--as", "P_2", "--fix").stdout
    assert fixed == rows("{n} {a}", language("base2").flattened(12))
    assert "starts at 0" in check("n,k,value\n" + "".join(cells[9:]), "--as", "P_2").stdout
    for lost in range(1, len(cells) - 1):
        check("".join(["n,k,value\n", *cells[:lost], *cells[lost + 1 :]]), "--as", "P_2", status=1)


def test_one_of_many_columns_is_checked_and_the_others_are_named():
    text = 'n,word,length,levels\n0,"",0,[1]\n1,1,1,"[1, 1]"\n2,10,2,"[1, 1, 1]"\n'
    assert "not read: word, levels" in check(text, "--as", "length:base2").stdout
    assert check(text, "--as", "words:base2", "--fix").stdout == "0 0\n1 1\n2 10\n"


def test_a_fixed_csv_is_named_as_text_in_a_folder():
    Path("mine.csv").write_text("0,5\n1,7\n")
    run("check", "mine.csv", "--fix", "-o", ".")
    assert Path("mine.txt").read_text() == "0 5\n1 7\n"
