"""The result of a query as a grid of LaTeX cells."""

import re
from itertools import islice
from typing import Any

from ...plumbing import limits
from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...schema.queries.running import Result
from ..rows.query_lines import INTEGER_TYPE
from ..text_tables import is_number, sql_text
from . import cells
from .fitting import Grid

_NUMBER_TYPE = re.compile(rf"{INTEGER_TYPE.pattern}|FLOAT|DOUBLE|DECIMAL\([0-9,]+\)")


def result_grid(result: Result, header_tex: bool) -> Grid:
    """Lay a result out. If it has to be split, each part starts with its first column."""
    rows = list(islice(result.rows, limits.TABLE_ROWS + 1))
    if len(rows) > limits.TABLE_ROWS or len(result.columns) > limits.TABLE_COLUMNS:
        raise InputError(
            f"A LaTeX table has a limit of {limits.TABLE_ROWS} rows and {limits.TABLE_COLUMNS} "
            f"columns. Add LIMIT, select fewer columns, or use {option('format', 'csv')}."
        )
    header = [*map(cells.header_tex if header_tex else cells.text, result.columns)]
    align = "".join("r" if _NUMBER_TYPE.fullmatch(sql_type) else "l" for sql_type in result.types)
    labels = 1 if len(header) > 1 else 0
    return Grid(header, [[*map(_cell, row)] for row in rows], align, labels)


def _cell(value: Any) -> cells.Cell:
    if value is None:
        return cells.Cell(r"\textsc{null}", 2.6)
    return cells.number(sql_text(value)) if is_number(value) else cells.word(sql_text(value))
