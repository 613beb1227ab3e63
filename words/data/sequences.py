"""A sequence of data: one kind of one system, perhaps shifted as an OEIS entry has it."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, count, takewhile
from typing import NamedTuple

from ...plumbing.advice import either, option, run, warn
from ...plumbing.errors import InputError
from ...plumbing.integers import brief, natural
from ..regular import subwords
from ..regular.extremes import TooLong
from ..regular.sequence import RegularSequence, constant
from ..regular.series import Series, series_of, with_running_sum
from ..systems import System
from .kinds import COLUMN, KINDS, Kind
from .shapes import Shape

BFILE_LAST = 10_000
BFILE_LAST_LENGTH = 1_000
BFILE_DIGITS = 1_000  # The OEIS asks that a value stay within about this many.

_STEM_CHARACTERS = 200  # A file's name may have 255, and the stem is only a part of it.


class Origin(NamedTuple):
    """Where a user's own sequence comes from, and how far it is known."""

    source: str  # As it was typed, to name it in a new command. A list in Python has none.
    description: str  # A phrase, such as "the file mine.txt". It holds the user's text.
    # a(first) to a(last), as they were given or by plain recursion: the second opinion on matrices.
    values: Callable[[int, int], Iterable[int]]
    last: int | None = None  # The last index that is known, unless all are.
    ending: str = ""  # If there is more to say on why it ends there, that in sentences.
    conjecture: str = ""  # If it was guessed, the sentence that all that is made from it must have.
    equations: tuple[str, ...] = ()  # Those that define it, in a(n) and as the OEIS spells them.
    number: str = ""  # Its A-number, if it was read from an entry.
    last_given: int | None = None  # Of a guess, the last index of the terms that it rests on.


