"""The rows that a killed writer leaves behind: finding them, and deleting them.

When DuckDB replays a log that ends inside a commit, it keeps the row groups of a large insert and
rolls back the rest, our extent included. Those rows are *strays*: right in value, but beyond the
extent. A writer that went on from the extent without deleting them has stored them twice.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..plumbing import limits
from ..plumbing.advice import run, tell
from ..plumbing.paths import db_argument
from ..words.data.shapes import FLAGS, row_count
from ..words.languages.naming import HASHED_NAME
from ..words.systems import System
from .connection import APPLICATION, CATALOG, literal
from .database import Database
from .stored_systems import known_systems

_WINDOW_ROWS = 1 << 19  # About so many rows are searched for repeats at a time, to bound memory.


class Surplus(NamedTuple):
    """A table has rows of a system that its extent, `size`, does not account for."""

    system: str
    table: str
    size: int
    strays: int
    repeats: int


def surpluses(database: Database) -> list[Surplus]:
    """Find the rows in excess. In a sound file this only counts each table, which is instant."""
    return [surplus for table in FLAGS for surplus in _in_table(database, table)]


def _in_table(database: Database, table: str) -> Iterator[Surplus]:
    sizes = {name: max(size or 0, 0) for name, kind, size in database.extents() if kind == table}
    promised = {s.name: _promised(s, table, sizes[s.name]) for s in known_systems(list(sizes))}
    if database.rows(f"SELECT count(*) FROM {table}") == [(sum(promised.values()),)]:
        return
    for name, count in database.rows(f"SELECT system, count(*) FROM {table} GROUP BY 1 ORDER BY 1"):
        # The first rows of a hashed name may have outlived its automaton. Other names are a user's.
        is_ours = known_systems([name]) or (name not in sizes and HASHED_NAME.fullmatch(str(name)))
        if not is_ours:
            continue
        size = sizes.get(name, 0)
        [(strays,)] = database.rows(f"SELECT count(*) {_rows(table, name)} AND n >= {size}")
        repeats = 0
        if count - strays != promised.get(name, 0):
            repeats = sum(
                database.rows(f"SELECT count(*) {rows}")[0][0]
                for rows in _repeated_rows(database, table, name, size)
            )
        if strays or repeats:
            yield Surplus(name, table, size, strays, repeats)


def _promised(system: System, table: str, size: int) -> int:
    return row_count(system, table, min(size, system.count(limits.STORED_LETTERS)))


def _rows(table: str, system: str) -> str:
    return f"FROM {table} WHERE system = {literal(system)}"


def _repeated_rows(database: Database, table: str, system: str, size: int) -> Iterator[str]:
    """Yield, a range of n at a time, the FROM and WHERE of each row that repeats an earlier one."""
    key = "n, k" if table == "triangle" else "n"
    [(count, top)] = database.rows(f"SELECT count(*), max(n) {_rows(table, system)} AND n < {size}")
    stop = (top or 0) + 1
    step = max(1, stop * _WINDOW_ROWS // max(count, 1))
    for lo in range(0, stop, step):
        window = f"{_rows(table, system)} AND n >= {lo} AND n < {min(lo + step, stop, size)}"
        yield f"{window} AND rowid NOT IN (SELECT min(rowid) {window} GROUP BY {key})"


def mend(database: Database, has_log: bool) -> None:
    """Fold a log that was left into the file, and delete the rows in excess. Call it first."""
    if has_log:
        _fold_log(database)
    found = surpluses(database)
    for system, table, size, strays, repeats in found:
        database.rows(f"DELETE {_rows(table, system)} AND n >= {size}")
        if repeats:
            for rows in _repeated_rows(database, table, system, size):
                database.rows(f"DELETE {rows}")
        deleted = _count(strays + repeats)
        tell(f"{system} {table}: deleted {deleted}, repeated or beyond the extent n < {size}")
    if found:
        database.rows(f"CHECKPOINT {CATALOG}")


def _fold_log(database: Database) -> None:
    """Make a small change and undo it, and then have DuckDB empty the log.

    DuckDB cuts a torn end off its log only when it next writes there, and until then it ignores a
    CHECKPOINT. A large commit, such as deleting the strays, would pass the log by and free their
    blocks. The log would still name those, and the file could not be read.
    """
    update = "UPDATE meta SET value = {} WHERE key = 'application'"
    steps = ["BEGIN", update.format("''"), update.format(literal(APPLICATION)), "COMMIT"]
    database.rows(";".join([*steps, f"CHECKPOINT {CATALOG}"]))


def _count(rows: int) -> str:
    return "1 row" if rows == 1 else f"{rows} rows"


def way_to_mend(database: Database, found: list[Surplus]) -> str:
    """Say what is in excess, and spell the command that deletes it and adds nothing."""
    faults = []
    for system, table, size, strays, repeats in found:
        if strays:
            faults.append(f"{table} has {_count(strays)} of {system} beyond its extent n < {size}")
        if repeats:
            faults.append(f"{table} repeats {_count(repeats)} of {system}")
    known = known_systems([surplus.system for surplus in found])
    system = known[0].name if known else "base2"
    return (
        f"In {database.path}, {', and '.join(faults)}. A `generate` that was killed can leave such "
        "rows, and SQL on these tables counts them. This deletes them, and keeps all else:\n"
        + run("generate", system, terms=0, db=db_argument(database.path))
    )
