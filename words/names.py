"""What each name of data means: `KIND:SYSTEM`, the paper's short names, and the OEIS entries."""

import re
from dataclasses import dataclass
from math import isqrt
from typing import Any

from .errors import InputError, quoted, suggestion
from .numbers import brief, natural
from .systems import System

TRIE_COLUMNS = ("length", "blocks", "nodes", "leaves", "width", "all_subwords")

# Each kind of data, and the table that it is read from.
KINDS = {
    "terms": "terms",
    "sums": "terms",
    "triangle": "triangle",
    "words": "tries",
    "tries": "tries",
    **dict.fromkeys(TRIE_COLUMNS, "tries"),
}

# The paper's four systems, and their subscripts.
PAPER = {"base2": "2", "base3": "3", "fibonacci": "F", "tribonacci": "T"}


@dataclass(frozen=True)
class Data:
    """A sequence a(i) = source(i + shift) + add, for i from `offset` on.

    The source is one kind of data of one system. A triangle is a sequence too, read by rows.
    """

    name: str
    kind: str
    system: System
    title: str = ""  # Only an OEIS entry has one.
    offset: int = 0
    shift: int = 0
    add: int = 0
    zeroth: int | None = None  # a(0), where the entry defines it apart.
    stern: bool = False  # a(2^j * (2n + 1)) = source(n), in place of the shift.
    last: int = 10_000  # Where a b-file ends by default.

    @property
    def is_entry(self) -> bool:
        return bool(self.title)

    @property
    def table(self) -> str:
        return KINDS[self.kind]

    @property
    def stem(self) -> str:
        """The name, as part of a file's name."""
        return self.name.replace(":", "-")

    def source_index(self, i: Any) -> Any:
        """Return where a(i) is in the source, for an integer or an array. It must not be apart."""
        return i // (i & -i) // 2 if self.stern else i + self.shift

    def is_apart(self, i: Any) -> Any:
        """Tell whether a(i) is the term defined apart, for an integer or an array."""
        return (i == 0) & (self.zeroth is not None)

    def size_for(self, last: int) -> int:
        """Return the size that the table needs for every a(i) up to i = last."""
        if self.kind == "triangle":
            return cell(last)[0] + 1
        if self.stern:
            return (last + 1) // 2
        return last + self.shift + (self.kind != "sums")

    def last_for(self, size: int) -> int:
        """Return the last index that a table of this size supplies."""
        if self.kind == "triangle":
            return size * (size + 1) // 2 - 1
        return 2 * size if self.stern else size - self.shift - (self.kind != "sums")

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
        if self.kind == "tries":
            raise InputError(
                f"{self.name} has many columns, and this needs one. Name it, as in "
                f"leaves:{self.system}; the numeric columns are {', '.join(TRIE_COLUMNS)}."
            )
        if self.kind == "words" and self.system.base > 10:
            raise InputError(
                f"The words of {self.system} have letters past 9, so they are not decimal numbers. "
                f"Run: pascalwords export csv {self.name}"
            )


def cell(index: int) -> tuple[int, int]:
    """Return the row and the column of an index of a triangle that is read by rows.

    >>> [cell(i) for i in range(5)]
    [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1)]
    """
    n = (isqrt(8 * index + 1) - 1) // 2
    return n, index - n * (n + 1) // 2


_2, _3, _F, _T = map(System, PAPER)

