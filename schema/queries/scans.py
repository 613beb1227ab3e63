"""Which relations a statement reads, and which of its conditions bear on each.

A *scan* is one mention of a relation that ends where the stored rows end. A condition on a column
also holds for the columns that it *narrows*: those of a subquery or a view that it selects, and
those that a join sets equal to it. In `s JOIN p_2 USING (n) WHERE s.n < 9`, both scans get n < 9.

This reads the syntax tree, since a plan no longer knows the views, nor the optimized one a bound
that all the rows meet.
"""

from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import duckdb

from ...plumbing.work import OutOfReach, Work
from ..additions import USUAL_NAMES
from ..catalog import Entry
from ..connection import Connection
from .statements import Token, identifier, tokens
from .syntax import Node, Unplanned, arguments, nodes, serialized

# A WITH or a view is followed anew at each mention. Past this many, conditions are not looked at.
_MENTIONS = 500

_BEFORE_A_TABLE = {"from", "join", "pivot", "pivot_wider", "unpivot", "summarize", ",", "."}
_TAKE_A_TABLE = {"query_table", "histogram", "histogram_values"}
_RANGES = {"range": "COMPARE_LESSTHAN", "generate_series": "COMPARE_LESSTHANOREQUALTO"}


class Column:
    """A column of a table or a subquery, with the name of that `table` in the statement."""

    def __init__(self, name: str, narrows: Collection["Column"] = (), table: str = "") -> None:
        self.name, self.table, self.narrows = name.lower(), table.lower(), list(narrows)
        self.is_in_star = True  # USING leaves out the second of two columns.

    @cached_property
    def reached(self) -> set["Column"]:
        """This column and all that it narrows, at any distance. Ask once every link is made."""
        found: set[Column] = {self}
        waiting = [*found]
        while waiting:
            new = set(waiting.pop().narrows) - found
            found |= new
            waiting += new
        return found


Scope = list[Column]


class Scan(NamedTuple):
    """One mention of a relation, and its columns by name."""

    relation: str
    columns: dict[str, Column]


def resolve(expression: Node, scope: Scope) -> Column | None:
    """Return the column that an expression is, if it is nothing more."""
    if expression.get("class") != "COLUMN_REF":
        return None
    *path, name = (part.lower() for part in expression["column_names"])
    return next((c for c in scope if c.name == name and path[-1:] in ([], [c.table])), None)


