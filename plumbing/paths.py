"""Paths: where a database and its log are, and whether a file can be written."""

import os
import sys
from pathlib import Path

from .advice import option
from .errors import FileError

PathLike = str | os.PathLike[str]

DEFAULT_DATABASE = "pascalwords.duckdb"


def locate(db: PathLike) -> Path:
    """Return the absolute path, which DuckDB cannot take for a URL or for `:memory:`."""
    try:
        path = Path(os.path.realpath(os.path.expanduser(db)))
        str(path).encode()
        other = path.exists() and not path.is_file()
    except OSError as error:
        raise FileError(
            f"Cannot reach the database {db}: {error.strerror}. Change {option('db')}."
        ) from None
    except ValueError:
        raise FileError(
            f"The path {str(db)!r} is not valid UTF-8 text. Change {option('db')}."
        ) from None
    if other:
        what = "a folder" if path.is_dir() else "not a regular file"
        raise FileError(
            f"{path} is {what}. Give {option('db')} a file, such as {DEFAULT_DATABASE}."
        )
    return path


def db_argument(db: PathLike) -> str | None:
    """Return the `db` that a piece of advice has to name, or None if the default will do."""
    is_default = Path(db) == Path(DEFAULT_DATABASE) and not os.environ.get("PASCALWORDS_DB")
    return None if is_default else str(db)


def draft_path(path: Path) -> Path:
    """Return a hidden, unused name beside a file, under which its content can be prepared."""
    return path.with_name(f".pascalwords-{os.urandom(8).hex()}.tmp")


def is_read_only(path: Path) -> bool:
    """Tell whether an existing path refuses writes. Its mode counts for the superuser too."""
    if sys.platform == "win32" and path.is_dir():
        return False  # There the attribute only marks a customized folder, such as Documents.
    return path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


def log_path(path: Path, suffix: str = ".wal") -> Path:
    """Return the path of DuckDB's write-ahead log. It puts `.wal` before the first `?`."""
    head, mark, tail = str(path).partition("?")
    return Path(f"{head}{suffix}{mark}{tail}")
