"""One language, one stored name."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..automata import DEAD, Automaton, minimal, without_unused_letters
from ..plumbing.errors import InputError, quoted
from .builtin import AUTOMATA, BASES
from .factors import as_base, avoiding

HASHED_NAME = re.compile(r"dfa-[0-9a-f]{8}", re.IGNORECASE)

_NAME_OF_BASE = {spelling: name for name, spelling in BASES.items()}
_NAME_OF_AUTOMATON = {automaton: name for name, automaton in AUTOMATA.items()}


class Language(NamedTuple):
    """A language under its stored name, with its minimal automaton.

    `forbidden` is None unless it is a base with forbidden factors. `definition` is the spelling
    that it came from.
    """

    name: str
    automaton: Automaton
    forbidden: tuple[str, ...] | None
    definition: str


# A hashed name says nothing of its language, so the process keeps those that it has met.
_met: dict[str, Language] = {}


def named(automaton: Automaton, definition: str) -> Language:
    """Give a language its stored name: that of a base, else a built-in one, else a hash."""
    automaton = without_unused_letters(minimal(automaton))
    if found := as_base(automaton):
        return named_base(*found, definition)
    if automaton in _NAME_OF_AUTOMATON:
        return Language(_NAME_OF_AUTOMATON[automaton], automaton, None, definition)

    from hashlib import sha256

    name = "dfa-" + sha256(canonical_text(automaton).encode()).hexdigest()[:8]
    language = Language(name, automaton, None, definition)
    earlier = _met.setdefault(name, language)
    if earlier.automaton != automaton:
        raise InputError(
            f"Two different languages have the name {name}: {quoted(earlier.definition)} and "
            f"{quoted(definition)}. Use them in separate runs, and keep them in separate databases."
        )
    return language


def named_base(base: int, factors: Sequence[str], definition: str) -> Language:
    """Name a base with these forbidden factors, none of which contains another."""
    factors = sorted(factors)
    spelling = "-".join([f"base{base}-no", *factors]) if factors else f"base{base}"
    name = _NAME_OF_BASE.get(spelling, spelling)
    return Language(name, avoiding(base, factors), tuple(factors), definition)


def canonical_text(automaton: Automaton) -> str:
    """Write a minimal automaton as the text that is hashed. Databases rely on every character.

    After the letters comes each state in breadth-first order: 1 if it accepts or else 0, and its
    target for each letter, with - for none.

    >>> canonical_text(Automaton("ab", ((0, 1), (DEAD, 1)), (True, True)))
    'ab;1:0,1;1:-,1'
    """
    parts = [automaton.letters]
    for row, accepts in zip(automaton.moves, automaton.accepting, strict=True):
        targets = ",".join("-" if target == DEAD else str(target) for target in row)
        parts.append(f"{int(accepts)}:{targets}")
    return ";".join(parts)


def met(name: str) -> Language | None:
    """Return the language with this hashed name, if this process has met it."""
    return _met.get(name)
