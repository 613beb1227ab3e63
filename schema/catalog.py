"""The SQL that a file carries, read as text from its catalog. Nothing here runs it."""

from typing import NamedTuple

from .connection import CATALOG
from .database import Database


class Entry(NamedTuple):
    """A table, a view or a macro, with its name in lower case and its SQL as DuckDB prints it."""

    name: str
    sort: str
    sql: str


_MACRO_SQL = """printf('CREATE %s %s(%s) AS %s', upper(function_type), function_name,
    array_to_string(parameters || list_distinct(parameter_types), ', '), macro_definition)"""
_CATALOGS = {
    "table": "lower(table_name), sql FROM duckdb_tables()",
    "view": "lower(view_name), sql FROM duckdb_views()",
    "macro": f"lower(function_name), {_MACRO_SQL} FROM duckdb_functions()",
}


def entries(database: Database, *sorts: str, schema: str = "main") -> list[Entry]:
    """List the file's entries of these sorts, in the schemas that are LIKE `schema`."""
    where = f"WHERE database_name = '{CATALOG}' AND schema_name ILIKE '{schema}'"
    return [
        Entry(name, sort, sql or "")
        for sort in sorts
        for name, sql in database.rows(f"SELECT {_CATALOGS[sort]} {where}")
    ]
