"""A sequence of data: one kind of one system, perhaps shifted as an OEIS entry has it."""

from itertools import takewhile
from typing import Any, NamedTuple

from ..automata import DEAD
from ..plumbing.advice import run
from ..plumbing.errors import InputError
from ..plumbing.integers import brief, natural
from ..systems import System
from .kinds import TRIE_COLUMNS, Kind, Shape, cell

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
