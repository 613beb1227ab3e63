"""Each released format, written here in plain SQL, must open in every later release."""

import io
import os
import re
import shutil
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

import pytest
from oracle import language
from pascalwords.exports import export_query
from pascalwords.generator import generate
from pascalwords.schema import info, query, read_database, write_database
from pascalwords.schema.additions import USUAL_NAMES, held_by
from pascalwords.schema.creating import definition
from pascalwords.schema.formats import offer_macros
from pascalwords.schema.opening import reading
from pascalwords.words.data.names import parse_name
from pascalwords.words.languages import naming
from support import UNUSUAL, pairs, refused, run, sql

PATH = "pascalwords.duckdb"

FORMAT_1 = """
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE systems (system TEXT PRIMARY KEY, base BIGINT NOT NULL, forbidden TEXT[] NOT NULL);
CREATE TABLE extents (system TEXT, kind TEXT, size BIGINT NOT NULL, PRIMARY KEY (system, kind));
CREATE TABLE terms (system TEXT NOT NULL, n BIGINT NOT NULL, value BIGINT NOT NULL);
CREATE TABLE triangle (
    system TEXT NOT NULL, n BIGINT NOT NULL, k BIGINT NOT NULL, value BIGINT NOT NULL);
CREATE TABLE tries (
    system TEXT NOT NULL, n BIGINT NOT NULL, word TEXT NOT NULL, length BIGINT NOT NULL,
    blocks BIGINT NOT NULL, nodes BIGINT NOT NULL, leaves BIGINT NOT NULL, width BIGINT NOT NULL,
    all_subwords BIGINT NOT NULL, levels BIGINT[] NOT NULL, subtrees BIGINT[] NOT NULL);
INSERT INTO meta VALUES ('application', 'pascalwords'), ('format_version', '1');
INSERT INTO systems VALUES ('fibonacci', 2, ['11']);
INSERT INTO extents SELECT 'fibonacci', unnest(['terms', 'triangle', 'tries']), 1;
INSERT INTO terms VALUES ('fibonacci', 0, 1);
INSERT INTO triangle VALUES ('fibonacci', 0, 0, 1);
INSERT INTO tries VALUES ('fibonacci', 0, '', 0, 0, 1, 1, 1, 1, [1], []);
"""

ADDED_IN_FORMAT_2 = """
CREATE TABLE automata (
    system TEXT PRIMARY KEY, definition TEXT NOT NULL, letters TEXT NOT NULL,
    moves BIGINT[][] NOT NULL, accepting BOOLEAN[] NOT NULL);
CREATE TABLE ranks (
    system TEXT NOT NULL, length BIGINT NOT NULL, state BIGINT NOT NULL, letter TEXT NOT NULL,
    target BIGINT NOT NULL, low BIGINT NOT NULL, high BIGINT NOT NULL);
CREATE MACRO rep(system, n) AS CASE WHEN system IS NOT NULL AND n IS NOT NULL THEN coalesce(
    (
        WITH RECURSIVE rep_ranks AS (
            SELECT * FROM main.ranks AS rep_table(
                rep_system, rep_length, rep_state, rep_letter, rep_target, rep_low, rep_high)
        ), rep_walk(rep_name, rep_left, rep_at, rep_rank, rep_word) AS (
            SELECT rep_system, rep_length - 1, rep_target, n::HUGEINT - rep_low, rep_letter
            FROM rep_ranks
            WHERE rep_system = system AND rep_state = 0 AND n = n::HUGEINT
                AND n::HUGEINT BETWEEN rep_low AND rep_high
            UNION ALL
            SELECT rep_name, rep_left - 1, rep_target, rep_rank - rep_low, rep_word || rep_letter
            FROM rep_walk JOIN rep_ranks
            ON rep_system = rep_name AND rep_length = rep_left AND rep_state = rep_at
            WHERE rep_rank BETWEEN rep_low AND rep_high
        )
        SELECT min(rep_word) FROM rep_walk WHERE rep_left <= 0
    ),
    error(concat(
        'rep(''', system, ''', ', n, ') is unknown. It takes a name in the table systems, and ',
        'a whole n from 0 to 2^63 - 1 whose word has at most 128 letters.'))
) END;
CREATE MACRO ipow(b, e) AS CASE
    WHEN b IS NULL OR e IS NULL THEN NULL
    WHEN b <> b::HUGEINT OR e <> e::HUGEINT OR e < 0
        THEN error(concat('ipow(', b, ', ', e, ') needs integers, and an exponent of 0 or more.'))
    ELSE list_reduce(
        list_resize([1::HUGEINT], 1 + least(e::HUGEINT, 128 + e::HUGEINT % 2)::BIGINT, b::HUGEINT),
        lambda ipow_product, ipow_factor: ipow_product * ipow_factor)
END;
CREATE VIEW by_length AS
SELECT system, length, count(*) AS words, sum(value) AS total,
    min(value) AS least, max(value) AS most
FROM terms JOIN (
    SELECT system, length, min(low) AS low, max(high) AS high
    FROM ranks JOIN extents USING (system)
    WHERE state = 0 AND kind = 'terms'
    GROUP BY system, length, size
    HAVING max(high) < size
) AS whole USING (system)
WHERE n BETWEEN low AND high
GROUP BY system, length
ORDER BY system, length;
UPDATE meta SET value = '2' WHERE key = 'format_version';
"""

