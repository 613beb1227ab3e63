"""The formulas of an OEIS entry, and which of them are safe to read.

A formula's conditions may stand in a sentence that is not understood. So prose, anywhere among the
lines that share a signature, keeps all their formulas from being read.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...words.plumbing.errors import InputError, quoted
from ..formulas.printing import TEXT
from ..formulas.trees import Kernel, Word
from .documents import NoClaim, read
from .names import Identity
from .scanning import KEYWORD, Unread

_LINE = re.compile(r"\s*%(?P<field>[A-Za-z])\s+(?P<entry>A[0-9]{6})\b\s*(?P<text>.*)")
_DATE = r"[A-Z][a-z]{2} [0-9]{1,2},? [0-9]{4}"
_AUTHOR = r"(?:_[^_]{1,60}_|[A-Z][\w.'-]*+(?: [A-Z][\w.'-]*+){1,4}(?: \(\S*\))?)"
_SIGNATURE = re.compile(rf"(?:^|\s)[-–]\s+{_AUTHOR}(?:(?:,| and) {_AUTHOR})*, {_DATE}\.?\s*$")
_START = re.compile(
    rf"(?:From {_AUTHOR}(?:(?:,| and) {_AUTHOR})*(?:,? (?:& )?{_DATE})*:\s*)?\(Start\)"
)
_END = re.compile(r"\s*\(End\)\.?\s*$")
_LABEL = re.compile(r"^(?:Recurrence|Conjectures?|Empirical):\s*")
_SERIES = re.compile(r"(?:[A-Z]\.|[A-Z][a-z]+ )?[gG]\.f\.")
_REMARK = re.compile(r"(?:Example|Thus|Hence|Therefore)\b|\[.*[0-9]{4}.*\]$")
_FORMULA = re.compile(r"(?:(?:For|If) [^,]*, )?[-+(0-9*]*(?:a\(|A[0-9]{6}\(|Sum_|Product_).*[=<>~]")
_CONDITION = re.compile(
    rf"[<>≤≥]|!=|(?<![a-zA-Z]){KEYWORD}(?<!and)|\b(?:only|except|unless|provided|even|odd)\b"
)
_REFERS_BACK = re.compile(r"\b(?:above|previous|preceding|last formula)\b")


class Passage(NamedTuple):
    """Some text, the line on which it starts, and its statements or why they are not read."""

    line: int
    text: str
    found: list[Identity] | InputError


def entry_of(lines: list[str]) -> str | None:
    """Return the A-number, if these lines are an entry in the internal format."""
    numbers = {match["entry"] for match in map(_LINE.match, lines) if match}
    if len(numbers) > 1:
        raise InputError(
            f"It has the entries {', '.join(sorted(numbers)[:3])}. Give one at a time."
        )
    return min(numbers, default=None)


def passages(lines: list[str], name: str) -> Iterator[Passage]:
    """Read the %F lines, in which `a` is the data of this name."""
    for group in _groups(lines):
        yield from _read_group(group, name)


def _groups(lines: list[str]) -> list[list[tuple[int, str]]]:
    """Gather the lines that share a signature, without it. A sentence is joined across lines."""
    groups: list[list[tuple[int, str]]] = []
    is_open = in_block = False
    for number, line in enumerate(lines, 1):
        if match := _LINE.match(line):
            if match["field"] != "F":
                continue
            text = match["text"].strip()
        elif groups and line.strip() and _is_wrapped(lines, number):
            text = line.strip()
        else:
            continue
        if start := _START.match(text):
            text, is_open, in_block = text[start.end() :].strip(), False, True
        text, signed = _SIGNATURE.subn("", text)
        text, ended = _END.subn("", text)
        continues = bool(groups) and bool(re.match(rf"(?=[a-z]){KEYWORD}|[=+]", text))
        if not (is_open or continues or (groups and _REFERS_BACK.search(text))):
            groups.append([])
        group = groups[-1]
        if group and (continues or not match or re.search("[-+=,;]$", group[-1][1])):
            group[-1] = group[-1][0], f"{group[-1][1]}\n{text.strip()}"
        elif text.strip():
            group.append((number, text.strip()))
        in_block = (in_block or "(Start)" in text) and not ended
        is_open = in_block or not (signed or ended)
    return groups


def _is_wrapped(lines: list[str], number: int) -> bool:
    """Tell whether a line with no field goes on with a %F line, as an editor may wrap it."""
    earlier = (_LINE.match(lines[i]) for i in range(number - 2, -1, -1))
    return next((match["field"] == "F" for match in earlier if match), False)


def _read_group(group: list[tuple[int, str]], name: str) -> list[Passage]:
    sorted_out = [_Sentences(text, name) for _, text in group]
    prose = next((sentence for each in sorted_out for sentence in each.prose), None)
    found = []
    for i, ((line, _), own) in enumerate(zip(group, sorted_out, strict=True)):
        if own.has_claim:
            text = "".join(own.understood)
            # The conditions of an unread formula may be shared by one that has none of its own.
            sharing = [own] if _CONDITION.search(text) else sorted_out
            doubt = prose or next((line for each in sharing for line in each.conditional), None)
            if doubt:
                outcome = Unread(f"its conditions may stand in {quoted(doubt)}")
            else:
                outcome = _statements(". ".join([text.rstrip(" .;"), *_lent(sorted_out, i)]), name)
            found.append(Passage(line, text.strip(), outcome))
        found += [Passage(line, text, error) for text, error in own.unread]
    return found


def _lent(group: list["_Sentences"], i: int) -> list[str]:
    """Return the lines of conditions alone that go with line i.

    One that ends in a colon, or comes first, heads the lines that follow. Any other closes those
    before it.
    """
    alone = [
        (j, "".join(each.understood).strip())
        for j, each in enumerate(group)
        if each.understood and not each.has_claim
    ]
    headings = [(j, text) for j, text in alone if not j or text.endswith(":")]
    above = [text for j, text in headings if j < i][-1:]
    return above + [text for j, text in alone if j > i and (j, text) not in headings][:1]


class _Sentences:
    """The sentences of one passage, sorted by what is understood of them."""

    def __init__(self, text: str, name: str) -> None:
        self.understood: list[str] = []
        self.unread: list[tuple[str, InputError]] = []
        self.conditional: list[str] = []  # Unread formulas, whose conditions others may share.
        self.prose: list[str] = []
        self.has_claim = False
        if _SERIES.match(text):
            self.unread.append((text, Unread("it is a generating function")))
            return
        for piece in re.split(r"(?<=[.;])(?=\s)(?![^[(]*[])])", _LABEL.sub("", text)):
            outcome, sentence = _statements(piece, name), piece.strip()
            if isinstance(outcome, list | NoClaim):
                self.understood.append(piece)
                self.has_claim |= isinstance(outcome, list)
            elif _REMARK.match(sentence) and not _CONDITION.search(sentence):
                continue
            else:
                self.unread.append((sentence, outcome))
                if not _FORMULA.match(sentence):
                    self.prose.append(sentence)
                elif _CONDITION.search(sentence):
                    self.conditional.append(sentence)


def _statements(text: str, name: str) -> list[Identity] | InputError:
    """Read text in which only `a` and A-numbers are sequences: F and T mean other things there."""
    try:
        identities = read(text, name=name)
    except InputError as error:
        return error
    for call in (call for identity in identities for call in identity.calls()):
        if not re.fullmatch("a|A[0-9]{6}", call.name) or isinstance(call.argument, Word | Kernel):
            return Unread(f"{TEXT(call)} may mean something else in the OEIS")
    return identities
