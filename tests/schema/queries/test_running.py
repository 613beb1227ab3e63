import _thread
import os
import shutil
import threading
from pathlib import Path

import pytest
from pascalwords.generator import generate
from pascalwords.plumbing.advice import PascalwordsWarning
from pascalwords.schema import query, sql
from pascalwords.words import InputError
from support import refused, run


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    path = tmp_path_factory.mktemp("queries") / "small.duckdb"
    generate(["base2", "fibonacci", "regex:a*b*"], terms=10, db=path)
    return path


@pytest.mark.parametrize(
    "statement",
    [
        "DELETE FROM terms",
        "select 1; drop table terms",
        "COMMIT; UPDATE terms SET value = 0",
        "USE memory; DETACH pascalwords_file; ATTACH '{path}' AS x; DELETE FROM x.terms",
        "COPY terms TO '{path}' (USE_TMP_FILE false)",
        "EXPLAIN ANALYZE COPY terms TO '{path}'",
        "EXPLAIN (ANALYZE) COPY terms TO '{path}'",
        "/* first */ EXPLAIN -- then\n ANALYZE COPY terms TO '{path}'",
        "EXPORT DATABASE 'dump'",
        "CREATE TEMP TABLE t AS SELECT 1",
        "SET enable_external_access = true",
        "CHECKPOINT",
        "FROM enable_logging(storage := 'file', storage_path := '{path}')",
        "SELECT 'é' FROM system.main.\"Enable_Profiling\" /**/ (save_location := '{path}')",
        "FROM\xa0query('SELECT 1')",
        "FROM query('FROM enable_' || 'logging()')",
    ],
)
def test_a_query_cannot_change_the_database(statement, small):
    path = Path("a.csv").absolute()
    shutil.copy(small, path)
    before = path.read_bytes()
    assert "read-only" in refused("query", statement.format(path=path), "--db", path)
    assert (path.read_bytes(), os.listdir()) == (before, ["a.csv"])


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("selct 1", "syntax error"),
        ("from trems", 'Did you mean "terms"'),
        ("select 1; select 2", "one at a time"),
        ("-- nothing", "empty"),
        ("select 9223372036854775807 + 1", "Overflow"),
        ("from read_text('notes.txt')", "no other file"),
    ],
)
def test_bad_sql_is_refused_with_its_cause(db, statement, message):
    Path("notes.txt").touch()
    assert message in refused("query", statement)


def test_pivot_describe_and_explain_are_reading(db):
    with query("PIVOT (FROM p_2 WHERE n < 2) ON k USING sum(value) ORDER BY n", db) as result:
        assert (result.columns, list(result.rows)) == (["n", "0", "1"], [(0, 1, None), (1, 1, 1)])
    assert "all_subwords" in run("query", "describe tries").stdout
    assert "terms" in run("query", "explain select * from s").stdout


@pytest.mark.parametrize(
    "start", ["explain", "-- why?\n/* é */ EXPLAIN ANALYZE", "explain (analyze)"]
)
def test_explain_prints_its_plan_as_lines(db, start):
    plan = run("query", f"{start} (select max(value) from s)").stdout
    assert ("\\n" in plan, len(plan.splitlines()) > 10, "terms" in plan) == (False, True, True)


def test_a_pivot_can_be_explained(db):
    assert "triangle" in run("query", "explain pivot (from p_2 where n < 3) on k").stdout


def test_a_query_has_the_memory_that_duckdb_would_take(db):
    """The setting itself is not proof: after a RESET it says more than is allowed."""
    with query("select len(list(n)) from range(15000000) t(n)", db) as result:
        assert list(result.rows) == [(15_000_000,)]


@pytest.mark.parametrize("select", ["a.n", "count(*)"])
def test_ctrl_c_stops_a_join_that_has_no_row_yet(db, select):
    endless = f"select {select} from terms a, terms b, terms c where a.n + b.n + c.value = -a.value"
    timer = threading.Timer(0.3, _thread.interrupt_main)
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        with query(endless, db) as result:
            list(result.rows)