# The language a*b*, under its hashed name. Its words are ε, a, b, aa, ab, bb, aaa and so on.
ROWS_OF_FORMAT_2 = """
DELETE FROM systems; DELETE FROM extents; DELETE FROM terms; DELETE FROM triangle;
DELETE FROM tries;
CREATE VIEW s AS SELECT terms.n, terms.value FROM terms WHERE terms.system = 'base2';
INSERT INTO systems VALUES ('dfa-840c52a1', 2, []);
INSERT INTO automata VALUES ('dfa-840c52a1', 'regex:a*b*', 'ab', [[0, 1], [-1, 1]], [true, true]);
INSERT INTO extents VALUES ('dfa-840c52a1', 'terms', 6);
INSERT INTO terms SELECT 'dfa-840c52a1', unnest(range(6)), unnest([1, 2, 2, 3, 4, 3]);
INSERT INTO ranks VALUES ('dfa-840c52a1', 0, 0, '', 0, 0, 0);
INSERT INTO ranks SELECT 'dfa-840c52a1', l, unnest([0, 0, 1, 1, 2]),
    unnest(['a', 'b', 'a', 'b', 'b']), unnest([1, 2, 1, 2, 2]),
    unnest([first, first + l, 0, l, 0]), unnest([first + l - 1, first + l, l - 1, l, 0])
FROM (SELECT l, l * (l + 1) // 2 AS first FROM range(1, 129) t(l));
"""

USERS_OWN = """
CREATE TABLE notes AS SELECT 'mine' AS note;
CREATE TABLE "Ranks" AS SELECT 1 AS rank;
CREATE TABLE pascalwords_ranks AS SELECT 2 AS rank;
CREATE VIEW automata AS SELECT 'dfa-00000000' AS system;
CREATE VIEW by_length AS SELECT count(*) AS total FROM terms;
CREATE MACRO rep(text) AS repeat(text, 2);
CREATE MACRO IPOW(x) AS TABLE SELECT x;
CREATE INDEX by_n ON terms (n);
INSERT INTO meta VALUES ('owner', 'me');
"""
USERS_VIEW = """SELECT rep('ab'), * FROM notes, ranks, pascalwords_ranks, automata, ipow(7),
    (SELECT total > 0 FROM by_length), (SELECT value FROM meta WHERE key = 'owner')"""
