"""A sequence of data: one kind of one system, perhaps shifted as an OEIS entry has it."""

from itertools import count, takewhile
from typing import Any, NamedTuple

from ..automata import DEAD
from ..plumbing.advice import run
from ..plumbing.errors import InputError
from ..plumbing.integers import brief, natural
from ..regular import subwords
from ..regular.sequence import RegularSequence, constant
from ..regular.series import Series, series_of, with_running_sum
from ..systems import System
from .kinds import KINDS, TRIE_COLUMNS, Kind, Shape, cell

BFILE_LAST = 10_000
BFILE_LAST_LENGTH = 1_000
BFILE_DIGITS = 1_000  # The OEIS asks that a value stay within about this many.

_STEM_CHARACTERS = 200  # A file's name may have 255, and the stem is only a part of it.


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

    @property
    def is_entry(self) -> bool:
        return bool(self.title)

    @property
    def is_source(self) -> bool:
        """Whether a(i) = source(i) from i = 0 on, with no shift, constant or exception."""
        return not (self.offset or self.shift or self.add or self.initial or self.stern)

    @property
    def shape(self) -> Shape:
        return self.kind.shape

    @property
    def table(self) -> str:
        return self.kind.table

    @property
    def stem(self) -> str:
        """The name, as part of a file's name on any computer."""
        stem = f"{self.kind}-{self.system.name}" if ":" in self.name else self.name
        if len(stem) <= _STEM_CHARACTERS:
            return stem
        from hashlib import sha256

        return f"{stem[:40]}-{sha256(stem.encode()).hexdigest()[:8]}"

    @property
    def spelling(self) -> str:
        """The way to name this data in a new command, which may have no database."""
        return f"{self.kind}:{self.system.spelling}" if ":" in self.name else self.name

    @property
    def last(self) -> int:
        """The index at which a b-file ends by default."""
        if self.official_last is not None:
            return self.official_last
        if self.shape is not Shape.BY_LENGTH:
            return BFILE_LAST
        assert self.kind.between, "a kind that is not stored computes its own values"
        values = self.kind.between(self.system, 0, self.source_index(BFILE_LAST_LENGTH))
        too_long = 10**BFILE_DIGITS
        return self.last_for(len([*takewhile(lambda value: value < too_long, values)]))

    def source_index(self, i: Any) -> Any:
        """Return where a(i) is in the source, for an integer or an array. It must not be apart."""
        return i // (i & -i) // 2 if self.stern else i + self.shift

    def is_apart(self, i: Any) -> Any:
        """Tell whether a(i) is defined apart, for an integer or an array."""
        return (i >= self.offset) & (i < self.offset + len(self.initial))

    def value(self, i: int) -> int:
        """Return a(i). A word counts as the decimal number that it spells, the empty word as 0."""
        if self.is_apart(i):
            return self.initial[i - self.offset]
        assert self.kind.value, "require_numbers refuses a kind with no single value"
        return self.kind.value(self.system, self.source_index(i)) + self.add

    def regular(self) -> RegularSequence:
        """Return a(i) as a function of the word of i, or say why it has no such representation.

        Below the offset, its values mean nothing.
        """
        if not self.kind.regular:
            cause = "goes by the length of the words" if self.kind.between else "has none"
            raise InputError(
                f"This needs a linear representation along the word of n, and {self.spelling} "
                f"{cause}. The kinds that have one are "
                f"{', '.join(kind.name for kind in KINDS.values() if kind.regular)}."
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
        if self.shape is Shape.TRIANGLE:
            return cell(last)[0] + 1
        if self.stern:
            return (last + 1) // 2
        if self.shape is Shape.SUM:
            return last + self.shift
        return last + self.shift + 1

    def last_for(self, size: int) -> int:
        """Return the last index that a table of this size supplies."""
        if self.shape is Shape.TRIANGLE:
            return size * (size + 1) // 2 - 1
        if self.stern:
            return 2 * size
        if self.shape is Shape.SUM:
            return size - self.shift
        return size - self.shift - 1

    def require_index(self, i: int, what: str) -> int:
        """Return i, or refuse it if the sequence has no such index."""
        if (i := natural(i, what)) < self.offset:
            raise InputError(
                f"{self.name} starts at n = {self.offset}, and {what} is {brief(i)}. "
                f"Use {self.offset} or more."
            )
        return i

    def require_numbers(self) -> None:
        """Refuse data that is not one decimal integer for each index."""
        if self.shape is Shape.RECORD:
            raise InputError(
                f"{self.name} has many columns, and this needs one. Name it, as in "
                f"leaves:{self.system.spelling}; the numeric columns are "
                f"{', '.join(TRIE_COLUMNS)}."
            )
        if self.shape is Shape.WORD and (cause := _why_not_decimal(self.system)):
            as_text = run("export csv", self.spelling, last=100, compute=True, output="words.csv")
            raise InputError(
                f"The words of {self.system.spelling} are not decimal numbers: {cause}. "
                f"A CSV file can hold them as text.\n{as_text}"
            )


def _why_not_decimal(system: System) -> str | None:
    """Say why the words cannot be told from the numbers that they spell, if that is so."""
    if others := [letter for letter in system.letters if not letter.isdecimal()]:
        return f"they have letters past 9, such as {others[0]}"
    if any(system.automaton.run("0" + letter) != DEAD for letter in system.letters):
        return "some start with 0, and a number would lose that letter"
    if "0" in system and "" in system:
        return "one starts with 0, and as a number it would be the same as the empty word"
    return None
