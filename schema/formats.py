"""The versions of the file format, and the step from one to the next.

Format 2 adds tables, macros and a view to format 1. Where a user's own has the name already, ours
takes another, and `meta` records it.
"""

import re

import duckdb

from ..plumbing.advice import option
from ..plumbing.errors import FileError, quoted
from ..words.data.shapes import FLAGS
from . import macros
from .catalog import entries
from .connection import APPLICATION, FORMAT_VERSION, OUR_NAMES, USERS_NAMES
from .database import Database
from .ranks import insert_ranks
from .stored_systems import known_systems


def read_format(database: Database) -> None:
    """Learn the version of a file, and its names for what format 2 adds. Refuse a stranger's."""
    plain = {e.name for e in entries(database, "table") if " GENERATED ALWAYS AS" not in e.sql}

    def require_stored(*tables: str) -> None:
        # Listing the views takes a hundredth of a second, which a sound file is spared.
        others = entries(database, "table", "view") if set(tables) - plain else []
        for table in (entry.name for entry in others if entry.name in set(tables) - plain):
            raise FileError(
                f"{database.path} is damaged, or is not a pascalwords database: {table} should be "
                "a plain table, but is a view or has a generated column. Its SQL was not run. "
                f"Name another file with {option('db')}."
            )

    require_stored("meta")
    try:
        facts = dict(database.rows("SELECT key::VARCHAR, value::VARCHAR FROM meta"))
    except (duckdb.CatalogException, duckdb.BinderException):
        facts = {}
    version = str(facts.get("format_version"))
    if facts.get("application") != APPLICATION or not version.isdecimal():
        raise FileError(
            f"{database.path} is a DuckDB file, but not a pascalwords database. "
            f"Name another file with {option('db')}."
        )
    if version not in map(str, range(1, FORMAT_VERSION + 1)):
        raise FileError(
            f"{database.path} has format version {quoted(version)}, and this release reads up to "
            f"version {FORMAT_VERSION}. Upgrade to a newer pascalwords, or name another file with "
            f"{option('db')}."
        )
    names = dict(macros.USUAL_NAMES)
    for name in names:
        other = str(facts.get(f"name of {name}"))
        if re.fullmatch(f"({APPLICATION}_)+{name}", other):
            names[name] = other
    database.version, database.names = int(version), names
    require_stored("systems", "extents", *FLAGS)
    if database.version > 1:
        require_stored(names["automata"], names["ranks"])


def upgrade(database: Database) -> None:
    """Take a file from format 1 to format 2. The caller makes it one transaction."""
    from .tables import additions

    database.names = _free_names(database)
    database.rows(";".join([USERS_NAMES, *additions(database.names, guarded=True), OUR_NAMES]))
    for name, other in database.names.items():
        if other != name:
            database.put("meta", key=f"name of {name}", value=other)
    database.rows("UPDATE meta SET value = ? WHERE key = 'format_version'", str(FORMAT_VERSION))
    database.version = FORMAT_VERSION


def define_listed(database: Database) -> None:
    """Give an automaton and ranks to each system that has only its row in `systems`."""
    rows = database.rows(
        f"SELECT system FROM systems EXCEPT SELECT system FROM {database.names['automata']} "
        "ORDER BY system"
    )
    for system in known_systems([name for (name,) in rows]):
        database.define(system)


def offer_macros(database: Database) -> None:
    """Give a reader of format 1 the macros and the view of format 2, in memory only."""
    database.names = _free_names(database)
    ranks = database.names["ranks"]
    database.rows(
        f"CREATE TEMP TABLE {ranks} (system TEXT, length BIGINT, state BIGINT, letter TEXT, "
        "target BIGINT, low BIGINT, high BIGINT)"
    )
    for system in known_systems([name for (name,) in database.rows("SELECT system FROM systems")]):
        database.rows(insert_ranks(system, ranks))
    for definition in macros.definitions(database.names, guarded=True).values():
        database.rows(f"CREATE TEMP {definition}")


def _free_names(database: Database) -> dict[str, str]:
    """Name what format 2 adds, with a prefix where the file has something of that name."""
    relations = {entry.name for entry in entries(database, "table", "view")}
    functions = {entry.name for entry in entries(database, "macro")}
    names = dict(macros.USUAL_NAMES)
    for name in names:
        while names[name] in (functions if name in macros.MACROS else relations):
            names[name] = f"{APPLICATION}_{names[name]}"
    return names
