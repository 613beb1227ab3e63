"""Is this in the OEIS? The sequence may be a name of data, a file, or the terms themselves."""

import os
import re
from collections.abc import Iterable
from typing import Any, BinaryIO

from ..exports.oeis.downloads import stripped_path
from ..exports.oeis.matching import Identification, search
from ..plumbing import limits
from ..plumbing.errors import InputError, quoted
from ..plumbing.integers import brief, from_text, integer
from ..plumbing.paths import PathLike
from ..plumbing.term_files import open_terms
from ..plumbing.term_forms import Listing
from ..words.data.names import parse_name
from ..words.systems import System

_TYPED_TERMS = re.compile(r"\s*(A[0-9]{6}\s*[:,])?\s*[\[{(]?\s*[-+−]?[0-9]+\s*([,;\s\]})]|$)")
_NAME_WITH_KIND = re.compile(r"\s*[A-Za-z_]{2,}:")


def identify(
    sequence: System | PathLike | BinaryIO | Iterable[int],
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
    if isinstance(source, System):
        return search(parse_name(source), oeis, names=names)
    if isinstance(source, str) and not _is_file(source):
        if _TYPED_TERMS.match(source):
            return search(_typed(source), oeis, names=names)
        return search(parse_name(source), oeis, names=names)
    if isinstance(source, str | os.PathLike) or hasattr(source, "read"):
        offset, terms = _read(source)
        return search(terms, oeis, names=names, offset=offset)
    return search((integer(term, "A term") for term in source), oeis, names=names)


def _is_file(text: str) -> bool:
    """Tell whether a file is meant: one that is there, or what can only be the path of one."""
    path = os.path.expanduser(text)
    if os.path.exists(path) and not os.path.isdir(path):
        return True
    if _NAME_WITH_KIND.match(text) or _TYPED_TERMS.match(text):
        return False
    return bool(re.search(r"[/\\]|\.[A-Za-z]", text))


def _typed(text: str) -> list[int]:
    """Read terms that were typed or pasted, which may be wrapped over several lines."""
    text = " ".join(text.split())
    terms = []
    for line in Listing([text]).lines(1, text):
        if line.junk:
            raise InputError(
                f"In the terms, {line.junk}. Type them like {quoted('1, 2, 3, 3, 4')}."
            )
        terms.append(from_text(line.value.replace("−", "-")))
    return terms


def _read(file: PathLike | BinaryIO) -> tuple[int, list[int]]:
    """Return a file's first index, and its first terms."""
    first, terms = 0, []
    with open_terms(file) as reader:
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
                raise InputError(f"{reader.name}, line {line.number}: {fault}. Correct that line.")
            if len(terms) == limits.IDENTIFIED_TERMS:
                break
    return first, terms
