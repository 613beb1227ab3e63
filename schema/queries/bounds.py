"""What the conditions of a statement ask of one scan: which systems, and which n."""

import math
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

import duckdb

from ..connection import Connection, literal
from .scans import Column, Scope, resolve
from .syntax import Node, Unplanned, nodes, select_of

_CASES = 200  # A condition that would split a scan into more cases is passed over.

_MIRRORED = {
    "COMPARE_EQUAL": "COMPARE_EQUAL",
    "COMPARE_LESSTHAN": "COMPARE_GREATERTHAN",
    "COMPARE_GREATERTHAN": "COMPARE_LESSTHAN",
    "COMPARE_LESSTHANOREQUALTO": "COMPARE_GREATERTHANOREQUALTO",
    "COMPARE_GREATERTHANOREQUALTO": "COMPARE_LESSTHANOREQUALTO",
}


class Ask(NamedTuple):
    """The rows of one key, such as a system, with low <= n <= high. None sets no bound."""

    key: str | None = None
    low: int = 0
    high: int | None = None

    @property
    def farthest(self) -> int:
        """The last n that is asked for; or the first, if no last one is named."""
        return self.low if self.high is None else self.high


Cases = set[Ask]
"""The rows that are in any of these."""

_ALL = frozenset({Ask()})


def intersection(first: Collection[Ask], second: Collection[Ask]) -> Cases:
    """Return the rows that are in both.

    >>> intersection({Ask("base2", 5), Ask("base3", 50)}, {Ask(high=9)})
    {Ask(key='base2', low=5, high=9)}
    """
    found = set()
    for a in first:
        for b in second:
            if a.key is not None and b.key not in (None, a.key):
                continue
            low = max(a.low, b.low)
            high = min((ask.high for ask in (a, b) if ask.high is not None), default=None)
            if high is None or low <= high:
                found.add(Ask(b.key if a.key is None else a.key, low, high))
    return found


@dataclass(frozen=True)
class Bounds:
    """Reads conditions for one scan, whose column `key` holds some of the `stored` keys.

    A condition that is not understood lets every row pass.
    """

    connection: Connection
    key: Column | None
    index: Column | None
    stored: Collection[str]

    def of_all(self, conditions: list[tuple[Node, Scope]]) -> Cases:
        """Return the rows that pass all the conditions."""
        found = set(_ALL)
        for condition, scope in conditions:
            narrower = intersection(found, self._of(condition, scope))
            if len(narrower) <= _CASES:
                found = narrower
        return found

    def _of(self, condition: Node, scope: Scope) -> Collection[Ask]:
        match condition["type"]:
            case "CONJUNCTION_AND":
                return self.of_all([(part, scope) for part in condition["children"]])
            case "CONJUNCTION_OR":
                return {ask for part in condition["children"] for ask in self._of(part, scope)}
            case "COMPARE_BETWEEN" if self._is(self.index, condition["input"], scope):
                return intersection(
                    _compared("COMPARE_GREATERTHANOREQUALTO", self._constant(condition["lower"])),
                    _compared("COMPARE_LESSTHANOREQUALTO", self._constant(condition["upper"])),
                )
            case "COMPARE_IN":
                column, *items = condition["children"]
                if cases := self._among(column, items, scope):
                    return cases
            case sign if sign in _MIRRORED:
                left, right = condition["left"], condition["right"]
                if resolve(left, scope) is None:
                    left, right, sign = right, left, _MIRRORED[sign]
                if self._is(self.index, left, scope):
                    return _compared(sign, self._constant(right))
                if sign == "COMPARE_EQUAL" and (cases := self._among(left, [right], scope)):
                    return cases
        return self._passing_keys(condition, scope)

    def _among(self, column: Node, items: list[Node], scope: Scope) -> Cases | None:
        """Read `column IN (items)`."""
        if self._is(self.key, column, scope):
            keys = [self._constant(item) for item in items]
            if all(isinstance(key, str) for key in keys):
                return set(map(Ask, keys))
        elif self._is(self.index, column, scope):
            values = [self._constant(item) for item in items]
            if all(map(_is_finite, values)):
                return {Ask(None, math.ceil(min(values)), math.floor(max(values)))}
        return None

    def _passing_keys(self, condition: Node, scope: Scope) -> Collection[Ask]:
        """Try a condition on the key alone, such as `system LIKE 'base%'`, on each stored key."""
        columns = [node for node in nodes(condition) if _is_variable(node)]
        if not columns or not all(self._is(self.key, column, scope) for column in columns):
            return _ALL
        *path, name = columns[0]["column_names"]
        keys = ", ".join(map(literal, self.stored))
        table = f"unnest([{keys}]::TEXT[]) AS {literal(path[-1] if path else 't')}({literal(name)})"
        with suppress(duckdb.Error, Unplanned):
            select = f"{select_of(self.connection, condition)}, * FROM {table}"
            return {Ask(key) for passes, key in self.connection.sql(select).fetchall() if passes}
        return _ALL

    def _is(self, wanted: Column | None, expression: Node, scope: Scope) -> bool:
        column = resolve(expression, scope)
        return column is not None and wanted in column.reached

    def _constant(self, expression: Node) -> Any:
        """Return the value of an expression that reads no row, or else None."""
        if any(map(_is_variable, nodes(expression))):
            return None
        value = expression.get("value", {})
        if value.get("type", {}).get("id") in ("INTEGER", "BIGINT", "VARCHAR"):
            return value.get("value")
        with suppress(duckdb.Error, Unplanned):
            [(constant,)] = self.connection.sql(select_of(self.connection, expression)).fetchall()
            return constant
        return None


def _is_variable(node: Node) -> bool:
    return node.get("class") in ("COLUMN_REF", "SUBQUERY", "STAR")


def _is_finite(value: Any) -> bool:
    return isinstance(value, int | float | Decimal) and math.isfinite(value)


def _compared(sign: str, value: Any) -> Collection[Ask]:
    """Return the rows whose n stands in this relation to a value."""
    if not _is_finite(value):
        return _ALL
    below, above = math.floor(value), math.ceil(value)
    asks = {
        "COMPARE_EQUAL": Ask(low=above, high=below),
        "COMPARE_LESSTHAN": Ask(high=above - 1),
        "COMPARE_LESSTHANOREQUALTO": Ask(high=below),
        "COMPARE_GREATERTHAN": Ask(low=below + 1),
        "COMPARE_GREATERTHANOREQUALTO": Ask(low=above),
    }
    return {asks[sign]}
