"""`define`: the one way in for a user's own sequence. A text or a file is told by its content."""

import os
import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any, BinaryIO

from ..plumbing import limits
from ..plumbing.advice import option, tell
from ..plumbing.errors import FileError, InputError, PascalwordsError, printable, quoted
from ..plumbing.integers import integer
from ..plumbing.paths import DEFAULT_DATABASE, PathLike
from ..plumbing.text import decode, other_nature
from ..words.data.choosing import data_or_system
from ..words.data.own import Name, OwnSequence, of_terms
from ..words.systems import System
from .sources.labels import Label

Source = Name | PathLike | BinaryIO | Iterable[int]
Entries = Callable[[str], OwnSequence]
"""Gives the sequence of an A-number that is none of ours."""

_ENTRY_DEPTH = 3  # An entry may be defined by way of another, to this depth.

_A_NUMBER = re.compile(r"[Aa](?P<digits>[0-9]{1,6})")
_WITH_PREFIX = re.compile(r"[A-Za-z_][\wε-]+\s*:(?!.*=)", re.DOTALL)  # As terms:pell or regex:a*b*.
_SQL = re.compile(r"(?is)(?:\s|\(|--[^\n]*|/\*.*?\*/)*+(?:select|from|with)\b")
_TYPED_TERMS = re.compile(r"(A[0-9]{6}\s*[:,]\s*)?[\[{(]?\s*[-+−]?[0-9]+[\s,;]+[-+−]?[0-9]")
_PATH = re.compile(r".*([/\\]|\.[A-Za-z])[^=]*")
_WALNUT_NAME = re.compile(r"(?i)[ml]sd_.*\.txt")
_EQUATION = re.compile(r"(?m)^[^#\n]*([A-Za-z0-9}]\s*(\\left\s*)?\(|\b[a-z][_\[])[^#\n]*=")
_ENTRY = re.compile(r'%[FS]\s|\bOFFSET\b|"data"')  # What no entry lacks, in each of its forms.
_WALNUT_TRANSITION = re.compile(r"(?m)^[-+*0-9\[\] \t\xa0]+->")


def define(
    source: Source,
    system: str | System | None = None,
    *,
    db: PathLike = DEFAULT_DATABASE,
    entries: PathLike | None = None,
) -> OwnSequence:
    """Make a sequence of your own, which every function then takes in place of a name.

    `source` is a list of terms, a query on `db`, or equations; or a file with one of these, with an
    OEIS entry, or with matrices. `entries` is a folder in which to find other A-numbers.

    >>> define([1, 4, 9, 16])(2)
    9
    """
    chosen = System(system) if system else None
    if isinstance(source, OwnSequence):
        return source
    if isinstance(source, System) or (isinstance(source, str) and not is_own(source, entries)):
        return OwnSequence.of_data(data_or_system(source))
    reader = _Reader(chosen, db, entries_in(entries))
    if isinstance(source, str):
        return reader.typed(source)
    if isinstance(source, os.PathLike):
        return reader.file(os.fspath(source))
    if read := getattr(source, "read", None):
        return reader.content(read(limits.OWN_BYTES + 1), Label("-", "the input"))
    if (
        not isinstance(source, Iterable)
        or isinstance(source, bytes | dict | set)
        or hasattr(source, "_fields")
    ):
        raise InputError(
            f"A sequence is defined by a text, a path or a list, not {type(source).__name__}."
        )
    return of_terms(_listed(source), chosen or System("base2"))


def is_own(text: str, entries: PathLike | None = None) -> bool:
    """Tell whether a text is meant as a source. What is a system or a name of ours stays one.

    >>> [is_own(text) for text in ("S_F", "regex:a*b*", "from s", "a(n) = n", "mine.sql")]
    [False, False, True, True, True]
    """
    text = text.strip()
    if _is_file(text):
        return not _is_ours(text)
    if _A_NUMBER.fullmatch(text):
        return bool(entries) and not _is_ours(text)
    if _WITH_PREFIX.match(text) or _WALNUT_NAME.fullmatch(os.path.basename(text)):
        return False
    if "=" in text or any(form.match(text) for form in (_SQL, _TYPED_TERMS, _PATH)):
        return not _is_ours(text)
    return text.startswith("{") or "\n" in text


def entries_in(folder: PathLike | None) -> Entries | None:
    """Return the way to find an A-number in a folder of entries. Each is read once."""
    if not folder:
        return None
    root = Path(os.path.expanduser(folder))
    if not root.is_dir():
        raise FileError(f"{root} is no folder. Give {option('entries')} a folder of OEIS entries.")
    in_hand: list[str] = []

    @cache
    def find(number: str) -> OwnSequence:
        places = [root / f"{number}.seq", root / "seq" / number[:4] / f"{number}.seq"]
        found = [place for place in places if place.is_file()]
        if not found:
            raise InputError(
                f"{number} is none of our entries, and there is neither {places[0]} nor "
                f"{places[1]}. Save https://oeis.org/{number}/internal as one of these."
            )
        if number in in_hand:
            raise InputError(f"{number} cannot be defined by way of {in_hand[-1]}, which uses it.")
        in_hand.append(number)
        try:
            further = find if len(in_hand) < _ENTRY_DEPTH else None
            return _Reader(None, DEFAULT_DATABASE, further).entry_file(str(found[0]), number)
        finally:
            in_hand.pop()

    return find


