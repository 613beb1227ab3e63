import tempfile
from functools import cache
from itertools import accumulate
from math import comb
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from oracle import LANGUAGES, Accepted, Language, language
from pascalwords.checks import verify
from pascalwords.checks.direct import Words
from pascalwords.generator import batches, generate, products, triangle, trie_statistics, writer
from pascalwords.schema import info
from pascalwords.words import InputError, System, term
from published import PAPER_TERMS, TRIES, numbers
from support import UNUSUAL, automata, defined, languages, refused, run, sql


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr(batches, "BATCH_ROWS", 37)
    monkeypatch.setattr(products, "TABLE_CELLS", 150)
    monkeypatch.setattr(triangle, "BATCH_ENTRIES", 100)
    monkeypatch.setattr(triangle, "PLANNED_ROWS", 29)
    monkeypatch.setattr(trie_statistics, "BATCH_CELLS", 900)
    monkeypatch.setattr(writer, "CHUNK_BYTES", 15_000)


def agrees(path, oracle, size):
    # No ORDER BY: the rows are stored in order.
    assert sql(path, "SELECT n, value FROM terms") == list(enumerate(oracle.terms(size)))
    assert sql(path, "SELECT n, k, value FROM triangle") == oracle.triangle(size)
    expected = [oracle.trie(word) for word in oracle.words(size)]
    stored = sql(path, f"SELECT n, {', '.join(expected[0])} FROM tries")
    assert stored == [(n, *row.values()) for n, row in enumerate(expected)]
    assert {outcome.outcome for outcome in verify(db=path)} == {"passed"}


@pytest.mark.parametrize("name", LANGUAGES)
def test_every_column_follows_its_definition_across_chunks_and_extensions(name, small_chunks):
    sizes = (1, 2, 31, 67) if name == "unary" else (1, 2, 97, 260)
    for size in sizes:
        generate(name, terms=size, rows=size, tries=size, db="a.duckdb")
    agrees("a.duckdb", language(name), sizes[-1])
    assert info("a.duckdb") == [(name, kind, sizes[-1]) for kind in ("terms", "triangle", "tries")]


@pytest.mark.parametrize("name", UNUSUAL)
def test_it_does_so_in_unusual_languages(name, small_chunks):
    agrees_in_two_steps(defined(UNUSUAL[name]))


@pytest.mark.slow
@settings(max_examples=10)
@given(languages())
def test_it_does_so_for_any_forbidden_factors(small_chunks, oracle):
    agrees_in_two_steps(oracle)


@pytest.mark.slow
@settings(max_examples=8)
@given(automata())
def test_it_does_so_for_any_automaton(oracle):
    agrees_in_two_steps(oracle)


@settings(max_examples=100)
@given(automata())
def test_any_range_of_any_automaton_has_the_rows_and_the_second_opinion_of_its_definition(
    small_chunks, oracle
):
    words = [word for word in oracle.words(40) if len(word) <= 10]
    system, start, stop = System(oracle.name), len(words) // 3, len(words)

    def rows(table):
        return [
            row for _, b in batches.batches(system, table, start, stop) for row in b.to_pylist()
        ]

    terms = oracle.terms(stop)
    assert rows("terms") == [{"n": n, "value": terms[n]} for n in range(start, stop)]
    entries = [entry for entry in oracle.triangle(stop) if entry[0] >= start]
    assert [tuple(row.values()) for row in rows("triangle")] == entries
    expected = [{"n": n, **oracle.trie(words[n])} for n in range(start, stop)]
    assert rows("tries") == expected

    second = Words(system, np.arange(start, stop))
    assert second.word_nodes.tolist() == terms[start:]
    for column in oracle.trie(""):
        assert getattr(second, column).tolist() == [row[column] for row in expected]


