"""The formulas of an OEIS entry, in its name and in its formula lines."""

import re
from collections.abc import Iterator, Mapping

from ...words.data.own import Name
from ..formulas.printing import TEXT
from ..formulas.trees import Kernel, Word
from .clauses import clauses
from .documents import read
from .identities import Identity
from .oeis_entries import Entry, Line
from .passages import Passage, Reader, in_group, rejoined
from .scanning import KEYWORD, unread
from .symbols import A_NUMBER, Entries

_LINKED_NAME = "_[^_]{1,60}_"
_CAPITALIZED = r"[^\W\d_a-z][\w.'-]*+"
_NAME = rf"(?:{_LINKED_NAME}|{_CAPITALIZED}(?:(?: v[ao]n| de)? {_CAPITALIZED}){{1,4}}(?: \(\S*\))?)"
_DATE = r"(?:[A-Z][a-z]{2} [0-9]{1,2}(?:,| and)? ){1,2}[0-9]{4}"
_CREDIT = rf"(?:{_NAME}(?:(?:,| and) {_NAME}){{0,4}}(?:,? (?:& )?{_DATE})++|{_LINKED_NAME})"
_AMENDED = rf"[;,] (?:[a-z]+ ){{1,2}}(?:by {_CREDIT}|{_DATE})"
_START = re.compile(rf"^(?:(?:From|Conjectures? from) {_CREDIT}: )?\(Start\) ?")
_END = re.compile(r" ?\(End\)\.?$")
_SIGNATURE = re.compile(
    rf"(?:^| )[-–] (?:[a-z]+ by )?{_CREDIT}(?:{_AMENDED})*(?:\.?$|(?=\.? [\[A-Z]))"
)

_POINTS_BACK = re.compile(r"(?i)\b(?:above|previous|preceding)\b|^(?:both|these|this|valid)\b")
_POINTS_AHEAD = re.compile(r"(?i)\b(?:below|following|next)\b")
_STARTS_IN_A_SENTENCE = re.compile(rf"(?=[a-z]){KEYWORD}")
_UNSURE = re.compile(r"(?i)conjectur|empirical|appear|apparent|seem|probabl|guess|perhaps|\?")


class _Group:
    """Lines that share a signature, or point to each other."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self.is_block = False  # Its lines stand between (Start) and (End), or point to each other.
        self.is_unsure = False

    def passages(self, reader: Reader) -> Iterator[Passage]:
        lines = [(line, [*clauses(line.text, reader)]) for line in rejoined(self.lines)]
        return in_group(lines, reader, is_block=self.is_block, shares_initial_values=True)


def passages(
    entry: Entry,
    name: Name,
    sequences: Mapping[str, Name] | None = None,
    entries: Entries | None = None,
) -> Iterator[Passage]:
    """Read an entry, in which `a` is the data of this name. Of its name, only formulas are kept."""
    reader = _reader(name, sequences or {}, entries)
    for group in _groups([entry.name] if entry.name else []):
        for passage in group.passages(reader):
            if passage.clause.statements or "=" in passage.clause.text:
                yield passage
    for group in _groups(entry.formulas):
        yield from group.passages(reader)


def sure_statements(entry: Entry, name: Name, entries: Entries | None) -> Iterator[Identity]:
    """Yield the statements that may define an entry: no conjecture, and none in doubt.

    >>> entry = Entry("", 0, (), None, (Line(1, "a(0) = 1. Also a(n) = 2 for n prime."),))
    >>> print(*sure_statements(entry, "S", None))
    a(0) = 1
    """
    reader = _reader(name, {}, entries)
    for group in [*_groups([entry.name] if entry.name else []), *_groups(entry.formulas)]:
        if group.is_unsure:
            continue
        for passage in group.passages(reader):
            for identity in passage.clause.statements:
                if not passage.doubt(identity.statement):
                    yield identity


def _reader(name: Name, sequences: Mapping[str, Name], entries: Entries | None) -> Reader:
    """Take only `a` and A-numbers for sequences: in the OEIS, F and T mean other things."""

    def read_clause(text: str) -> list[Identity]:
        identities = read(text, name=name, sequences=sequences, entries=entries)
        for call in (call for identity in identities for call in identity.calls()):
            is_known = call.name in sequences or re.fullmatch(f"a|{A_NUMBER}", call.name)
            if not is_known or isinstance(call.argument, Word | Kernel):
                unread(f"{TEXT(call)} may mean something else in the OEIS")
        return identities

    return read_clause


def _groups(lines: tuple[Line, ...] | list[Line]) -> list[_Group]:
    """Gather the lines, and drop their signatures."""
    groups = [_Group()]
    in_block = is_signed = points_ahead = False
    for number, whole in lines:
        text, starts = _START.subn("", whole)
        text, signs = _SIGNATURE.subn("", text)
        text, ends = _END.subn("", text)
        is_tied = points_ahead or _POINTS_BACK.search(text) or _STARTS_IN_A_SENTENCE.match(text)
        if (starts or is_signed) and not is_tied:
            groups.append(_Group())
        group = groups[-1]
        if text:
            group.lines.append(Line(number, text))
        in_block = bool(in_block or starts or "(Start)" in text)
        group.is_block |= bool(in_block or is_tied)
        group.is_unsure |= bool(_UNSURE.search(whole))
        in_block = in_block and not ends
        is_signed = bool(signs or ends) and not in_block
        points_ahead = bool(_POINTS_AHEAD.search(text))
    return groups
