"""The OEIS's two downloads, `stripped` (all terms) and `names`, as browsers save them."""

import gzip
import io
import os
import re
import zlib
from collections.abc import Collection, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import Any, NamedTuple

from ...plumbing import limits
from ...plumbing.advice import option, warn
from ...plumbing.errors import FileError, InputError, quoted
from ...plumbing.paths import PathLike
from ...plumbing.text import GZIP, LFS_POINTER, encoding_of, in_blocks, other_nature

VARIABLE = "PASCALWORDS_OEIS"

_BLOCK_CHARACTERS = 1 << 15
_PACKINGS = 3  # A server may pack the packed file again, and a browser may save it so.


class _Download(NamedTuple):
    """One of the two files: its name, the option that takes it, and the form of its lines."""

    name: str
    option: str
    line: re.Pattern[str]

    @property
    def link(self) -> str:
        return f"https://oeis.org/{self.name}.gz"


_STRIPPED = _Download(
    "stripped", "oeis", re.compile(r"\s*(A[0-9]{6,7})\s+,([-0-9,]*)(?<=,)\s*", re.ASCII)
)
_NAMES = _Download("names", "names", re.compile(r"\s*(A[0-9]{6,7})(?!\S|\s+,[-0-9,])(.*)\n?"))


def stripped_path(oeis: PathLike | None) -> PathLike:
    """Return the path that was given, or else that of the environment, or say where to get one."""
    if path := oeis or os.environ.get(VARIABLE):
        return path
    raise InputError(
        f"This searches your own copy of the OEIS. Download {_STRIPPED.link} (about 32 MB), and "
        f"give {option('oeis', 'stripped.gz')} or set {VARIABLE} to its path. For the entries' "
        f"names, also download {_NAMES.link} and give {option('names', 'names.gz')}."
    )


def read_stripped(path: PathLike) -> Iterator[tuple[str, str]]:
    """Yield each entry's A-number and its terms, as text with a comma after each term."""
    return _entries(path, _STRIPPED, _NAMES)


def read_names(path: PathLike, wanted: Collection[str]) -> dict[str, str]:
    """Return the names of the wanted entries, by A-number."""
    entries = _entries(path, _NAMES, _STRIPPED)
    return {number: name.strip() for number, name in entries if number in wanted}


def _entries(path: PathLike, download: _Download, other: _Download) -> Iterator[Any]:
    again = f"Download {download.link} again."
    cut_off = FileError(f"{path} is cut off: the download did not finish. {again}")
    started, line = False, ""
    try:
        with ExitStack() as stack:
            for number, line in enumerate(_lines(_text(path, download, stack)), 1):
                if len(line) >= limits.LINE_CHARACTERS:
                    raise FileError(
                        f"{path} is damaged, or is another file: line {number} reaches the limit "
                        f"of {limits.LINE_CHARACTERS} characters. {again}"
                    )
                if match := download.line.fullmatch(line):
                    started = True
                    yield match.groups()
                elif line.lstrip().startswith("#") or not line.strip(" \t\n\x1a"):
                    continue
                elif not started:
                    raise _wrong_file(path, line, download, other)
                elif not line.endswith("\n"):
                    raise cut_off
                else:
                    raise FileError(
                        f"{path} is damaged: line {number}, {quoted(line.strip())}, is not an "
                        f"entry. {again}"
                    )
    except EOFError:
        raise cut_off from None
    except (gzip.BadGzipFile, zlib.error):
        raise FileError(f"{path} is damaged: it cannot be unpacked. {again}") from None
    except OSError as error:
        cause = "it is a folder" if os.path.isdir(path) else str(error.strerror).lower()
        raise FileError(
            f"Cannot read {path}: {cause}. Give {option(download.option)} the path of your copy "
            f"of {download.link}."
        ) from None
    if not started:
        raise FileError(f"{path} has no entries: it is empty or cut off. {again}")
    if not line.endswith(("\n", "\x1a")):
        warn(f"{path} may be cut off, since its last line has no end. If so: {again}")


def _lines(text: io.TextIOWrapper) -> Iterator[str]:
    """Return the lines, of which one past the limit is cut. Blocks are quicker to unpack."""
    blocks = in_blocks(text, _BLOCK_CHARACTERS, limits.LINE_CHARACTERS)
    return chain.from_iterable(map(io.StringIO, blocks))


def _text(path: PathLike, download: _Download, stack: ExitStack) -> io.TextIOWrapper:
    """Open a file as text, unpacking it as often as it was packed. Its name is no guide."""
    stream: Any = stack.enter_context(open(os.path.expanduser(path), "rb"))  # noqa: SIM115
    for _ in range(_PACKINGS):
        if other_nature(stream.peek(4096)[:4096]) == GZIP:
            stream = stack.enter_context(gzip.GzipFile(fileobj=stream, mode="rb"))
    head = stream.peek(4096)[:4096]
    if nature := other_nature(head):
        way_out = f"Download {download.link}, and save the file itself"
        if nature == LFS_POINTER:
            way_out = "To fetch the file itself, run: git lfs pull"
        raise FileError(
            f"{path} is not the OEIS's file {download.name}: it seems to be {nature}. {way_out}."
        )
    return stack.enter_context(io.TextIOWrapper(stream, encoding_of(head), "replace"))


def _wrong_file(path: PathLike, line: str, download: _Download, other: _Download) -> FileError:
    if other.line.fullmatch(line):
        return FileError(
            f"{path} seems to be the OEIS's file {other.name}, which goes with "
            f"{option(other.option)}. Give {option(download.option)} the other file, "
            f"{download.link}."
        )
    return FileError(
        f"{path} is not the OEIS's file {download.name}, or it is cut off: it starts with "
        f"{quoted(line.strip())}. Download {download.link}."
    )
