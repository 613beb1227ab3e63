"""The entries that a draft should refer to, and those that it nearly repeats."""

from typing import NamedTuple

from ...plumbing.advice import command, tell, warn
from ...plumbing.paths import PathLike
from ...words.data.entries import ENTRIES, same_entry
from ...words.data.kinds import simplest
from ...words.data.sequences import Data
from .definition import numeration
from .matching import LARGEST_CONSTANT, LEAST_OVERLAP, MOST_DROPPED, search
from .wording import index, plus

_MOST_NAMED = 5
_LATEST_START = 100  # The entries start at 0 or 1, and some are slow to compute far from there.

_ADVICE = "The OEIS seldom takes a second copy: consider adding to that entry instead."


class Copy(NamedTuple):
    """a(n) = entry(n + shift) + constant for first <= n <= last, where the comparison ends."""

    entry: str
    shift: int
    constant: int
    first: int
    last: int


def copies(data: Data, terms: list[int]) -> list[Copy]:
    """Find the other entries of our table that have these terms, up to a shift and a constant."""
    if len(terms) < MOST_DROPPED + LEAST_OVERLAP or data.offset > _LATEST_START:
        return []
    ours = dict(enumerate(terms, data.offset))
    shifts = sorted(range(-MOST_DROPPED, MOST_DROPPED + 1), key=abs)
    found = []
    for entry in ENTRIES.values():
        if entry.name != existing_entry(data):
            for shift in shifts:
                if copy := _copy(ours, entry, shift):
                    found.append(copy)
                    break
    return found


def _copy(ours: dict[int, int], entry: Data, shift: int) -> Copy | None:
    """Compare at one shift. Only a few first terms may differ."""

    def gap(n: int) -> int | None:
        return ours[n] - entry.value(n + shift) if n + shift >= entry.offset else None

    first, last = min(ours) + MOST_DROPPED, max(ours)
    constant = gap(first)
    if constant is None or abs(constant) > LARGEST_CONSTANT:
        return None
    if any(gap(n) != constant for n in range(first + 1, last + 1)):
        return None
    while first - 1 in ours and gap(first - 1) == constant:
        first -= 1
    return Copy(entry.name, shift, constant, first, last)


def existing_entry(data: Data) -> str | None:
    """Return the A-number of this very sequence, if it is known to have one."""
    if data.origin:
        return data.origin.number or None
    entry = same_entry(data)
    return entry.name if entry else None


def report_copies(data: Data, known: list[Copy], oeis: PathLike | None) -> None:
    """Warn of near-duplicates: those of our table, and those in a download of the OEIS."""
    searched = search(data, oeis) if oeis else None
    if existing_entry(data):
        return  # It is an entry itself, whatever others are near it.
    for copy in known:
        theirs = plus(f"{copy.entry}({index('n', copy.shift)})", copy.constant)
        warn(
            f"This nearly repeats {copy.entry}: a(n) = {theirs} for n = {copy.first}..{copy.last}, "
            f"which is as far as they were compared. {_ADVICE}"
        )
    if searched is None:
        return
    named = {copy.entry for copy in known}
    others = [match for match in searched.matches if match.entry not in named]
    for match in others[:_MOST_NAMED]:
        warn(f"This may repeat an entry: {match.describe()}. {_ADVICE}")
    if len(others) > _MOST_NAMED:
        identify = command("identify", data.spelling, oeis=oeis)
        tell(f"{len(others) - _MOST_NAMED} more entries agree. To list them: {identify}")
    if not searched:
        tell(
            f"None of the {searched.searched} entries of {oeis} agrees. It may be old, so also "
            f"try {searched.link}"
        )


def reference_lines(data: Data, known: list[Copy]) -> list[str]:
    """Refer to near-duplicates, to the kinds that this is built on, and to its analogues."""
    kind, system = simplest(data.kind, data.system), data.system
    near = {copy.entry for copy in known}
    same, related, analogues = [], [], {}
    for entry in ENTRIES.values():
        if entry.name == existing_entry(data):
            continue
        if entry.name in near or (entry.kind, entry.system) == (kind, system):
            same.append(entry.name)
        elif entry.system == system and entry.kind.name in data.kind.related and not entry.stern:
            related.append(f"{entry.name} ({entry.kind.label})")
        elif entry.kind == kind and data.kind.has_analogues and not entry.stern:
            label = str(numeration(entry.system)).replace("base-", "base ")
            analogues.setdefault(entry.system, f"{entry.name} ({label})")
    lines = []
    if same or related:
        lines.append(f"Cf. {', '.join(same + related)}.")
    if analogues:
        lines.append(f"Cf. {', '.join(analogues.values())} for other numeration systems.")
    return lines