USERS_ROW = ("abab", "mine", 1, 2, "dfa-00000000", 7, True, "me")
VERSION = "SELECT value FROM meta WHERE key = 'format_version'"


@pytest.fixture(scope="module")
def format_1(tmp_path_factory):
    path = tmp_path_factory.mktemp("formats") / PATH
    sql(path, FORMAT_1, write=True)
    return path


@pytest.fixture
def old(format_1):
    return Path(shutil.copy(format_1, PATH))


def contents(path):
    tables = ("systems", "extents", "terms", "triangle", "tries")
    return sql(path, "SELECT " + ", ".join(f"(SELECT list(t) FROM {name} t)" for name in tables))


def structure(path):
    """The columns, keys and macros, but for the views of the paper's systems."""
    return sql(
        path,
        """SELECT table_name,
                list((column_name, data_type, is_nullable) ORDER BY column_index)::TEXT
            FROM duckdb_columns() WHERE NOT internal AND table_name !~ '[sp](_.)?' GROUP BY 1
        UNION ALL SELECT table_name, constraint_text FROM duckdb_constraints()
        UNION ALL SELECT function_name, parameters::TEXT FROM duckdb_functions() WHERE NOT internal
        ORDER BY ALL""",
    )


def rows(statement):
    with query(statement) as result:
        return list(result.rows)


def test_format_1_opens_and_extends(old):
    run("generate", "fibonacci", "--terms", 4, "--rows", 4, "--tries", 4)
    run("verify")
    assert run("export", "bfile", "S_F", "--last", 3).stdout == "0 1\n1 2\n2 3\n3 4\n"


def test_format_2_opens_and_extends(monkeypatch):
    monkeypatch.setattr(naming, "_met", {})
    sql(PATH, FORMAT_1 + ADDED_IN_FORMAT_2 + ROWS_OF_FORMAT_2, write=True)
    run("verify")
    assert rows("select rep(system, 4), ipow(2, 70), total from by_length where length = 2") == [
        ("ab", 2**70, 10)
    ]
    run("generate", "dfa-840c52a1", "fibonacci", "--terms", 10)
    bfile = run("export", "bfile", "terms:dfa-840c52a1", "--last", 9).stdout
    assert pairs(bfile) == list(enumerate(UNUSUAL["letters"].terms(10)))
    run("verify")


def test_a_users_macros_and_columns_do_not_disturb_an_upgrade(old):
    macros = "lower(n) least(x) min(x) max(x) sum(x) concat(x) error(x) string_split(x) count(x)"
    columns = {"systems": "note", "meta": "note", "extents": "length", "terms": "low"}
    additions = [f"CREATE MACRO {call} AS 7" for call in macros.split()]
    additions += [f"ALTER TABLE {t} ADD COLUMN {c} INT DEFAULT 7" for t, c in columns.items()]
    sql(old, ";".join([*additions, "CREATE TABLE ranks (mine INT)"]), write=True)
    statement = "SELECT rep(system, 12), ipow(3, 34), words, lower(1) FROM by_length LIMIT 1"
    assert rows(statement) == [("10101", 3**34, 1, 7)]
    generate(["fibonacci", "unary"], terms=9)
    assert rows(statement) == sql(old, statement) == [("10101", 3**34, 1, 7)]
    run("verify")


def test_readers_leave_format_1_as_it_is_and_have_the_macros(old):
    before = old.read_bytes()
    run("verify")
    run("info")
    export_query("from terms", io.BytesIO())
    assert rows("select rep(system, 12), ipow(3, 34), * from by_length") == [
        ("10101", 3**34, "fibonacci", 0, 1, 1, 1, 1)
    ]
    assert (old.read_bytes(), os.listdir()) == (before, [PATH])


