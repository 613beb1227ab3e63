import shlex
import shutil
import warnings

import pytest
from pascalwords.generator import generate
from pascalwords.plumbing.advice import PascalwordsWarning
from pascalwords.schema import query, sql
from support import pairs, run
from support import sql as plain_sql

S = "The stored rows end at n = 99 in the terms of base2."
P_F = "The stored rows end at n = 15 in the triangle of fibonacci."
BOTH = "The stored rows end at n = 49 in the terms of fibonacci; at n = 99 in the terms of base2."


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    path = tmp_path_factory.mktemp("reach") / "small.duckdb"
    generate("base2", terms=100, rows=8, db=path)
    generate("fibonacci", terms=50, rows=16, db=path)
    plain_sql(path, "create view mine(i, v) as select n, value from s where n > 3", write=True)
    plain_sql(path, "create macro upto(m) as table from s where n < m", write=True)
    plain_sql(path, "create macro s_at(m) as (select value from s where n = m)", write=True)
    return path


def read(statement, db):
    """Return the reach of a statement, and its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        with query(statement, db) as result:
            _, _, rows = result
            list(rows)
    return result.reach, [str(warning.message) for warning in caught]


@pytest.mark.parametrize(
    ("statement", "reach"),
    [
        ("select 1", ""),
        ("from extents", ""),
        ("describe s", ""),
        ("explain from s where n = 500", ""),
        ("with s as (select 500 n) from s where n = 500", ""),
        ("with unused as (from s) select 1", ""),
        ("from s", S),
        ("summarize s", S),
        ("from upto(5)", S),
        ("from histogram(s, value)", S),
        ("from (select * rename (n as m, value as n) from s) where n < 500", S),
        ("select s_at(5)", S),
        ("from query_table('s')", S),
        ("from s where n < 100", S),
        ("from s where n > 98", S),
        ("from s where n < 500 and n <= 99", S),
        ("from s where value < 500", S),
        ("from (select 10 * n as n from s) where n < 500", S),
        ("from (select * replace (10 * n as n) from s) where n < 500", S),
        ("from s t(value, n) where n < 500", S),
        ("from s left join range(500) t(n) using (n) where s.n < 100", S),
        ("from s a left join s b on a.n = 500", S),
        ("from s a where not exists (from s b where a.n = 500)", S),
        ("from mine where v < 500", S),
        ("from terms where system like 'b%' and n < 100", S),
        ("from terms a join terms b using (system) where a.system = 'base2' and b.n = 99", S),
        ("from by_length where system = 'base2' and length <= 6", S),
        ("pivot (from p_f where n < 16) on k", P_F),
        ("pivot p_f on k", P_F),
        ("from terms", BOTH),
        ("from terms where system = 'base2' and n = 99 or system = 'fibonacci' and n = 49", BOTH),
    ],
)
def test_a_query_within_the_range_has_a_reach_and_no_warning(small, statement, reach):
    assert read(statement, small) == (reach, [])


@pytest.mark.parametrize(
    ("statement", "size"),
    [
        ("from s where n <= 100", 101),
        ("from s where n < 2^9", 512),
        ("from s where 500 >= n", 501),
        ("from s where n > 99", 101),
        ("from s where n = ipow(10, 3)", 1001),
        ("from s where n in (1, 500)", 501),
        ("from s where n between 1 and 500", 501),
        ("from s where n < 5 or n = 500", 501),
        ("from s where n < 500 or value = 2", 500),
        ("select n as i from s where i = 500", 501),
        ("select n, sum(value) from s group by n having n = 500", 501),
        ("with t(i) as (from s) from t where i = 500", 501),
        ("from (select 1, 1 union all from s) t(i) where i = 500", 501),
        ("select (select value from s where n = 500)", 501),
        ("from range(500) t(n) left join s using (n)", 500),
        ("select (select value from s where n = i) from generate_series(500) t(i)", 501),
        ("from mine where i = 500", 501),
        ("pivot (from s where n < 500) on value", 500),
        ("from by_length where system = 'base2' and length = 7", 128),
    ],
)
def test_an_n_that_is_not_stored_gets_the_call_that_stores_it(small, statement, size):
    reach, [warning] = read(statement, small)
    assert reach == S and S in warning
    assert f"pascalwords.generate('base2', terms={size}, db=" in warning


@pytest.mark.parametrize(
    ("statement", "last"),
    [
        ("select n, sum(value) from p_f where n <= 20 group by n order by n", 20),
        ("select n, value from terms where system = 'pell' and n < 7 order by n", 6),
        ("select n, leaves from tries where system = 'base2' and n < 7 order by n", 6),
        ("select n, max(k) from s join p_2 using (n) where n <= 120 group by n order by n", 120),
    ],
)
def test_the_advised_command_makes_the_bfile_whole(small, statement, last):
    shutil.copy(small, "pascalwords.duckdb")
    warning, advice = run("query", statement).stderr.splitlines()
    assert warning.startswith("Warning: ")
    run(*shlex.split(advice.removeprefix("Run: pascalwords ")))
    result = run("query", statement, "--format", "bfile")
    assert (pairs(result.stdout)[-1][0], len(result.stderr.splitlines())) == (last, 1)
    assert result.stderr.startswith("The stored rows end at")


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("from terms where system = 'fibonaci'", "Did you mean fibonacci?"),
        ("from terms where system = 'trib'", "SQL will know that system as 'tribonacci'"),
        ("from terms where system in ('base2', 'fib')", "'fib' is stored as 'fibonacci'"),
        ("from s_t", r"no rows of tribonacci.*\n.*generate\('tribonacci'"),
        ("from tries", r"The table tries has no rows"),
        ("from s where n = 10000000000000", "No database goes that far[^\n]*$"),
    ],
)
def test_what_cannot_be_there_is_named(small, statement, message):
    with pytest.warns(PascalwordsWarning, match=message):
        sql(statement, small)


def test_a_statement_that_is_too_large_to_follow_still_says_its_reach(small):
    steps = ", ".join(f"t{i + 1} as (from t{i} union from t{i})" for i in range(11))
    assert read(f"with t0 as (from s) , {steps} from t11", small) == (S, [])


@pytest.mark.parametrize(
    ("rows", "place"),
    [
        ("cells where system = 'fibonacci' and k = 0", "the triangle of fibonacci"),
        ("rowsums where system = 'base2'", "the triangle of base2"),
        ("sums where system = 'base2'", "the sums of base2"),
        *(
            (f"oeis where entry = '{entry}'", entry)
            for entry in "A002487 A006356 A007306 A282714 A282720 A282731 A301977".split()
        ),
    ],
)
def test_a_view_ends_where_it_is_said_to_and_the_advice_takes_it_further(small, rows, place):
    shutil.copy(small, "pascalwords.duckdb")
    [(last,)] = plain_sql(small, f"select max(n) from {rows}")
    reach = f"The stored rows end at n = {last} in {place}."
    assert read(f"from {rows} and n <= {last}", small) == (reach, [])
    beyond = f"select n from {rows} and n = {last + 1}"
    _, advice = run("query", beyond).stderr.splitlines()
    run(*shlex.split(advice.removeprefix("Run: pascalwords ")))
    assert plain_sql("pascalwords.duckdb", beyond) == [(last + 1,)]


def test_the_ends_of_many_entries_are_left_to_the_catalog(small):
    reach, warned = read("select count(*) from oeis", small)
    assert ("catalog" in reach, len(reach) < 100, warned) == (True, True, [])
    assert "Did you mean A282717?" in read("from oeis where entry = 'a282717'", small)[1][0]
    assert "generate('base3'" in read("from oeis where entry = 'A282715'", small)[1][0]
