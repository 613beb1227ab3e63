import re

from hypothesis import given
from hypothesis import strategies as st
from pascalwords.exports.text_tables import table_lines, text_table

CELLS = st.integers(0, 10**30) | st.lists(st.integers(0, 10**6), max_size=20) | st.text("ab ")
TABLES = st.integers(1, 12).flatmap(lambda k: st.lists(st.tuples(*[CELLS] * k), min_size=1))


@given(TABLES, st.integers(70, 100))
def test_a_fitted_table_keeps_every_number_whole(rows, width):
    columns = ["column"] * len(rows[0])
    fitted, whole = text_table(columns, rows, width), text_table(columns, rows)
    assert max(map(len, fitted.splitlines())) <= width
    assert set(re.findall("[0-9]+", fitted)) == set(re.findall("[0-9]+", str(rows)))
    assert "".join(table_lines(columns, rows)) == whole


def test_columns_that_do_not_fit_follow_beside_the_first():
    assert text_table(["n", "a", "b"], [(1, 10**6, 10**7), (2, 5, 6)], 12).splitlines() == [
        *["n        a", "-  -------", "1  1000000", "2        5", ""],
        *["n         b", "-  --------", "1  10000000", "2         6"],
    ]


def test_each_block_has_the_columns_that_tell_its_rows_apart():
    rows = [("f", n, 10**20, 10**21) for n in (1, 2)]
    last_line = text_table(["s", "n", "a", "b"], rows, 30).splitlines()[-1]
    assert last_line == f"f  2  {10**21}"


def test_a_number_wider_than_the_screen_stays_on_one_line():
    lines = text_table(["n", "value"], [(7, 3**400)], 80).splitlines()
    assert lines[2:] == [f"7  {3**400}"]