@pytest.mark.parametrize("additions", ["", ADDED_IN_FORMAT_2], ids=["format 1", "format 2"])
def test_an_upgrade_with_no_row_to_add_gives_the_structure_of_a_new_file(additions, shared_db):
    comment = "COMMENT ON COLUMN tries.subtrees IS 'The sizes of the subtrees T_0, ..., T_(M-1).';"
    sql(PATH, FORMAT_1 + comment + additions, write=True)
    pinned = structure(PATH)
    generate("fibonacci", terms=1)
    assert structure(shared_db) == structure(PATH)
    assert set(pinned) < set(structure(PATH))
    assert sql(shared_db, VERSION) == sql(PATH, VERSION) == [("3",)]
    [(text,)] = sql(PATH, "SELECT comment FROM duckdb_columns() WHERE column_name = 'subtrees'")
    assert "subtrees[1] is T_0" in text
    run("verify")


def test_a_reader_of_format_2_has_format_3_and_changes_nothing(monkeypatch):
    monkeypatch.setattr(naming, "_met", {})
    sql(PATH, FORMAT_1 + ADDED_IN_FORMAT_2 + ROWS_OF_FORMAT_2, write=True)
    before = Path(PATH).read_bytes()
    with reading(PATH) as database:
        offer_macros(database)
        offer_macros(database)
        assert database.rows(
            "SELECT rep('regex:a*b*', 4), val(system, 'bb'), binomial('aab', 'ab'), value, "
            "(SELECT count(last) FROM catalog) FROM sums WHERE n = 6"
        ) == [("ab", 5, 2, 15, 2)]
    assert Path(PATH).read_bytes() == before


def test_a_users_own_sums_val_and_rep_outlive_the_upgrade_from_format_2():
    own = """CREATE VIEW Sums AS SELECT 7 AS mine; CREATE TABLE cells AS SELECT 8 AS too;
        CREATE MACRO val(x) AS x + 1; CREATE OR REPLACE MACRO rep(x) AS 2 * x;"""
    sql(PATH, FORMAT_1 + ADDED_IN_FORMAT_2 + own, write=True)
    generate("fibonacci", terms=3)
    assert sql(PATH, "SELECT *, val(1), rep(2) FROM sums, cells") == [(7, 8, 2, 4)]
    [(select,)] = sql(PATH, "SELECT sql FROM catalog WHERE name = 'sums:fibonacci'")
    assert sql(PATH, select) == [(0, 0), (1, 1), (2, 3), (3, 6)]
    ours = "SELECT pascalwords_val('fibonacci', pascalwords_rep('fibonacci', 9)), max(value)"
    assert sql(PATH, f"{ours} FROM oeis WHERE entry = 'A282731'") == [(9, 6)]
    run("verify")


def test_a_file_that_cannot_be_upgraded_still_serves_a_request_for_what_it_has(old):
    old.chmod(0o444)
    assert "stays in format 1" in run("generate", "fibonacci", "--terms", 1).stderr
    assert "read-only" in refused("generate", "fibonacci", "--terms", 2)


def test_the_sql_of_format_3_stays_as_it_was_released():
    """`verify` holds a file to this SQL, so other SQL needs a new format. A new entry does not."""
    numbers = """2487 6356 7306 14417 104326 265747 278038 282714 282715 282716 282717 282718 282719
        282720 282731 282732 284441 284442 293170 293722 301977 317204 350215 352103""".split()
    entries = [parse_name(f"A{number}") for number in numbers]
    texts = [definition(a, USUAL_NAMES, entries) for a in held_by(3) if a.sort != "table"]
    assert sha256(" ".join(" ".join(texts).split()).encode()).hexdigest()[:16] == "90b78fe3349d9608"