# Offsets and the ends of the official b-files are from the OEIS (OEIS Foundation, CC BY-SA 4.0).
_ENTRIES = [
    Data("A002487", "terms", _2, "Stern's sequence: a(2n+1) = S(n)", zeroth=0, stern=True),
    Data("A007306", "terms", _2, "1, then S", shift=-1, zeroth=1),
    Data("A014417", "words", _F, "Zeckendorf words"),
    Data("A278038", "words", _T, "Tribonacci words", last=25_280),
    Data("A282714", "triangle", _2, "P_2 by rows"),
    Data("A282715", "terms", _3, "S_3"),
    Data("A282716", "triangle", _F, "P_F by rows"),
    Data("A282717", "terms", _F, "S_F"),
    Data("A282719", "terms", _T, "S_T"),
    Data("A282720", "sums", _2, "S(0) + ... + S(n-1)", last=3_000),
    Data("A282731", "sums", _F, "S_F(0) + ... + S_F(n)", shift=1),
    Data("A284441", "triangle", _3, "P_3 by rows", last=29_645),
    Data("A284442", "sums", _3, "S_3(0) + ... + S_3(n-1)", last=6_560),
    Data("A293170", "all_subwords", _2, "all subwords of n in binary", zeroth=2, last=4_096),
    Data("A301977", "terms", _2, "S(n) - 1", offset=1, add=-1),
]
ENTRIES = {entry.name: entry for entry in _ENTRIES}


def same_entry(data: Data) -> Data | None:
    """Return the OEIS entry that has exactly these terms at these indices, if there is one."""
    if data.is_entry:
        return data
    kind = "terms" if data.kind == "nodes" else data.kind
    for entry in _ENTRIES:
        if entry == Data(entry.name, kind, data.system, entry.title, last=entry.last):
            return entry
    return None


def subscript(system: System) -> str:
    """Return the paper's subscript for a system, or nothing if it has none."""
    return PAPER.get(system.name, "" if system.forbidden else str(system.base))


def short_name(kind: str, system: System) -> str:
    """Return the name that the paper would use, or else KIND:SYSTEM.

    >>> [short_name("terms", System(name)) for name in ("2", "5", "fib", "unary")]
    ['S', 'S_5', 'S_F', 'terms:unary']
    """
    letter = {"terms": "S", "triangle": "P"}.get(kind)
    if not (letter and subscript(system)):
        return f"{kind}:{system}"
    return f"{letter}_{subscript(system)}".replace("S_2", "S")


def terms_symbol(system: System) -> str:
    """Return how an identity writes S for a system: S_F, S_5, or else plain S."""
    return short_name("terms", system) if subscript(system) else "S"


def parse_name(name: str, also: tuple[str, ...] = ()) -> Data:
    """Return the data that a name stands for. `also` lists further names to suggest.

    >>> data = parse_name("sf")
    >>> data.name, data.kind, data.system
    ('S_F', 'terms', System('fibonacci'))
    """
    text = name.strip().lower()
    if match := re.fullmatch(r"a([0-9]{1,6})", text):
        number = f"A{match[1].zfill(6)}"
        if number in ENTRIES:
            return ENTRIES[number]
        near = [known for known in ENTRIES if sum(map(str.__ne__, known, number)) == 1]
        guess = f" Did you mean {' or '.join(near)}?" if near else ""
        raise InputError(
            f"{number} is not one of the known OEIS entries.{guess} They are {', '.join(ENTRIES)}."
        )
    if match := re.fullmatch(r"([sp])(?:_?([0-9]+|f|t))?", text):
        text = f"{'terms' if match[1] == 's' else 'triangle'}:{match[2] or 2}"
    kind, colon, spelling = text.partition(":")
    if not colon:
        raise InputError(
            f"Unknown name {quoted(name)}.{_nearest(text, also)} A name is S, S_3, S_F, S_T, P_2, "
            "P_3, P_F, P_T, an A-number such as A282719, or KIND:SYSTEM such as leaves:fibonacci."
        )
    if kind not in KINDS:
        raise InputError(
            f"Unknown kind of data {quoted(kind)}.{suggestion(kind, KINDS)} "
            f"The kinds are {', '.join(KINDS)}."
        )
    system = System(spelling)
    return Data(short_name(kind, system), kind, system)


def _nearest(text: str, also: tuple[str, ...]) -> str:
    try:
        return f" Did you mean terms:{System(text)}?"
    except InputError:
        short = [short_name(k, s) for k in ("terms", "triangle") for s in (_2, _3, _F, _T)]
        long = [f"{kind}:{system}" for kind in KINDS for system in PAPER]
        return suggestion(text, [*short, *long, *ENTRIES, *also])