@pytest.mark.parametrize(
    ("condition", "spelling", "name"),
    [
        ("system = 'fib'", "fib", "fibonacci"),
        ("\"system\" in ('2', '2')", "2", "base2"),
        ("'Fibonacci' = system", "Fibonacci", "fibonacci"),
        ("system = 'regex:a*b*'", "regex:a*b*", "dfa-"),
        ("system = 'regex:a*a*b*'", "regex:a*a*b*", "dfa-"),
    ],
)
def test_an_empty_result_names_the_stored_spelling(small, condition, spelling, name):
    for select in ("*", "count(*), sum(value)"):
        result = run("query", f"select {select} from terms where {condition}", "--db", small)
        [note] = result.stderr.splitlines()
        assert f"'{spelling}' is stored as '{name}" in note


@pytest.mark.parametrize(
    "statement",
    [
        "from tries where system = 'base2' and word in ('2', 'f')",
        "from terms where system = 'trib' -- 'fib'",
        "select 'fib'",
    ],
)
def test_other_results_get_no_note_on_spelling(small, statement):
    assert run("query", statement, "--db", small).stderr.count("is stored as") == 0


def test_sql_warns_a_python_caller_of_another_spelling(small):
    with pytest.warns(PascalwordsWarning, match="stored as 'fibonacci'"):
        assert sql("from terms where system = 'fib'", db=small).num_rows == 0


def test_sql_returns_an_arrow_table(db):
    table = sql("from s_f where n < 4 order by n", db=db)
    assert table.to_pydict() == {"n": [0, 1, 2, 3], "value": [1, 2, 3, 4]}
    assert list(table.to_pandas().dtypes) == ["int64", "int64"]
    with pytest.raises(InputError, match="read-only"):
        sql("delete from terms", db=db)


@pytest.mark.parametrize(
    ("sql_type", "values"),
    [
        ("HUGEINT", [3**79, 2**53 + 1]),
        ("HUGEINT", [2**127 - 1, -(2**127) + 1]),
        ("UHUGEINT", [2**128 - 1, 1]),
        ("BIGNUM", [3**150, -(3**150), 0, -256]),
        ("BIGINT", [2**63 - 1, 2**53 + 1]),
        ("UBIGINT", [2**64 - 1]),
    ],
)
def test_integers_stay_exact_in_pandas_even_beside_a_null(db, sql_type, values):
    cells = f"{[str(value) for value in values]}::{sql_type}[]"
    table = sql(f"select unnest(list_append({cells}, null)) v, {cells} l", db=db)
    table.validate(full=True)
    frame = table.to_pandas()
    assert [int(value) for value in frame["v"].dropna()] == values
    assert ([int(value) for value in frame["l"][0]], frame["v"].isna().sum()) == (values, 1)


def test_an_integer_past_arrows_decimals_is_refused(db):
    with pytest.raises(InputError, match=r"76 digits.*::VARCHAR"):
        sql(f"select '{10**80}'::bignum", db=db)
    assert sql(f"select '{10**80}'::bignum::VARCHAR v", db=db)["v"].to_pylist() == [str(10**80)]


def test_columns_of_one_name_are_numbered_so_that_none_is_lost(db):
    table = sql("select a.value, b.value, 0 as value_1 from s a, s b where a.n = 1 and b.n = 2", db)
    assert table.to_pydict() == {"value": [2], "value_2": [3], "value_1": [0]}


def test_the_manuals_option_keeps_integers_exact_beside_a_null_in_a_list_or_a_struct(db):
    large = 2**53 + 1
    table = sql(f"select [v, null] l, {{'a': v}} s from unnest([{large}, null]) t(v)", db)
    frame = table.to_pandas(integer_object_nulls=True)
    assert (list(frame["l"][0]), frame["s"][0]) == ([large, None], {"a": large})
