"""The formulas of an OEIS entry, and which of them are safe to read.

The lines that share a signature are a group, and are cut into clauses. Within a group:
1. Conditions that stand alone go with the formulas that they head or close.
2. Prose may hold conditions, so it keeps every formula from being read.
3. An unread formula may share its conditions, so its neighbours need their own on its variables.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from ...plumbing.errors import InputError, quoted
from ..formulas.printing import TEXT
from ..formulas.trees import Kernel, Word, variables
from .documents import NoClaim, read
from .identities import Identity
from .scanning import KEYWORD, Unread

# The OEIS's own page of this format has no A-numbers. A line from a terminal may be in colour.
_MARGIN = r"(?:\s|\x1b\[[0-9;]*m)*+"
_LINE = re.compile(rf"{_MARGIN}%(?P<field>[A-Za-z])(?:\s+(?P<entry>A\d{{6}}))?(?!\S)(?P<text>.*)")

_NAME = r"(?:_[^_]{1,60}_|[A-Z][\w.'-]*+(?: [A-Z][\w.'-]*+){1,4}(?: \(\S*\))?)"
_DATE = r"[A-Z][a-z]{2} [0-9]{1,2},? [0-9]{4}"
_CREDIT = rf"{_NAME}(?:(?:,| and) {_NAME}){{0,9}}(?:,? (?:& )?{_DATE})"
_START = re.compile(rf"^(?:(?:From|Conjectures? from) {_CREDIT}+: )?\(Start\) ?")
_END = re.compile(r" ?\(End\)\.?$")
_SIGNATURE = re.compile(rf"(?:^| )[-–] {_CREDIT}(?:[;,] corrected by {_CREDIT})?\.?$")
_ASIDE = re.compile(r" \((?:conjectured?|see [A-Z][a-z]+(?:'s)? (?:comment|link))\)")
_GOES_ON = re.compile(rf"(?=[a-z]){KEYWORD}|[=+]")  # The sentence began on the line before.
_POINTS_BACK = re.compile(r"(?i)\b(?:above|previous|preceding|last|this|these|holds|valid)\b")
_POINTS_AHEAD = re.compile(r"(?i)\b(?:below|following|next)\b")

_STOP = re.compile(r"(?<=[.;])(?<!\.\.)(?<![gG]\.f\.) (?![^[(]{0,200}[])])")  # Not in brackets.
_LABEL = re.compile(r"^(?:(?:Recurrence|Conjectures?|Empirical|In general)[:,]|Also,?) ?")
_SERIES = re.compile(r"(?:[A-Z]\.|[A-Z][a-z]+ )?[gG]\.f\.")
_REMARK = re.compile(r"(?:Example|Thus|Hence|Therefore)\b(?!.* [b-z]\b)")  # With no variable.
_FORMULA = re.compile(r"(?:^|, |then )[-+(0-9*]*(?:a\(|A[0-9]{6}\(|Sum_|Product_)(?!.*:$)")
_NO_KEYWORD = rf"(?<![a-zA-Z])(?!{KEYWORD}|(?:all|any|even|odd)\b)"
_FUNCTION = re.compile(rf"{_NO_KEYWORD}(?:[a-zA-Z]{{2,}}+(?=[0-9]*[_(])|mod\b)")
_WORD = re.compile(rf"{_NO_KEYWORD}(?!{_FUNCTION.pattern})[a-zA-Z]{{2,}}")  # Any other is English.
_CONDITION = re.compile(rf"[<>≤≥]|!=|[,(] ?[a-z] ?=|\b(?:{KEYWORD}|only|except|unless|even|odd)")


class Passage(NamedTuple):
    """Some text, the line on which it starts, and its statements or why they are not read."""

    line: int
    text: str
    found: list[Identity] | InputError
    neighbours: Sequence[Identity] = ()  # All the statements of its group.


class _Prose(Unread):
    """The text is no formula, so it may say anything of the formulas near it."""


def entry_of(lines: list[str]) -> str | None:
    """Return the A-number of an entry: "" if its lines have none, and None if it is no entry."""
    matches = [match for match in map(_LINE.match, lines) if match]
    has_formulas = any(match["field"] == "F" for match in matches)
    if not has_formulas and not any(match["entry"] for match in matches):
        return None
    numbers = sorted({match["entry"] or "" for match in matches})
    if numbers[0] and len(numbers) > 1:
        raise InputError(f"It has the entries {', '.join(numbers[:3])}. Give one at a time.")
    if not has_formulas:
        raise InputError("The entry has no %F line, so there is no formula to decide.")
    return numbers[0]


def passages(lines: list[str], name: str) -> Iterator[Passage]:
    """Read the %F lines, in which `a` is the data of this name."""
    for group in _groups(lines):
        clauses = [Passage(n, c, _read(c, name)) for n, text in group for c in _clauses(text)]
        alone = {i for i, clause in enumerate(clauses) if isinstance(clause.found, NoClaim)}
        scopes = {i: _scope(clauses, i, alone) for i in sorted(alone)}
        doubts = [clause.text for clause in clauses if isinstance(clause.found, _Prose)]
        if doubts := doubts + [clauses[i].text for i, scope in scopes.items() if not scope]:
            firsts = {clause.line: clause.found for clause in reversed(clauses)}
            for line, text in group:
                own = firsts.get(line)
                yield Passage(line, text, own if isinstance(own, Unread) else _in_doubt(doubts))
            continue
        for i, scope in scopes.items():
            for j in (j for j in scope if isinstance(clauses[j].found, list)):
                text = f"{clauses[j].text.rstrip(' .;')}. {clauses[i].text}"
                clauses[j] = Passage(clauses[j].line, text, _read(text, name))
        yield from _with_neighbours([clause for i, clause in enumerate(clauses) if i not in alone])


def _formula_lines(lines: list[str]) -> Iterator[tuple[int, str]]:
    """Yield the %F lines with their numbers. One that an editor has wrapped is whole again."""
    fields = [(i, match) for i, match in enumerate(map(_LINE.match, lines)) if match]
    for (i, match), (end, _) in pairwise([*fields, (len(lines), None)]):
        if match and match["field"] == "F":
            yield i + 1, " ".join(" ".join([match["text"], *lines[i + 1 : end]]).split())


def _groups(lines: list[str]) -> list[list[tuple[int, str]]]:
    """Gather the lines that share a signature or point to each other, and drop the signatures."""
    groups: list[list[tuple[int, str]]] = [[]]
    in_block = is_signed = points_ahead = False
    for number, text in _formula_lines(lines):
        text, starts = _START.subn("", text)
        text, signs = _SIGNATURE.subn("", text)
        text, ends = _END.subn("", text)
        is_tied = points_ahead or _POINTS_BACK.search(text) or _GOES_ON.match(text)
        if (starts or is_signed) and not is_tied:
            groups.append([])
        group = groups[-1]
        end = group[-1][1][-1] if group else "."
        if end in "-+*=," or (end not in ".;" and _GOES_ON.match(text)):
            group[-1] = group[-1][0], f"{group[-1][1]} {text}".strip()
        elif text:
            group.append((number, text))
        in_block = bool(in_block or starts or "(Start)" in text) and not ends
        is_signed = bool(signs or ends) and not in_block
        points_ahead = bool(_POINTS_AHEAD.search(text))
    return groups


def _clauses(text: str) -> list[str]:
    """Cut a line at full stops and semicolons. `For ...` keeps the rest of its sentence."""
    clauses: list[str] = []
    for piece in _STOP.split(text):
        if clauses and clauses[-1].endswith(";") and re.match(KEYWORD, clauses[-1]):
            clauses[-1] += f" {piece}"
        elif not _LABEL.fullmatch(piece):
            clauses.append(piece)
    return clauses


def _read(clause: str, name: str) -> list[Identity] | InputError:
    """Read a clause. Only `a` and A-numbers are sequences: F and T mean other things there."""
    text = _ASIDE.sub("", _LABEL.sub("", clause))
    if _SERIES.match(text):
        return Unread("it is a generating function")
    if _REMARK.match(text) and not _CONDITION.search(text):
        return Unread("it is an example or a remark")
    if word := _WORD.search(text):
        return _Prose(f"it has prose, such as the word {quoted(word[0])}")
    try:
        if function := _FUNCTION.search(text):
            raise Unread(f"a statement cannot have {quoted(function[0])}")
        identities = read(text, name=name)
    except InputError as error:
        is_understood = isinstance(error, NoClaim) or _FORMULA.search(text)
        return error if is_understood else _Prose("it is neither a formula nor a plain condition")
    for call in (call for identity in identities for call in identity.calls()):
        if not re.fullmatch("a|A[0-9]{6}", call.name) or isinstance(call.argument, Word | Kernel):
            return _Prose(f"{TEXT(call)} may mean something else in the OEIS")
    return identities


def _scope(clauses: list[Passage], i: int, alone: set[int]) -> list[int]:
    """Return the clauses that the conditions in clause i head or close, or none if in doubt."""
    if i == 0 or clauses[i].text.endswith(":"):
        headed = [*takewhile(lambda j: j not in alone, range(i + 1, len(clauses)))]
        starts_anew = any(re.match(f"{KEYWORD}|In general", clauses[j].text) for j in headed)
        return [] if starts_anew else headed
    if i < len(clauses) - 1:
        return []
    closed = [j for j in range(i) if clauses[j].line == clauses[i].line] or [*range(i)]
    return [] if any(_CONDITION.search(clauses[j].text) for j in closed) else closed


def _in_doubt(texts: list[str]) -> Unread:
    return Unread(f"its conditions may stand in {quoted(texts[0])}")


def _with_neighbours(clauses: list[Passage]) -> Iterator[Passage]:
    """Hold back each formula whose conditions may stand in one that is not read."""
    neighbours: list[Identity] = []
    limited: dict[str, str] = {}  # The letters of the unread formulas that may have conditions.
    for _, text, found, _ in clauses:
        if isinstance(found, list):
            neighbours += found
        elif _SERIES.match(text) or _CONDITION.search(re.sub(r"_\{[^{}]*\}", "", text)):
            limited |= dict.fromkeys(re.findall("(?<![a-zA-Z])[a-zA-Z](?![a-zA-Z])", text), text)
    for line, text, found, _ in clauses:
        identities = found if isinstance(found, list) else []
        if doubts := [limited[v] for i in identities for v in unlimited(i) if v in limited]:
            found = _in_doubt(doubts)
        yield Passage(line, text, found, neighbours)


def unlimited(identity: Identity) -> list[str]:
    """List the variables of a statement that are in none of its conditions."""
    limited = variables(*(side for chain in identity.statement.conditions for side in chain.sides))
    return [name for name in variables(*identity.statement.claim.sides) if name not in limited]
