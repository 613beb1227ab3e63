"""An open database: how much it holds, and entering a system in it."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from copy import copy
from pathlib import Path
from typing import Any, NamedTuple

from ..plumbing.advice import option
from ..plumbing.errors import FileError
from ..words.automata import Automaton
from ..words.systems import System
from .additions import FORMAT_VERSION, USUAL_NAMES
from .connection import OUR_NAMES, Connection, literal
from .ranks import insert_ranks


class Extent(NamedTuple):
    """The table `kind` is complete for 0 <= n < `size`."""

    system: str
    kind: str
    size: int


class Database:
    """An open database. `connection` is the DuckDB connection.

    `version` is that of its format. `names` says what the file calls each of `ADDITIONS`.
    """

    def __init__(self, path: Path, connection: Connection) -> None:
        self.path = path
        self.connection = connection
        self.version, self.names = FORMAT_VERSION, USUAL_NAMES
        self.is_offered = False  # Whether what an older file lacks has been made in memory.

    def rows(self, sql: str, *parameters: Any) -> list[tuple[Any, ...]]:
        """Run a statement and return all its rows."""
        return self.connection.execute(sql, parameters).fetchall()

    def extents(self) -> list[Extent]:
        """List how far each table is complete for each system."""
        rows = self.rows("SELECT system, kind, size FROM extents ORDER BY system, kind")
        return [Extent(*row) for row in rows]

    def size(self, system: System, table: str) -> int:
        """Return how far one table is complete for one system."""
        sizes = {(extent.system, extent.kind): extent.size for extent in self.extents()}
        return max(sizes.get((system.name, table)) or 0, 0)

    def put(self, table: str, on_conflict: str = "REPLACE", **cells: Any) -> None:
        """Store a row by the names of its columns, since a user may have added others."""
        columns, values = ", ".join(cells), ", ".join(map(_constant, cells.values()))
        self.rows(f"INSERT OR {on_conflict} INTO {table} ({columns}) VALUES ({values})")

    def define(self, system: System) -> None:
        """Store what a system is, unless that is stored already."""
        automata = self.names["automata"]
        name, cells = system.name, as_cells(system.minimal)
        found = self.rows(
            f"SELECT {', '.join(cells)} FROM {automata} WHERE system = {literal(name)}"
        )
        if found and found != [tuple(cells.values())]:
            raise self.another_language(name)
        self.put("systems", "IGNORE", system=name, base=system.base, forbidden=[*system.forbidden])
        if not found:
            self.put_language(system)

    def put_language(self, system: System) -> None:
        """Store the definition, the automaton and the ranks of a system."""
        automata, ranks = self.names["automata"], self.names["ranks"]
        definition = system.definition.encode(errors="backslashreplace").decode()
        self.put(automata, system=system.name, definition=definition, **as_cells(system.minimal))
        self.rows(f"DELETE FROM {ranks} WHERE system = {literal(system.name)}")
        self.rows(insert_ranks(system, ranks))

    def another_language(self, name: str) -> FileError:
        return FileError(
            f"The database {self.path} holds another language under the name {name}, or its "
            f"automaton is damaged. Keep this system in another file, with {option('db')}."
        )

    def scratch_file(self) -> Path:
        """Return a path that SQL may write to. Its folder goes when the database is closed."""
        folder = Path(self.rows("SELECT current_setting('temp_directory')")[0][0])
        folder.mkdir(0o700, exist_ok=True)
        return folder / "rows"

    @contextmanager
    def for_thread(self) -> Iterator["Database"]:
        """Open a second connection, for another thread to use."""
        with closing(self.connection.cursor()) as cursor:
            twin = copy(self)
            twin.connection = cursor.execute(OUR_NAMES)
            yield twin


def _constant(value: str | int | list[Any]) -> str:
    """Spell a cell in SQL. A parameter would make DuckDB import pandas, and drop a Ctrl-C then."""
    if isinstance(value, list):
        return f"[{', '.join(map(_constant, value))}]"
    return literal(value) if isinstance(value, str) else str(value)


def as_cells(automaton: Automaton) -> dict[str, Any]:
    """Return an automaton as the table `automata` holds it."""
    letters, moves, accepting = automaton
    return {"letters": letters, "moves": list(map(list, moves)), "accepting": list(accepting)}
