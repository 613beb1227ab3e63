"""The result of a query, as a table for the screen, CSV, Parquet, JSON, LaTeX or a b-file."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from ..plumbing import limits
from ..plumbing.advice import option
from ..plumbing.errors import InputError, require_format
from ..plumbing.output import Output, is_folder, open_output
from ..plumbing.paths import DEFAULT_DATABASE, PathLike
from ..plumbing.tex import escape
from ..schema.queries.nested_values import converted, has_type
from ..schema.queries.own_views import Sequences
from ..schema.queries.parameters import Parameters
from ..schema.queries.running import Result, Statement, running
from .rows.query_lines import INTEGER_TYPE, BfileRules, csv_lines, json_lines
from .tables import cells
from .tables.query_grid import result_grid
from .tables.typesetting import document, fragment
from .text_tables import screen_width, table_lines, text_table

_SUFFIXES = {
    "table": ".txt",
    "csv": ".csv",
    "parquet": ".parquet",
    "json": ".json",
    "latex": ".tex",
    "bfile": ".txt",
}
# Aligned text under one of these suffixes would pass for what it is not.
_FOREIGN = re.compile(r"\.(arrow|feather|tsv|xlsx?|ods|pdf|gz|zip)")

# The driver hands over a BIGNUM as text; a Decimal holds it exactly at any length.
_BIGNUMS = {"bignum": Decimal}


class _Unstated(str):
    """A default that can be told from the same value when a caller gives it."""


BY_SUFFIX = _Unstated("table")


def export_query(
    sql: str,
    output: Output,
    *,
    format: str = BY_SUFFIX,
    comment: str = "",
    standalone: bool = False,
    caption: str | None = None,
    caption_tex: str | None = None,
    header_tex: bool = False,
    label: str | None = None,
    width: str | None = None,
    bare: bool = False,
    db: PathLike = DEFAULT_DATABASE,
    parameters: Parameters = None,
    sequences: Sequences = None,
) -> bool:
    """Write the result of a query. Return whether it is whole: a stream gets a table's first rows.

    The formats are table, csv, parquet, json, latex and bfile. With none given, a file's name picks
    it. `parameters` and `sequences` are those of `query`.
    """
    is_path = isinstance(output, str | os.PathLike)
    if format is BY_SUFFIX and is_path and not is_folder(output):
        format = _format_of(Path(output))
    require_format(format, _SUFFIXES)
    if format != "bfile":
        _refuse("a b-file", "bfile", comment=comment)
    if format != "latex":
        _refuse("LaTeX", "latex", standalone=standalone, caption=caption, caption_tex=caption_tex)
        _refuse("LaTeX", "latex", header_tex=header_tex, label=label, width=width, bare=bare)
    title = cells.caption(caption, caption_tex)
    is_whole = True
    with (
        running(sql, db, parameters, sequences) as statement,
        open_output(output, f"query{_SUFFIXES[format]}", db) as stream,
    ):
        match format:
            case "table":
                is_whole = _write_table(statement, stream, is_path)
            case "csv":
                _write_csv(statement, stream)
            case "parquet":
                from .rows.query_batches import write_parquet

                write_parquet(statement, stream)
            case "json":
                _write(json_lines(_result(statement)), stream)
            case "bfile":
                _write_bfile(statement, stream, comment)
            case "latex":
                if statement.conjecture and not bare:
                    title = f"{title or ''} {escape(statement.conjecture)}".lstrip()
                grid = result_grid(_result(statement), header_tex)
                body = fragment(grid, title, label, width=width, bare=bare)
                body = _commented("%", statement.conjecture) + body
                text = document(body, width=width) if standalone else body
                stream.write(text.encode(errors="surrogateescape"))
        stream.flush()  # The note comes after the rows.
    statement.tell_reach()
    return is_whole


def _refuse(purpose: str, format: str, **options: object) -> None:
    """Refuse the first of these options that is given, since they are for another format."""
    for name, value in options.items():
        if value:
            raise InputError(f"{option(name)} is for {purpose}. Add {option('format', format)}.")


def _format_of(path: Path) -> str:
    suffix = path.suffix.lower()
    if re.fullmatch(r"b[0-9]{6}\.txt", path.name.lower()):
        return "bfile"
    if _FOREIGN.fullmatch(suffix):
        raise InputError(
            f"A query cannot be written as {suffix}. End {option('output')} in .csv, .parquet, "
            f".json, .tex or .txt, or name the format with {option('format')}."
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


def _write_table(statement: Statement, stream: BinaryIO, is_file: bool) -> bool:
    """Write aligned text, and tell whether it has all the rows."""
    columns, _, rows = _result(statement)
    if statement.is_explain:
        _write((plan.rstrip("\n") + "\n" for _, plan in rows), stream)
        return True
    if is_file:
        stream.write(_commented("#", statement.conjecture).encode())
        _write(table_lines(columns, rows), stream)
        return True
    first = list(islice(rows, limits.SCREEN_ROWS + 1))
    stream.write(text_table(columns, first[: limits.SCREEN_ROWS], screen_width(stream)).encode())
    return len(first) <= limits.SCREEN_ROWS


def _write_csv(statement: Statement, stream: BinaryIO) -> None:
    lines = csv_lines(_result(statement))
    if _are_arrow_integers(statement.types):
        from .rows.query_batches import write_integers

        stream.write(next(lines).encode())
        write_integers(statement, stream)
    else:
        _write(lines, stream)


def _write_bfile(statement: Statement, stream: BinaryIO, comment: str) -> None:
    rules = BfileRules(statement)
    # A fault in the last row must leave nothing written, on a stream too.
    with tempfile.TemporaryFile() as spool:
        spool.write((_commented("#", comment) + _commented("#", statement.conjecture)).encode())
        if _are_arrow_integers(statement.types):
            from .rows.query_batches import write_integers

            write_integers(statement, spool, rules)
        else:
            _write(map(rules.line, _result(statement).rows), spool)
        rules.require_some()
        spool.seek(0)
        shutil.copyfileobj(spool, stream, 1 << 20)


def _are_arrow_integers(types: Iterable[object]) -> bool:
    """Tell whether all are integers that DuckDB hands to Arrow as the numbers that they are."""
    names = set(map(str, types))
    return all(map(INTEGER_TYPE.fullmatch, names)) and not names & {"UHUGEINT", "BIGNUM"}


def _commented(mark: str, text: str) -> str:
    """Return a text as lines of comment, in ASCII."""
    if not text:
        return ""
    from ..words.data.bfiles import ascii_lines

    return "".join(f"{mark} {line}".rstrip() + "\n" for line in ascii_lines(text))
