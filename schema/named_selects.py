"""The views that know the names of data: `oeis` and `catalog`.

Both are derived from the tables of kinds and of entries, so a new line there needs none here.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import sqlalchemy as sa

from ..plumbing import limits
from ..words.data import shapes
from ..words.data.entries import ENTRIES
from ..words.data.kinds import KINDS, Kind
from ..words.data.names import PAPER
from ..words.data.sequences import Data
from .additions import Names
from .selects import HugeInt, Number, Select, total
from .tables import extents, metadata

_HUGEINT_DIGITS = 38  # Every decimal number of so many digits fits.

_PHRASES = {"w": "rep(n)", "j": "rep(j)", "k": "rep(k)", "L": "words", "P": "prefixes of words"}

# The kinds of the big tables that are read through a view.
_VIEWS = {"sums": "sums", "rowsums": "rowsums", "triangle": "cells"}


class _Whole(sa.BigInteger):
    """An integer whose // is DuckDB's exact `divide`. Core would divide floats, and round down."""

    class Comparator(sa.BigInteger.Comparator[int]):
        def __floordiv__(self, divisor: Any) -> Number:
            return sa.Function("divide", self.expr, divisor, type_=_Whole())

    comparator_factory = Comparator


class Source(NamedTuple):
    """One kind of one system, as a sequence: n and the value in the rows that meet a condition."""

    n: Number
    value: Number
    condition: sa.ColumnElement[bool]


def oeis(names: Names, entries: Iterable[Data]) -> sa.CompoundSelect[*tuple[Any, ...]]:
    """List the terms of each entry. DuckDB drops the parts whose entry is not asked for."""
    parts = []
    for entry in entries:
        last = _last(entry, names)
        for i, value in enumerate(entry.initial, entry.offset):
            parts.append(_terms(entry, sa.literal(i), sa.literal(value)).where(last >= i))
        n, value, condition = _source(entry, names)
        if entry.stern:
            index = _stern_indices(n, last)
        else:
            index = _plus(n, -entry.shift)
            if skipped := entry.offset + len(entry.initial) + entry.shift:
                condition &= n >= skipped
        parts.append(_terms(entry, index, _plus(value, entry.add)).where(condition))
    return sa.union_all(*parts)


def _terms(entry: Data, n: Number, value: Number) -> Select:
    return sa.select(
        sa.literal(entry.name, sa.Text).label("entry"),
        sa.cast(n, sa.BigInteger).label("n"),
        sa.cast(value, HugeInt).label("value"),
    )


def _plus(number: Number, constant: int) -> Number:
    if constant < 0:
        return number - -constant
    return number + constant if constant else number


