"""Converting the values of one SQL type, however deep in lists, structs and maps they lie."""

from collections.abc import Callable, Mapping
from typing import Any

Converters = Mapping[str, Callable[[Any], Any]]
"""A function for each of some scalar types, by DuckDB's name in lower case."""


def has_type(sql_type: Any, converters: Converters) -> bool:
    """Tell whether there is anything to convert in a DuckDB type."""
    return sql_type.id in converters or any(has_type(t, converters) for t in _members(sql_type))


def converted(value: Any, sql_type: Any, converters: Converters) -> Any:
    """Convert a value that is made of Python's lists, tuples and dicts."""
    if value is None:
        return None
    if sql_type.id in converters:
        return converters[sql_type.id](value)
    members = _members(sql_type)

    def each(parts: Any, types: list[Any]) -> list[Any]:
        return [converted(part, t, converters) for part, t in zip(parts, types, strict=True)]

    match sql_type.id, value:
        case "list" | "array", _:
            return [converted(item, members[0], converters) for item in value]
        case "map", dict() if _members(members[0]):
            # A list cannot be the key of a dict, so the driver gives the keys and the values apart.
            return {
                side: [converted(item, member, converters) for item in items]
                for (side, items), member in zip(value.items(), members, strict=True)
            }
        case "map", dict():
            return dict(each(pair, members) for pair in value.items())
        case "map", _:
            return [tuple(each(pair, members)) for pair in value]
        case "struct", dict():
            return dict(zip(value, each(value.values(), members), strict=True))
        case "struct" | "tuple", _:
            return tuple(each(value, members))
    return value


def _members(sql_type: Any) -> list[Any]:
    if sql_type.id not in ("list", "array", "map", "struct", "tuple"):
        return []
    # An array also lists its size.
    return [member for _, member in sql_type.children if not isinstance(member, int)]
