"""Finding where a statement turns a float into an integer, from the plan that DuckDB binds.

The plan has the type of every expression, with views and macros expanded and implicit casts
written out.
"""

from collections.abc import Iterator
from itertools import product, starmap

from ..connection import Connection
from .statements import without_explain
from .syntax import Node, Unplanned, arguments, nodes, select_of, serialized

_FLOATS = {"FLOAT", "DOUBLE"}
_SIGNED = {"TINYINT", "SMALLINT", "INTEGER", "BIGINT", "HUGEINT"}
_INTEGERS = {"BIGNUM", *_SIGNED, *(f"U{name}" for name in _SIGNED)}
# A float may pass through these on its way to an integer, and look exact.
_DISGUISES = {"DECIMAL", "VARCHAR"}


def rounds_a_float(connection: Connection, sql: str) -> bool:
    """Tell whether a statement makes an integer of a float.

    >>> import duckdb
    >>> [rounds_a_float(duckdb.connect(), f"SELECT (7 {sign} 2)::INT") for sign in ("/", "//")]
    [True, False]
    """
    if without_explain(sql) != sql:
        return False
    if _rounds(serialized(connection, "plan", sql)):
        return True
    for expression in _folded(connection, sql):
        try:
            if _rounds(serialized(connection, "plan", expression)):
                return True
        except Unplanned:
            continue  # It names a column, so it was not folded, and the whole plan has it.
    return False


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
    for node in nodes(plan):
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
        tree = serialized(connection, "sql", sql)
    except Unplanned:
        return
    for node in nodes(tree):
        if node.get("type") == "LIMIT_MODIFIER":
            for count in filter(None, [node["limit"], node["offset"]]):
                yield f"SELECT ({select_of(connection, count)})::BIGINT"
        elif node.get("type") == "TABLE_FUNCTION":
            for argument in arguments(node["function"]):
                yield select_of(connection, argument)
