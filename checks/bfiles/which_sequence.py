"""Which sequence a file holds, by its name, its header and its metadata."""

import re
from collections.abc import Iterator
from contextlib import suppress
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from ...plumbing.advice import either, in_shell, option, warn
from ...plumbing.errors import InputError, quoted
from ...plumbing.term_files import Reader
from ...words.data.entries import ENTRIES, same_entry
from ...words.data.kinds import COLUMN, KINDS
from ...words.data.names import parse_name
from ...words.data.sequences import Data
from ...words.languages.naming import HASHED_NAME
from .faults import called

_NUMBERED = re.compile(r"(?i)[ab]([0-9]{4,6})(?![0-9])")
_HEADED = re.compile(r'[#\s"]*A([0-9]{6})(?![0-9])')
_PLACEHOLDER = "000000"

# A name, before any suffix and before what a browser or a file manager adds to a copy.
_STEM = re.compile(r"([^. ()]*)(\.| ?\([0-9]+\)| - | copy|$)")
_SHORT_STEM = re.compile(r"S|[SP]_[0-9]+|[SPsp]_[FTft]")
# Not counts-10 or words-f, which need not be ours; nor a stem that was too long and was cut.
_LONG_STEM = re.compile(r"(?!.{40}-[0-9a-f]{8}$)(column-[0-9a-z]*|[a-z_]+)-([0-9]*[a-z]{2}.*)")


class Clue(NamedTuple):
    """A sequence that a file claims to hold. There is no data for an entry that is not known."""

    place: str
    name: str
    data: Data | None


def sequence_of(path: Path | None, reader: Reader, given: Data | None) -> Data | None:
    """Return the data to check a file against: what was given, or else what all clues agree on."""
    clues = [*_in_metadata(reader)]  # First, since it may define the system in the file's name.
    clues += _in_name(path.name if path else "", must_resolve=not (given or clues))
    clues += _in_header(reader)
    if given:
        for clue in clues:
            if not _agree(clue, Clue("", given.name, given)):
                warn(f"{clue.place} says {clue.name}, but the file is checked as {called(given)}.")
        return given
    known = [clue for clue in clues if clue.data]
    for clue in known:
        if others := [other for other in clues if not _agree(clue, other)]:
            raise InputError(
                f"{reader.name} names two sequences. {clue.place} says {clue.name}. "
                f"{others[0].place} says {others[0].name}. Correct the one that is wrong, or "
                f"choose, as with {option('name', clue.name)}."
            )
    if len({clue.name for clue in clues}) > 1 and not known:
        warn(" ".join(f"{clue.place} says {clue.name}." for clue in clues))
    # An entry comes first, since a file of it must start at its offset.
    found = [clue.data for clue in clues if clue.data]
    found.sort(key=attrgetter("is_entry"), reverse=True)
    if not found and (name := reader.facts.get("name")):
        warn(
            f"{reader.name} says that it holds {quoted(name)}. A file is only data, so nothing "
            f"that it names is opened or run. To check its values, give that with {option('name')}."
        )
    return found[0] if found else None


def _agree(one: Clue, other: Clue) -> bool:
    if not (one.data and other.data):
        # Data with no known entry may be a new one, which has just been given its number.
        data = one.data or other.data
        if data and data.origin and data.origin.number:
            return one.name == other.name
        return same_entry(data) is None if data else one.name == other.name
    if one.data.shape.is_record or other.data.shape.is_record:
        return (one.data.table, one.data.system) == (other.data.table, other.data.system)
    return (same_entry(one.data) or one.data) == (same_entry(other.data) or other.data)


def _in_metadata(reader: Reader) -> Iterator[Clue]:
    if data := safely_parsed(reader.facts.get("name", "")):
        yield Clue("Its metadata", data.name, data)


def safely_parsed(name: str) -> Data | None:
    """Return the data that a file names, unless that would take a second file, such as Walnut's.

    >>> safely_parsed("sums:regex:a*").kind.name, safely_parsed("sums:../msd_mine.txt")
    ('sums', None)
    """
    kind, colon, system = name.partition(":")
    if colon:
        from ...schema.stored_systems import name_of

        if not (_is_kind(kind) and name_of(system)):
            return None
    elif not name.replace("_", "").isalnum():
        return None
    with suppress(InputError), in_shell(lambda _: None):  # Nobody typed it, so it gets no note.
        return parse_name(name)
    return None


def _is_kind(text: str) -> bool:
    return text in KINDS or text.startswith(COLUMN)


def _in_name(name: str, must_resolve: bool) -> Iterator[Clue]:
    place = "The file's name"
    if data := _written_as(name, must_resolve):
        yield Clue(place, data.name, data)
        return
    for match in _NUMBERED.finditer(name):
        number = "A" + match[1].zfill(6)
        # The end of data202401 is no A-number, unless it happens to be one of ours.
        stands_alone = not name[: match.start()][-1:].isalnum()
        is_whole = len(match[1]) == 6
        is_known = number in ENTRIES and (is_whole or stands_alone)
        if is_known or (is_whole and stands_alone and match[1] != _PLACEHOLDER):
            yield Clue(place, number, ENTRIES.get(number))


def _written_as(name: str, must_resolve: bool) -> Data | None:
    """Return the data that an export would write under this name."""
    stem = match[1] if (match := _STEM.match(name)) else ""
    long = _LONG_STEM.fullmatch(stem.lower())
    try:
        if long and _is_kind(long[1]):
            return parse_name(f"{long[1]}:{long[2]}")
        return parse_name(stem) if _SHORT_STEM.fullmatch(stem) else None
    except InputError:
        if must_resolve and long and HASHED_NAME.fullmatch(long[2]):
            database = either("give --db its database", "open its database first")
            defined = option("name", f"{long[1]}:regex:a*b*")
            raise InputError(
                f"{name} is named for the stored system {long[2]}, which is not known here. "
                f"Either {database}, or define it, as with {defined}."
            ) from None
        return None


def _in_header(reader: Reader) -> Iterator[Clue]:
    """Yield the first comment that starts with an A-number, and a heading that does."""
    heading = [reader.form.heading] if reader.form else []
    for place, texts in (("Its header comment", reader.comments), ("Its first line", heading)):
        numbers = [match[1] for text in texts if (match := _HEADED.match(text))]
        if numbers and numbers[0] != _PLACEHOLDER:
            yield Clue(place, f"A{numbers[0]}", ENTRIES.get(f"A{numbers[0]}"))
