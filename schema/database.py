"""Opening a database: one way to read, one way to write."""

import os
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from copy import copy
from pathlib import Path
from typing import Any, NamedTuple

import duckdb

from ..words.languages.naming import HASHED_NAME, met
from ..words.plumbing.advice import either, option, run
from ..words.plumbing.errors import FileError
from ..words.regular.sums import partial_sum
from ..words.systems import System
from .connection import CATALOG, FORMAT_VERSION, Connection, blaming_sql, connected, explained
from .definitions import define, recall
from .formats import USUAL_NAMES, define_listed, read_format, upgrade
from .locations import (
    DEFAULT_DATABASE,
    PathLike,
    db_argument,
    draft_path,
    is_read_only,
    locate,
    log_path,
)


class MissingDatabaseError(FileError):
    """There is no file to read. `cause` is the message without its last line, the command."""

    cause: str


class Extent(NamedTuple):
    """The table `kind` is complete for 0 <= n < `size`."""

    system: str
    kind: str
    size: int


class Database:
    """An open database. `connection` is the DuckDB connection.

    `version` is that of its format. `names` says what the file calls each thing that format 2 adds.
    """

    def __init__(self, path: Path, connection: Connection) -> None:
        self.path = path
        self.connection = connection
        self.version, self.names = FORMAT_VERSION, USUAL_NAMES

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

    def define(self, system: System) -> None:
        """Store what a system is, unless that is stored already."""
        define(self, system)

    @contextmanager
    def for_thread(self) -> Iterator["Database"]:
        """Open a second connection, for another thread to use."""
        with closing(self.connection.cursor()) as cursor:
            cursor.execute(f"USE {CATALOG}")
            twin = copy(self)
            twin.connection = cursor
            yield twin


def row_count(system: System, table: str, size: int) -> int:
    """Count the rows of a table that is complete for n < size."""
    return partial_sum(system, size) if table == "triangle" else size


@contextmanager
def read_database(db: PathLike = DEFAULT_DATABASE) -> Iterator[Database]:
    """Open a database to read. This never creates or changes a file."""
    with reading(db, bounded=True) as database:
        yield database


@contextmanager
def reading(db: PathLike, bounded: bool) -> Iterator[Database]:
    """Open a database to read, in little memory or else with all that DuckDB would take."""
    path, real = Path(db), locate(db)
    if not real.exists():
        raise _missing(path)
    with explained(path), connected(real, write=False, bounded=bounded) as connection:
        database = _opened(path, connection)
        with blaming_sql(path):
            yield database


@contextmanager
def write_database(db: PathLike = DEFAULT_DATABASE) -> Iterator[Database]:
    """Open a database to write. Create it if there is none, and upgrade one of format 1."""
    path, real = Path(db), locate(db)
    if not real.parent.is_dir():
        raise FileError(
            f"The folder of {path} does not exist. Create it, or change {option('db')}."
        )
    for part in (real, real.parent):
        if is_read_only(part):
            raise FileError(f"{part} is read-only. Make it writable, or change {option('db')}.")
    try:
        with explained(path), _log_folder(real):
            if is_new(real):
                _create(real)
            else:
                # Opening to write could change a stranger's file, by replaying its log.
                with read_database(db):
                    pass
            with connected(real, write=True) as connection:
                database = _opened(path, connection)
                if database.version < FORMAT_VERSION:
                    with _transaction(connection):
                        upgrade(database)
                try:
                    with blaming_sql(path):
                        yield database
                finally:
                    _roll_back(connection)
                # The caller may have stored a system as format 1 did, with no automaton.
                with suppress(duckdb.ConnectionException), _transaction(connection):
                    define_listed(database)
    except OSError as error:
        raise FileError(
            f"The database {path} cannot be written: {error.strerror}. Change {option('db')}."
        ) from error


def recall_systems(texts: Iterable[object], db: PathLike) -> None:
    """Learn the stored systems, if one of the texts has a hashed name that is not known yet."""
    names = [name.lower() for text in texts for name in HASHED_NAME.findall(str(text))]
    if not all(map(met, names)) and not is_new(db):
        with read_database(db):
            pass


def is_new(db: PathLike) -> bool:
    """Tell whether the path holds nothing yet: no file, or an empty one."""
    real = locate(db)
    return not real.exists() or real.stat().st_size == 0


def _missing(path: Path) -> MissingDatabaseError:
    cause = f"There is no database at {path}. Name one with {option('db')}, or make it."
    if path == Path(DEFAULT_DATABASE) and (named := os.environ.get("PASCALWORDS_DB")):
        hint = f" Only the commands read $PASCALWORDS_DB: in Python, pass {option('db', named)}."
        cause += either("", hint)
    error = MissingDatabaseError(f"{cause}\n{run('generate', db=db_argument(path))}")
    error.cause = cause
    return error


def _opened(path: Path, connection: Connection) -> Database:
    database = Database(path, connection)
    database.version, database.names = read_format(database)
    recall(database)
    return database


@contextmanager
def _transaction(connection: Connection) -> Iterator[None]:
    connection.begin()
    try:
        yield
        connection.commit()
    finally:
        _roll_back(connection)


def _roll_back(connection: Connection) -> None:
    """End any open transaction, which would keep the log from being folded into the file."""
    with suppress(duckdb.Error):
        connection.rollback()


def _create(path: Path) -> None:
    """Build the file under another name and then move it, so that a kill leaves all or nothing."""
    from .tables import creation

    draft = draft_path(path)
    try:
        with connected(draft, write=True) as connection:
            connection.execute(";".join(["BEGIN", *creation(), "COMMIT", "CHECKPOINT"]))
        if not is_new(path):
            return  # Another process was quicker.
        # A log that outlived a deleted database must not be replayed into the new one.
        log_path(path).unlink(missing_ok=True)
        with suppress(FileNotFoundError):
            if path.stat().st_size == 0:
                path.unlink()
        try:
            os.link(draft, path)  # Unlike a rename, this never replaces a file.
        except FileExistsError:
            pass
        except OSError:  # The file system has no links.
            draft.rename(path)
    finally:
        draft.unlink(missing_ok=True)
        log_path(draft).unlink(missing_ok=True)


@contextmanager
def _log_folder(path: Path) -> Iterator[None]:
    """Provide the log's folder, which is not the database's if a folder's name has a `?`."""
    folders = [folder for folder in log_path(path).parents if folder not in path.parents]
    log_path(path).parent.mkdir(parents=True, exist_ok=True)
    try:
        yield
    finally:
        for folder in folders:
            with suppress(OSError):
                folder.rmdir()


def info(db: PathLike = DEFAULT_DATABASE) -> list[Extent]:
    """List each system, and how far each of its tables is complete."""
    with read_database(db) as database:
        return database.extents()
