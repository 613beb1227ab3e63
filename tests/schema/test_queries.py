import os
from pathlib import Path

import pytest
from pascalwords.schema import query
from support import refused, run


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
        "EXPORT DATABASE 'dump'",
        "CREATE TEMP TABLE t AS SELECT 1",
        "SET enable_external_access = true",
        "CHECKPOINT",
        "FROM enable_logging(storage := 'file', storage_path := '{path}')",
        "SELECT 'é' FROM system.main.\"Enable_Profiling\" /**/ (save_location := '{path}')",
        "FROM query('FROM enable_' || 'logging()')",
    ],
)
def test_a_query_cannot_change_the_database(statement):
    path = Path("a.csv").absolute()
    run("generate", "base2", "--terms", "10", "--db", path)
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


def test_sql_may_come_from_standard_input(db):
    result = run(
        "query", "-", "--format", "csv", input="\ufeffselect value from s where n = 206;\n"
    )
    assert result.stdout == "value\n39\n"
