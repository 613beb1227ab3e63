import shlex

import pytest
from oracle import Language
from support import pairs, refused, run

pytestmark = pytest.mark.usefixtures("db")


@pytest.mark.parametrize(
    ("statement", "name"),
    [
        ("select * from A282731 where n < 5", "A282731"),
        ("a282731", "A282731"),
        ("from leaves", "leaves:base2"),
        ("from leaves:fibonacci", "leaves:fibonacci"),
        ('from "rowsums:trib"', "rowsums:tribonacci"),
        ("from S_12", "S_12"),
    ],
)
def test_a_name_of_data_gets_the_select_that_gives_it(statement, name):
    select = refused("query", statement).splitlines()[-1]
    expected = run("export", "bfile", name, "--last", 20, "--compute").stdout
    assert run("query", f"{select} LIMIT 21", "--format", "bfile").stdout == expected


def test_a_name_that_is_not_stored_gets_the_option_that_computes_it():
    advice = refused("query", "from S_5").partition("Add ")[2].partition(", and")[0]
    result = run("query", "from a where n < 50", *shlex.split(advice), "--format", "bfile")
    assert pairs(result.stdout) == list(enumerate(Language(5, []).terms(50)))


def test_a_gap_in_a_column_of_the_triangle_advises_the_view_with_zeros():
    column = "select n, value from {} k = 2 and n < 9 order by n"
    assert "view cells" in refused("query", column.format("p_2 where"), "--format", "bfile")
    result = run("query", column.format("cells where system = 'base2' and"), "--format", "bfile")
    # The pairs of a 1 and a later 0 in 10, 11, 100, 101, 110, 111 and 1000.
    assert pairs(result.stdout) == list(enumerate([1, 0, 2, 1, 2, 0, 3], 2))
    assert "cells" not in refused("query", "from s where n <> 2", "--format", "bfile")
