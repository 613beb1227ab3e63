"""The views, as a plain DuckDB client sees them, against brute force."""

import io
from contextlib import closing
from itertools import accumulate

import duckdb
import pytest
import sqlalchemy as sa
from oracle import language
from pascalwords.exports import export_csv
from pascalwords.generator import generate
from pascalwords.schema import metadata, views
from pascalwords.words.data import entries
from pascalwords.words.data.kinds import KINDS
from pascalwords.words.data.names import parse_name
from published import ENTRIES, numbers
from support import UNUSUAL, defined, run, sql

TERMS, ROWS, TRIES = 90, 14, 50


@pytest.fixture(scope="module")
def oracles():
    named = {name: language(name) for name in ("base2", "base12", "fibonacci", "unary")}
    return named | {defined(oracle).name: oracle for oracle in UNUSUAL.values()}


@pytest.fixture(scope="module")
def client(tmp_path_factory, oracles):
    path = tmp_path_factory.mktemp("views") / "views.duckdb"
    systems = [*oracles, *(entry.system for entry in entries.ENTRIES.values())]
    generate(systems, terms=TERMS, rows=ROWS, tries=TRIES, db=path)
    with closing(duckdb.connect(path, read_only=True)) as connection:
        yield lambda statement: connection.execute(statement).fetchall()


def of(system, view):
    return f"SELECT * EXCLUDE (system) FROM {view} WHERE system = '{system}' ORDER BY ALL"


def test_cells_is_the_triangle_with_its_zeros(client, oracles):
    places = [(n, k) for n in range(ROWS) for k in range(n + 1)]
    for name, oracle in oracles.items():
        expected = [(*place, v) for place, v in zip(places, oracle.flattened(ROWS), strict=True)]
        assert client(of(name, "cells")) == expected


def test_sums_adds_the_terms_below_n(client, oracles):
    for name, oracle in oracles.items():
        assert client(of(name, "sums")) == [*enumerate(accumulate(oracle.terms(TERMS), initial=0))]


def test_rowsums_adds_each_row(client, oracles):
    for name, oracle in oracles.items():
        triangle = oracle.triangle(ROWS)
        expected = [(n, sum(v for row, _, v in triangle if row == n)) for n in range(ROWS)]
        assert client(of(name, "rowsums")) == expected


def test_each_entry_has_its_published_terms_and_goes_as_far_as_the_catalog_says(client):
    ends = {name: (first, last) for name, _, first, last, _ in client("FROM catalog")}
    found = dict(client("SELECT entry, list([n, value] ORDER BY n) FROM oeis GROUP BY entry"))
    assert found.keys() == ENTRIES.keys()
    for name, (offset, _, text) in ENTRIES.items():
        indices, values = map(list, zip(*found[name], strict=True))
        assert indices == [*range(offset, ends[name][1] + 1)] and ends[name][0] == offset
        published = numbers(text)
        assert values[: len(published)] == published[: len(values)]
        assert values == [*map(parse_name(name).value, indices)]
    lasts = {"A002487": 2 * TERMS, "A007306": TERMS, "A282731": TERMS - 1, "A014417": TRIES - 1}
    # 89 Fibonacci words have at most 9 letters.
    lasts |= {"A282714": ROWS * (ROWS + 1) // 2 - 1, "A282720": TERMS, "A006356": 9}
    assert {name: ends[name][1] for name in lasts} == lasts


def test_each_select_of_the_catalog_gives_its_name_from_first_to_last(client):
    listed = client("FROM catalog")
    stored_kinds = [kind for kind in KINDS.values() if kind.table]
    [(systems,)] = client("SELECT count(*) FROM systems")
    assert len({name for name, *_ in listed}) == systems * len(stored_kinds) + len(ENTRIES)
    assert all(parse_name(name).name == name for name, *_ in listed)
    for name, _, first, last, select in listed:
        if name.endswith((":pell", "_F", "_12")) or name in ("S", "A301977"):
            rows, text = client(select), io.BytesIO()
            assert (rows[0][0], rows[-1][0]) == (first, last)
            size = {"rows": last + 1} if "cells" in select else {"last": last}
            export_csv(name, text, compute=True, **size)
            lines = text.getvalue().decode().replace('"', "").splitlines()[1:]
            written = [",".join(map(str, row)) for row in rows if "cells" not in select or row[2]]
            assert [line.replace(" ", "") for line in written] == [
                line.replace(" ", "") for line in lines
            ]


def test_an_entry_with_nothing_stored_has_no_term_and_no_last():
    generate("base2", terms=1)
    assert sql("pascalwords.duckdb", "FROM oeis ORDER BY ALL") == [
        *(("A002487", n, value) for n, value in enumerate([0, 1, 1])),
        *(("A007306", n, 1) for n in range(2)),
        *(("A282720", n, n) for n in range(2)),
    ]
    reached = "SELECT name FROM catalog WHERE last IS NOT NULL ORDER BY name"
    names = ["A002487", "A007306", "A282720", "S", "sums:base2"]
    assert sql("pascalwords.duckdb", reached) == [(name,) for name in names]


def test_the_catalog_lists_each_kind_in_the_order_of_the_systems():
    generate(["fibonacci", "base2", "base3"], terms=1)
    first = sql("pascalwords.duckdb", "SELECT name FROM catalog LIMIT 4")
    assert first == [("S",), ("S_3",), ("S_F",), ("sums:base2",)]


def test_no_view_divides_floats(client):
    assert (
        client("SELECT view_name FROM duckdb_views() WHERE NOT internal AND sql ~ '.* / .*'") == []
    )


def test_a_new_entry_is_one_line_and_an_older_file_gains_it(monkeypatch):
    generate("base2", terms=8, rows=8)
    for number, source in {"A999998": "rowsums:base2", "A999999": "most:base2"}.items():
        monkeypatch.setitem(entries.ENTRIES, number, entries._entry(number, source, "Mine"))
    run("verify")
    generate("base2", terms=8)
    run("verify")
    found = "SELECT list(value ORDER BY n) FROM oeis WHERE entry > 'A9' GROUP BY entry ORDER BY 1"
    assert sql("pascalwords.duckdb", found) == [([*range(1, 9)],), ([1, 2, 3, 5],)]


def test_a_users_own_engine_selects_from_every_view(db):
    engine = sa.create_engine(f"duckdb:///{db}", connect_args={"read_only": True})
    with engine.connect() as connection:
        for view in views.tables.values():
            described = connection.exec_driver_sql(f"DESCRIBE {view.name}")
            assert [row[0] for row in described] == [column.name for column in view.c]
        oeis = views.tables["oeis"]
        statement = sa.select(oeis.c.value).where(oeis.c.entry == "A282720", oeis.c.n == 2**10)
        assert connection.scalar(statement) == 3**10
    engine.dispose()
    assert len(views.tables) == 14
    assert not views.tables.keys() & metadata.tables.keys()
