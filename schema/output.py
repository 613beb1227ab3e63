"""Writing a result: a file is replaced whole or not at all, and never if it is a database."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ..words.errors import FileError
from .locations import PathLike, draft_path, is_read_only, locate, log_path

Output = PathLike | BinaryIO
"""A file, a folder to put the file in, or a binary stream."""


def output_path(output: PathLike, name: str) -> Path:
    """Return the file to write. A folder, or a path that ends in a slash, gets the file `name`."""
    path = Path(os.path.expanduser(output))
    return path / name if _is_folder(output) else path


def _is_folder(output: PathLike) -> bool:
    return os.path.isdir(os.path.expanduser(output)) or str(output).endswith(("/", os.sep))


@contextmanager
def open_output(output: Output, name: str, db: PathLike | None = None) -> Iterator[BinaryIO]:
    """Open the destination. A file takes its new content only if the block ends without error."""
    if not isinstance(output, str | os.PathLike):
        yield output
        return
    path = output_path(output, name)
    try:
        # A pipe or a device cannot be replaced, nor may a file behind /dev/stdout be.
        if (path.exists() and not path.is_file()) or re.match("/dev/(std|fd/)", str(path)):
            with path.open("ab") as stream:
                yield stream
            return
        if _is_folder(output):
            path.parent.mkdir(parents=True, exist_ok=True)
        real = Path(os.path.realpath(path))
        _require_replaceable(path, real, db)
        draft = draft_path(real)
        try:
            with draft.open("xb") as stream:
                yield stream
            if real.exists():
                shutil.copymode(real, draft)
            draft.replace(real)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(
            f"Cannot write {path}: {error.strerror or error}. Nothing was changed; "
            "mend that, or give -o another path."
        ) from error


def write_text(output: Output, name: str, text: str, db: PathLike | None = None) -> None:
    """Write a whole text, in UTF-8."""
    with open_output(output, name, db) as stream:
        stream.write(text.encode(errors="surrogateescape"))


def _require_replaceable(path: Path, real: Path, db: PathLike | None) -> None:
    ours = [] if db is None else [locate(db), log_path(locate(db))]
    # Ours is known by its path, because opening and closing it would release this process's lock.
    if any(real == own or (real.exists() and own.exists() and real.samefile(own)) for own in ours):
        raise FileError(f"{path} is the database itself. Give -o another path.")
    if not real.parent.is_dir():
        raise FileError(f"The folder of {path} does not exist. Create it, or give -o another path.")
    if is_read_only(real) or is_read_only(real.parent):
        raise FileError(f"{path} or its folder is read-only. Give -o another path.")
    if real.exists():
        with real.open("rb") as old:
            if old.read(12)[8:] == b"DUCK":
                raise FileError(f"{path} is a DuckDB database. Give -o another path.")