def test_the_rows_of_format_2_keep_their_meaning():
    generate("regex:a*b*", terms=1)
    [(name, *rest)] = sql(PATH, "FROM systems JOIN automata USING (system)")
    assert re.fullmatch("dfa-[0-9a-f]{8}", name)
    assert rest == [2, [], "regex:a*b*", "ab", [[0, 1], [-1, 1]], [True, True]]
    # aa, ab and bb have n = 3, 4 and 5. State 1 is after an a, and state 2 after a b.
    assert sql(PATH, "SELECT * EXCLUDE (system) FROM ranks WHERE length IN (0, 2)") == [
        (0, 0, "", 0, 0, 0),
        (2, 0, "a", 1, 3, 4),
        (2, 0, "b", 2, 5, 5),
        (2, 1, "a", 1, 0, 1),
        (2, 1, "b", 2, 2, 2),
        (2, 2, "b", 2, 0, 0),
    ]


def test_the_file_has_the_storage_format_that_duckdb_1_reads(shared_db):
    [(tags,)] = sql(shared_db, "SELECT tags FROM duckdb_databases() WHERE NOT internal")
    assert tags["storage_version"] == "v1.0.0+"


def test_an_upgrade_keeps_every_row_and_covers_the_old_systems(old):
    strange = "INSERT INTO systems VALUES ('mine', 7, []); INSERT INTO terms VALUES ('mine', 0, 5)"
    sql(old, strange, write=True)
    before = contents(old)
    with write_database():
        pass
    assert contents(old) == before
    words = sql(old, "SELECT rep('fibonacci', n) FROM range(30) t(n) ORDER BY n")
    assert [word for (word,) in words] == language("fibonacci").words(30)
    assert sql(old, "FROM by_length") == [("fibonacci", 0, 1, 1, 1, 1)]
    run("verify", "fibonacci")


def test_what_a_user_added_keeps_its_name_before_and_after_an_upgrade(old):
    sql(old, USERS_OWN, write=True)
    ours = """SELECT pascalwords_rep(system, 4), pascalwords_ipow(2, 5), words
        FROM pascalwords_by_length WHERE system = 'fibonacci'"""
    assert (rows(USERS_VIEW), rows(ours)) == ([USERS_ROW], [("101", 32, 1)])
    generate("regex:a*b*", terms=9)
    assert (sql(old, USERS_VIEW), sql(old, ours)) == ([USERS_ROW], [("101", 32, 1)])
    assert rows(USERS_VIEW) == [USERS_ROW]
    run("verify")
    assert "pascalwords_ipow(3, n)" in refused("query", "select 0, 3^2", "--format", "bfile")


def test_a_system_that_is_stored_as_in_format_1_gets_its_automaton(old):
    with write_database() as database:
        database.connection.execute(
            "INSERT INTO systems VALUES ('base5', 5, []); INSERT INTO terms VALUES ('base5', 0, 1);"
            "INSERT INTO extents VALUES ('base5', 'terms', 1)"
        )
    assert sql(old, "SELECT rep('base5', 26)") == [("101",)]
    run("verify", "base5")


KILL = """
import os, signal
from pascalwords.schema import opening
step = opening.{step}
def killed(*arguments):
    step(*arguments)
    os.kill(os.getpid(), signal.SIGKILL)
opening.{step} = killed
with opening.write_database():
    os.kill(os.getpid(), signal.SIGKILL)
"""


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
@pytest.mark.parametrize(("step", "version"), [("Database.define", 1), ("_roll_back", 3)])
def test_a_kill_during_an_upgrade_leaves_one_format_or_the_other(old, format_1, step, version):
    """One dies with the new tables half filled, and one with the commit only in the log."""
    assert subprocess.run([sys.executable, "-c", KILL.format(step=step)]).returncode == -9
    with read_database() as database:
        assert database.version == version
    assert contents(old) == contents(format_1)
    assert len(sql(old, "FROM duckdb_tables()")) == {1: 6, 3: 8}[version]
    generate("fibonacci", terms=4)
    assert (sql(old, VERSION), info()[0].size) == ([("3",)], 4)
    assert sql(old, "SELECT rep('fibonacci', 4), ipow(2, 3)") == [("101", 8)]
    run("verify")
