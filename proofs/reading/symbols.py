"""What the names in a statement stand for."""

import re
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...plumbing.integers import brief
from ...words.data.names import parse_name, terms_symbol
from ...words.data.sequences import Data
from ...words.systems import System
from .scanning import OPEN, SPACE, SUBSCRIPTS, unread

S_NAME = r"[sS](?:_\{\s*(?P<braced>[0-9]+|[ftFT])\s*\}|_?(?P<bare>[0-9]+|[₀-₉]+|[ftFT]))"
ENTRY = "A[0-9]{6}|SB"

PLACE_VALUES = {"F": "fibonacci", "T": "tribonacci", "U": ""}

_parse_name = lru_cache(maxsize=64)(parse_name)


class Names(NamedTuple):
    """`plain` is the system of S. `home` is that of U and of kinds, and a letter is `bound`."""

    plain: System
    home: System
    bound: str | None

    @classmethod
    def of(cls, text: str, system: str | System | None, bound: str | None) -> "Names":
        """Find the statement's system: the one given, or the only one that its names have."""
        plain = System(system or "base2")
        data = parse_name(bound) if bound else None
        # A file may change, so only the name that it gives now may be looked up again.
        names = cls(plain, plain, data.name if data else None)
        systems = {data.system} if data else set()
        for match in re.finditer(
            f"(?<![a-zA-Z])(?:{S_NAME}|(?P<entry>{ENTRY})){SPACE}*{OPEN}", text
        ):
            with suppress(InputError):  # The parser says what is wrong with a name.
                systems.add(names.data(match["entry"] or names.of_s(match)).system)
        if system or len(systems) != 1 or re.search(rf"(?<![a-zA-Z])S{SPACE}*{OPEN}", text):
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
            return _parse_name(self.bound)
        if re.fullmatch(f"S_.*|{ENTRY}", name):
            return _parse_name("A002487" if name == "SB" else name)
        return _parse_name(f"{name}:{self.home}")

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
        return f"{name} is {data.spelling}." if len(name) == 1 and name != "S" else None
