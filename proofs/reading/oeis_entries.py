"""An OEIS entry as people copy it: in the internal format, from its web page, or as JSON."""

import json
import re
from collections import defaultdict
from typing import Any, NamedTuple

from ...plumbing.errors import InputError, quoted
from ...plumbing.integers import from_text

_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
# The OEIS's own page of this format has no A-numbers.
_FIELD = re.compile(r"\s*+%(?P<key>[A-Za-z])(?:\s+(?P<entry>A[0-9]{6}))?(?!\S)(?P<text>.*)")

_HEADING = re.compile(
    r"\s*+(?P<key>OFFSET|COMMENTS?|REFERENCES|LINKS|FORMULA|EXAMPLE|MAPLE|MATHEMATICA|PROG"
    r"|CROSSREFS|KEYWORD|AUTHOR|EXTENSIONS|STATUS)(?!\S)(?P<text>.*)"
)
_TITLE = re.compile(r"\s*+(?P<entry>A[0-9]{6})(?!\S| - OEIS)(?P<text>.*)")
_TERMS = re.compile(r"\s*+(?P<terms>(?:[-−]?[0-9]++,\s*+)*+[-−]?[0-9]*+)\s*+(?:\(list;.*)?")
# Beside its name, a page has the entry's former numbers, and counts of the entries that cite it.
_BESIDE_NAME = re.compile(r"\(Formerly [MN0-9 ]+\)|(?:^|\t) *+\+?[0-9]++$")


class Line(NamedTuple):
    """Some text of an entry, and the line of the file on which it starts."""

    number: int
    text: str


class Entry(NamedTuple):
    """What an entry says of its sequence. A copy of only some of its lines may lack any of these.

    In JSON, the formulas are numbered from 1, and the name is 0.
    """

    number: str  # Such as A000120, or else empty.
    offset: int | None
    terms: tuple[int, ...]
    name: Line | None
    formulas: tuple[Line, ...]


def read_entry(text: str) -> Entry | None:
    r"""Read an entry, or return None if the text is none. A damaged entry raises InputError.

    >>> entry = read_entry("%S A000035 0,1,0,1\n%F A000035 a(n) = n mod 2.\n%O A000035 0,1")
    >>> entry.number, entry.offset, entry.terms, entry.formulas
    ('A000035', 0, (0, 1, 0, 1), (Line(number=2, text='a(n) = n mod 2.'),))
    """
    lines = lines_of(text)
    return _from_json(lines) or _from_fields(lines) or _from_page(lines)


def lines_of(text: str) -> list[Line]:
    r"""Number the lines of a text, without the marks that editors and terminals leave.

    >>> lines_of("\ufeffa\r\n \x1b[31mb\x1b[0m")
    [Line(number=1, text='a'), Line(number=2, text='b')]
    """
    text = _COLOUR.sub("", text.lstrip("\ufeff").rstrip("\x1a"))
    return [Line(i, line.strip()) for i, line in enumerate(re.split(r"\r\n?|\n", text), 1)]


def _from_fields(lines: list[Line]) -> Entry | None:
    """Read the internal format. A line that an editor has wrapped is whole again."""
    pieces: dict[str, list[list[Line]]] = defaultdict(list)
    numbers: set[str] = set()
    current: list[Line] = []
    for number, text in lines:
        if match := _FIELD.match(text):
            current = [Line(number, match["text"])]
            pieces[match["key"]].append(current)
            numbers.add(match["entry"] or "")
        else:
            current.append(Line(number, text))
    if not any(numbers) and "F" not in pieces and not {"S", "O"} <= pieces.keys():
        return None
    _require_one(sorted(numbers - {""}))

    def fields(*keys: str) -> list[Line]:
        return [_joined(parts) for key in keys for parts in pieces[key]]

    # An old entry has its signed terms apart.
    terms = fields("V", "W", "X") or fields("S", "T", "U")
    offsets, names = fields("O"), fields("N")
    return Entry(
        min(numbers),
        _offset(offsets[0].text) if offsets else None,
        _terms(" ".join(line.text for line in terms)),
        names[0] if names else None,
        tuple(fields("F")),
    )


