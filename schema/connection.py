"""The DuckDB connection: its settings, and its failures in the package's own words."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

import duckdb

from ..plumbing.advice import option
from ..plumbing.errors import FileError
from ..plumbing.locks import descriptors, keeping_locks
from ..plumbing.paths import log_path
from ..words.data.shapes import FLAGS

APPLICATION = "pascalwords"

# The file is attached under a fixed name, so that its own name cannot clash with a table's.
CATALOG = "pascalwords_file"

# Our own statements look a name up in DuckDB first, so no macro of the file stands in for it.
OUR_NAMES = f"SET search_path = 'system.main,{CATALOG}.main'"
USERS_NAMES = f"USE {CATALOG}.main"

THREADS = min(os.cpu_count() or 1, 4)

Connection = duckdb.DuckDBPyConnection


def literal(text: str | Path) -> str:
    """Quote text for SQL. Unlike a parameter, this does not make DuckDB import pandas."""
    return "'" + str(text).replace("'", "''") + "'"


def memory_limit(wide: bool = False) -> str:
    """Return DuckDB's share of memory, which by default would be 80% of the machine's.

    Each thread needs its part, and one that loads a `wide` table needs more, or it waits.
    """
    return f"{64 + (128 if wide else 48) * THREADS}MB"


@contextmanager
def connected(
    path: Path, write: bool, bounded: bool = True, other_files: bool = False
) -> Iterator[Connection]:
    """Open a DuckDB file: by default in bounded memory, and with no other file within reach."""
    if descriptors(path, os.O_RDWR):
        raise FileError(f"The database {path} {_OPEN_HERE}.")
    bounds = {"memory_limit": memory_limit(), "threads": THREADS} if bounded else {}
    scratch = Path(tempfile.gettempdir(), f"pascalwords-{os.urandom(8).hex()}").resolve()
    connection = duckdb.connect(
        config={
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "python_enable_replacements": False,
            "temp_directory": str(scratch),
            **bounds,
        }
    )
    # In a Jupyter kernel without ipywidgets the bar is off, and any change to it is refused.
    with suppress(duckdb.InvalidInputException):
        connection.execute("SET enable_progress_bar = false")
    if not other_files:  # This comes first, since attaching a file replays its log.
        logs = [log_path(path, f".wal{end}") for end in ("", ".checkpoint", ".recovery")]
        allowed = ", ".join(map(literal, [path, *logs]))
        connection.execute(f"SET allowed_paths = [{allowed}]; SET enable_external_access = false")
    attach = partial(connection.execute, _attach_statement(path, write))
    try:
        with keeping_locks(path, attach, connection.close):
            yield connection
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _attach_statement(path: Path, write: bool) -> str:
    if not write:
        mode = ", READ_ONLY"
    elif path.exists():
        mode = ""
    else:
        mode = ", STORAGE_VERSION 'v1.0.0'"  # By default, DuckDB 2 writes what 1.x cannot open.
    return f"ATTACH {literal(path)} AS {CATALOG} (TYPE duckdb{mode}); {OUR_NAMES}"


def reason(error: Exception) -> str:
    """Return DuckDB's message without the name of its class."""
    return re.sub(r"^[\w ]+ Error: ", "", str(error))


_OPEN_HERE = (
    "is already open in this process, and only readers can share. Call close() on that "
    "connection, or leave its `with` block, and try again. To read beside your own connection, "
    "make it with duckdb.connect(path, read_only=True)"
)
_FULL_DISK = "No space left|File too large|quota exceeded|not enough space"
_CAUSES = {
    "already attached": _OPEN_HERE,
    "Could not set lock|being used by another process": (
        "is in use by another process{holder}. Wait for it, or close it; only readers can share"
    ),
    "not a valid DuckDB database": "is not a DuckDB database. Name another file with {db}",
    "version number|newer version": "was written by a newer DuckDB. Upgrade pascalwords",
    _FULL_DISK: (
        "ran out of disk space, there or in the temporary folder. What was stored is safe: free "
        "some space and run the command again"
    ),
    "Permission denied|Read-only file system": (
        "cannot be opened: permission denied. Change its permissions, or name a copy with {db}"
    ),
}


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn a failure of DuckDB into a FileError that names the cause."""
    try:
        yield
    except (duckdb.Error, RuntimeError) as error:
        if _is_interrupt(error):
            raise KeyboardInterrupt from None
        if not isinstance(error, duckdb.Error):
            raise
        pid = re.search(r" \(PID [0-9]+\)", str(error))
        for pattern, cause in _CAUSES.items():
            if re.search(pattern, str(error)):
                cause = cause.format(holder=pid[0] if pid else "", db=option("db"))
                raise FileError(f"The database {path} {cause}.") from error
        raise FileError(
            f"The database {path} cannot be used: {reason(error).splitlines()[0]}\n"
            f"If it is damaged, generate a new one with another {option('db')}."
        ) from error


@contextmanager
def blaming_sql(path: Path) -> Iterator[None]:
    """Once a database is open, take a failure for that of a statement, unless it is the file's."""
    try:
        yield
    except duckdb.Error as error:
        if is_beyond_sql(error):
            raise
        raise FileError(f"The SQL failed on the database {path}: {reason(error)}") from error


def is_beyond_sql(error: duckdb.Error) -> bool:
    """Tell whether a failure is no fault of the statement: Ctrl-C, a full disk or damage."""
    first_line = str(error).partition("\n")[0]
    if isinstance(error, duckdb.CatalogException):
        ours = "|".join(["systems", "extents", *FLAGS])
        return bool(re.search(f"Table with name ({ours}) does not exist", first_line))
    if isinstance(error, duckdb.IOException | duckdb.TransactionException):
        return bool(re.search(f"{_FULL_DISK}|Corrupt|Could not read", first_line))
    damage = duckdb.SerializationException | duckdb.FatalException
    return isinstance(error, damage) or _is_interrupt(error)


def _is_interrupt(error: Exception) -> bool:
    """DuckDB catches Ctrl-C itself while a statement runs."""
    return isinstance(error, duckdb.InterruptException) or "Query interrupted" in str(error)
