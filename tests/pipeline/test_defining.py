"""Each source gives its terms, and what is a name or a system stays one."""

import io
import json
from pathlib import Path

import pascalwords as pw
import pytest
from oracle import language
from support import pairs, refused, run

SQUARES = [(n, n * n - 5) for n in range(1, 9)]
MATRICES = {
    "left": [0, 1],
    "matrices": {"0": [[2, 0], [0, 1]], "1": [[2, 0], [1, 1]]},
    "right": [1, 0],
}
FILES = {
    "b-file": "# squares\n" + "".join(f"{n} {value}\n" for n, value in SQUARES),
    "csv": "n;value\n" + "".join(f"{n};{value}\n" for n, value in SQUARES),
    "sql": "-- squares = n * n\nSELECT n, n*n - 5\nFROM s WHERE n BETWEEN 1 AND 8 ORDER BY n;\n",
    "equations": "# squares\na(1) = -4\n\na(n) = a(n-1) + 2n - 1, n > 1\n",
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("form", FILES)
def test_a_file_is_told_by_its_content_however_it_is_saved(form, encoding, db):
    Path("mine.txt").write_text(FILES[form], encoding, newline="\r\n")
    assert pairs(run("export", "bfile", "mine.txt", "--last", 8).stdout) == SQUARES


@pytest.mark.parametrize("form", FILES)
def test_a_source_may_be_text_a_path_a_stream_or_standard_input(form, db):
    text = FILES[form]
    Path("mine").write_text(text)
    for source in (text, Path("mine"), io.BytesIO(text.encode())):
        a = pw.define(source, db=db)
        assert [(n, a(n)) for n in range(1, 9)] == SQUARES
    assert run("term", "-", 3, input=text).stdout == "4\n"


def test_a_list_starts_at_0_and_shows_its_terms():
    a = pw.define(n * n for n in range(4))
    assert (a(3), repr(a)) == (9, "<a(n) from n = 0: 0, 1, 4, 9>")
    with pytest.raises(pw.InputError, match="only up to n = 3"):
        a(4)


def test_a_query_that_ends_with_the_stored_rows_says_so(db):
    query = "select n, count(*) from p_f group by n order by n"
    result = run("export", "bfile", query)
    assert pairs(result.stdout)[:50] == list(enumerate(language("fibonacci").terms(50)))
    assert "n = 255" in result.stderr
    assert "stored rows end at n = 255" in refused("term", query, 256)


def test_a_query_keeps_integers_of_any_size(db):
    a = pw.define("select n, ipow(10, 30) * (n - 1) from s where n < 3 order by n", db=db)
    assert pw.sequence(a, 2) == [-(10**30), 0, 10**30]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("select n from s", "has two"),
        ("select n, k, value from p_2", "has two"),
        ("select n, value / 2 from s", "DOUBLE"),
        ("select n, '1' from s", "VARCHAR"),
        ("select n, nullif(value, 3) from s order by n", "NULL"),
        ("select n, value from p_2 order by n", "n = 1 comes after n = 1"),
        ("select 2 * n, value from s order by n", "n = 2 comes after n = 0"),
        ("select n - 1, value from s order by n", "starts at n = -1"),
        ("select n, value from s where n < 0", "no terms"),
        ("with t as (select 1) delete from terms", "read-only"),
        ("1, 2, x, 4", "'x'"),
        ("1, 2, 3.5", "float"),
        ("missing.sql", "no such file"),
        ("missing.txt", "no such file"),
        ('{"left": [1], "matrices": {"0": [[1]]}, "right": [1]}', "letters 01"),
        ('{"left": [1], "matrices": {"0": [[1]], "1": [[1.5]]}, "right": [1]}', "whole numbers"),
        ('{"left": [1], "matrices": {"0": [[1]], "1": [[true]]}, "right": [1]}', "whole numbers"),
        ('{"left": [1], "matrices": {"0": [[1]], "1": []}, "right": [1]}', "1 rows"),
        ('{"left": [1], "matrices": {"0": [[1]], "0": [[1]]}, "right": [1]}', "twice"),
        ('{"left": [1], "matrices": ', "not valid JSON"),
    ],
)
def test_a_faulty_source_is_refused_with_its_cause(source, message, db):
    assert message in refused("term", source, 0)


def test_matrices_give_every_term_in_the_system_that_they_name():
    assert pw.define(json.dumps(MATRICES))(10**30) == 10**30
    in_fibonacci = json.dumps(MATRICES | {"system": "fibonacci"})
    assert pw.define(in_fibonacci)(12) == 0b10101
    assert "Leave that out" in refused("term", in_fibonacci, 1, "--system", "base2")


def test_a_name_or_a_system_stays_one_beside_a_file_of_that_name():
    Path("S").write_text("0 7\n1 7\n")
    Path("pell").write_text("0 7\n1 7\n")
    Path("mine.txt").write_text(pw.describe("pell", "walnut"))
    assert run("term", "S", 1).stdout == "2\n"
    assert run("term", "./S", 1).stdout == "7\n"
    assert run("relations", "mine.txt").stdout == run("relations", "pell").stdout
    assert pw.define("S_F")(7) == 6


def test_a_system_beside_a_name_of_ours_is_refused():
    assert "leave it out" in refused("term", "S", 4, "--system", "fibonacci")


@pytest.mark.parametrize("source", [5, None, b"1 2", [1, 2.0], [], {1, 2}])
def test_what_is_no_source_is_refused(source):
    with pytest.raises(pw.InputError):
        pw.define(source)


def test_a_function_that_is_given_a_source_as_a_name_points_to_define():
    with pytest.raises(pw.InputError, match=r"pascalwords\.define"):
        pw.term("a(n) = n", 3)
