"""The macros and by_length, as a plain DuckDB client sees them."""

from contextlib import closing
from itertools import groupby, product
from math import comb

import duckdb
import pytest
from hypothesis import given, settings
from oracle import language, occurrences
from pascalwords.generator import generate
from pascalwords.schema import write_database
from pascalwords.words import System
from support import UNUSUAL, automata, defined, sql

SIZE = 40
LARGEST = 2**63 - 1


@pytest.fixture(scope="module")
def oracles():
    named = {name: language(name) for name in ("base2", "base12", "fibonacci", "unary")}
    return named | {defined(oracle).name: oracle for oracle in UNUSUAL.values()}


@pytest.fixture(scope="module")
def stored(tmp_path_factory, oracles):
    path = tmp_path_factory.mktemp("macros") / "macros.duckdb"
    generate(oracles, terms=SIZE, db=path)
    return path


def test_rep_is_the_word_of_every_stored_n(stored, oracles):
    found = sql(stored, "SELECT system, list(rep(system, n) ORDER BY n) FROM terms GROUP BY ALL")
    assert dict(found) == {name: list(L.words(SIZE)) for name, L in oracles.items()}


@settings(max_examples=5)
@given(automata())
def test_rep_spells_the_words_of_any_language(tmp_path_factory, oracle):
    with write_database(tmp_path_factory.getbasetemp() / "random.duckdb") as database:
        database.define(System(oracle.name))
        found = database.rows(f"SELECT rep('{oracle.name}', n) FROM range(25) t(n) ORDER BY n")
    assert [word for (word,) in found] == list(oracle.words(25))


def test_rep_reaches_the_largest_n_though_counts_pass_64_bits():
    # Four lengths are skipped at a time, so one step takes the count from 2^60 to 2^80.
    sparse = "regex:([0-9a-f]{5})*"
    shorter = sum(16**length for length in range(0, 20, 5))
    with write_database() as database:
        for name in ("base2", "base16", sparse):
            database.define(System(name))
        for n in (2**62 - 1, 2**62, LARGEST):
            words = database.rows(
                f"SELECT rep('base2', {n}), rep('base16', {n}), rep('{System(sparse)}', {n})"
            )
            assert words == [(f"{n:b}", f"{n:x}", f"{n - shorter:020x}")]


def test_the_names_around_rep_do_not_confuse_it(stored):
    statement = """WITH ranks AS (SELECT 'base2' AS system, 5 AS n, 6 AS length, 1 AS low)
        SELECT rep(system, n), rep(ranks.system, length + low), rep(system, len(rep(system, 9))),
            rep(system, NULL), CASE WHEN n < 0 THEN rep(system, -n) END, rep(system, max(n))
        FROM ranks GROUP BY system, n, length, low"""
    assert sql(stored, statement) == [("101", "111", "100", None, None, "101")]


@pytest.mark.parametrize(
    "arguments",
    ["'fib', 1", "'base2', -1", "'base2', 2.5", "'unary', 129", f"'base2', {LARGEST + 1}"],
)
def test_rep_never_guesses(stored, arguments):
    with pytest.raises(duckdb.Error, match="is unknown"):
        sql(stored, f"SELECT rep({arguments})")


def test_val_is_the_inverse_of_rep(stored, oracles):
    words = [(name, word, n) for name, L in oracles.items() for n, word in enumerate(L.words(SIZE))]
    pairs = ", ".join(str(row[:2]) for row in words)
    found = sql(stored, f"SELECT *, val(system, word) FROM (VALUES {pairs}) t(system, word)")
    assert sorted(found) == sorted(words)
    nested = f"SELECT val('base2', rep('base2', {LARGEST})), rep('unary', val('base2', 11))"
    assert sql(stored, f"{nested}, val('base2', NULL)") == [(LARGEST, "111", None)]