class Scans:
    """The scans of these `relations` in a statement that has no parameters, and its conditions."""

    def __init__(
        self, connection: Connection, sql: str, relations: Collection[str], stored: list[Entry]
    ) -> None:
        self.found: list[Scan] = []
        self.conditions: list[tuple[Node, Scope]] = []
        self._connection, self._relations, self._work = connection, relations, Work(_MENTIONS)
        self._views = {entry.name: entry for entry in stored if entry.sort == "view"}
        self._text(sql)
        # A user's macro may read a table too.
        words = {token.word for token in tokens(sql)}
        for entry in stored:
            if entry.sort == "macro" and entry.name in words and entry.name not in USUAL_NAMES:
                self._text(_body(entry))

    def _text(self, sql: str) -> Scope:
        """Follow a SELECT; or if it has no tree, as most PIVOTs, its subqueries and its names."""
        with suppress(Unplanned, RecursionError, OutOfReach):
            tree = serialized(self._connection, "sql", sql)
            return self._query(tree["statements"][0]["node"], {}, [])
        for before, part in pairwise(["", *_outermost(sql)]):
            if isinstance(part, str):
                self._text(part)
            elif isinstance(before, Token) and before.word in _BEFORE_A_TABLE:
                self._named(part.word)
        return []

    def _query(self, node: Node, withs: dict[str, Any], outer: Scope) -> Scope:
        """Follow a query, and return its columns. `outer` has those of the queries around it."""
        for entry in node.get("cte_map", {}).get("map", []):
            name = entry["key"].lower()
            withs = {**withs, name: (entry["value"], withs)}
        if node["type"] == "SELECT_NODE":
            return self._select(node, withs, outer)
        if node["type"] == "RECURSIVE_CTE_NODE":
            withs = {**withs, node["cte_name"].lower(): None}
        parts = node.get("children") or [node["left"], node["right"]]
        first, *others = [self._query(part, withs, outer) for part in parts]
        if node["type"] == "RECURSIVE_CTE_NODE":
            return [Column(column.name) for column in first]
        for other in others:
            if node["setop_type"] == "UNION_BY_NAME":
                pairs = [(a, b) for a in first for b in other if a.name == b.name]
            else:
                pairs = zip(first, other, strict=False)
            for column, twin in pairs:
                column.narrows.append(twin)
        return first

    def _select(self, node: Node, withs: dict[str, Any], outer: Scope) -> Scope:
        scope = self._table(node["from_table"], withs, outer)
        selected = [column for item in node["select_list"] for column in _selected(item, scope)]
        for clause in ("where_clause", "having", "qualify"):
            self._condition(node.get(clause), [*scope, *selected], outer)
        clauses = [part for key, part in node.items() if key not in ("from_table", "cte_map")]
        self._subqueries(clauses, withs, [*scope, *outer])
        return selected

    def _subqueries(self, tree: Any, withs: dict[str, Any], outer: Scope) -> None:
        for node in nodes(tree, _is_subquery):
            if _is_subquery(node):
                self._query(node["subquery"]["node"], withs, outer)
                self._subqueries(node.get("child"), withs, outer)

    def _condition(self, condition: Node | None, scope: Scope, others: Scope) -> None:
        """Note a condition that drops rows of `scope`, and keeps all those of `others`."""
        if not condition:
            return
        if condition["type"] == "CONJUNCTION_AND":
            for part in condition["children"]:
                self._condition(part, scope, others)
            return
        self.conditions.append((condition, scope))
        if condition["type"] == "COMPARE_EQUAL":
            left, right = (resolve(condition[s], [*scope, *others]) for s in ("left", "right"))
            if left and right:
                _equate(left, right, scope)

    def _table(self, table: Node, withs: dict[str, Any], outer: Scope) -> Scope:
        """Follow what comes after FROM, and return its columns."""
        name, columns = table.get("table_name", "").lower(), []
        match table["type"]:
            case "JOIN":
                return self._join(table, withs, outer)
            case "BASE_TABLE" if name in withs and not table.get("schema_name"):
                self._work.spend(1)
                if withs[name]:
                    body, earlier = withs[name]
                    inner = self._query(body["query"]["node"], earlier, outer)
                    columns = _renamed(inner, body.get("aliases", []), name)
            case "BASE_TABLE":
                columns = self._named(name)
            case "SUBQUERY":
                columns = self._query(table["subquery"]["node"], withs, outer)
            case "PIVOT":
                self._table(table["source"], withs, outer)
            case "SHOW_REF" if table["show_type"] == "SUMMARY" and table.get("query"):
                self._query(table["query"], withs, outer)
            case "EXPRESSION_LIST":
                self._subqueries(table, withs, outer)
            case "TABLE_FUNCTION":
                self._subqueries(table, withs, outer)
                return self._function(table)
        return _renamed(columns, table.get("column_name_alias", []), table.get("alias") or name)

    def _join(self, join: Node, withs: dict[str, Any], outer: Scope) -> Scope:
        left = self._table(join["left"], withs, outer)
        right = self._table(join["right"], withs, [*left, *outer])
        both = [*right, *left] if join["join_type"] == "RIGHT" else [*left, *right]
        sides = {"INNER": both, "SEMI": both, "LEFT": right, "ANTI": right, "RIGHT": left}
        dropped = sides.get(join["join_type"], [])
        kept = [column for column in [*both, *outer] if column not in dropped]
        self._condition(join.get("condition"), dropped, kept)
        self._subqueries(join.get("condition"), withs, [*both, *outer])
        shared = {name.lower() for name in join.get("using_columns", [])}
        for column in left:
            for twin in right:
                is_shared = join["ref_type"] == "NATURAL" or column.name in shared
                if is_shared and column.name == twin.name:
                    _equate(column, twin, dropped or both)
                    twin.is_in_star = False
        return both

    def _function(self, table: Node) -> Scope:
        """A range of integers is a column with bounds, which a join passes on."""
        name, given = table["function"]["function_name"].lower(), arguments(table["function"])
        if name in _TAKE_A_TABLE:
            for node in nodes(given[:1]):
                text = node.get("column_names", [node.get("value")])[-1]
                if isinstance(text, str):
                    self._named(text.lower())
        if name not in _RANGES or len(given) not in (1, 2):
            return []
        [column] = _renamed([Column(name)], table["column_name_alias"], table["alias"] or name)
        itself = {"class": "COLUMN_REF", "column_names": [column.name]}
        bound = {"type": _RANGES[name], "left": itself, "right": given[-1]}
        self.conditions.append((bound, [column]))
        return [column]

    def _named(self, name: str) -> Scope:
        """Follow a table or a view of the database."""
        if name in self._views and name not in self._relations:
            definition = self._views.pop(name)  # A view may be part of a circle.
            inner = self._text(_body(definition))
            if self._work.left > 0:
                self._work.left -= 1
                self._views[name] = definition
            return _renamed(inner, self._columns(name), name)
        columns = [Column(column) for column in self._columns(name)]
        if name in self._relations:
            self.found.append(Scan(name, {column.name: column for column in columns}))
        return columns

    def _columns(self, name: str) -> list[str]:
        try:
            return self._connection.sql(f"FROM {identifier(name)}").columns
        except duckdb.Error:
            return []  # The statement itself will say what is wrong.


