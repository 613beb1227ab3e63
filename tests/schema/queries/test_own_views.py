from itertools import islice
from pathlib import Path

import pyarrow.parquet
import pytest
from hypothesis import given
from pascalwords.exports import export_query
from pascalwords.plumbing.advice import PascalwordsWarning
from pascalwords.schema import query, sql
from pascalwords.schema.queries.own_views import in_order
from pascalwords.words import System
from pascalwords.words.data.names import parse_name
from pascalwords.words.data.own import of_matrices, of_terms
from support import automata, pairs, refused, run

pytestmark = pytest.mark.usefixtures("db")

ONES = "a(0) = 0, a(2n) = a(n), a(2n+1) = a(n) + 1"


@given(automata())
def test_the_values_come_in_the_order_of_the_words(oracle):
    sequence = parse_name(System(oracle.name)).regular()
    assert list(islice(in_order(sequence), 40)) == oracle.terms(40)


def test_a_definition_goes_as_far_as_the_rows_that_it_is_joined_with(db):
    before = db.read_bytes()
    statement = "select count(*), count_if(b.value = bit_count(n)) from s join b using (n)"
    result = run("query", statement, "--with", f"b={ONES}", "--format", "bfile")
    assert pairs(result.stdout) == [(30_000, 30_000)]
    assert result.stderr.endswith("terms of base2. The view b ends at n = 29999.\n")
    assert db.read_bytes() == before


@pytest.mark.parametrize(("condition", "last"), [("true", 10_000), ("n <= 123456", 123_456)])
def test_a_definition_goes_as_far_as_is_asked_or_as_a_bfile(condition, last):
    result = run("query", f"from B where {condition}", "--with", f"B={ONES}", "--format", "bfile")
    assert pairs(result.stdout) == [(n, n.bit_count()) for n in range(last + 1)]
    assert result.stderr == f"The view B ends at n = {last}.\n"


def test_a_file_has_its_own_offset_and_end():
    Path("mine.txt").write_text("3 -5\n4 7\n")
    result = run("query", "from a where n < 9", "--with", "a=mine.txt", "--format", "bfile")
    assert result.stdout == "3 -5\n4 7\n"
    assert "n = 8, which a lacks. The view a ends at n = 4." in result.stderr


@pytest.mark.filterwarnings("ignore:The values of a pass 128 bits")
@pytest.mark.parametrize(
    ("value", "sql_type"),
    [(2**63 - 1, "BIGINT"), (2**63, "HUGEINT"), (-(2**127) + 1, "HUGEINT"), (7**999, "BIGNUM")],
    ids=range(4),
)
def test_values_of_any_size_are_exact(db, value, sql_type):
    sequences = {"a": of_terms([1, value], System("base2"))}
    with query("from a", db, sequences=sequences) as result:
        assert (result.types[1], [int(v) for _, v in result.rows]) == (sql_type, [1, value])


def test_what_is_made_from_a_guess_says_so(db):
    sentence = "Conjectured from 99 terms."
    sequences = {"g": of_matrices(parse_name("S").regular(), conjecture=sentence)}
    for name in ("b000001.txt", "g.txt", "g.tex", "g.parquet"):
        with pytest.warns(PascalwordsWarning, match=f"The view g is a guess. {sentence}"):
            export_query("from g where n < 3", name, db=db, sequences=sequences)
    assert Path("b000001.txt").read_text() == f"# {sentence}\n0 1\n1 2\n2 3\n"
    assert sentence in Path("g.txt").read_text()
    assert rf"\caption{{{sentence}}}" in Path("g.tex").read_text()
    assert sentence.encode() in pyarrow.parquet.read_schema("g.parquet").metadata.values()
    with pytest.warns(PascalwordsWarning, match=sentence):
        sql("from g", db, sequences=sequences)


def test_a_definition_is_read_in_the_system_that_is_named():
    length = "a(0) = 0, a(3n+1) = a(n) + 1, a(3n+2) = a(n) + 1, a(3n+3) = a(n+1) + 1"
    options = ["--with", f"a={length}", "--system", "base3", "--format", "bfile"]
    assert pairs(run("query", "from a where n in (8, 9)", *options).stdout) == [(8, 2), (9, 3)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--with", "S=S_F"], "knows the name s already"),
        (["--with", "terms=S_F"], "knows the name terms already"),
        (["--with", "a=S_F", "--with", "A=S_T"], "knows the name a already"),
        (["--with", "a=tries:base2"], "many columns"),
        (["--with", "a=S_F"], "limit of n = 10000000"),
        (["--system", "fibonacci"], "WHERE system"),
    ],
)
def test_a_view_that_cannot_be_made_is_refused(options, message):
    assert message in refused("query", "from a where n = 10^9", *options)