def agrees_in_two_steps(oracle):
    size = sum(len(word) <= 12 for word in oracle.words(90))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "a.duckdb")
        for part in (size // 2, size):
            generate(oracle.name, terms=part, rows=part, tries=part, db=path)
        agrees(path, oracle, size)


@pytest.mark.parametrize("name", ["base2", "base16", "tribonacci", "base3-no-20-21-22"])
def test_a_far_range_needs_no_earlier_one(name):
    start = 10**12 - 20
    [(_, batch)] = batches.batches(System(name), "terms", start, start + 40)
    assert batch["value"].tolist() == [term(f"terms:{name}", start + i) for i in range(40)]


def test_terms_past_32_bits_are_exact():
    @cache
    def stern(n):
        if n < 2:
            return n
        if n % 2 == 0:
            return stern(n // 2)
        return stern(n // 2) + stern(n // 2 + 1)

    start = int("10" * 25, 2)
    expected = [stern(2 * n + 1) for n in range(start, start + 40)]
    assert min(expected) > 2**32
    [(_, batch)] = batches.batches(System("base2"), "terms", start, start + 40)
    assert batch["value"].tolist() == expected


def test_few_words_among_very_many_prefixes_make_a_small_triangle():
    # Every string of 40 letters is a word, and no shorter one is.
    edges = {(q, a): min(q + 1, 40) for q in range(41) for a in "01"}
    generate(defined(Accepted(edges, [40])).name, rows=50)
    assert sql("pascalwords.duckdb", "SELECT n, k, value FROM triangle") == [
        (n, n, 1) for n in range(50)
    ]


def periodic(block):
    """The words block^m, between which the lengths are skipped."""
    return defined(Accepted({(i, a): (i + 1) % len(block) for i, a in enumerate(block)}, [0]))


def test_an_overflow_is_seen_though_it_falls_between_two_words():
    # Modulo 2^64, each of these values would pass for a positive number.
    period = next(p for p in range(40, 64) if comb(2 * p, p) % 2**64 < 2**63)
    name = periodic("a" * period).name
    with pytest.raises(InputError, match=r"64 bits.* rows=2"):
        generate(name, rows=3)
    counts = [1, 2]  # As in the test of alternating words below.
    while len(counts) < 129:
        counts.append(counts[-1] + counts[-2] + 1)
    period = next(p for p in range(46, 64, 2) if counts[2 * p] % 2**64 < 2**63)
    with pytest.raises(InputError, match=r"64 bits.* tries=2"):
        generate(periodic("ab" * (period // 2)).name, tries=3)


def stored(db, view):
    return [value for (value,) in sql(db, f"SELECT value FROM {view} ORDER BY n")]


def test_the_papers_terms_and_tries_are_stored(db):
    for name, printed in PAPER_TERMS.items():
        assert stored(db, name)[: len(numbers(printed))] == numbers(printed)
    columns = "system, n, word, blocks, nodes, leaves, all_subwords, levels, subtrees"
    for row in TRIES:
        assert sql(db, f"SELECT {columns} FROM tries WHERE (system, n) = {row[:2]}") == [row]


def test_s_obeys_proposition_12_and_theorem_21(db):
    s = stored(db, "s")
    for power in (2**i for i in range(1, 14)):
        for r in range(power):
            first = s[power // 2 + r] + s[r]
            assert s[power + r] == (first if r < power // 2 else s[2 * power - r - 1])
    for n in range(len(s) // 4):
        assert s[2 * n + 1] == 3 * s[n] - s[2 * n]
        assert s[4 * n] == 2 * s[2 * n] - s[n]
        assert s[4 * n + 2] == 4 * s[n] - s[2 * n]
    assert [list(accumulate(s))[2**i - 1] for i in range(14)] == [3**i for i in range(14)]


def test_s_3_obeys_conjecture_26(db):
    s = stored(db, "s_3")
    weights = {
        (3, 2): (5, -1, -1),
        (9, 0): (-1, 2, 0),
        (9, 1): (-2, 2, 1),
        (9, 3): (-2, 1, 2),
        (9, 4): (-1, 0, 2),
        (9, 6): (8, -1, -2),
        (9, 7): (8, -2, -1),
    }
    for (scale, j), (a, b, c) in weights.items():
        for n in range(len(s) // 9):
            assert s[scale * n + j] == a * s[n] + b * s[3 * n] + c * s[3 * n + 1]


def test_s_f_obeys_proposition_32(db):
    s, (before, previous, current) = stored(db, "s_f"), (1, 1, 2)  # F(l-2), F(l-1), F(l)
    while current + previous <= len(s):
        for r in range(previous):
            assert s[current + r] == (s[previous + r] + s[r] if r < before else 2 * s[r])
        before, previous, current = previous, current, current + previous


def test_asking_again_or_for_less_changes_no_byte():
    run("generate", "fib", "base2-no-11", "--terms", "100")
    before = Path("pascalwords.duckdb").read_bytes()
    assert "unchanged" in run("generate", "F", "--terms", "1e2").stderr
    run("generate", "F", "--terms", "7", "--rows", "0")
    assert Path("pascalwords.duckdb").read_bytes() == before
    assert info() == [("fibonacci", "terms", 100)]


def test_default_sizes_are_cut_to_fit_with_a_note():
    notes = run("generate", "unary").stderr
    assert "cut to 67" in notes
    assert "cut to 129" in notes
    assert sql("pascalwords.duckdb", "SELECT max(value) FROM triangle") == [(comb(66, 33),)]


def test_the_last_count_of_subwords_that_fits_64_bits_is_stored_and_the_next_refused():
    counts = [1, 2]  # An alternating word has one more subword than its two prefixes together.
    while counts[-1] < 2**63:
        counts.append(counts[-1] + counts[-2] + 1)
    size, name = len(counts) - 1, Language(2, ["00", "11"]).name
    with pytest.raises(InputError, match=f"64 bits.* tries={size}"):
        generate(name, tries=size + 1)
    generate(name, tries=size)
    assert sql("pascalwords.duckdb", "SELECT all_subwords FROM tries") == [
        (c,) for c in counts[:-1]
    ]
    assert "failed" not in {outcome.outcome for outcome in verify()}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--terms 10^30", "limit of 1000000000000 rows"),
        ("--terms 9^9^9", "limit of 30000 digits"),
        ("--rows 10^9", "limit of 1000000000000 rows"),
        ("unary --rows 70", "fits is --rows 67"),
        ("base2 unary --terms 130", "fits is --terms 129"),
        ("--terms -5", "negative"),
        ("--tries many", "not a whole number"),
        ("base2 base1", "bases run from 2"),
    ],
)
def test_an_absurd_request_is_refused_before_any_write(arguments, message):
    assert message in refused("generate", *arguments.split())
    assert list(Path().iterdir()) == []


def test_a_size_that_the_disk_cannot_hold_is_refused(monkeypatch):
    import shutil

    usage = shutil.disk_usage(".")._replace(free=10**7)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    assert "10 MB free" in refused("generate", "base2", "--terms", "10^8")
    assert "disk" in refused("generate")
    assert list(Path().iterdir()) == []
