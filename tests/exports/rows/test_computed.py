"""An export with --compute has the bytes of one from the database, and goes further."""

import io
import os
from itertools import accumulate, islice
from math import comb
from pathlib import Path

import pyarrow.parquet as pq
import pytest
from oracle import language, occurrences
from pascalwords.exports import export_bfile, export_csv, export_parquet
from pascalwords.exports.rows import bulk, readers, stored
from pascalwords.exports.rows.opening import find_data, open_source
from pascalwords.generator import generate, terms, triangle, tries
from pascalwords.words import InputError, term
from pascalwords.words.data.kinds import KINDS
from support import UNUSUAL, defined, pairs, refused, run


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(stored, "WINDOWS", {"terms": 41, "triangle": 200, "tries": 27})
    monkeypatch.setattr(readers, "WINDOW", 28)
    monkeypatch.setattr(bulk, "GROUP_CELLS", 80)
    monkeypatch.setattr(terms, "BATCH_ROWS", 37)
    monkeypatch.setattr(triangle, "BATCH_ENTRIES", 100)
    monkeypatch.setattr(tries, "BATCH_CELLS", 3000)


def written(export, name, **options):
    stream = io.BytesIO()
    try:
        export(name, stream, **options)
    except InputError as error:
        return str(error)
    return stream.getvalue()


@pytest.mark.parametrize("system", ["base12", "pell", "letters", "no empty word"])
def test_every_kind_has_the_same_bytes_by_both_routes(system, small_pieces):
    system = defined(UNUSUAL[system]).name if system in UNUSUAL else system
    generate(system, terms=50, rows=50, tries=50, db="stored.duckdb")
    files = 0
    for kind in KINDS:
        for export in (export_bfile, export_csv, export_parquet):
            name, last = f"{kind}:{system}", 3 if kind == "most" else 49
            computed = written(export, name, last=last, compute=True)
            assert computed == written(export, name, last=last, db="stored.duckdb")
            files += isinstance(computed, bytes)
    assert files >= 3 * len(KINDS) - 2  # Tries make no b-file, nor do words of letters.
    assert os.listdir() == ["stored.duckdb"]


def computed(name, last):
    return [
        value
        for _, value in pairs(run("export", "bfile", name, "--compute", "--last", last).stdout)
    ]


def test_a_sequence_goes_past_64_bits_and_past_the_longest_stored_word():
    pascal = [comb(n, k) for n in range(70) for k in range(n + 1)]
    assert max(pascal) > 2**64
    assert computed("triangle:unary", len(pascal) - 1) == pascal
    assert computed("terms:unary", 300) == list(range(1, 302))
    assert computed("length:unary", 140) == list(range(141))
    assert computed("words:unary", 140) == [10**n // 9 for n in range(141)]
    counts = [1, 2]  # An alternating word has one more subword than its two prefixes together.
    while len(counts) < 100:
        counts.append(counts[-1] + counts[-2] + 1)
    assert computed("all_subwords:base2-no-00-11", 99) == counts


def test_sums_pass_64_bits_exactly():
    # By Remark 17, the first 2^L terms of base 2 sum to 3^L, and 3^40 lies between 2^63 and 2^64.
    with open_source(find_data("sums:base2", "none"), "none", compute=True) as source:
        batches = list(source.sequence(2**40 - 2, 2**40 + 1))
    values = [int(value) for batch in batches for value in batch["value"].to_pylist()]
    assert values[1:] == [3**40 - 41, 3**40, 3**40 + 42]
    assert values[0] == term("sums:base2", 2**40 - 2)


def test_a_caption_calls_the_nodes_of_a_trie_prefixes_where_some_are_no_words():
    assert "prefixes of Pell" in run("export", "latex", "nodes:pell", "--compute").stdout
    assert "prefixes" not in run("export", "latex", "nodes:fib", "--compute").stdout


def test_counts_and_totals_need_no_database_and_no_flag():
    oracle = language("fibonacci")
    words = list(islice(oracle, 144))
    by_length = [[word for word in words if len(word) == n] for n in range(11)]
    subwords = [sum(v in oracle for w in row for v in occurrences(w)) for row in by_length]
    for kind, each in (("counts", map(len, by_length)), ("totals", subwords)):
        text = run("export", "bfile", f"{kind}:fib", "--last", 10).stdout
        assert pairs(text) == list(enumerate(accumulate(each)))
    assert run("export", "csv", "totals:base2", "--last", 50).stdout.endswith(f"50,{3**50}\n")
    run("export", "parquet", "totals:base2", "--last", 50, "-o", "a.parquet")
    assert pq.read_table("a.parquet")["value"].to_pylist() == [str(3**n) for n in range(51)]
    assert os.listdir() == ["a.parquet"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("bfile S --last 1e30", "limit of 1000000000000 values"),
        ("csv P_2 --rows 1e9", "limit of 1000000000000 values"),
        ("bfile terms:unary --last 1e9", "largest n that fits is 200000"),
        ("csv triangle:unary --rows 70", "fits is --rows 67"),
        ("csv tries:unary --last 200", "fits is --last 128"),
        ("parquet all_subwords:base2-no-00-11 --last 99", "passes 64 bits"),
    ],
)
def test_a_request_past_the_limits_is_refused_and_writes_nothing(arguments, message):
    assert message in refused("export", *arguments.split(), "--compute", "-o", "file")
    assert list(Path().iterdir()) == []
