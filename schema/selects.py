"""The SELECT of each view that derives rows from the tables, in SQLAlchemy Core.

Each stops at the extents, so the rows that a killed writer left beyond them count for nothing.
"""

from collections.abc import Iterator
from typing import Any

import sqlalchemy as sa
from sqlalchemy.ext.compiler import compiles

from ..words.data.kinds import KINDS
from ..words.data.names import PAPER, short_name
from ..words.systems import System
from .additions import Names
from .tables import extents, terms, triangle

Select = sa.Select[*tuple[Any, ...]]
Number = sa.ColumnElement[Any]

_BLOCK = 2**16


class HugeInt(sa.BigInteger):
    """DuckDB's integer of 128 bits."""


@compiles(HugeInt)
def _spell_hugeint(*_: Any, **__: Any) -> str:
    return "HUGEINT"


# Core has no USING, and files of format 2 have this very text.
_BY_LENGTH = """SELECT system, length, count(*) AS words, sum(value) AS total,
    min(value) AS least, max(value) AS most
FROM terms JOIN (
    SELECT system, length, min(low) AS low, max(high) AS high
    FROM {ranks} JOIN extents USING (system)
    WHERE state = 0 AND kind = 'terms'
    GROUP BY system, length, size
    HAVING max(high) < size
) AS whole USING (system)
WHERE n BETWEEN low AND high
GROUP BY system, length
ORDER BY system, length"""


def paper_views() -> Iterator[tuple[str, Select, str]]:
    """Yield the name, the SELECT and the comment of each short view of the paper's systems."""
    for system in map(System, PAPER):
        for table in (terms, triangle):
            name = short_name(KINDS[table.name], system)
            columns = [column for column in table.c if column.name != "system"]
            select = sa.select(*columns).where(table.c.system == system.name)
            yield name.lower(), select, f"{name}: the rows of {table.name} for {system}."


def by_length(names: Names) -> sa.TextualSelect:
    """Sum up S over each length of which every word is stored."""
    number = sa.BigInteger
    return sa.text(_BY_LENGTH.format_map(names)).columns(
        system=sa.Text, length=number, words=number, total=HugeInt, least=number, most=number
    )


def cells(_: Names) -> Select:
    """Pair each stored row with each column up to it, and look the entry up."""
    rows, columns = _indices("row_numbers"), _indices("column_numbers")
    grid = rows.join(columns, sa.and_(columns.c.system == rows.c.system, columns.c.n <= rows.c.n))
    is_entry = sa.and_(
        triangle.c.system == rows.c.system, triangle.c.n == rows.c.n, triangle.c.k == columns.c.n
    )
    value = sa.func.coalesce(triangle.c.value, 0)
    select = sa.select(rows.c.system, rows.c.n, columns.c.n.label("k"), value.label("value"))
    return select.select_from(grid.outerjoin(triangle, is_entry))


def _indices(alias: str) -> sa.Subquery:
    """List the n below each triangle's extent, as the start of a block plus a place in it.

    DuckDB takes an unnest for one row, but knows the size of a range. Told of no size, it would
    build its hash table on all the cells, and not on the few that are stored.
    """
    start = sa.func.unnest(sa.func.range(0, extents.c.size, _BLOCK), type_=sa.BigInteger)
    blocks = sa.select(extents.c.system, extents.c.size, start.label("start"))
    blocks = blocks.where(extents.c.kind == "triangle").subquery("blocks")
    places = sa.func.range(_BLOCK).table_valued("place").render_derived("places")
    n = blocks.c.start + places.c.place
    select = sa.select(blocks.c.system, n.label("n")).join_from(blocks, places, sa.true())
    return select.where(n < blocks.c.size).subquery(alias)


def sums(_: Names) -> sa.CompoundSelect[*tuple[Any, ...]]:
    """Give the empty sum at n = 0, and at n + 1 the running sum up to S(n)."""
    zeros = sa.select(
        extents.c.system, sa.cast(0, sa.BigInteger).label("n"), sa.cast(0, HugeInt).label("value")
    ).where(extents.c.kind == "terms")
    running = total(terms.c.value).over(
        partition_by=terms.c.system, order_by=terms.c.n, rows=(None, 0)
    )
    up_to = sa.select(terms.c.system, terms.c.n, running.label("value")).subquery("up_to")
    later = sa.select(up_to.c.system, (up_to.c.n + 1).label("n"), up_to.c.value)
    return sa.union_all(zeros, later.select_from(_within_extent(up_to, "terms")))


def rowsums(_: Names) -> Select:
    """Add up each row of the triangle."""
    select = sa.select(triangle.c.system, triangle.c.n, total(triangle.c.value).label("value"))
    added = select.group_by(triangle.c.system, triangle.c.n).subquery("added")
    return sa.select(added).select_from(_within_extent(added, "triangle"))


def total(column: Number) -> sa.Function[int]:
    """Sum a column, exactly."""
    return sa.Function("sum", column, type_=HugeInt)


def _within_extent(rows: sa.Subquery, table: str) -> sa.Join:
    is_its_extent = sa.and_(extents.c.system == rows.c.system, extents.c.kind == table)
    return rows.join(extents, sa.and_(is_its_extent, rows.c.n < extents.c.size))
