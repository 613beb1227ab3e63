"""The versions of the file format, and the step from one to the next.

`additions.py` lists what each adds. Where a user's own has the name already, ours takes another,
and `meta` records it.
"""

import re

import duckdb

from ..plumbing.advice import option
from ..plumbing.errors import FileError, quoted
from .additions import FORMAT_VERSION, USUAL_NAMES, Addition, Names, held_by, lacked_by
from .catalog import entries
from .connection import APPLICATION, OUR_NAMES, USERS_NAMES
from .database import Database
from .stored_systems import known_systems
from .tampering import our_tables, require_our_types, require_plain


def read_format(database: Database) -> None:
    """Learn the version of a file, and its names for the additions. Refuse a stranger's."""
    tables = {entry.name: entry.sql for entry in entries(database, "table")}
    require_plain(database, ["meta"], tables)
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
    names = dict(USUAL_NAMES)
    for name in names:
        other = str(facts.get(f"name of {name}"))
        if re.fullmatch(f"({APPLICATION}_)+{name}", other):
            names[name] = other
    database.version, database.names = int(version), names
    require_plain(database, our_tables(database), tables)
    require_our_types(database, tables)


def is_outdated(database: Database) -> bool:
    """Tell whether an upgrade would add anything."""
    return bool(_lacking(database))


def upgrade(database: Database) -> None:
    """Take a file to the present format. The caller makes it one transaction."""
    from .creating import create, fuller_comments

    lacking = _lacking(database)
    database.names = _free_names(database, lacking)
    statements = list(fuller_comments(database))
    for addition in lacking:
        creation, *comments = create(addition, database.names)
        statements += [creation.replace("CREATE", "CREATE OR REPLACE", 1), *comments]
    database.rows(";".join([USERS_NAMES, *statements, OUR_NAMES]))
    for name, other in database.names.items():
        if other != name:
            database.put("meta", key=f"name of {name}", value=other)
    database.rows(f"UPDATE meta SET value = '{FORMAT_VERSION}' WHERE key = 'format_version'")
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
    """Give the reader of an older file all that an upgrade would add, in memory only."""
    if database.is_offered or not (lacking := _lacking(database)):
        return
    from .creating import create

    database.names, database.is_offered = _free_names(database, lacking), True
    for addition in lacking:
        creation, *_ = create(addition, database.names)
        database.rows(creation.replace("CREATE", "CREATE TEMP", 1))
    if database.version == 1:
        listed = [name for (name,) in database.rows("SELECT system FROM systems")]
        for system in known_systems(listed):
            database.put_language(system)


def _lacking(database: Database) -> list[Addition]:
    """List what later formats add, or else the views that lack an OEIS entry of this release."""
    if database.version < FORMAT_VERSION:
        return lacked_by(database.version)
    from ..words.data.entries import ENTRIES

    stored = {entry.name: entry.sql for entry in entries(database, "view")}
    named = {
        addition: set(re.findall("'(A[0-9]{6})'", stored.get(database.names[addition.name], "")))
        for addition in held_by(FORMAT_VERSION)
    }
    of_entries = [addition for addition, numbers in named.items() if numbers]
    return of_entries if any(named[view] < ENTRIES.keys() for view in of_entries) else []


def _free_names(database: Database, lacking: list[Addition]) -> Names:
    """Name what is to be added, with a prefix where something of the user's has that name."""
    from .creating import is_ours

    relations = {entry.name: entry.sql for entry in entries(database, "table", "view")}
    functions = {entry.name: entry.sql for entry in entries(database, "macro")}
    earlier = {addition.name: addition for addition in held_by(database.version)}
    names = dict(database.names)
    for _, sort, name, _ in lacking:
        taken = functions if sort == "macro" else relations
        if name in earlier and is_ours(database, earlier[name], taken.get(names[name], "")):
            continue  # The new one replaces it.
        while names[name] in taken:
            names[name] = f"{APPLICATION}_{names[name]}"
    return names
