"""A result as an Arrow table in which every integer is right, and stays so in pandas."""

import json
from decimal import Decimal
from itertools import count
from typing import Any

import pyarrow as pa

from ...plumbing.errors import InputError, quoted
from .nested_values import converted, has_type

_BIGNUM_HEADER = 3


def exact_table(table: pa.Table, types: list[Any]) -> pa.Table:
    """Mend the columns that DuckDB hands over as bytes, or in too narrow a decimal."""
    table = table.rename_columns(_distinct(table.column_names))
    for place, sql_type in enumerate(types):
        name, column = table.column_names[place], table.column(place)
        if has_type(sql_type, _MISREAD) or not _is_valid(column):
            table = table.set_column(place, name, _decimals(name, column, sql_type))
    return _with_nullable_integers(table)


def _distinct(names: list[str]) -> list[str]:
    """Number a repeated name as DuckDB does, since a dict would keep only its last column."""
    found: list[str] = []
    for name in names:
        numbered = (f"{name}_{i}" for i in count(1))
        free = next(other for other in numbered if other not in [*names, *found])
        found.append(free if name in found else name)
    return found


def _bignum(stored: bytes) -> Decimal:
    """After its header come the bytes of the absolute value. A negative has all bits flipped."""
    digits = stored[_BIGNUM_HEADER:]
    if stored[0] & 0x80:
        return Decimal(int.from_bytes(digits))
    return Decimal(-int.from_bytes(bytes(byte ^ 0xFF for byte in digits)))


# The upper half of UHUGEINT arrives as negative numbers.
_MISREAD = {"bignum": _bignum, "uhugeint": lambda value: Decimal(int(value) % 2**128)}


def _is_valid(column: pa.ChunkedArray) -> bool:
    """A HUGEINT may have 39 digits, and the decimal that it arrives in only 38."""
    try:
        column.validate(full=True)
    except pa.ArrowInvalid:
        return False
    return True


def _decimals(name: str, column: pa.ChunkedArray, sql_type: Any) -> Any:
    try:
        return pa.array([converted(value, sql_type, _MISREAD) for value in column.to_pylist()])
    except (ValueError, TypeError):
        raise InputError(
            f"Arrow cannot hold the column {quoted(name)}, of type {sql_type}: its decimals end at "
            "76 digits. Cast the column with ::VARCHAR, or read its rows with pascalwords.query."
        ) from None


def _with_nullable_integers(table: pa.Table) -> pa.Table:
    """Ask pandas for its nullable integers, since it makes floats of a column that has a NULL."""
    columns = [
        {
            "name": name,
            "field_name": name,
            "pandas_type": str(column.type),
            "numpy_type": str(column.type).replace("u", "U").replace("int", "Int"),
            "metadata": None,
        }
        for name, column in zip(table.column_names, table.columns, strict=True)
        if pa.types.is_integer(column.type) and column.null_count
    ]
    if not columns:
        return table
    return table.replace_schema_metadata(
        {"pandas": json.dumps({"index_columns": [], "columns": columns})}
    )