def _stern_indices(n: Number, last: Number) -> Number:
    """Give a row for each index 2^j * (2n + 1) up to the last."""
    odd = 2 * n + 1
    doublings = sa.func.length(sa.func.bin(last // odd))
    return odd.bitwise_lshift(sa.func.unnest(sa.func.range(doublings)))


def _source(entry: Data, names: Names) -> Source:
    kind, system = entry.kind, entry.system.name
    if entry.by_length:
        rows = _by_length(entry, names).subquery("lengths")
        return Source(rows.c.n, rows.c.value, sa.true())
    if kind.name in _VIEWS:
        view = _relation(names[_VIEWS[kind.name]], "system", "n", "k", "value")
        n = view.c.n
        index = n * (n + 1) // 2 + view.c.k if kind.shape.is_triangle else n
        return Source(index, view.c.value, view.c.system == system)
    table = metadata.tables[kind.table]
    is_stored = sa.and_(table.c.system == system, table.c.n < _size(entry))
    value = table.c[kind.column]
    if kind.shape.is_word:
        value = sa.func.concat("0", value)  # The empty word is 0.
    return Source(table.c.n, value, is_stored)


def _by_length(entry: Data, names: Names) -> Select:
    """Select n and the value of a kind in which n is a length."""
    if entry.kind.name == "counts":
        ranks = _relation(names["ranks"], "system", "length", "state", "high")
        last_word = sa.func.max(ranks.c.high)
        select = sa.select(ranks.c.length.label("n"), (last_word + 1).label("value"))
        select = select.where(ranks.c.system == entry.system.name, ranks.c.state == 0)
        return select.group_by(ranks.c.length).having(last_word < limits.INTEGER)
    view = _relation(names["by_length"], "system", "length", "total", "least", "most")
    if entry.kind.name == "totals":
        value = total(view.c.total).over(order_by=view.c.length)
    else:
        value = view.c[entry.kind.name]
    select = sa.select(view.c.length.label("n"), value.label("value"))
    return select.where(view.c.system == entry.system.name)


def _relation(name: str, *columns: str) -> sa.TableClause:
    types = {column: sa.Text if column == "system" else _Whole for column in columns}
    return sa.table(name, *(sa.column(column, types[column]) for column in columns))


def _size(entry: Data, table: str = "") -> Number:
    """Select the size of the entry's table. Words stop where a HUGEINT might not hold them."""
    size = extents.c.size
    if entry.shape.is_word:
        size = sa.func.least(size, entry.system.count(_HUGEINT_DIGITS))
    select = sa.select(sa.type_coerce(size, _Whole).label("size"))
    select = select.where(extents.c.system == entry.system.name)
    return select.where(extents.c.kind == (table or entry.table)).scalar_subquery()


def _last(entry: Data, names: Names) -> Number:
    """Select the last index that the stored rows give, or NULL if they give none."""
    if not entry.by_length:
        size: Any = _size(entry)
        last: Any = entry.last_for(size)  # Its arithmetic works on SQL as it does on integers.
        return last
    # The words of a length are counted once that fits 64 bits, and summed once all are stored.
    ranks = _relation(names["ranks"], "system", "length", "state", "high")
    bound = limits.INTEGER if entry.kind.name == "counts" else _size(entry, "terms")
    whole = sa.select(ranks.c.length).where(ranks.c.system == entry.system.name, ranks.c.state == 0)
    whole = whole.group_by(ranks.c.length).having(sa.func.max(ranks.c.high) < bound)
    longest = sa.func.max(whole.subquery("whole").c.length)
    return _plus(sa.select(longest.label("length")).scalar_subquery(), -entry.shift)


def catalog(names: Names, entries: Iterable[Data]) -> sa.CompoundSelect[*tuple[Any, ...]]:
    """List each kind of each stored table, and then each entry."""
    parts = [_stored_kinds(names)]
    for entry in entries:
        last = _last(entry, names)
        sql = f"SELECT n, value FROM {names['oeis']} WHERE entry = '{entry.name}' ORDER BY n"
        parts.append(
            _catalog_row(
                name=sa.literal(entry.name),
                meaning=sa.literal(entry.title),
                first=sa.literal(entry.offset),
                last=sa.case((last >= entry.offset, last)) if entry.offset else last,
                sql=sa.literal(sql),
            )
        )
    return sa.union_all(*parts)


def _catalog_row(name: Number, meaning: Number, first: Number, last: Number, sql: Number) -> Select:
    return sa.select(
        name.label("name"),
        meaning.label("meaning"),
        sa.cast(first, sa.BigInteger).label("first"),
        last.label("last"),
        sql.label("sql"),
    )


def _stored_kinds(names: Names) -> Select:
    stored = (kind for kind in KINDS.values() if kind.table)
    rows = [_described(kind, place, names) for place, kind in enumerate(stored)]
    kinds = sa.union_all(*rows).subquery("kinds")
    system = extents.c.system
    quoted = sa.func.replace(system, "'", "''")
    select = _catalog_row(
        name=_short_name(kinds.c.kind, kinds.c.letter, system),
        meaning=sa.func.concat(kinds.c.meaning, ", in ", system, type_=sa.Text),
        first=sa.literal(0),
        last=extents.c.size - kinds.c.short,
        sql=sa.func.concat(kinds.c.head, quoted, kinds.c.tail, type_=sa.Text),
    ).join_from(extents, kinds, kinds.c.source == extents.c.kind)
    return select.order_by(kinds.c.place, system)


def _described(kind: Kind, place: int, names: Names) -> Select:
    """Select a kind's row: its SELECT has the system between `head` and `tail`.

    Its last n is `short` of the size of its table.
    """
    meaning = kind.meaning.format_map(_PHRASES)
    relation = names[_VIEWS[kind.name]] if kind.name in _VIEWS else kind.table
    value = "value" if kind.column == "value" else f"{kind.column} AS value"
    columns = ", ".join(kind.shape.columns or ("n", value))
    head = f"SELECT {columns} FROM {relation} WHERE system = '"
    tail = "' ORDER BY n, k" if kind.shape.is_triangle else "' ORDER BY n"
    cells = {
        "kind": kind.name,
        "place": place,
        "source": kind.table,
        "letter": kind.letter,
        "meaning": meaning,
        "head": head,
        "tail": tail,
        "short": 0 if kind.shape is shapes.SUM else 1,
    }
    return sa.select(*(sa.literal(cell).label(column) for column, cell in cells.items()))


def _short_name(kind: Number, letter: Number, system: Number) -> Number:
    """Do in SQL what `short_name` does: S, S_F or P_5 where the paper would, else KIND:SYSTEM."""
    base = sa.func.regexp_extract(system, "^base([0-9]+)$", 1)
    subscript = sa.case(PAPER, value=system, else_=base)
    return sa.case(
        (sa.or_(letter == "", subscript == ""), sa.func.concat(kind, ":", system)),
        (sa.and_(letter == "S", subscript == "2"), "S"),
        else_=sa.func.concat(letter, "_", subscript, type_=sa.Text),
    )


def named_in(sql: str) -> list[Data]:
    """List the entries that a stored view has. A file may be older than an entry."""
    return [entry for entry in ENTRIES.values() if f"'{entry.name}'" in sql]