def test_val_refuses_every_string_that_is_no_word(stored, oracles):
    strings = ["", "0", "01", "2", "11", "12", "122", "ba", "1 ", "1é", "1" * 129]
    cases = [(name, text) for name in oracles for text in strings[:-1] if text not in oracles[name]]
    cases = [case for case in cases if case[0] != "base12"][::3]
    cases += [("base2", "1" + "0" * 63), ("unary", strings[-1]), ("fib", "1"), ("base2", "2")]
    cases += [(defined(UNUSUAL["no empty word"]).name, ""), (defined(UNUSUAL["pell"]).name, "12")]
    with closing(duckdb.connect(stored, read_only=True)) as connection:
        for case in cases:
            with pytest.raises(duckdb.Error, match="is unknown"):
                connection.execute(f"SELECT val{case}").fetchall()


def test_rep_and_val_take_a_definition_that_only_one_system_has():
    generate(["narayana", "regex:a*b*", "base3"], terms=1)
    both = "SELECT rep('narayana', 4), val('narayana', '1001'), val('regex:a*b*', 'ab')"
    assert sql("pascalwords.duckdb", both) == [("1000", 5, 4)]
    sql("pascalwords.duckdb", "UPDATE automata SET definition = 'base3'", write=True)
    assert sql("pascalwords.duckdb", "SELECT rep('base3', 5)") == [("12",)]
    sql("pascalwords.duckdb", "UPDATE automata SET definition = 'mine.txt'", write=True)
    with pytest.raises(duckdb.Error, match="is unknown"):
        sql("pascalwords.duckdb", "SELECT rep('mine.txt', 5)")


def test_binomial_counts_the_occurrences_exactly_or_overflows(stored):
    words = ["".join(word) for length in range(5) for word in product("0é", repeat=length)]
    table = f"unnest({words})"
    found = sql(stored, f"SELECT u, v, binomial(u, v) FROM {table} a(u), {table} b(v)")
    assert sorted(found) == sorted((u, v, occurrences(u)[v]) for u in words for v in words)
    others = "binomial(repeat('1', 128), repeat('1', 64)), binomial(rep('base2', 11), '11')"
    assert sql(stored, f"SELECT {others}, binomial(NULL, '')") == [(comb(128, 64), 3, None)]
    with pytest.raises(duckdb.Error, match="Overflow"):
        sql(stored, "SELECT binomial(repeat('1', 140), repeat('1', 70))")


def test_ipow_is_exact_or_overflows(stored):
    fitting = [(b, e) for b in range(-12, 13) for e in range(135) if abs(b**e) < 2**127]
    fitting += [(-1, 10**20 + 1), (0, 10**20), (2**63, 2), (2**127 - 1, 1)]
    values = ", ".join(map(str, fitting))
    found = sql(stored, f"SELECT b, e, ipow(b, e) FROM (VALUES {values}) t(b, e)")
    assert sorted(found) == sorted((b, e, b**e) for b, e in fitting)
    with closing(duckdb.connect(stored, read_only=True)) as connection:
        assert connection.execute("SELECT ipow(NULL, 0), ipow(1, NULL)").fetchall() == [
            (None, None)
        ]
        for arguments in ("2, 127", "3, 81", "-2, 128", "2, 10000000000000", f"{2**64}, 2"):
            with pytest.raises(duckdb.Error, match="Overflow"):
                connection.execute(f"SELECT ipow({arguments})").fetchall()
        for arguments in ("2, -1", "2.5, 2", "4, 0.5"):
            with pytest.raises(duckdb.Error, match="needs integers"):
                connection.execute(f"SELECT ipow({arguments})").fetchall()


def test_by_length_has_the_whole_lengths_and_no_other(stored, oracles):
    expected = []
    for name, oracle in sorted(oracles.items()):
        *words, beyond = oracle.words(SIZE + 1)
        for length, group in groupby(words, key=len):
            if length < len(beyond):
                values = [len(oracle.subwords(word)) for word in group]
                expected.append((name, length, len(values), sum(values), min(values), max(values)))
    assert (
        sql(stored, "SELECT system, length, words, total, least, most FROM by_length") == expected
    )


def test_a_length_joins_by_length_with_its_last_word():
    for size, longest in ((7, 2), (8, 3)):
        generate("base2", terms=size)
        assert sql("pascalwords.duckdb", "SELECT max(length) FROM by_length") == [(longest,)]