def _body(entry: Entry) -> str:
    """Return what follows AS in the definition of a view or a macro."""
    start = next((b.start for a, b in pairwise(tokens(entry.sql)) if a.word == "as"), 0)
    return entry.sql[start:]


def _is_subquery(node: Node) -> bool:
    return node.get("class") == "SUBQUERY"


def _equate(left: Column, right: Column, dropped: Scope) -> None:
    """Link two equal columns. Only one whose unmatched rows are `dropped` is narrowed."""
    if right in dropped:
        left.narrows.append(right)
    if left in dropped:
        right.narrows.append(left)


def _renamed(columns: Scope, names: list[str], table: str) -> Scope:
    """Return the columns as they are known outside: the first ones may have new names."""
    names = [*names, *(column.name for column in columns[len(names) :])]
    return [Column(name, [c], table) for name, c in zip(names, columns, strict=False)]


def _selected(item: Node, scope: Scope) -> Scope:
    """Return the columns that one item of a SELECT gives."""
    if item["class"] != "STAR":
        source = resolve(item, scope)
        if source is None:
            return [Column(item.get("alias", ""))]
        return [Column(item.get("alias") or source.name, [source])]
    table = item.get("relation_name", "").lower()
    excluded = {str(name).lower() for name in item.get("exclude_list", [])}
    changed = {entry["key"].lower() for entry in item.get("replace_list", [])}
    names = {entry["key"]["column"].lower(): entry["value"] for entry in item["rename_list"]}
    return [
        Column(names.get(column.name, column.name), [] if column.name in changed else [column])
        for column in scope
        if (column.table == table if table else column.is_in_star) and column.name not in excluded
    ]


def _outermost(sql: str) -> Iterator[Token | str]:
    """Yield a statement's own tokens, and the text of each outermost subquery."""
    words, depth, start = tokens(sql), 0, 0
    for token, after in pairwise([*words, Token(len(sql), "", None)]):
        if depth:
            depth += {"(": 1, ")": -1}.get(token.word, 0)
            if not depth:
                yield sql[start : token.start]
        elif token.word == "(" and after.word in ("select", "from", "with"):
            depth, start = 1, after.start
        else:
            yield token
