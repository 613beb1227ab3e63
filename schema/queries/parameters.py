"""The values that stand for ?, $1 and $name in a statement."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ...plumbing.errors import InputError
from ..connection import Connection, literal
from .statements import tokens

Parameters = Sequence[Any] | Mapping[str, Any] | None

_PLACEHOLDER = re.compile(r"\?(?P<number>[0-9]*)|\$(?P<name>\w+)")


def require_parameters(parameters: Parameters) -> None:
    """Refuse all but a list or a dict. A string would pass for a list of its letters."""
    if parameters is not None and not isinstance(parameters, list | tuple | dict):
        raise InputError(
            f"`parameters` is a list for ? or a dict for $name, not {type(parameters).__name__}. "
            "Put a single value in a list."
        )


def written_out(connection: Connection, sql: str, parameters: Parameters) -> str:
    """Put constants in place of the parameters. This text is only examined, and never run.

    >>> import duckdb
    >>> written_out(duckdb.connect(), "select ?, '?', ?", ["it's", 5])
    "select 'it''s', '?', ('5'::INTEGER)"
    """
    if not parameters:
        return sql
    named = parameters.items() if isinstance(parameters, Mapping) else enumerate(parameters, 1)
    values = {str(key).lower(): value for key, value in named}
    parts, end, highest = [], 0, 0
    for token in tokens(sql):
        found = _PLACEHOLDER.match(sql, token.start)
        if found is None or token.string is not None:
            continue
        key = (found["name"] or found["number"] or str(highest + 1)).lower()
        if key.isdecimal():
            highest = max(highest, int(key))
        if key in values:
            parts += [sql[end : token.start], _constant(connection, values[key])]
            end = found.end()
    return "".join([*parts, sql[end:]])


def _constant(connection: Connection, value: Any) -> str:
    if value is None:
        return "NULL"
    if isinstance(value, str):
        return literal(value)
    select = "SELECT system.main.typeof($1), $1::VARCHAR"
    [(sql_type, text)] = connection.execute(select, [value]).fetchall()
    return f"({literal(str(text))}::{sql_type})"