class Data(NamedTuple):
    """A sequence a(i) = source(i + shift) + add, for i from `offset` on.

    The source is one kind of data of one system. A triangle is a sequence too, read by rows.
    """

    name: str
    kind: Kind
    system: System
    title: str = ""  # Only an OEIS entry has one.
    offset: int = 0
    shift: int = 0
    add: int = 0
    initial: tuple[int, ...] = ()  # The first terms, where the entry defines them apart.
    stern: bool = False  # a(2^j * (2n + 1)) = source(n), in place of the shift.
    official_last: int | None = None  # Where the b-file in the OEIS ends.
    origin: Origin | None = None  # Only a user's own sequence has one. It is never stored.

    @property
    def conjecture(self) -> str:
        """The sentence that says that this data is a guess, or nothing if it is none."""
        return self.origin.conjecture if self.origin else ""

    @property
    def is_entry(self) -> bool:
        return bool(self.title)

    @property
    def is_source(self) -> bool:
        """Whether a(i) = source(i), with no shift, constant or exception."""
        return not (self.shift or self.add or self.initial or self.stern)

    @property
    def shape(self) -> Shape:
        return self.kind.shape

    @property
    def table(self) -> str:
        return self.kind.table

    @property
    def by_length(self) -> bool:
        """Whether the index is a length of words. Such data is never stored."""
        return self.kind.between is not None

    @property
    def is_text(self) -> bool:
        """Whether the values are words. An OEIS entry has them as decimal numbers."""
        return self.shape.is_word and not self.is_entry

    @property
    def stem(self) -> str:
        """The name, as part of a file's name on any computer."""
        if self.origin:
            # Two files give two names, and neither is that of the file itself.
            file = re.search(r"(?:^|[/\\])(\w{1,100})\.[a-z]+$", self.origin.source, re.ASCII)
            return self.origin.number or (f"sequence-{file[1]}" if file else "sequence")
        stem = f"{self.kind}-{self.system.name}" if ":" in self.name else self.name
        if len(stem) <= _STEM_CHARACTERS:
            return stem
        from hashlib import sha256

        return f"{stem[:40]}-{sha256(stem.encode()).hexdigest()[:8]}"

    @property
    def spelling(self) -> str:
        """The way to name this data in a new command, which may have no database."""
        if self.origin:
            return self.origin.source or self.name
        return f"{self.kind}:{self.system.spelling}" if ":" in self.name else self.name

    @property
    def last(self) -> int:
        """The index at which a b-file ends by default."""
        if self.official_last is not None:
            return self.official_last
        if self.origin and self.origin.last is not None:
            return self.origin.last
        if not self.by_length:
            return BFILE_LAST
        try:
            values = self.by_lengths(self.offset, BFILE_LAST_LENGTH)
        except TooLong as error:
            warn(f"The default size is cut. {error}")
            values = self.by_lengths(self.offset, error.last)
        too_long = 10**BFILE_DIGITS
        return self.offset + len([*takewhile(lambda value: value < too_long, values)]) - 1

    def source_index(self, i: int) -> int:
        """Return where a(i) is in the source, unless it is one of the `initial` terms."""
        return i // (i & -i) // 2 if self.stern else i + self.shift

    def value(self, i: int) -> int:
        """Return a(i). A word counts as the decimal number that it spells, the empty word as 0."""
        if 0 <= i - self.offset < len(self.initial):
            return self.initial[i - self.offset]
        return self.kind.value(self.system, self.source_index(i)) + self.add

    def by_lengths(self, first: int, last: int) -> Iterator[int]:
        """Yield a(first) to a(last) of data that goes by length, each from the work before it."""
        assert self.kind.between, "a kind that is not stored computes its own values"
        apart = self.initial[first - self.offset : last + 1 - self.offset]
        if (first := first + len(apart)) > last:
            return iter(apart)
        values = self.kind.between(self.system, first + self.shift, last + self.shift)
        return chain(apart, (value + self.add for value in values))

    def regular(self) -> RegularSequence:
        """Return a(i) as a function of the word of i, or say why it has no such representation.

        Below the offset, its values mean nothing.
        """
        if self.origin and not self.kind.regular:
            way_out = f"A guess may find some.\n{run('guess', self.spelling)}"
            if not self.origin.source or self.origin.source == "-":
                way_out = (
                    f"A guess may find some: see {either('pascalwords ', 'pascalwords.')}guess."
                )
            if self.origin.equations:
                way_out = (
                    f"No matrices in {self.system.spelling} were proved to be its one solution. "
                    f"If another system suits it, give {option('system')}."
                )
            raise InputError(
                f"This needs matrices that give every term, and {self.origin.description} gives "
                f"only terms. {way_out}"
            )
        if not self.kind.regular:
            cause = "goes by the length of the words" if self.by_length else "has none"
            raise InputError(
                f"This needs a linear representation along the word of n, and {self.spelling} "
                f"{cause}. The kinds that have one are "
                f"{', '.join(kind.name for kind in KINDS.values() if kind.regular)} "
                f"and {COLUMN}WORD."
            )
        self.require_numbers()
        if self.stern:
            return subwords.stern(self.system)
        source = self.kind.regular(self.system)
        if self.is_source:
            return source
        from ..arithmetic.shifts import indicator, shifted

        sequence = shifted(source, self.shift).plus(constant(self.system).scaled(self.add))
        for i, value in enumerate(self.initial, self.offset):
            sequence = sequence.plus(indicator(self.system, i).scaled(value - sequence.at(i)))
        return sequence.minimized()

    def series(self) -> Series:
        """Return the generating function of data that goes by length.

        Past the terms that are defined apart, an entry obeys the recurrence of its source, with
        one more factor t - 1 for the constant that it may add.
        """
        assert self.kind.series, "only some kinds have a rational generating function"
        source = self.kind.series(self.system)
        if self.is_source:
            return source
        delay = self.offset + len(self.initial) + abs(self.shift) + source.holds_from
        polynomial = with_running_sum([0] * delay + source.denominator[::-1])
        return series_of((self.value(n) if n >= self.offset else 0 for n in count()), polynomial)

    def size_for(self, last: int) -> int:
        """Return the size that the table needs for every a(i) up to i = last.

        A kind that goes by length has no table, and its size is the number of lengths, from 0.
        """
        return (last + 1) // 2 if self.stern else self.shape.size_for(last + self.shift)

    def last_for(self, size: int) -> int:
        """Return the last index that a table of this size supplies."""
        return 2 * size if self.stern else self.shape.last_for(size) - self.shift

    def require_index(self, i: int, what: str) -> int:
        """Return i, or refuse it if the sequence has no such index."""
        if (i := natural(i, what)) < self.offset:
            cause = "" if self.is_entry or self.origin else ", since no word is shorter"
            raise InputError(
                f"{self.name} starts at n = {self.offset}{cause}, and {what} is {brief(i)}. "
                f"Use {self.offset} or more."
            )
        if self.origin and self.origin.last is not None and i > self.origin.last:
            last, ending = self.origin.last, self.origin.ending
            raise InputError(
                f"{what} is {brief(i)}, and {self.origin.description} gives the terms only up to "
                f"n = {last}. {ending or f'Use {last} or less.'}"
            )
        return i

    def require_numbers(self) -> None:
        """Refuse data that is not one decimal integer for each index."""
        self.shape.require_numbers(self.spelling, self.system)
