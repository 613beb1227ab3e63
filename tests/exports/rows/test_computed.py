"""An export with --compute has the bytes of one from the database, and goes further."""

import io
import os
from itertools import accumulate, islice
from math import comb
from pathlib import Path

import numpy as np
import pyarrow.parquet as pq
import pytest
from oracle import language, occurrences
from pascalwords.exports import export_bfile, export_csv, export_parquet
from pascalwords.exports.rows import bulk, lines, readers, stored
from pascalwords.exports.rows.options import find_data, open_source
from pascalwords.generator import arrays, batches, generate, triangle, trie_statistics
from pascalwords.words import InputError, term
from pascalwords.words.data.kinds import KINDS
from support import UNUSUAL, defined, pairs, refused, run


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(stored, "WINDOWS", {"terms": 41, "triangle": 200, "tries": 27})
    monkeypatch.setattr(readers, "WINDOW", 28)
    monkeypatch.setattr(bulk, "GROUP_CELLS", 80)
    monkeypatch.setattr(batches, "BATCH_ROWS", 37)
    monkeypatch.setattr(triangle, "BATCH_ENTRIES", 100)
    monkeypatch.setattr(trie_statistics, "BATCH_CELLS", 3000)


def written(export, name, **options):
    stream = io.BytesIO()
    try:
        export(name, stream, **options)
    except InputError as error:
        return str(error)
    return stream.getvalue()


@pytest.mark.slow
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


def test_a_default_that_a_limit_cuts_comes_with_a_warning():
    cut = run("export", "csv", "terms:unary", "--compute")
    assert cut.stdout.endswith("128,129\n") and "after row 128" in cut.stderr
    further = run("export", "csv", "terms:unary", "--compute", "--last", 200)
    assert further.stdout.endswith("200,201\n") and further.stderr == ""
    assert run("export", "csv", "P_2", "--compute").stderr == ""


@pytest.mark.parametrize("mod", [2, 7, 2**63 - 1])
def test_residues_go_past_64_bits(mod):
    def residues(name, rows):
        with open_source(find_data(name, "none"), "none", compute=True) as source:
            entries = [row for batch in source.residues(rows, mod) for row in batch.to_pylist()]
        return sorted(tuple(entry.values()) for entry in entries)

    pascal = [(n, k, comb(n, k) % mod) for n in range(140) for k in range(n + 1)]
    assert residues("triangle:unary", 140) == [entry for entry in pascal if entry[2]]
    for oracle in map(defined, UNUSUAL.values()):
        expected = [(n, k, value % mod) for n, k, value in oracle.triangle(30) if value % mod]
        assert residues(f"triangle:{oracle.name}", 30) == expected


def test_pascals_triangle_is_plotted_modulo_2_past_67_rows():
    run("plot", "triangle:unary", "--rows", 256, "--mod", 2, "--compute", "-o", "pascal.tex")
    assert "modulo 2" in Path("pascal.tex").read_text()


def test_a_line_has_every_digit_of_a_number_of_any_length():
    edges = [10**digits + step for digits in range(19) for step in (-1, 0, 1)]
    values = sorted([*edges, 2**32 - 1, 2**32, 2**63 - 1])
    for some in [*(values[:size] for size in range(1, len(values) + 1)), [-5, 7]]:
        stream = io.BytesIO()
        lines.write_lines([arrays.batch(n=np.array(some), value=np.array(some[::-1]))], stream, ",")
        assert stream.getvalue().decode() == "".join(map("{},{}\n".format, some, some[::-1]))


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
