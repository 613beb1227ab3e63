"""Finding where a statement turns a float into an integer, from the plan that DuckDB binds.

The plan has the type of every expression, with views and macros expanded and implicit casts
written out.
"""

import json
from collections.abc import Iterator
from itertools import product, starmap
from typing import Any

from ..connection import Connection, literal
from .statements import without_explain

Node = dict[str, Any]

_FLOATS = {"FLOAT", "DOUBLE"}
_SIGNED = {"TINYINT", "SMALLINT", "INTEGER", "BIGINT", "HUGEINT"}
_INTEGERS = {"BIGNUM", *_SIGNED, *(f"U{name}" for name in _SIGNED)}
# A float may pass through these on its way to an integer, and look exact.
_DISGUISES = {"DECIMAL", "VARCHAR"}


class Unplanned(Exception):
    """DuckDB cannot write out the plan of this statement."""


def rounds_a_float(connection: Connection, sql: str) -> bool:
    """Tell whether a statement makes an integer of a float."""
    if without_explain(sql) != sql:
        return False
    if _rounds(_serialized(connection, "plan", sql)):
        return True
    for expression in _folded(connection, sql):
        try:
            if _rounds(_serialized(connection, "plan", expression)):
                return True
        except Unplanned:
            continue  # It names a column, so it was not folded, and the whole plan has it.
    return False


def _serialized(connection: Connection, what: str, sql: str) -> Node:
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


def _nodes(tree: Any) -> Iterator[Node]:
    waiting = [tree]
    while waiting:
        part = waiting.pop()
        if isinstance(part, dict):
            yield part
            waiting += part.values()
        elif isinstance(part, list):
            waiting += part


def _type(expression: Node) -> Node:
    if expression["expression_class"] == "BOUND_CONSTANT":
        return expression["value"]["type"]
    return expression.get("return_type", {"id": "BOOLEAN"})  # A comparison does not state it.


def _members(sql_type: Node) -> dict[str, Node]:
    """Return the types inside a list, a map or a struct, by name or else by position."""
    details = sql_type.get("type_info") or {}
    if "child_type" in details:
        return {"0": details["child_type"]}
    fields = enumerate(details.get("child_types", []))
    return {field["first"].lower() or str(place): field["second"] for place, field in fields}


def _scalars(sql_type: Node) -> set[str]:
    """Name the types that a value is made of. Every integer type is an INTEGER."""
    if members := _members(sql_type):
        return set().union(*map(_scalars, members.values()))
    name, details = sql_type["id"], sql_type.get("type_info") or {}
    is_integer = name in _INTEGERS or (name == "DECIMAL" and not details.get("scale"))
    return {"INTEGER" if is_integer else name}


def _conversions(before: Node, after: Node) -> set[tuple[str, str]]:
    """Pair the scalar types that a cast turns into each other."""
    old, new = _members(before), _members(after)
    if not (old and new):
        return set(product(_scalars(before), _scalars(after)))
    by_name = [(old[name], new[name]) for name in old if name in new]
    pairs = by_name or zip(old.values(), new.values(), strict=False)
    return set().union(*starmap(_conversions, pairs))


def _operand(cast: Node) -> Node:
    """Return what a cast is applied to, looking through any cast to text in between."""
    operand = cast.get("child") or cast["children"][0]  # The latter in DuckDB 2.
    is_text = operand["type"] == "OPERATOR_CAST" and _type(operand)["id"] == "VARCHAR"
    return _operand(operand) if is_text else operand


def _is_string_literal(expression: Node) -> bool:
    return expression["type"] == "VALUE_CONSTANT" and _type(expression)["id"] == "VARCHAR"


def _rounds(plan: Node) -> bool:
    conversions = set()
    for node in _nodes(plan):
        if "expression_class" not in node:
            continue
        if node["type"] == "OPERATOR_CAST" and not _is_string_literal(_operand(node)):
            conversions |= _conversions(_type(_operand(node)), _type(node))
        elif node["type"] == "BOUND_FUNCTION" and _scalars(_type(node)) == {"VARCHAR"}:
            for argument in node["children"]:  # A function such as printf makes text of them.
                conversions |= _conversions(_type(argument), _type(node))
    made_of_floats = {new for old, new in conversions if old in _FLOATS}
    made_integers = {old for old, new in conversions if new == "INTEGER"}
    return "INTEGER" in made_of_floats or bool(made_of_floats & made_integers & _DISGUISES)


def _folded(connection: Connection, sql: str) -> Iterator[str]:
    """Yield a SELECT of each expression that binding evaluates, and so leaves out of the plan."""
    try:
        tree = _serialized(connection, "sql", sql)
    except Unplanned:
        return
    for node in _nodes(tree):
        if node.get("type") == "LIMIT_MODIFIER":
            for count in filter(None, [node["limit"], node["offset"]]):
                yield f"SELECT ({_select(connection, count)})::BIGINT"
        elif node.get("type") == "TABLE_FUNCTION":
            call = node["function"]
            for argument in call.get("children") or call.get("arguments", []):
                yield _select(connection, argument.get("expression", argument))


def _select(connection: Connection, expression: Node) -> str:
    tree = _serialized(connection, "sql", "SELECT 0")
    tree["statements"][0]["node"]["select_list"] = [expression]
    call = f"SELECT system.main.json_deserialize_sql({literal(json.dumps(tree))})"
    return connection.execute(call).fetchall()[0][0]
