"""Writing a result: a file is replaced whole or not at all, and never if it is a database."""

import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from .advice import option
from .errors import FileError, InputError
from .locks import descriptors
from .paths import PathLike, draft_path, is_read_only, locate, log_path
from .text import DATABASE, other_nature

Output = PathLike | BinaryIO
"""A file, a folder to put the file in, or a binary stream."""


def output_path(output: PathLike, name: str) -> Path:
    """Return the file to write. A folder, or a path that ends in a slash, gets the file `name`."""
    path = Path(os.path.expanduser(output))
    return path / name if is_folder(output) else path


def is_folder(output: PathLike) -> bool:
    """Tell whether a path is a folder, or ends in a slash and so is meant as one."""
    return os.path.isdir(os.path.expanduser(output)) or str(output).endswith(("/", os.sep))


@contextmanager
def open_output(output: Output, name: str, db: PathLike | None = None) -> Iterator[BinaryIO]:
    """Open the destination. A file takes its new content only if the block ends without error."""
    if not isinstance(output, str | os.PathLike):
        _require_binary(output)
        yield output
        return
    path = output_path(output, name)
    try:
        # A pipe or a device cannot be replaced, nor may a file behind /dev/stdout be.
        if (path.exists() and not path.is_file()) or re.match("/dev/(std|fd/)", str(path)):
            with path.open("ab") as stream:
                yield stream
            return
        if is_folder(output):
            path.parent.mkdir(parents=True, exist_ok=True)
        real = Path(os.path.realpath(path))
        _require_replaceable(path, real, db)
        draft = draft_path(real)
        try:
            with draft.open("xb") as stream:
                yield stream
            if real.exists():  # shutil has this, but is slow to import for a small command.
                draft.chmod(stat.S_IMODE(real.stat().st_mode))
            draft.replace(real)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(
            f"Cannot write {path}: {error.strerror or error}. Nothing was changed; "
            f"mend that, or give {option('output')} another path."
        ) from error


def write_text(output: Output, name: str, text: str, db: PathLike | None = None) -> None:
    """Write a whole text, in UTF-8."""
    with open_output(output, name, db) as stream:
        stream.write(text.encode(errors="surrogateescape"))


def _require_binary(stream: BinaryIO) -> None:
    try:
        stream.write(b"")
    except (AttributeError, TypeError, ValueError):
        raise InputError(
            f"Bytes cannot be written to this {type(stream).__name__}. Give a path or a binary "
            "stream, such as open(path, 'wb'), io.BytesIO() or sys.stdout.buffer."
        ) from None


def _require_replaceable(path: Path, real: Path, db: PathLike | None) -> None:
    ours = [] if db is None else [locate(db), log_path(locate(db))]
    way_out = f"Give {option('output')} another path."
    if any(real == own or (real.exists() and own.exists() and real.samefile(own)) for own in ours):
        raise FileError(f"{path} is the database itself. {way_out}")
    if not real.parent.is_dir():
        raise FileError(
            f"The folder of {path} does not exist. Create it, or change {option('output')}."
        )
    if is_read_only(real) or is_read_only(real.parent):
        raise FileError(f"{path} or its folder is read-only. {way_out}")
    if real.exists() and _is_database(real):
        raise FileError(f"{path} is a DuckDB database. {way_out}")


def _is_database(path: Path) -> bool:
    # A connection of this process would lose its lock if the file were opened and closed here.
    for descriptor in descriptors(path):
        with suppress(OSError):
            return other_nature(os.pread(descriptor, 12, 0)) == DATABASE
    with path.open("rb") as old:
        return other_nature(old.read(12)) == DATABASE
