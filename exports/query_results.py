"""The result of a query, as a table for the screen, CSV, JSON, LaTeX or a b-file."""

import csv
import io
import json
import math
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, islice
from pathlib import Path
from typing import Any, BinaryIO

from ..plumbing import limits
from ..plumbing.advice import option, tell
from ..plumbing.errors import InputError, quoted, require_format
from ..plumbing.integers import brief, from_text
from ..plumbing.output import Output, is_folder, open_output
from ..plumbing.paths import DEFAULT_DATABASE, PathLike
from ..schema.queries.nested_values import converted, has_type
from ..schema.queries.running import Result, Statement, running
from .tables import cells
from .tables.fitting import Grid
from .tables.typesetting import document, fragment
from .text_tables import is_number, screen_width, sql_text, table_lines, text_table

_INTEGER_TYPE = re.compile(r"U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|BIGNUM|DECIMAL\([0-9]+,0\)")
_NUMBER_TYPE = re.compile(rf"{_INTEGER_TYPE.pattern}|FLOAT|DOUBLE|DECIMAL\([0-9,]+\)")
_FLOAT_TYPES = ("FLOAT", "DOUBLE")

_SUFFIXES = {"table": ".txt", "csv": ".csv", "json": ".json", "latex": ".tex", "bfile": ".txt"}
# Aligned text under one of these suffixes would pass for what it is not.
_FOREIGN = re.compile(r"\.(parquet|arrow|feather|tsv|xlsx?|ods|pdf|gz|zip)")

# The driver hands over a BIGNUM as text; a Decimal holds it exactly at any length.
_BIGNUMS = {"bignum": Decimal}

# Text that a reader of CSV takes for a number, or for a missing value.
_MISREAD_WORD = re.compile("([0-9]+(e[0-9]+)?)?")


class _Unstated(str):
    """A default that can be told from the same value when a caller gives it."""


BY_SUFFIX = _Unstated("table")


def export_query(
    sql: str,
    output: Output,
    *,
    format: str = BY_SUFFIX,
    standalone: bool = False,
    caption: str | None = None,
    caption_tex: str | None = None,
    label: str | None = None,
    width: str | None = None,
    bare: bool = False,
    db: PathLike = DEFAULT_DATABASE,
) -> bool:
    """Write the result of a query. Return whether it is whole: a stream gets a table's first rows.

    The formats are table, csv, json, latex and bfile. With none given, a file's name picks it.
    """
    is_path = isinstance(output, str | os.PathLike)
    if format is BY_SUFFIX and is_path and not is_folder(output):
        format = _format_of(Path(output))
    require_format(format, _SUFFIXES)
    for_latex = {
        "standalone": standalone,
        "caption": caption,
        "caption_tex": caption_tex,
        "label": label,
        "width": width,
        "bare": bare,
    }
    if format != "latex" and (given := [name for name, value in for_latex.items() if value]):
        raise InputError(f"{option(given[0])} is for LaTeX. Add {option('format', 'latex')}.")
    title = cells.caption(caption, caption_tex)
    name = f"query{_SUFFIXES[format]}"
    is_whole = True
    with running(sql, db) as statement, open_output(output, name, db) as stream:
        result = _result(statement)
        if format == "table" and statement.is_explain:
            _write((plan.rstrip("\n") + "\n" for _, plan in result.rows), stream)
        elif format == "table" and is_path:
            _write(table_lines(result.columns, result.rows), stream)
        elif format == "table":
            rows = list(islice(result.rows, limits.SCREEN_ROWS + 1))
            shown = text_table(result.columns, rows[: limits.SCREEN_ROWS], screen_width(stream))
            stream.write(shown.encode())
            is_whole = len(rows) <= limits.SCREEN_ROWS
        elif format == "latex":
            body = fragment(_grid(result), title, label, width=width, bare=bare)
            text = document(body, width=width) if standalone else body
            stream.write(text.encode(errors="surrogateescape"))
        elif format == "bfile":
            # A fault in the last row must leave nothing written, on a stream too.
            with tempfile.TemporaryFile() as spool:
                _write(_bfile(result, statement.exact_advice), spool)
                spool.seek(0)
                shutil.copyfileobj(spool, stream)
        else:
            _write(_csv(result) if format == "csv" else _json(result), stream)
        stream.flush()  # The note comes after the rows.
    statement.tell_reach()
    return is_whole


