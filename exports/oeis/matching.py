"""Which entries of the OEIS agree with a sequence?

An entry is a candidate if, near its start, it has a run of terms that the sequence has near its
own, perhaps plus a constant. A table of those runs finds the candidates in one pass over the
download. Each is then compared to its last term.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count, islice
from typing import NamedTuple

from ...plumbing.advice import warn
from ...plumbing.errors import FileError, InputError
from ...plumbing.integers import brief, from_text, to_text
from ...plumbing.paths import PathLike
from ...words.data.sequences import Data
from .downloads import read_names, read_stripped

FEWEST_TERMS = 4  # No search is made for fewer.
LEAST_OVERLAP = 8  # A match has this many terms in common, or all of a shorter sequence.
LONG_OVERLAP = 12  # A near miss has this many before it differs.
MOST_DROPPED = 5  # Of the first terms, on each side.
LARGEST_CONSTANT = 10

_NEAR_MISSES = 3  # Their tier, after the matches with 0, 1 or 2 sorts of change.


class Difference(NamedTuple):
    """Where a near miss first differs: our a(n) is `ours`, and the entry's term is `theirs`.

    `place` counts the entry's terms from 1, since the download has no offsets.
    """

    n: int
    ours: int
    place: int
    theirs: int


@dataclass(frozen=True)
class Match:
    """An entry whose terms, plus `constant`, are ours, once the first few of each are dropped.

    `agreed` terms in a row do so. Then comes the `difference`, or else the end of one side.
    """

    entry: str  # The A-number.
    dropped: int
    entry_dropped: int
    constant: int
    agreed: int
    entry_terms: int  # All that the download has, the dropped ones too.
    difference: Difference | None = None
    name: str = ""

    @property
    def shift(self) -> int:
        """How many places later a term stands in the entry than in our sequence."""
        return self.entry_dropped - self.dropped

    def describe(self) -> str:
        """Say how the entry agrees, in one line.

        >>> Match("A000290", 0, 1, constant=0, agreed=4, entry_terms=6).describe()
        'A000290 agrees in all 4 terms compared (without its first term); it has 1 more'
        """
        changes = []
        if self.dropped:
            changes.append(f"without your {_first(self.dropped)}")
        if self.entry_dropped:
            changes.append(f"without its {_first(self.entry_dropped)}")
        if self.constant:
            sign = "plus" if self.constant > 0 else "minus"
            changes.append(f"yours are its terms {sign} {abs(self.constant)}")
        how = f" ({'; '.join(changes)})" if changes else ""
        if self.difference:
            n, ours, place, theirs = self.difference
            makes = f", which makes {brief(theirs + self.constant)}" if self.constant else ""
            return (
                f"{self.entry} agrees for {self.agreed} terms{how}, and then differs: your "
                f"a({brief(n)}) is {brief(ours)}, and its term number {place} is {brief(theirs)}"
                f"{makes}"
            )
        left = self.entry_terms - self.entry_dropped - self.agreed
        rest = f"it has {left} more" if left else "it has no more"
        return f"{self.entry} agrees in all {self.agreed} terms compared{how}; {rest}"


@dataclass(frozen=True)
class Identification:
    """What a search found, the best first. It is true if there is a match.

    A match agrees in every term that both sides have, which is no proof that it does for ever.
    """

    matches: list[Match]
    near_misses: list[Match]
    searched: int  # The number of entries in the download.
    link: str  # The same question, put to oeis.org.
    conjecture: str = ""  # If our terms come from a guess, the sentence that says so.

    def __bool__(self) -> bool:
        return bool(self.matches)


def search(
    sequence: Data | Iterable[int],
    oeis: PathLike,
    *,
    names: PathLike | None = None,
) -> Identification:
    """Look for a sequence in the download `oeis`, and take the entries' names from `names`.

    Plain terms are numbered from 0.
    """
    if isinstance(sequence, Data):
        sequence.require_numbers()
        ours, conjecture = _Terms(_values(sequence), sequence.offset), sequence.conjecture
    else:
        ours, conjecture = _Terms(sequence, 0), ""
    overlap, runs = _runs(ours)
    # Wherever a run starts in an entry, it covers these places. One look there rules out most.
    covered = slice(MOST_DROPPED, max(overlap, MOST_DROPPED))
    size = covered.stop - covered.start
    hopeful = {run[skip : skip + size] for run in runs for skip in range(MOST_DROPPED + 1)}
    found, searched = [], 0
    for number, text in read_stripped(oeis):
        searched += 1
        if tuple(text.split(",", covered.stop)[covered]) in hopeful:
            found += _best(ours, number, text, runs, overlap)
    found.sort(key=_rank)
    if names is not None:
        known = read_names(names, {match.entry for match in found})
        found = [replace(match, name=known.get(match.entry, "")) for match in found]
    return Identification(
        matches=[match for match in found if not match.difference],
        near_misses=[match for match in found if match.difference],
        searched=searched,
        link=_link(ours),
        conjecture=conjecture,
    )


def _values(data: Data) -> Iterator[int]:
    last = data.origin.last if data.origin else None
    for n in count(data.offset) if last is None else range(data.offset, last + 1):
        try:
            yield data.value(n)
        except InputError as error:
            if n - data.offset < FEWEST_TERMS:
                raise
            warn(f"Only the terms before a({n}) are compared. {error}")
            return


class _Terms:
    """Our terms, computed only as far as some entry needs them."""

    def __init__(self, values: Iterable[int], offset: int) -> None:
        self.offset, self.rest = offset, iter(values)
        self.values: list[int] = []
        self.spelled: dict[int, list[str]] = defaultdict(list)

    def texts(self, start: int, size: int, constant: int = 0) -> list[str]:
        """Spell `size` terms minus the constant, or as many as there are."""
        end, spelled = start + size, self.spelled[constant]
        if len(spelled) < end:
            self.values += islice(self.rest, max(0, end - len(self.values)))
            spelled += [to_text(value - constant) for value in self.values[len(spelled) : end]]
        return spelled[start:end]


_Runs = dict[tuple[str, ...], list[tuple[int, int]]]
"""For each run of terms that starts a match: the number of our terms dropped, and the constant."""


def _runs(ours: _Terms) -> tuple[int, _Runs]:
    """Return the overlap that a match needs, and the runs of that many terms."""
    overlap = len(ours.texts(0, LEAST_OVERLAP))
    if overlap < FEWEST_TERMS:
        raise InputError(
            f"A search needs at least {FEWEST_TERMS} terms, and this has {overlap}. Give more."
        )
    # So few terms, plus some constant, would match by chance.
    largest = LARGEST_CONSTANT if overlap == LEAST_OVERLAP else 0
    runs: _Runs = {}
    for dropped in range(MOST_DROPPED + 1):
        for constant in range(-largest, largest + 1):
            run = tuple(ours.texts(dropped, overlap, constant))
            if len(run) == overlap:
                runs.setdefault(run, []).append((dropped, constant))
    return overlap, runs


def _best(ours: _Terms, number: str, text: str, runs: _Runs, overlap: int) -> list[Match]:
    """Return the best way in which an entry agrees, if there is any worth telling."""
    head = tuple(text.split(",", MOST_DROPPED + overlap))
    ways = []
    for entry_dropped in range(MOST_DROPPED + 1):
        for dropped, constant in runs.get(head[entry_dropped : entry_dropped + overlap], ()):
            theirs = text.split(",")[:-1]
            if way := _compare(ours, dropped, number, theirs, entry_dropped, constant):
                ways.append(way)
    return [min(ways, key=_rank)] if ways else []


def _compare(
    ours: _Terms, dropped: int, number: str, theirs: list[str], entry_dropped: int, constant: int
) -> Match | None:
    right = theirs[entry_dropped:]
    left = ours.texts(dropped, len(right), constant)
    differences = (i for i, term in enumerate(left) if term != right[i])
    agreed = next(differences, len(left))
    differs = agreed < len(left)
    if differs and agreed < LONG_OVERLAP:
        return None
    # One value, repeated, can be made to fit any other. It counts only as it stands.
    if (dropped or entry_dropped or constant or differs) and len(set(left[:agreed])) == 1:
        return None
    difference = None
    if differs:
        if not re.fullmatch("-?[0-9]+", right[agreed]):
            raise FileError(f"The download is damaged in {number}. Download it again.")
        i = dropped + agreed
        place = entry_dropped + agreed + 1
        difference = Difference(ours.offset + i, ours.values[i], place, from_text(right[agreed]))
    return Match(number, dropped, entry_dropped, constant, agreed, len(theirs), difference)


def _rank(match: Match) -> tuple[int, int, int, int, str]:
    """Put first the matches that need the fewest sorts of change, and among those the longest."""
    dropped = match.dropped + match.entry_dropped
    changes = [change for change in (dropped, match.constant) if change]
    tier = _NEAR_MISSES if match.difference else len(changes)
    return tier, -match.agreed, dropped, abs(match.constant), match.entry


def _link(ours: _Terms) -> str:
    terms = ours.texts(0, 20)
    while len(terms) > FEWEST_TERMS and len(",".join(terms)) > 100:
        terms.pop()
    return "https://oeis.org/search?q=" + ",".join(terms)


def _first(terms: int) -> str:
    return "first term" if terms == 1 else f"first {terms} terms"
