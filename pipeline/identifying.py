"""Is this in the OEIS? The sequence may be a name of data, a file, or the terms themselves."""

import io
import os
import re
from collections.abc import Iterable
from itertools import islice
from typing import Any, BinaryIO

from ..exports.oeis.downloads import stripped_path
from ..exports.oeis.matching import Identification, search
from ..plumbing import limits
from ..plumbing.errors import FileError, InputError
from ..plumbing.integers import brief, from_text, integer
from ..plumbing.paths import DEFAULT_DATABASE, PathLike
from ..plumbing.term_files import Reader, Rejoined, open_bytes, path_of
from ..words.data.names import parse_name
from ..words.data.own import Name, OwnSequence, of_terms
from ..words.systems import System
from .defining import define, is_own
from .sources.labels import conjecture_in

_TYPED_TERMS = re.compile(r"\s*(A[0-9]{6}\s*[:,])?\s*[\[{(]?\s*[-+−]?[0-9]+\s*([,;\s\]})]|$)")


def identify(
    sequence: Name | PathLike | BinaryIO | Iterable[int],
    oeis: PathLike | None = None,
    *,
    names: PathLike | None = None,
) -> Identification:
    """Find the entries that agree with a name of data, a file of terms, or a list of them.

    `oeis` is a copy of https://oeis.org/stripped.gz, by default $PASCALWORDS_OEIS, and `names` one
    of names.gz. The result is true if there is a match.
    """
    oeis = stripped_path(oeis)
    source: Any = sequence
    if isinstance(source, str | os.PathLike) or hasattr(source, "read"):
        source = to_identify(source)
    if isinstance(source, Name):
        return search(parse_name(source), oeis, names=names)
    return search((integer(term, "A term") for term in source), oeis, names=names)


def to_identify(
    source: PathLike | BinaryIO,
    system: str | None = None,
    db: PathLike = DEFAULT_DATABASE,
    entries: PathLike | None = None,
) -> Name:
    """Read a source as `define` does, but ask less of a file of terms.

    A search needs only the start of that file, and has no use for the words of its indices. So it
    may be of any length, and its indices may be negative or go down, as a constant's do.

    >>> to_identify(io.BytesIO(b"0 3\\n-1 1\\n-2 4\\n")), to_identify("S_F")
    (<a(n) from n = 0: 3, 1, 4>, 'S_F')
    """
    if isinstance(source, str) and not _is_file(source):
        if _TYPED_TERMS.match(source):  # They may be wrapped over several lines.
            source = io.BytesIO(" ".join(source.split()).encode(errors="surrogateescape"))
        elif is_own(source, entries):
            return define(source, system, db=db, entries=entries)
        else:
            return source
    with open_bytes(source) as (stream, name):
        head = stream.read(limits.PROOF_FILE_BYTES)  # A pipe can be read only once.
        whole = io.BufferedReader(Rejoined(head, stream))
        if len(head) == limits.PROOF_FILE_BYTES or _starts_with_a_term(head):
            return _first_terms(Reader(whole, name))
    path = path_of(source)
    again = path if path and path.is_file() else io.BytesIO(head)
    return define(again, system, db=db, entries=entries)


def _is_file(text: str) -> bool:
    path = os.path.expanduser(text)
    return os.path.exists(path) and not os.path.isdir(path)


def _starts_with_a_term(content: bytes) -> bool:
    """Tell a file of terms, right or faulty, from a query, equations, an entry or matrices."""
    try:
        reader = Reader(io.BytesIO(content), "")
    except FileError:
        return False
    return bool(reader.form) or not any(
        line.junk for line in islice(reader, len(reader.comments) + 1)
    )


def _first_terms(reader: Reader) -> OwnSequence:
    first, terms = 0, []
    reader.expect(offset=0)
    for line in reader:
        fault = line.junk
        if max(len(line.n), len(line.value)) > limits.DIGITS:
            break  # No entry shows a term so long.
        if line.n:
            index = from_text(line.n)
            if not terms:
                first = index
            if abs(index - first) != len(terms):
                fault = f"the index {brief(index)} does not follow the one before"
            terms.append(from_text(line.value))
        if fault:
            raise InputError(f"{reader.name}, {reader.unit} {line.number}: {fault}. Correct it.")
        if len(terms) == limits.IDENTIFIED_TERMS:
            break
    return of_terms(terms, System("base2"), first, conjecture=conjecture_in(reader.titles))
