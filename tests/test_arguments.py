"""What the public functions take besides Python's own integers, strings and binary streams."""

import gzip
import inspect
import io
import re
from pathlib import Path

import pascalwords as pw
import pytest


class Index:
    """An integer as Sage or NumPy has them, with nothing but `__index__`."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


OUTPUT = object()
COMPUTED = {"output": OUTPUT, "compute": True}
PLOTS = [
    {"name": "S", "first": 2, "last": 9},
    {"name": "sums:base2", "first": 2, "last": 9, "fluctuation": True},
    {"name": "most:base2", "first": 2, "last": 9},
    {"name": "P_2", "rows": 4},
    {"name": "P_2", "last": 4, "mod": 3},
    {"name": "P_2", "rows": 4, "mod": 3, "residue": 1},
]
ROWS = [
    {"name": name, end: 3, "output": OUTPUT, **route}
    for name, end in [("S", "last"), ("P_2", "last"), ("P_2", "rows"), ("A282714", "rows")]
    for route in ({"compute": True}, {"db": "small.duckdb"})
]
CALLS = {
    "check_bfile": [{"file": "list.txt", "name": "S", "offset": 2}],
    "define": [{"source": [1, 2, 3]}],
    "guess": [{"name": [1] * 40}],
    "export_bfile": ROWS,
    "export_csv": ROWS,
    "export_parquet": ROWS,
    "export_farey": [{"output": OUTPUT, "levels": 2}],
    "export_latex": [
        *ROWS,
        {"name": "S", "last": 9, "groups": 2, **COMPUTED},
        *({"name": f"table{i}", end: 3, **COMPUTED} for i in (4, 5, 6) for end in ("last", "rows")),
    ],
    "export_plot": [{**plot, "output": "plot.tex", "compute": True} for plot in PLOTS],
    "plot": [{**plot, "compute": True} for plot in PLOTS],
    "generate": [{"systems": "pell", "terms": 5, "rows": 4, "tries": 3, "db": "new.duckdb"}],
    "identify": [{"sequence": [1, 2, 3, 3, 4, 5, 5, 4], "oeis": "stripped.gz"}],
    "sequence": [{"name": name, "first": 2, "last": 9} for name in ("S", "words:fib", "most:2")],
    "term": [{"name": name, "n": 7} for name in ("S", "P_2", "words:fib", "totals:fib")],
    "triangle": [{"system": "pell", "rows": 4}],
}


@pytest.fixture(autouse=True)
def _files(_empty_folder):
    Path("list.txt").write_text("3, 3, 4, 5\n")
    Path("stripped.gz").write_bytes(gzip.compress(b"A000001 ,1,2,3,3,4,5,5,4,5,7,8,\n"))


def outcome(function, arguments):
    """Return all that a call gives or writes."""
    stream = io.BytesIO()
    result = function(**{key: stream if x is OUTPUT else x for key, x in arguments.items()})
    if hasattr(result, "save"):
        result.save("plot.tex")
    drawn = [path.read_text() for path in Path().glob("plot.tex")]
    Path("new.duckdb").unlink(missing_ok=True)
    return repr(result), stream.getvalue(), drawn


def indexed(value):
    if isinstance(value, list):
        return [*map(Index, value)]
    return Index(value) if type(value) is int else value


@pytest.mark.parametrize("name", [n for n in pw.__all__ if inspect.isfunction(getattr(pw, n))])
def test_every_integer_argument_may_be_anything_with_an_index(name):
    function, calls = getattr(pw, name), CALLS.get(name, [])
    parameters = inspect.signature(function).parameters.values()
    integers = {p.name for p in parameters if re.search(r"(?<!, )\bint\b", str(p.annotation))}
    assert integers <= {key for call in calls for key in call}
    if any(call.get("db") == "small.duckdb" for call in calls):
        pw.generate("base2", terms=9, rows=9, db="small.duckdb")
    for call in calls:
        as_indices = {key: indexed(value) for key, value in call.items()}
        assert outcome(function, as_indices) == outcome(function, call), call


def test_a_system_takes_such_an_integer_too():
    assert pw.System("fibonacci").rep(Index(12)) == "10101"


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("term", {"n": 9}),
        ("sequence", {"last": 9}),
        ("plot", {"last": 9, "compute": True}),
        ("export_plot", {"last": 9, "compute": True, "output": "plot.tex"}),
        *((f"export_{to}", {"last": 9, **COMPUTED}) for to in ("bfile", "csv", "parquet", "latex")),
        ("export_draft", {"output": OUTPUT, "author": "_Test Author_"}),
        ("identify", {"oeis": "stripped.gz"}),
        ("check_bfile", {"file": "list.txt"}),
    ],
)
def test_a_system_as_a_name_means_its_s(name, arguments):
    function, key = getattr(pw, name), "sequence" if name == "identify" else "name"
    by_system = outcome(function, {key: pw.System("pell"), **arguments})
    assert by_system == outcome(function, {key: "terms:pell", **arguments})


def test_a_path_is_the_name_of_a_system():
    path = Path("msd_mine.txt")
    path.write_text(pw.describe("pell", "walnut"))
    for systems in (path, [path]):
        assert [done.system for done in pw.generate(systems, terms=5)] == ["pell"]
        assert {check.system for check in pw.verify(systems)} == {"pell"}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pw.export_bfile("S", io.StringIO(), last=3, compute=True), "io.BytesIO"),
        (lambda: pw.export_parquet("S", io.StringIO(), last=3, compute=True), "io.BytesIO"),
        (lambda: pw.export_latex("S", io.StringIO(), compute=True), "io.BytesIO"),
        (lambda: pw.export_draft("S_5", io.StringIO(), author="A"), "io.BytesIO"),
        (lambda: pw.export_trie("101", io.StringIO()), "io.BytesIO"),
        (lambda: pw.export_csv("S", None, last=3, compute=True), "io.BytesIO"),
        (lambda: pw.export_plot("S", io.StringIO(), compute=True), "tex"),
        (lambda: pw.Trie(1101), "string such as '1101'"),
        (lambda: pw.export_trie(1101, io.BytesIO()), "string such as '1101'"),
        (lambda: pw.term("S", word=1101), "string such as '1101'"),
        (lambda: pw.binomial(1101, 11), "string"),
        (lambda: pw.term(2, 5), "string such as 'S_F'"),
    ],
)
def test_an_argument_of_another_type_is_refused_with_the_right_one(call, message):
    with pytest.raises(pw.InputError, match=message):
        call()
