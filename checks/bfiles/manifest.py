"""Reading the datapackage.json that `build` writes. It is data: it can lead nowhere else.

The standard allows keys of one's own. Ours are under the key `pascalwords`: for the whole folder,
each system's automaton; and for a file, its name of data and its first and last n.
"""

import hashlib
import json
import os
import re
from pathlib import Path
from typing import Any, NamedTuple

from ...plumbing import limits
from ...plumbing.errors import FileError, InputError, quoted
from ...plumbing.text import decode
from ...schema.stored_systems import is_file, name_of
from ...words.automata import DEAD, Automaton, without_unused_letters
from ...words.languages.letters import ALPHABET, DIGITS
from ...words.systems import System

MANIFEST = "datapackage.json"
KEY = "pascalwords"

MANIFEST_BYTES = 20_000_000  # That of the paper's four systems has about 80,000.

_PLAIN_PATH = re.compile(r"(?:\w[\w.-]*/)*\w[\w.-]*", re.ASCII)


class Listed(NamedTuple):
    """A file as the manifest lists it. Only a file of data has a `name`, and a range of n."""

    path: str
    hash: str
    name: str = ""
    first: int = 0
    last: int = 0


class Manifest(NamedTuple):
    """The whole JSON, and what it says of the systems and of the files."""

    content: dict[str, Any]
    systems: list[System]
    files: list[Listed]


def hash_of(path: Path) -> str:
    """Return a file's hash, as the Data Package standard spells it."""
    with path.open("rb") as stream:
        return f"sha256:{hashlib.file_digest(stream, 'sha256').hexdigest()}"


def inside(folder: Path, path: str) -> Path | None:
    """Return where a listed path leads, unless it or a link on its way leaves the folder.

    >>> inside(Path("out"), "csv/S.csv").name, inside(Path("out"), "../S.csv")
    ('S.csv', None)
    """
    if not _PLAIN_PATH.fullmatch(path):
        return None
    real = Path(os.path.realpath(folder / path))
    return folder / path if real.is_relative_to(os.path.realpath(folder)) else None


def read_manifest(folder: Path, way_out: str) -> Manifest:
    """Read a folder's manifest, and make its systems known by their names."""
    path = folder / MANIFEST
    try:
        return _parsed(_content(folder))
    except OSError as error:
        cause = str(error.strerror).lower()
    except json.JSONDecodeError as error:
        cause = f"its line {error.lineno} is not JSON"
    except KeyError as error:
        cause = f"it lacks the key {error}, and so is not one that pascalwords wrote"
    except InputError as error:
        cause = str(error).rstrip(".")
    except (AttributeError, RecursionError, TypeError, ValueError):
        cause = "it does not have the form that pascalwords writes"
    raise FileError(f"Cannot use {path}: {cause}. {way_out}")


def _content(folder: Path) -> Any:
    path = inside(folder, MANIFEST)
    if not path:
        raise InputError("it is a link that leads outside the folder")
    if not path.is_file():
        raise InputError("it is not a file")
    if path.stat().st_size > MANIFEST_BYTES:
        raise InputError(f"it is past the limit of {MANIFEST_BYTES} bytes")
    text, _ = decode(path.read_bytes())
    return json.loads(text.removesuffix("\x1a"))


def _parsed(content: Any) -> Manifest:
    systems = [*map(_system, content[KEY]["systems"])]
    files = [*map(_listed, content["resources"])]
    if not files:
        raise InputError("it lists no file")
    return Manifest(content, systems, files)


def _listed(resource: Any) -> Listed:
    path, hash = _typed(resource["path"], str), _typed(resource["hash"], str)
    if KEY not in resource:
        return Listed(path, hash)
    ours = resource[KEY]
    first, last = _typed(ours["first"], int), _typed(ours["last"], int)
    return Listed(path, hash, _typed(ours["name"], str), first, last)


def _system(described: Any) -> System:
    """Return the system of an automaton, if its name and its definition are of that language."""
    name, definition = _typed(described["name"], str), _typed(described["definition"], str)
    # A Walnut file is never opened: its header may name other files, anywhere.
    if is_file(definition) or not definition.isprintable():
        definition = name
    system = System.of_automaton(_automaton(described), definition)
    if system.name != name and system.minimal != _language_of(name):
        raise InputError(f"its automaton of {quoted(name)} is that of another system")
    if name_of(definition) != name:
        raise InputError(f"its definition of {quoted(name)} is that of another system")
    return system if system.name == name else System(name)


def _language_of(name: str) -> Automaton | None:
    """Return the automaton of a base that leaves a digit unused, which `of_automaton` renames."""
    return without_unused_letters(System(name).minimal) if name_of(name) == name else None


def _automaton(described: Any) -> Automaton:
    letters, rows = _typed(described["letters"], str), described["moves"]
    moves = tuple(tuple(DEAD if q is None else _typed(q, int) for q in row) for row in rows)
    accepting = tuple(_typed(accepts, bool) for accepts in described["accepting"])
    is_whole = (
        0 < len(letters) <= len(DIGITS)
        and letters == "".join(letter for letter in ALPHABET if letter in letters)
        and 0 < len(moves) == len(accepting) <= limits.STATES + 1
        and all(len(row) == len(letters) for row in moves)
        and all(DEAD <= q < len(moves) for row in moves for q in row)
    )
    if not is_whole:
        raise InputError(f"its automaton of {quoted(described['name'])} is damaged")
    return Automaton(letters, moves, accepting)


def _typed(value: Any, sort: type) -> Any:
    if type(value) is not sort:
        raise TypeError
    return value
