"""Opening a database, to read or to write.

`reading` and `writing` are for our own SQL, which reaches no other file and none of the database's
views and macros. `read_database` and `write_database` are for a user's SQL, which reaches both.
"""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb

from ..plumbing.advice import either, option, run, warn
from ..plumbing.errors import FileError
from ..plumbing.paths import (
    DEFAULT_DATABASE,
    PathLike,
    db_argument,
    draft_path,
    is_read_only,
    locate,
    log_path,
)
from ..words.languages.naming import HASHED_NAME, met
from .connection import (
    OUR_NAMES,
    USERS_NAMES,
    Connection,
    blaming_sql,
    connected,
    explained,
)
from .database import Database, Extent
from .formats import define_listed, is_outdated, read_format, upgrade
from .mending import mend, surpluses, way_to_mend
from .stored_systems import recall, stored_definitions
from .tampering import require_inert


class MissingDatabaseError(FileError):
    """There is no file to read. `cause` is the message without its last line, the command."""

    cause: str


@contextmanager
def read_database(db: PathLike = DEFAULT_DATABASE) -> Iterator[Database]:
    """Open a database to read. This never creates or changes a file.

    >>> from pascalwords import generate
    >>> _ = generate("base2", terms=8, db="small.duckdb")
    >>> with read_database("small.duckdb") as database:
    ...     database.rows("SELECT sum(value) FROM s")
    [(27,)]
    """
    with reading(db, other_files=True) as database:
        database.rows(USERS_NAMES)
        yield database


@contextmanager
def reading(db: PathLike, bounded: bool = True, other_files: bool = False) -> Iterator[Database]:
    """Open a database to read, in little memory or else with all that DuckDB would take."""
    path, real = Path(db), locate(db)
    if not real.exists():
        raise _missing(path)
    with explained(path), connected(real, False, bounded, other_files) as connection:
        database = _opened(path, connection)
        # Our own SQL stops at the extents and counts what it reads. A user's does neither.
        is_for_user = other_files or not bounded
        with suppress(duckdb.CatalogException, duckdb.BinderException):  # For `verify` to report.
            if is_for_user and (found := surpluses(database)):
                warn(way_to_mend(database, found))
        with blaming_sql(path):
            yield database


@contextmanager
def write_database(db: PathLike = DEFAULT_DATABASE) -> Iterator[Database]:
    """Open a database to write. Create it if there is none, and upgrade an older one.

    >>> with write_database("notes.duckdb") as database:
    ...     _ = database.rows("CREATE TABLE notes AS SELECT 206 AS n, 'in the paper' AS note")
    """
    with writing(db):
        pass
    with writing(db, other_files=True) as database:
        database.rows(USERS_NAMES)
        yield database
        # The caller may have stored a system as format 1 did, with no automaton.
        with suppress(duckdb.ConnectionException):
            _roll_back(database.connection)
            database.rows(OUR_NAMES)
            with suppress(duckdb.InvalidInputException):  # The caller has locked the settings.
                database.rows("SET enable_external_access = false")
            with _transaction(database.connection):
                define_listed(database)


@contextmanager
def writing(db: PathLike, other_files: bool = False) -> Iterator[Database]:
    """Open a database to write: mended, and of the present format."""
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
                with reading(db) as database:
                    require_inert(database)
            has_log = log_path(real).exists()
            with connected(real, write=True, other_files=other_files) as connection:
                database = _opened(path, connection)
                mend(database, has_log)
                with _transaction(connection):
                    if is_outdated(database):
                        upgrade(database)
                    define_listed(database)
                try:
                    with blaming_sql(path):
                        yield database
                finally:
                    _roll_back(connection)
    except OSError as error:
        raise FileError(
            f"The database {path} cannot be written: {error.strerror}. Change {option('db')}."
        ) from error


def recall_systems(texts: Iterable[object], db: PathLike) -> None:
    """Learn the stored systems, if one of the texts has a hashed name that is not known yet."""
    names = [name.lower() for text in texts for name in HASHED_NAME.findall(str(text))]
    if all(map(met, names)) or is_new(db):
        return
    with reading(db) as database:
        for name in names:
            if name in stored_definitions(database) and not met(name):
                raise FileError(
                    f"The automaton of {name} in {database.path} is damaged. Give the system's "
                    f"definition in place of its name, with {option('compute', True)} or with "
                    f"another {option('db')}."
                )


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
    read_format(database)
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
    from .creating import creation

    draft = draft_path(path)
    try:
        with connected(draft, write=True) as connection:
            connection.execute(USERS_NAMES)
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
    """List each system, and how far each of its tables is complete.

    >>> from pascalwords import generate
    >>> _ = generate("base2", terms=8, db="small.duckdb")
    >>> info("small.duckdb")
    [Extent(system='base2', kind='terms', size=8)]
    """
    with reading(db) as database:
        return database.extents()
