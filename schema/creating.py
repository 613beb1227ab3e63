"""The statements that create our tables, views and macros, and telling ours from other SQL."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

import duckdb
import sqlalchemy as sa
from sqlalchemy.schema import CreateTable, CreateView, SetColumnComment, SetTableComment

from ..words.data.entries import ENTRIES
from ..words.data.sequences import Data
from . import named_selects, selects
from .additions import FORMAT_VERSION, USUAL_NAMES, Addition, Names, held_by, lacked_by
from .connection import APPLICATION, literal
from .database import Database
from .macros import macro_sql
from .tables import meta, metadata

_DIALECT = sa.make_url("duckdb://").get_dialect()()

_VIEWS = {
    "by_length": selects.by_length,
    "cells": selects.cells,
    "sums": selects.sums,
    "rowsums": selects.rowsums,
}
_VIEWS_OF_ENTRIES = {"oeis": named_selects.oeis, "catalog": named_selects.catalog}

_BUILT_IN = (
    "bin|concat|count|divide|error|least|length|list_reduce|list_resize|list_transform|max|min"
    "|range|regexp_extract|replace|sum"
)

_matches: set[tuple[str, str]] = set()


def creation() -> list[str]:
    """Return the statements that fill an empty file."""
    statements = []
    for table in metadata.sorted_tables:
        if table.name not in USUAL_NAMES:
            statements += _create_table(table)
    for name, select, comment in selects.paper_views():
        statements += [_sql(CreateView(select, name)), _comment("view", name, comment)]
    facts = {"application": APPLICATION, "format_version": str(FORMAT_VERSION)}
    statements.append(_sql(meta.insert().values(list(facts.items()))))
    for addition in lacked_by(1):
        statements += create(addition, USUAL_NAMES, guarded=False)
    return statements


def create(addition: Addition, names: Names, guarded: bool = True) -> list[str]:
    """Return the CREATE of an addition under its name in a file, and then its comments."""
    name = names[addition.name]
    if addition.sort == "table":
        return _create_table(metadata.tables[addition.name].to_metadata(sa.MetaData(), name=name))
    sql = definition(addition, names, ENTRIES.values())
    return [_guarded(sql) if guarded else sql, _comment(addition.sort, name, addition.comment)]


def fuller_comments(database: Database) -> Iterator[str]:
    """Yield a statement for each column whose comment is only the start of the present one."""
    columns = "SELECT table_name, column_name, comment FROM duckdb_columns() WHERE NOT internal"
    stored = {(table, column): comment for table, column, comment in database.rows(columns)}
    for table in metadata.sorted_tables:
        for column in table.c:
            old = stored.get((table.name, column.name))
            if old and old != column.comment and str(column.comment).startswith(old):
                yield _sql(SetColumnComment(column))


def view_metadata() -> sa.MetaData:
    """Describe every view as a table, from which a user's own engine can select."""
    views = sa.MetaData()
    for name, select, _ in selects.paper_views():
        CreateView(select, name, metadata=views)
    for addition in held_by(FORMAT_VERSION):
        if addition.sort == "view":
            select = _select(addition, USUAL_NAMES, ENTRIES.values())
            CreateView(select, addition.name, metadata=views)
    return views


def is_ours(database: Database, addition: Addition, stored: str) -> bool:
    """Tell whether a file's SQL for a view or a macro is what we write. It is not run."""
    entries = named_selects.named_in(stored) or ENTRIES.values()
    plain = definition(addition, database.names, entries)
    return _is_same(database, stored, plain) or _is_same(database, stored, _guarded(plain))


def changed_paper_views(database: Database, stored: dict[str, str]) -> Iterator[str]:
    """Yield the short views of the paper's systems whose stored SQL is not ours."""
    for name, select, _ in selects.paper_views():
        ours = _sql(CreateView(select, name))
        if name in stored and not _is_same(database, stored[name], ours):
            yield name


def _select(view: Addition, names: Names, entries: Iterable[Data]) -> sa.SelectBase:
    if view.name in _VIEWS_OF_ENTRIES:
        return _VIEWS_OF_ENTRIES[view.name](names, entries)
    return _VIEWS[view.name](names)


def definition(addition: Addition, names: Names, entries: Iterable[Data]) -> str:
    """Return the CREATE of a view or a macro, for a file with these names and these entries."""
    return _compiled(addition, tuple(names.items()), tuple(entries))


@cache  # The views of the entries take a tenth of a second.
def _compiled(
    addition: Addition, name_pairs: tuple[tuple[str, str], ...], entries: tuple[Data, ...]
) -> str:
    names = dict(name_pairs)
    name = names[addition.name]
    if addition.sort == "macro":
        return f"CREATE MACRO {name}{macro_sql(addition, names)}"
    return _sql(CreateView(_select(addition, names, entries), name))


def _guarded(sql: str) -> str:
    """Return the form for an older file, where a user may have added macros and columns."""

    def qualified(found: re.Match[str]) -> str:
        return f"system.main.{found[0]}" if found[1] else found[0]

    sql = re.sub(rf"'[^']*'|\b({_BUILT_IN})\(", qualified, sql)
    # Only by_length names columns without their table.
    sql = sql.replace("FROM terms JOIN (", "FROM (SELECT system, n, value FROM terms) JOIN (")
    return sql.replace("JOIN extents USING", "JOIN (SELECT system, kind, size FROM extents) USING")


def _is_same(database: Database, stored: str, ours: str) -> bool:
    """Compare two CREATEs by their parsed forms. A match is remembered, to parse it only once."""
    if (stored, ours) in _matches or _printed(database, stored) == _printed(database, ours):
        _matches.add((stored, ours))
        return True
    return False


def _printed(database: Database, creation: str) -> tuple[str, str]:
    """Split a CREATE at its AS, and have DuckDB print the rest in its own way."""
    head, _, body = creation.replace("\n", " ").partition(" AS ")
    head = head.lower().replace('"', "")
    body = re.sub(r"system\.(main\.\w+\([^()]*\) OVER)", r"\1", body)  # As DuckDB prints it.
    # A file keeps a lambda in its older spelling.
    body = re.sub(r"lambda (\w+, \w+):", r'"row"(\1) ->', body)
    body = re.sub(r"lambda (\w+):", r"\1 ->", body)
    select = f"SELECT {body}" if head.startswith("create macro") else body
    try:
        printing = f"SELECT json_deserialize_sql(json_serialize_sql({literal(select)}))"
        return head, database.rows(printing)[0][0]
    except duckdb.ParserException:
        return head, body


def _create_table(table: sa.Table) -> list[str]:
    comments = [SetTableComment(table), *map(SetColumnComment, table.columns)]
    return [_sql(statement) for statement in (CreateTable(table), *comments)]


def _comment(sort: str, name: str, comment: str) -> str:
    return f"COMMENT ON {sort.upper()} {name} IS {literal(comment)}"


def _sql(statement: sa.ClauseElement) -> str:
    return str(statement.compile(dialect=_DIALECT, compile_kwargs={"literal_binds": True})).strip()
