import pytest
from pascalwords.plumbing.advice import PascalwordsWarning, in_shell
from pascalwords.schema import query
from support import pairs, refused, run

pytestmark = pytest.mark.usefixtures("db")

ROUNDING = [
    "select (3^34)::hugeint",
    "select try_cast(pow(3, 34) as ubigint)",
    "select 1e23::hugeint",
    "select (3^34)::bignum",
    "select (n / 2)::decimal(38, 0) from s",
    "select (3^34)::decimal(38, 2)::hugeint",
    "select x::hugeint from (select (3^34)::varchar x)",
    "select printf('%.0f', 3^34)::hugeint",
    "select x::int + 1 from (select round(avg(value)) x from s)",
    "select n from s where value in (select (2^k)::int from range(3) t(k))",
    "select n from s order by (n / 3)::int",
    "select sum((value / 2)::int) over (order by n) from s",
    "select [3^34]::hugeint[]",
    "select {'a': 1, 'b': 3^34}::struct(b hugeint, a double)",
    "select map {1: 3^34}::map(int, hugeint)",
    "select list_transform([34], lambda k: (3^k)::hugeint)",
    "with recursive t(x) as (select 1 union all select x * 3^1 from t where x < 99) from t",
    "select rep('base2', 2^60 + 1)",
    "select ipow(3^2, 2)",
    "from range((2^60)::bigint, (2^60 + 2000)::bigint)",
    "from unnest([(3^34)::hugeint])",
    "from s limit 2^3",
    "from s limit 1 offset (7 / 2)::int",
    "pivot (from p_2 where n < 3) on k in (0, 1) using first((value^2)::int)",
]
EXACT = [
    "select 3::hugeint * value // 2, '7'::int, 2.0::int from s",
    "select ipow(3, n), rep('base2', n) from s where n < 5",
    "from by_length",
    "select 3^n, avg(value), (avg(value) > 2)::int from s where n < 1e3 group by n",
    "select '(3^34)::hugeint' -- (3^34)::hugeint",
    "select word::hugeint from tries where system = 'base2' and n between 1 and 2^4",
    "select {'a': 1, 'b': 0.5::double}::struct(b double, a hugeint)",
    "select list_transform([34], lambda k: k::hugeint)",
    "from range(ipow(2, 3)::int) t(k), range(k::int) limit ipow(2, 2)",
    "select length((1 / 3)::varchar)::hugeint",
    "pivot (from p_2 where n < 3) on k, n % 2 using sum(value) order by all",
    "pivot (from p_2 where n < 3) on k in (0, 1) using first(value::int)",
    "summarize select n::int from s",
    "describe select n::int from s",
    "select table_name::text from duckdb_tables()",
    "explain select (3^34)::hugeint",
]


def notes(statement, db):
    heard = []
    with in_shell(heard.append), query(statement, db):
        return heard


@pytest.mark.parametrize("statement", ROUNDING)
def test_a_float_that_becomes_an_integer_is_warned_of(db, statement):
    [warning] = notes(statement, db)
    assert warning.startswith("Warning: The SQL turns a float into an integer")


@pytest.mark.parametrize("statement", EXACT)
def test_sql_that_rounds_nothing_gets_no_warning(db, statement):
    assert notes(statement, db) == []


def test_a_rounding_query_still_runs(db):
    result = run("query", "select 34, (3^34)::hugeint", "--format", "bfile")
    assert (pairs(result.stdout), "ipow" in result.stderr) == ([(34, int(3.0**34))], True)
    with pytest.warns(PascalwordsWarning, match="rounded"), query("select 1e3::int", db) as result:
        assert list(result.rows) == [(1000,)]


@pytest.mark.parametrize(
    "statement",
    [
        pytest.param("select (3^34)::hugeint, 0" + " is null" * 600, id="deep"),
        "pivot (select *, 'é' from\xa0p_2 where n < 3) on k using first((value^2)::int)",
        'select ("1" / 2)::int from (pivot (from p_2 where n < 3) on k using sum(value))',
    ],
)
def test_a_cast_in_a_statement_without_a_plan_is_not_passed_in_silence(db, statement):
    [warning] = notes(statement, db)
    assert "may have been rounded" in warning


def test_the_advice_for_a_float_in_a_bfile_is_exact_or_fails_aloud():
    statement = "select n, 3^n from s where n <= 80 order by n"
    message = refused("query", statement, "--format", "bfile")
    assert ("ipow(3, n) in place of 3^n" in message, "::" in message) == (True, False)
    advised = statement.replace("3^n", "ipow(3, n)")
    result = run("query", advised, "--format", "bfile")
    assert (pairs(result.stdout), "Warning" in result.stderr) == (
        [(n, 3**n) for n in range(81)],
        False,
    )
    assert "Overflow" in refused("query", advised.replace("80", "81"), "--format", "bfile")