def _format_of(path: Path) -> str:
    suffix = path.suffix.lower()
    if re.fullmatch(r"b[0-9]{6}\.txt", path.name.lower()):
        return "bfile"
    if _FOREIGN.fullmatch(suffix):
        raise InputError(
            f"A query cannot be written as {suffix}. End {option('output')} in .csv, .json, .tex "
            f"or .txt, or name the format with {option('format')}."
        )
    return next((format for format, own in _SUFFIXES.items() if own == suffix), "table")


def _result(statement: Statement) -> Result:
    types, rows = statement.types, statement.rows()
    if any(has_type(sql_type, _BIGNUMS) for sql_type in types):
        rows = (
            tuple(converted(cell, t, _BIGNUMS) for cell, t in zip(row, types, strict=True))
            for row in rows
        )
    return Result(statement.columns, list(map(str, types)), rows)


def _write(lines: Iterator[str], stream: BinaryIO) -> None:
    while batch := list(islice(lines, 10_000)):
        stream.write("".join(batch).encode())


def _csv(result: Result) -> Iterator[str]:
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


def _noting_words(result: Result) -> Iterator[tuple[Any, ...]]:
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


def _json(result: Result) -> Iterator[str]:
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


def _bfile(result: Result, exact_advice: str) -> Iterator[str]:
    if len(result.columns) != 2:
        raise InputError(
            f"A b-file needs two columns, the index and the value, and the result has "
            f"{len(result.columns)}. Select two."
        )
    integer = [bool(_INTEGER_TYPE.fullmatch(sql_type)) for sql_type in result.types]
    previous = None
    for number, row in enumerate(result.rows, 1):
        for name, sql_type, fits, value in zip(
            result.columns, result.types, integer, row, strict=True
        ):
            if value is None:
                raise InputError(f"In row {number}, {quoted(name)} is NULL. Use coalesce or WHERE.")
            if not fits:
                is_float = sql_type in _FLOAT_TYPES
                advice = exact_advice if is_float else "Select a column of an integer type."
                raise InputError(
                    f"In row {number}, {quoted(name)} is {quoted(sql_text(value))}, a {sql_type} "
                    f"and not an integer. {advice}"
                )
        index = from_text(sql_text(row[0]))
        if previous is not None and index != previous + 1:
            fault = "a gap" if index > previous else "a repeat" if index == previous else "a fall"
            raise InputError(
                f"In row {number}, the index {brief(index)} follows {brief(previous)}: {fault}. "
                "The indices of a b-file go up by one; check ORDER BY and WHERE."
            )
        previous = index
        yield f"{sql_text(row[0])} {sql_text(row[1])}\n"
    if previous is None:
        raise InputError("The result has no rows, and a b-file needs one. Check WHERE.")


def _grid(result: Result) -> Grid:
    rows = list(islice(result.rows, limits.TABLE_ROWS + 1))
    if len(rows) > limits.TABLE_ROWS or len(result.columns) > limits.TABLE_COLUMNS:
        raise InputError(
            f"A LaTeX table has a limit of {limits.TABLE_ROWS} rows and {limits.TABLE_COLUMNS} "
            f"columns. Add LIMIT, select fewer columns, or use {option('format', 'csv')}."
        )

    def cell(value: Any) -> cells.Cell:
        if value is None:
            return cells.Cell(r"\textsc{null}", 2.6)
        return cells.number(sql_text(value)) if is_number(value) else cells.text(sql_text(value))

    align = "".join("r" if _NUMBER_TYPE.fullmatch(sql_type) else "l" for sql_type in result.types)
    return Grid([*map(cells.text, result.columns)], [[*map(cell, row)] for row in rows], align)
