"""How far the stored rows that a statement reads go, and whether it asks for more."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ...plumbing import limits
from ...plumbing.advice import run
from ...plumbing.errors import printable, quoted, suggestion
from ...plumbing.integers import brief
from ...plumbing.paths import db_argument
from ...words.data.shapes import FLAGS
from ...words.systems import System
from ..connection import Connection
from ..database import Database
from ..stored_systems import name_of
from .bounds import Ask, Bounds
from .misspellings import other_spelling
from .scans import Scans


@dataclass(frozen=True)
class Relation:
    """A table or a view with rows for each system, which go as far as those of `table`."""

    table: str
    index: str = "n"
    size_for: Callable[[System, int], int] = lambda _, n: n + 1  # What `table` needs for an index.


def _size_for_length(system: System, length: int) -> int:
    return system.count(min(length, limits.STORED_LETTERS + 1))


_RELATIONS = {
    **{table: Relation(table) for table in FLAGS},
    "by_length": Relation("terms", "length", _size_for_length),
}


class Reach:
    """What a statement reads of the stored rows. The SQL has no parameters.

    `sentence` says where those rows end. `warning` is empty unless it asks for more. Names
    mean in `connection` what they mean to the user, and in `database` what they mean to us.
    """

    def __init__(self, database: Database, connection: Connection, sql: str) -> None:
        self._database = database
        self._sizes: dict[str, dict[str, int]] = {table: {} for table in FLAGS}
        for system, table, size in database.extents():
            if table in FLAGS and (size or 0) > 0:
                self._sizes[table][system] = size
        self._read: set[tuple[str, str]] = set()  # Each table and system.
        self._faults: list[str] = []
        self._needed: dict[str, dict[str, int | None]] = defaultdict(dict)  # By system and flag.
        self.misspellings: list[str] = []

        relations = {database.names.get(name, name): found for name, found in _RELATIONS.items()}
        scans = Scans(database, connection, sql, relations)
        for scan in scans.found:
            relation = relations[scan.relation]
            stored = self._sizes[relation.table]
            key, index = scan.columns.get("system"), scan.columns.get(relation.index)
            asks = Bounds(connection, key, index, stored).of_all(scans.conditions)
            for system, last in _farthest(asks, stored).items():
                self._ask(relation, system, last)
            if not stored and any(ask.key is None for ask in asks):
                self._ask(relation, "base2", max(ask.farthest for ask in asks))

    @property
    def sentence(self) -> str:
        ends: dict[int, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for table, system in sorted(self._read):
            ends[self._sizes[table][system] - 1][table].append(printable(system))
        parts = []
        for last, tables in sorted(ends.items()):
            places = (f"the {table} of {_listed(systems)}" for table, systems in tables.items())
            parts.append(f"at n = {last} in {_listed(places)}")
        return f"The stored rows end {'; '.join(parts)}." if parts else ""

    @property
    def warning(self) -> str:
        if not self._faults:
            return ""
        db = db_argument(self._database.path)
        commands = [run("generate", name, **sizes, db=db) for name, sizes in self._needed.items()]
        sentences = filter(None, [*dict.fromkeys(self._faults), self.sentence])
        return "\n".join([" ".join(sentences), *commands])

    def _ask(self, relation: Relation, name: str, last: int) -> None:
        """Note that a scan asks for the rows of one system up to an index."""
        table = relation.table
        size = self._sizes[table].get(name, 0)
        if size:
            self._read.add((table, name))
        elif note := other_spelling(self._database, name):
            self.misspellings.append(note)
            return
        if (known := name_of(name)) is None:
            if not size:
                near = suggestion(name, self._sizes[table])
                self._faults.append(f"No system is stored as {quoted(name)}.{printable(near)}")
            return
        system = System(name)
        needed = relation.size_for(system, last)
        if not size:
            self._faults.append(f"The table {table} has no rows of {system.spelling}.")
            if known != name:
                self._faults.append(f"SQL will know that system as '{known}'.")
        elif needed > size:
            self._faults.append(
                f"The SQL asks for {relation.index} = {brief(last)}, which is not stored."
            )
        else:
            return
        if needed > min(limits.STORED_ROWS, system.count(limits.STORED_LETTERS)):
            self._faults.append("No database goes that far; `term` gives single values.")
            return
        sizes, flag = self._needed[system.spelling], FLAGS[table]
        sizes[flag] = max(sizes.get(flag) or 0, needed) if last else sizes.get(flag)


def _farthest(asks: Iterable[Ask], stored: Iterable[str]) -> dict[str, int]:
    """Return the farthest index that is asked of each key, in the order of the keys."""
    found: dict[str, int] = {}
    for ask in asks:
        for key in stored if ask.key is None else [ask.key]:
            found[key] = max(found.get(key, 0), ask.farthest)
    return dict(sorted(found.items()))


def _listed(items: Iterable[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last
