"""The rows of a query as CSV, JSON or a b-file, one by one and of any type."""

import csv
import io
import json
import math
import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain
from typing import Any

from ...plumbing.advice import tell
from ...plumbing.errors import InputError, quoted
from ...plumbing.integers import brief, from_text
from ...schema.queries.running import Result, Row, Statement
from ..text_tables import is_number, sql_text

INTEGER_TYPE = re.compile(r"U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|BIGNUM|DECIMAL\([0-9]+,0\)")
_FLOAT_TYPES = ("FLOAT", "DOUBLE")

# Text that a reader of CSV takes for a number, or for a missing value.
_MISREAD_WORD = re.compile("([0-9]+(e[0-9]+)?)?")


def csv_lines(result: Result) -> Iterator[str]:
    """Yield the header and the rows."""

    def cell(value: Any) -> Any:
        if value is None or type(value) is int:
            return value
        text = sql_text(value)
        # A spreadsheet would run such text as a formula; a leading apostrophe keeps it text.
        formula = re.match(r"[\t\r]|\s*[=+\-@＝＋－＠]", text) and not is_number(value)
        return f"'{text}" if formula and not re.fullmatch(r"-[0-9]+(\.[0-9]+)?", text) else text

    line = io.StringIO()
    writer = csv.writer(line)  # Only with its own CRLF does it quote both CR and LF in a cell.
    for row in chain([result.columns], _noting_words(result)):
        writer.writerow(map(cell, row))
        yield line.getvalue()[:-2] + "\n"
        line.seek(0)
        line.truncate()


def _noting_words(result: Result) -> Iterator[Row]:
    """Pass the rows on, and say so once if they have words that would be misread."""
    texts = [place for place, sql_type in enumerate(result.types) if sql_type == "VARCHAR"]
    for row in result.rows:
        yield row
        for place in texts:
            name, cell = result.columns[place], row[place]
            if name == "word" or (cell is not None and _MISREAD_WORD.fullmatch(cell)):
                tell(
                    f"The column {quoted(name)} holds words, which pandas, DuckDB and spreadsheets "
                    "take for numbers and may round. Read that column as text."
                )
                texts = []
                break


def json_lines(result: Result) -> Iterator[str]:
    """Yield a list with one object for each row."""
    if repeated := [name for name in result.columns if result.columns.count(name) > 1]:
        raise InputError(f"Two columns are named {quoted(repeated[0])}. Rename one with AS.")
    separator = "["
    for row in result.rows:
        yield f"{separator}\n  {_json_value(dict(zip(result.columns, row, strict=True)))}"
        separator = ","
    yield "[]\n" if separator == "[" else "\n]\n"


def _json_value(value: Any) -> str:
    """Like `json.dumps`, but a Decimal keeps every digit and NaN becomes a string."""
    if isinstance(value, dict):
        pairs = (f"{json.dumps(sql_text(k))}: {_json_value(v)}" for k, v in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_json_value, value))}]"
    if isinstance(value, int | Decimal) or (isinstance(value, float) and math.isfinite(value)):
        return sql_text(value)
    return "null" if value is None else json.dumps(sql_text(value))


class BfileRules:
    """Holds the rows of a result, in their order, to the rules of a b-file."""

    def __init__(self, statement: Statement) -> None:
        if len(statement.columns) != 2:
            raise InputError(
                f"A b-file needs two columns, the index and the value, and the result has "
                f"{len(statement.columns)}. Select two."
            )
        self._statement, self._types = statement, list(map(str, statement.types))
        self._are_integers = all(map(INTEGER_TYPE.fullmatch, self._types))
        self.count = 0  # The rows so far, and the index of the last one.
        self.previous: int | None = None

    def line(self, row: Row) -> str:
        """Return the line of the next row, or refuse it."""
        self.count += 1
        if None in row or not self._are_integers:
            self._refuse_cells(row)
        index = from_text(sql_text(row[0]))
        if self.previous is not None and index != self.previous + 1:
            self._refuse_index(index, self.previous)
        self.previous = index
        return f"{sql_text(row[0])} {sql_text(row[1])}\n"

    def require_some(self) -> None:
        """Refuse a result that has ended with no row."""
        if not self.count:
            raise InputError("The result has no rows, and a b-file needs one. Check WHERE.")

    def _refuse_cells(self, row: Row) -> None:
        for name, sql_type, value in zip(self._statement.columns, self._types, row, strict=True):
            cell = f"In row {self.count}, {quoted(name)}"
            if value is None:
                raise InputError(f"{cell} is NULL. Use coalesce or WHERE.")
            if not INTEGER_TYPE.fullmatch(sql_type):
                advice = "Select a column of an integer type."
                if sql_type in _FLOAT_TYPES:
                    advice = self._statement.exact_advice
                raise InputError(
                    f"{cell} is {quoted(sql_text(value))}, a {sql_type} and not an integer. "
                    f"{advice}"
                )

    def _refuse_index(self, index: int, previous: int) -> None:
        fault, advice = "a fall", ""
        if index == previous:
            fault = "a repeat"
        elif index > previous:
            fault, advice = "a gap", self._statement.zeros_advice
        raise InputError(
            f"In row {self.count}, the index {brief(index)} follows {brief(previous)}: {fault}. "
            f"The indices of a b-file go up by one; {advice or 'check ORDER BY and WHERE.'}"
        )