def _from_page(lines: list[Line]) -> Entry | None:
    """Read the text of a web page: its number, name and terms, and then each under a heading."""
    head: list[Line] = []
    sections: dict[str, list[Line]] = {}
    current = head
    for number, text in lines:
        if match := _HEADING.match(text):
            if match["key"] == "OFFSET" and "OFFSET" in sections:
                raise InputError("The page has several entries. Give one at a time.")
            current, text = sections.setdefault(match["key"], []), match["text"]
        if text.strip():
            current.append(Line(number, text))
    if not sections.get("OFFSET"):
        return None

    rows: list[str] = []
    while head and (match := _TERMS.fullmatch(head[-1].text)):
        if any(rows) and not match["terms"].rstrip().endswith(","):
            break
        rows.append(match["terms"])
        head.pop()
    entry, name = "", None
    for i, (number, text) in enumerate(head):
        if match := _TITLE.match(text):
            after = [Line(number, match["text"]), *head[i + 1 :]]
            parts = [Line(line.number, _BESIDE_NAME.sub("", line.text)) for line in after]
            parts = [part for part in parts if part.text.strip()]
            entry, name = match["entry"], _joined(parts) if parts else None
            break
    return Entry(
        entry,
        _offset(sections["OFFSET"][0].text),
        _terms(" ".join(reversed(rows))),
        name,
        tuple(_joined([line]) for line in sections.get("FORMULA", [])),
    )


def _from_json(lines: list[Line]) -> Entry | None:
    """Read one entry, or the results of a search that found one."""
    text = " ".join(line.text for line in lines)
    try:
        found: Any = json.loads(text)
    except (ValueError, RecursionError):
        if re.match(r"\s*[\[{]", text) and '"number"' in text and '"data"' in text:
            raise InputError("The entry's JSON is cut short or damaged. Save it again.") from None
        return None
    if isinstance(found, dict):
        found = found.get("results", [found])
    if not found or not isinstance(found, list):
        return None
    if not all(isinstance(record, dict) and {"number", "data"} <= {*record} for record in found):
        return None
    numbers = [f"A{record['number']!s:0>6}" for record in found]
    _require_one(numbers)
    [record] = found
    name, formulas = record.get("name"), record.get("formula") or []
    if not re.fullmatch("A[0-9]{6}", numbers[0]) or not isinstance(formulas, list):
        raise InputError("The entry's JSON needs an integer `number`, and a list as its `formula`.")
    return Entry(
        numbers[0],
        _offset(str(record["offset"])) if "offset" in record else None,
        _terms(str(record["data"])),
        _joined([Line(0, str(name))]) if name else None,
        tuple(_joined([Line(i, str(line))]) for i, line in enumerate(formulas, 1)),
    )


def _joined(lines: list[Line]) -> Line:
    return Line(lines[0].number, " ".join(word for line in lines for word in line.text.split()))


def _require_one(numbers: list[str]) -> None:
    if len(numbers) > 1:
        raise InputError(f"It has the entries {', '.join(numbers[:3])}. Give one at a time.")


def _offset(text: str) -> int:
    if not (match := re.match(r"\s*([-−]?[0-9]{1,18})\s*(?:,|$)", text)):
        raise InputError(f"The entry's offset is {quoted(text)}, and should look like 0,4.")
    return int(match[1].replace("−", "-"))


def _terms(text: str) -> tuple[int, ...]:
    terms: list[int] = []
    listed = text.strip().removesuffix(",")
    for item in listed.split(",") if listed else []:
        if not (match := re.fullmatch("(?P<minus>[-−])?(?P<digits>[0-9]+)", item.strip())):
            raise InputError(
                f"The entry's term number {len(terms) + 1} is {quoted(item.strip())}, which is no "
                "integer. Put a comma between its terms."
            )
        size = from_text(match["digits"])
        terms.append(-size if match["minus"] else size)
    return tuple(terms)
