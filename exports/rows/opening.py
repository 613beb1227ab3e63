"""From a name of data to its source: the database, or the generator."""

from collections.abc import Iterator
from contextlib import contextmanager

from ...schema.locations import PathLike
from ...words.data.names import parse_name
from ...words.data.sequences import Data
from ...words.languages.naming import HASHED_NAME
from ...words.systems import System
from .source import Source


def find_data(name: str | System, db: PathLike, also: tuple[str, ...] = ()) -> Data:
    """Parse a name of data. A hashed name of a system is looked up in the database."""
    if isinstance(name, str) and HASHED_NAME.search(name):
        from ...schema.database import recall_systems

        recall_systems([name], db)
    return parse_name(name, also)


@contextmanager
def open_source(data: Data, db: PathLike, compute: bool) -> Iterator[Source]:
    """Open the database; or, with `compute` and for data that is never stored, the generator."""
    if compute or not data.table:
        from .computed import ComputedSource

        yield ComputedSource(data)
    else:
        from .stored import open_stored

        with open_stored(data, db) as source:
            yield source
