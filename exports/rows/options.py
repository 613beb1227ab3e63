"""The options that exports share: the name of the data, its source, and where it ends."""

from contextlib import AbstractContextManager, nullcontext

from ...plumbing.advice import option, warn
from ...plumbing.errors import InputError
from ...plumbing.integers import natural
from ...plumbing.paths import PathLike
from ...words.data.names import parse_name
from ...words.data.own import Name
from ...words.data.sequences import Data
from ...words.languages.naming import HASHED_NAME
from .source import Source


def find_data(name: Name, db: PathLike, also: tuple[str, ...] = ()) -> Data:
    """Parse a name of data. A hashed name of a system is looked up in the database."""
    if isinstance(name, str) and HASHED_NAME.search(name):
        from ...schema.opening import recall_systems

        recall_systems([name], db)
    return parse_name(name, also)


def open_source(data: Data, db: PathLike, compute: bool) -> AbstractContextManager[Source]:
    """Open the database; or, with `compute` and for data that is never stored, the generator.

    Whoever reads the rows of a guess is warned that it is one.
    """
    if data.origin:
        from .own_rows import OwnSource

        if data.conjecture:
            warn(data.conjecture)
        return nullcontext(OwnSource(data))
    if compute or not data.table:
        from .computed import ComputedSource

        return nullcontext(ComputedSource(data))
    from .stored import open_stored

    return open_stored(data, db)


def last_index(data: Data, last: int | None, rows: int | None) -> int | None:
    """Turn --last or --rows into the last index of the sequence, if either is given.

    >>> last_index(parse_name("P_2"), None, rows=4), last_index(parse_name("S"), 7, rows=None)
    (9, 7)
    """
    if rows is None:
        return None if last is None else data.require_index(last, option("last"))
    if not data.shape.is_triangle:
        raise InputError(
            f"{option('rows')} is for triangles, and {data.name} is not one. Use {option('last')}."
        )
    return data.last_for(row_total(last, rows) or 0)


def row_total(last: int | None, rows: int | None) -> int | None:
    """Turn --rows, or --last as the last row, into a number of rows, if either is given."""
    if rows is None:
        return None if last is None else natural(last, option("last")) + 1
    if last is not None:
        raise InputError(
            f"{option('last')} and {option('rows')} both set the end. Give only one of them."
        )
    if (rows := natural(rows, option("rows"))) == 0:
        raise InputError(f"{option('rows', 0)} leaves nothing to write. Use 1 or more.")
    return rows


def is_triangle(data: Data, last: int | None) -> bool:
    """Tell whether to lay data out as a triangle. An entry's --last is its own running index."""
    return data.shape.is_triangle and not (data.is_entry and last is not None)
