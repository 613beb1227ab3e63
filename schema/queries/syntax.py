"""A statement as DuckDB sees it: its syntax tree and its plan, each as nested dicts and lists."""

import json
from collections.abc import Callable, Iterator
from typing import Any

from ..connection import Connection, literal

Node = dict[str, Any]


class Unplanned(Exception):
    """DuckDB cannot write out the tree of this statement."""


def serialized(connection: Connection, what: str, sql: str) -> Node:
    """Return the `plan` of a statement before any optimizing, or the syntax tree of its `sql`."""
    options = ", optimize := false" if what == "plan" else ""
    call = f"SELECT system.main.json_serialize_{what}({literal(sql)}{options})"
    [(text,)] = connection.execute(call).fetchall()
    try:
        tree = json.loads(text)
    except (RecursionError, ValueError):
        raise Unplanned from None
    if tree["error"]:
        raise Unplanned
    return tree


def nodes(tree: Any, is_leaf: Callable[[Node], bool] = lambda _: False) -> Iterator[Node]:
    """Yield every node of a tree, but none from inside a leaf.

    >>> [node["name"] for node in nodes({"name": "+", "children": [{"name": "n"}]})]
    ['+', 'n']
    """
    waiting = [tree]
    while waiting:
        part = waiting.pop()
        if isinstance(part, dict):
            yield part
            if not is_leaf(part):
                waiting += part.values()
        elif isinstance(part, list):
            waiting += part


def arguments(call: Node) -> list[Node]:
    """Return the arguments of a function. DuckDB 2 keeps them under another key."""
    listed = call.get("children") or call.get("arguments", [])
    return [argument.get("expression", argument) for argument in listed]


def select_of(connection: Connection, expression: Node) -> str:
    """Return the SELECT of one expression, as text."""
    tree = serialized(connection, "sql", "SELECT 0")
    tree["statements"][0]["node"]["select_list"] = [expression]
    call = f"SELECT system.main.json_deserialize_sql({literal(json.dumps(tree))})"
    return connection.execute(call).fetchall()[0][0]
