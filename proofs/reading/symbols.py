"""What the names in a statement stand for."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache, lru_cache
from itertools import islice
from typing import NamedTuple

from ...plumbing.advice import option
from ...plumbing.errors import InputError, printable, quoted
from ...plumbing.integers import brief
from ...words.data.kinds import KINDS
from ...words.data.names import parse_name, terms_symbol
from ...words.data.own import Name, OwnSequence
from ...words.data.sequences import Data
from ...words.systems import System
from .scanning import FONT, FONT_END, KEYWORD, OPEN, SPACE, SUBSCRIPTS, unread

_UPRIGHT = r"(?P<upright>\\(?:mathrm|text)\{)?"
_BRACED = rf"\{{\s*{_UPRIGHT}(?P<braced>[0-9]+|[ftFT])(?(upright)\}})\s*\}}"
S_NAME = rf"{FONT}[sS]{FONT_END}(?:_{_BRACED}|_?(?P<bare>[0-9]+|[₀-₉]+|[ftFT]))"
A_NUMBER = "A[0-9]{6}"
ENTRY = f"{A_NUMBER}|SB"
OWN_NAME = "[a-zA-Z][a-zA-Z0-9_]*"

PLACE_VALUES = {"F": "fibonacci", "T": "tribonacci", "U": ""}

Entries = Callable[[str], OwnSequence]
"""Finds the sequence of an A-number that is none of ours, or raises InputError."""

# What a statement already uses: variables, kernel maps, functions and words.
_RESERVED = (
    rf"[nNwWSsFTU]|SB|{S_NAME}|[iI](?:_.*|[0-9]*)|(?:val|rep|log)(?:_?[0-9]+)?|{KEYWORD}"
    "|(?i:floor|ceil|ceiling|sum|binom|binomial|mod|modulo|is|or|iff|even|odd|otherwise|else)"
)

_parse_name = lru_cache(maxsize=64)(parse_name)


class Names(NamedTuple):
    """`plain` is the system of S, and `home` is that of U and of kinds.

    The user has `given` some sequences their names. Any other letter stands for what is `bound`.
    """

    plain: System
    home: System
    bound: Data | None
    given: Mapping[str, Data]
    entries: Entries | None

    @classmethod
    def of(
        cls,
        text: str,
        system: str | System | None,
        name: Name | None,
        sequences: Mapping[str, Name] | None = None,
        entries: Entries | None = None,
    ) -> "Names":
        """Find the statement's system: the one given, or the only one that its names have."""
        plain = System(system or "base2")
        bound = parse_name(name) if name else None
        given = {require_free(key): parse_name(value) for key, value in (sequences or {}).items()}
        if bound and bound.origin and bound.origin.number:
            given.setdefault(bound.origin.number, bound)
        names = cls(plain, plain, bound, given, cache(entries) if entries else None)

        systems = {bound.system} if bound else set()
        with_system = "|".join([ENTRY, *given])
        calls = rf"(?<![a-zA-Z])(?:{S_NAME}|(?P<name>{with_system})\}}?){SPACE}*{OPEN}"
        for match in re.finditer(calls, text):
            with suppress(InputError):  # The parser says what is wrong with a name.
                systems.add(names.data(match["name"] or names.of_s(match)).system)
        has_plain_s = re.search(rf"(?<![a-zA-Z])S\}}?{SPACE}*{OPEN}", text)
        if system or len(systems) != 1 or has_plain_s:
            return names
        return names._replace(home=systems.pop())

    def of_s(self, match: re.Match[str]) -> str:
        """Return the printed name for what matched S_NAME."""
        subscript = (match["braced"] or match["bare"]).translate(SUBSCRIPTS).upper()
        system = System(subscript)
        if terms_symbol(system) == "S" and system != self.plain:
            return f"S_{subscript}"
        return terms_symbol(system)

    def data(self, name: str) -> Data:
        """Return the sequence that has this printed name."""
        if name in self.given:
            return self.given[name]
        if name == "S":
            return _parse_name(f"terms:{self.plain}")
        if name in PLACE_VALUES:
            return _parse_name(f"counts:{PLACE_VALUES[name] or self.home}")
        if len(name) == 1:
            if not self.bound:
                unread(
                    f"{name}( ) is a sequence, and {option('name')} must say which, as in "
                    f"{option('name', 'A007306')}; for a product, write {name}*( )"
                )
            return self.bound
        if self.entries and re.fullmatch(A_NUMBER, name) and not is_ours(name):
            return self.entries(name).data
        if re.fullmatch(f"S_.*|{ENTRY}", name):
            return _parse_name("A002487" if name == "SB" else name)
        return _parse_name(f"{name}:{self.home}")

    def is_bound(self, name: str) -> bool:
        """Tell whether a name is a letter that stands for the bound data."""
        return len(name) == 1 and name not in ("S", *PLACE_VALUES, *self.given)

    def first_index(self, name: str) -> int:
        """Return where a sequence starts. The paper has F(-1) = T(-1) = 1."""
        return -1 if PLACE_VALUES.get(name) else self.data(name).offset

    def explained(self, name: str) -> str | None:
        """Say what a name stands for, if a reader could have meant something else."""
        data = self.data(name)
        if name in PLACE_VALUES:
            values = ", ".join(map(brief, islice(data.system.counts(), 6)))
            before = f" As in the paper, {name}(-1) is 1." if PLACE_VALUES[name] else ""
            return f"From {name}(0) on, {name} is {values}, and so on.{before}"
        if data.origin:
            return f"{name} is given by {printable(data.origin.description)}."
        if self.is_bound(name) or name in self.given:
            return f"{name} is {data.spelling}."
        return None


def is_ours(number: str) -> bool:
    """Tell whether an A-number is that of one of our own entries.

    >>> is_ours("A007306"), is_ours("A000120")
    (True, False)
    """
    from ...words.data.entries import ENTRIES

    return number in ENTRIES


def require_free(name: str) -> str:
    """Return a user's name for a sequence, or refuse it if a statement could mean something else.

    >>> require_free("wt")
    'wt'
    """
    advice = "Give the sequence another name, such as b."
    if not isinstance(name, str) or not re.fullmatch(OWN_NAME, name):
        raise InputError(
            f"{quoted(str(name))} is no name: that is a letter, and then letters, digits or _. "
            + advice
        )
    if re.fullmatch(_RESERVED, name) or name in KINDS or is_ours(name):
        raise InputError(f"In a statement, {name} already has a meaning. {advice}")
    return name