class _Reader:
    """Reads any source, with the options that were given for it."""

    def __init__(self, system: System | None, db: PathLike, entries: Entries | None) -> None:
        self.system, self.db, self.entries = system, db, entries

    def typed(self, source: str) -> OwnSequence:
        """Read what stands in place of a name: a path, an A-number, or the source itself."""
        text = source.strip()
        if _is_file(text):
            return self.file(text)
        if self.entries and (match := _A_NUMBER.fullmatch(text)):
            return self.entries(f"A{match['digits'].zfill(6)}")
        if _SQL.match(text):
            what = "the query"
        elif _EQUATION.search(text):
            what = "the definition"
        elif _TYPED_TERMS.match(text):
            what, text = "the list", " ".join(text.split())
        elif "=" in text or "\n" in text or text.startswith("{"):
            what = "the text"
        else:
            return self.file(text)
        return self.content(text.encode(errors="surrogateescape"), Label(source, what))

    def file(self, path: str) -> OwnSequence:
        return self.content(_content(path), _label(path))

    def entry_file(self, path: str, number: str) -> OwnSequence:
        found = self.file(path)
        if found.data.name != number:
            raise InputError(f"{path} is not the entry {number}. Save that entry under this name.")
        return found

    def content(self, content: bytes | str, label: Label) -> OwnSequence:
        from .sources import listed_terms

        if isinstance(content, str):
            content = content.encode(errors="surrogateescape")
        if len(content) > limits.OWN_BYTES:
            raise InputError(
                f"{label.subject} passes the limit of {limits.OWN_BYTES} bytes. Give fewer terms."
            )
        # Only terms come in so long a file, and their reader says what is wrong with another sort.
        if len(content) > limits.PROOF_FILE_BYTES or other_nature(content[:1000].rstrip(b"\x1a")):
            return listed_terms.of_file(content, label, self.system)
        return self.text(content, label) or listed_terms.of_file(content, label, self.system)

    def text(self, content: bytes, label: Label) -> OwnSequence | None:
        """Read anything but a file of terms."""
        text, is_guess = decode(content)
        text = re.sub(r"\r\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
        if _SQL.match(text):
            from .sources.listed_terms import of_query

            if is_guess:
                tell(f"{label.subject} is not UTF-8, so it was read as Windows-1252.")
            return of_query(text, label, self.system, self.db)
        if re.search(r'"matrices"\s*:', text):
            from .sources.json_matrices import of_json

            return of_json(text, label, self.system)
        if re.match(r'\s*\[\s*\{\s*"', text) and '"data"' not in text:
            raise InputError(f"{label.subject} has rows in JSON. Save them as CSV, or as a b-file.")
        if _ENTRY.search(text):
            from .sources.written_rules import of_entry

            if found := of_entry(text, label, self.system, self.entries):
                return found
        if _EQUATION.search(text):
            from .sources.written_rules import of_equations

            return of_equations(text, label, self.system, self.entries)
        return None


def _is_file(text: str) -> bool:
    path = os.path.expanduser(text)
    return os.path.exists(path) and not os.path.isdir(path)


def _is_ours(text: str) -> bool:
    """Tell whether a text is a name or a system. A faulty Walnut file counts as one."""
    if text.lower().endswith(".txt") and os.path.isfile(os.path.expanduser(text)):
        head, _ = decode(_content(text, limits.WALNUT_BYTES))
        if _WALNUT_TRANSITION.search(head.replace("\r", "\n")):
            return True
        return bool(_WALNUT_NAME.fullmatch(os.path.basename(text)))
    try:
        data_or_system(text)
    except PascalwordsError:
        return False
    return True


def _label(path: str) -> Label:
    return Label(path, f"the file {printable(os.path.basename(path))}")


def _content(path: str, most: int = limits.OWN_BYTES) -> bytes:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            return file.read(most + 1)
    except (OSError, ValueError) as error:
        cause = str(getattr(error, "strerror", error)).lower()
        raise FileError(f"Cannot read {quoted(path)}: {cause}. Check the path.") from None


def _listed(source: Iterable[Any]) -> list[int]:
    terms = []
    for term in source:
        terms.append(integer(term, "A term"))
        if len(terms) > limits.OWN_TERMS + 1:
            raise InputError(f"The list passes the limit of {limits.OWN_TERMS} terms. Give fewer.")
    if not terms:
        raise InputError("The list has no terms. Give at least one.")
    return terms
