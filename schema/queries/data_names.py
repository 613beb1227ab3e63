"""Names of data in SQL: what the view `catalog` says of them, and advice for `FROM A282731`."""

import re
from contextlib import suppress
from typing import NamedTuple

import duckdb

from ...plumbing.advice import either, in_shell, shell_word
from ...plumbing.errors import PascalwordsError, printable
from ...words.data.kinds import KINDS
from ...words.data.names import parse_name
from ...words.data.sequences import Data
from ..catalog import Entry
from ..connection import Connection
from ..database import Database
from ..stored_systems import is_file
from .statements import require_harmless


class Listed(NamedTuple):
    """The last n of a name of data that the stored rows give, and its SELECT."""

    last: int
    sql: str


def listed(database: Database, connection: Connection, stored: list[Entry]) -> dict[str, Listed]:
    """Read the view `catalog` in the user's `connection`. A name with no rows is left out."""
    select = f"SELECT name, last, sql FROM {database.names['catalog']} WHERE last IS NOT NULL"
    with suppress(duckdb.Error, PascalwordsError):  # The view is damaged, which `verify` reports.
        require_harmless(database, select, stored)
        return {name: Listed(*rest) for name, *rest in connection.execute(select).fetchall()}
    return {}


def mistaken_for_a_table(sql: str, error: duckdb.Error) -> Data | None:
    """Return the name of data that made a statement fail. A kind alone is taken in base 2."""
    name = sql.strip().removesuffix(";")
    if missing := re.search("Table with name (.+) does not exist", str(error)):
        name = missing[1]
        # DuckDB reads leaves:fibonacci as the table fibonacci, under the name leaves.
        if whole := re.search(rf"\w+:{re.escape(name)}\b", sql):
            name = whole[0]
    elif not isinstance(error, duckdb.ParserException) or not re.fullmatch(r"[\w:-]+", name):
        return None
    if name.lower() in KINDS:
        name += ":base2"
    with suppress(PascalwordsError), in_shell(lambda _: None):
        return None if is_file(name.partition(":")[2]) else parse_name(name)
    return None


def way_to_select(data: Data, catalog: dict[str, Listed]) -> str:
    """Say how SQL gets at a name of data."""
    cause = f"{data.spelling} is a name of data, and no table."
    if found := catalog.get(data.name):
        return f"{cause} In SQL it is:\n{printable(found.sql)}"
    pair = either(
        f"--with {shell_word(f'a={data.spelling}')}", f"sequences={{'a': {data.spelling!r}}}"
    )
    return f"{cause} The stored rows do not give it. Add {pair}, and select from a."
