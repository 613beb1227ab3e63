"""How far the rows that a statement reads go, and whether it asks for more."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from ...plumbing import limits
from ...plumbing.advice import run
from ...plumbing.errors import printable, quoted, suggestion
from ...plumbing.integers import brief
from ...plumbing.paths import db_argument
from ...words.data.shapes import FLAGS
from ...words.systems import System
from ..catalog import Entry
from ..connection import Connection
from ..database import Database
from ..stored_systems import name_of
from .bounds import Bounds
from .data_names import listed
from .misspellings import other_spelling
from .own_views import OwnView
from .scans import Scan, Scans

_NAMED_ENTRIES = 4  # The ends of more entries would not fit one line.


def _size_for_length(system: System, length: int) -> int:
    return system.count(min(length, limits.STORED_LETTERS + 1))


@dataclass(frozen=True)
class Relation:
    """A table or a view with rows for each system, which go as far as those of `table`."""

    table: str
    index: str = "n"
    size_for: Callable[[System, int], int] = lambda _, n: n + 1  # What `table` needs for an index.
    name: str = ""  # What to call its rows, if they end at another n than those of `table`.
    beyond: int = 0  # By so much.


_RELATIONS = {
    **{table: Relation(table) for table in FLAGS},
    "by_length": Relation("terms", "length", _size_for_length),
    "cells": Relation("triangle"),
    "rowsums": Relation("triangle"),
    "sums": Relation("terms", size_for=lambda _, n: n, name="sums", beyond=1),
}


class Reach:
    """What a statement with no parameters reads. This fills the `views` as far as it needs them.

    `sentence` says where its rows end. `warning` is empty unless it asks for more. Names mean in
    `connection` what they mean to the user, and in `database` what they mean to us.
    """

    def __init__(
        self,
        database: Database,
        connection: Connection,
        sql: str,
        stored: list[Entry],
        views: list[OwnView],
    ) -> None:
        self._database, self._connection, self._views = database, connection, views
        self._stored = stored
        self._sizes: dict[str, dict[str, int]] = {table: {} for table in FLAGS}
        for system, table, size in database.extents():
            if table in FLAGS and (size or 0) > 0:
                self._sizes[table][system] = size
        self._ends: dict[tuple[str, str], int] = {}  # By table and system; or by "" and entry.
        self._faults: list[str] = []
        self._needed: dict[str, dict[str, int | None]] = defaultdict(dict)  # By system and flag.
        self.misspellings: list[str] = []

        relations = {database.names.get(name, name): found for name, found in _RELATIONS.items()}
        oeis, own = database.names["oeis"], [view.name.lower() for view in views]
        self._scans = Scans(connection, sql, [*relations, oeis, *own], self._stored)
        for scan in self._scans.found:
            if scan.relation in relations:
                self._read_systems(scan, relations[scan.relation])
            elif scan.relation == oeis:
                self._read_entries(scan)
        for view in views:
            self._fill(view)

    @property
    def lacks_zeros(self) -> bool:
        """Whether it reads the table that has only the non-zero entries."""
        return any(scan.relation == "triangle" for scan in self._scans.found)

    @property
    def sentence(self) -> str:
        """Say where the rows end, in one line; or nothing, if none are read."""
        has_many_entries = sum(not table for table, _ in self._ends) > _NAMED_ENTRIES
        by_end: dict[int, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for (table, key), last in sorted(self._ends.items()):
            if table or not has_many_entries:
                by_end[last][f"the {table} of " if table else ""].append(printable(key))
        parts = []
        for last, places in sorted(by_end.items()):
            phrases = (place + _listed(keys) for place, keys in places.items())
            parts.append(f"at n = {last} in {_listed(phrases)}")
        if has_many_entries:
            parts.append(f"at the last n that {self._database.names['catalog']} has for each entry")
        sentences = [f"The stored rows end {'; '.join(parts)}."] if parts else []
        sentences += [f"The view {view.name} ends at n = {view.last}." for view in self._views]
        return " ".join(sentences)

    @property
    def warning(self) -> str:
        """Say what is asked for and missing, and end with the commands that store it."""
        if not self._faults:
            return ""
        db = db_argument(self._database.path)
        commands = [run("generate", name, **sizes, db=db) for name, sizes in self._needed.items()]
        sentences = filter(None, [*dict.fromkeys(self._faults), self.sentence])
        return "\n".join([" ".join(sentences), *commands])

    def _asked(self, scan: Scan, key: str, index: str, stored: Collection[str]) -> dict[str, int]:
        """Return the farthest index that a scan asks of each key that it reads."""
        bounds = Bounds(self._connection, scan.columns.get(key), scan.columns.get(index), stored)
        found: dict[str, int] = {}
        for ask in bounds.of_all(self._scans.conditions):
            for name in stored if ask.key is None else [ask.key]:
                found[name] = max(found.get(name, 0), ask.farthest)
        return dict(sorted(found.items()))

    def _read_systems(self, scan: Scan, relation: Relation) -> None:
        table, sizes = relation.table, self._sizes[relation.table]
        for name, last in self._asked(scan, "system", relation.index, sizes or ["base2"]).items():
            known = name_of(name)
            if name in sizes:
                self._ends[relation.name or table, name] = sizes[name] - 1 + relation.beyond
                if known and (needed := relation.size_for(System(name), last)) > sizes[name]:
                    self._lacks(relation.index, last)
                    self._advise(System(name), table, needed)
            elif note := other_spelling(self._database, name):
                self.misspellings.append(note)
            elif known:
                system = System(name)
                self._faults.append(f"The table {table} has no rows of {system.spelling}.")
                if known != name:
                    self._faults.append(f"SQL will know that system as '{known}'.")
                self._advise(system, table, relation.size_for(system, last) if last else None)
            else:
                near = printable(suggestion(name, sizes)) or " `info` lists the stored names."
                self._faults.append(f"No system is stored as {quoted(name)}.{near}")

    def _read_entries(self, scan: Scan) -> None:
        from ...words.data.entries import ENTRIES

        catalog = listed(self._database, self._connection, self._stored)
        ends = {name: found.last for name, found in catalog.items() if name in ENTRIES}
        for name, last in self._asked(scan, "entry", "n", ends).items():
            if name not in ENTRIES:
                self._faults.append(f"There is no entry {quoted(name)}.{suggestion(name, ENTRIES)}")
                continue
            if name not in ends:
                self._faults.append(f"The stored rows give no term of {name}.")
            else:
                self._ends["", name] = ends[name]
                if last <= ends[name]:
                    continue
                self._lacks("n", last)
            entry = ENTRIES[name]
            if entry.by_length:
                needed = _size_for_length(entry.system, last + entry.shift)
            else:
                needed = entry.size_for(max(last, entry.offset))
            self._advise(entry.system, entry.table or "terms", needed if last else None)

    def _fill(self, view: OwnView) -> None:
        scans = [scan for scan in self._scans.found if scan.relation == view.name.lower()]
        asked = max((self._asked(scan, "", "n", [""]).get("", 0) for scan in scans), default=0)
        view.fill(asked, stored=max(self._ends.values(), default=0))
        if asked > view.last:
            self._faults.append(f"The SQL asks for n = {brief(asked)}, which {view.name} lacks.")

    def _lacks(self, index: str, last: int) -> None:
        self._faults.append(f"The SQL asks for {index} = {brief(last)}, which is not stored.")

    def _advise(self, system: System, table: str, size: int | None) -> None:
        """Note the size that a table needs. None is the default size."""
        if size and size > min(limits.STORED_ROWS, system.count(limits.STORED_LETTERS)):
            self._faults.append("No database goes that far; `term` gives single values.")
            return
        sizes, flag = self._needed[system.spelling], FLAGS[table]
        sizes[flag] = max(filter(None, [size, sizes.get(flag)]), default=None)


def _listed(items: Iterable[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last
