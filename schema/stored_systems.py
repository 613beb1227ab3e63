"""Reading the stored systems back. A name or a definition in a file is trusted only if it fits."""

import re
from contextlib import suppress
from typing import Any

import duckdb

from ..plumbing import limits
from ..plumbing.advice import in_shell, warn
from ..plumbing.errors import InputError, quoted
from ..words.automata import DEAD, Automaton
from ..words.languages.letters import ALPHABET, DIGITS
from ..words.languages.naming import met, named, respell
from ..words.systems import System
from .database import Database


def name_of(spelling: str) -> str | None:
    """Return the stored name that a spelling leads to, if any. This opens no file."""
    with suppress(InputError), in_shell(lambda _: None):  # Nobody typed it, so it gets no note.
        return None if is_file(spelling) else System(spelling).name
    return None


def is_file(definition: str) -> bool:
    """Tell whether a definition names a Walnut file."""
    return bool(re.search(r"^walnut:|\.txt$", definition.strip().lower()))


def known_systems(names: list[Any]) -> list[System]:
    """Return the systems that have these stored names. A user's rows may have any other name."""
    return [System(name) for name in map(str, names) if name_of(name) == name]


def recall(database: Database) -> None:
    """Make the stored hashed names known to the process, each by its automaton."""
    for name, definition, *cells in _automata(database):
        automaton, known = _automaton(*cells), met(name)
        if not name.startswith("dfa-") or (known and known.automaton == automaton):
            continue
        try:
            is_right = automaton is not None and named(automaton, name).name == name
        except InputError:  # The process has met another language with the same hash.
            raise database.another_language(name) from None
        if not is_right:
            warn(f"The automaton of {quoted(name)} in {database.path} is damaged.")
        elif definition.isprintable() and name_of(definition) == name:
            respell(name, definition)


def stored_definitions(database: Database) -> dict[str, str]:
    """Return the definition of each stored system as it was first typed, right or wrong."""
    return {name: definition for name, definition, *_ in _automata(database)}


def _automata(database: Database) -> list[tuple[Any, ...]]:
    texts = "coalesce(system::TEXT, ''), coalesce(definition::TEXT, '')"
    select = f"SELECT {texts}, letters, moves, accepting FROM {database.names['automata']}"
    try:
        return database.rows(f"{select} ORDER BY system") if database.version > 1 else []
    except (duckdb.CatalogException, duckdb.BinderException):
        return []  # The table is damaged, which `verify` reports.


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
