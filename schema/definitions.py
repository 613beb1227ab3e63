"""What each stored system is: its rows in `systems`, `automata` and `ranks`."""

from contextlib import suppress
from typing import TYPE_CHECKING, Any

import duckdb

from ..words.automata import DEAD, Automaton
from ..words.languages.letters import ALPHABET, DIGITS
from ..words.languages.naming import met, named
from ..words.plumbing import limits
from ..words.plumbing.advice import option, tell
from ..words.plumbing.errors import FileError, InputError
from ..words.systems import System
from .ranks import insert_ranks

if TYPE_CHECKING:
    from .database import Database


def as_row(automaton: Automaton) -> tuple[str, list[list[int]], list[bool]]:
    """Return the cells `letters`, `moves` and `accepting`."""
    return automaton.letters, [list(row) for row in automaton.moves], list(automaton.accepting)


def define(database: "Database", system: System) -> None:
    """Store what a system is, unless that is stored already."""
    automata, ranks = database.names["automata"], database.names["ranks"]
    name, cells = system.name, as_row(system.minimal)
    found = database.rows(
        f"SELECT letters, moves, accepting FROM {automata} WHERE system = ?", name
    )
    if found and found != [cells]:
        raise _another_language(database, name)
    database.rows(
        "INSERT OR IGNORE INTO systems VALUES (?, ?, ?)", name, system.base, list(system.forbidden)
    )
    if not found:
        definition = system.definition.encode(errors="backslashreplace").decode()
        database.rows(f"INSERT INTO {automata} VALUES (?, ?, ?, ?, ?)", name, definition, *cells)
        database.rows(f"DELETE FROM {ranks} WHERE system = ?", name)
        database.rows(insert_ranks(system, ranks))


def known_systems(names: list[Any]) -> list[System]:
    """Return the systems that have these stored names. A user's rows may have any other name."""
    systems = []
    for name in map(str, names):
        with suppress(InputError):
            if not is_file(name) and (system := System(name)).name == name:
                systems.append(system)
    return systems


def recall(database: "Database") -> None:
    """Make the stored hashed names known to the process. `verify` reports what is passed over."""
    columns = "system, definition, letters, moves, accepting"
    for name, definition, *cells in _automata(database, columns, "starts_with(system, 'dfa-')"):
        automaton, known = _automaton(*cells), met(name)
        if known and known.automaton == automaton:
            continue
        # A file may be gone, or hold another language by now, so advice uses the stored name.
        spelling = name if is_file(str(definition)) else str(definition)
        try:
            is_right = automaton is not None and named(automaton, spelling).name == name
        except InputError:  # The process has met another language with the same hash.
            raise _another_language(database, name) from None
        if not is_right:
            tell(f"The automaton of {name} in {database.path} is damaged, and is passed over.")


def stored_definitions(database: "Database") -> dict[str, str]:
    """Return the definition of each stored system, as it was first typed."""
    return dict(_automata(database, "system, definition"))


def _automata(database: "Database", columns: str, condition: str = "true") -> list[tuple[Any, ...]]:
    if database.version == 1:
        return []
    try:
        return database.rows(
            f"SELECT {columns} FROM {database.names['automata']} WHERE {condition} ORDER BY system"
        )
    except (duckdb.CatalogException, duckdb.BinderException):
        return []  # The table is damaged, which `verify` reports.


def is_file(definition: str) -> bool:
    """Tell whether a definition names a Walnut file."""
    text = definition.strip().lower()
    return text.startswith("walnut:") or text.endswith(".txt")


def _automaton(letters: Any, moves: Any, accepting: Any) -> Automaton | None:
    """Read the cells of a row, if they have the form of an automaton."""
    try:
        automaton = Automaton(letters, tuple(map(tuple, moves)), tuple(accepting))
    except TypeError:
        return None
    targets = range(DEAD, len(moves))
    is_whole = (
        isinstance(letters, str)
        and 0 < len(letters) <= len(DIGITS)
        and list(letters) == [letter for letter in ALPHABET if letter in letters]
        and 0 < len(moves) == len(accepting) <= limits.STATES + 1
        and all(isinstance(accepts, bool) for accepts in accepting)
        and all(len(row) == len(letters) for row in moves)
        and all(type(target) is int and target in targets for row in moves for target in row)
    )
    return automaton if is_whole else None


def _another_language(database: "Database", name: str) -> FileError:
    return FileError(
        f"The database {database.path} holds another language under the name {name}, or its "
        f"automaton is damaged. Keep this system in another file, with {option('db')}."
    )
