"""One language, one stored name."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...plumbing import limits
from ...plumbing.errors import InputError, quoted, suggestion
from ..automata import DEAD, Automaton, minimal, without_unused_letters
from .builtin import ALIASES, AUTOMATA, BASES, NICKNAMES
from .factors import as_base, avoiding, prefixes
from .letters import DIGITS

HASHED_NAME = re.compile(r"dfa-[0-9a-f]{8}", re.IGNORECASE)

_BASE = re.compile(
    r"(?:base[-_ ]?|msd_)?(?P<base>[0-9]{1,9})(?:-no-(?P<factors>[0-9a-z]+(?:-[0-9a-z]+)*))?"
)
_KNOWN = [*BASES, *AUTOMATA, *ALIASES, *NICKNAMES, *(f"base{k}" for k in range(2, len(DIGITS) + 1))]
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
    """Give a language its stored name: that of a base, else a built-in one, else a hash.

    >>> named(Automaton("1", ((0,),), (True,)), "").name
    'unary'
    >>> named(Automaton("ab", ((0, 1), (DEAD, 1)), (True, True)), "regex:a*b*").name
    'dfa-840c52a1'
    """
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


@lru_cache(maxsize=256)
def by_name(spelling: str) -> Language:
    """Return a built-in system, or a base with forbidden factors.

    >>> by_name("T").forbidden, by_name("base3-no-22-122-21").name
    (('111',), 'base3-no-21-22')
    """
    text = spelling.strip().lower()
    text = ALIASES.get(text, text)
    if text in AUTOMATA:
        return Language(text, AUTOMATA[text], None, spelling)
    if not (match := _BASE.fullmatch(BASES.get(text, text))):
        near = "" if re.fullmatch("[0-9]+bonacci", text) else suggestion(text, _KNOWN)
        raise InputError(
            f"Unknown system {quoted(spelling)}.{near} The systems are base2 to base16, fibonacci, "
            f"tribonacci, 4bonacci to {limits.BONACCI}bonacci, unary, pell, jacobsthal, padovan, "
            "narayana, lazy-fibonacci, a base with forbidden factors such as base3-no-21-22, a "
            "Walnut file, or a definition that starts with recurrence:, parry:, ostrowski:, "
            "morphism: or regex:."
        )
    base = int(match["base"])
    if not 2 <= base <= len(DIGITS):
        hint = " For one letter, use the system unary." if base == 1 else ""
        raise InputError(f"There is no base {base}: bases run from 2 to {len(DIGITS)}.{hint}")
    typed = match["factors"].split("-") if match["factors"] else []
    return named_base(base, _minimal_factors(typed, base, spelling), spelling)


def _minimal_factors(typed: list[str], base: int, spelling: str) -> list[str]:
    """Check the forbidden factors, and drop each one that contains another."""
    factors: list[str] = []
    for factor in sorted(set(typed), key=len):
        if not set(factor) <= set(DIGITS[:base]):
            raise InputError(
                f"The forbidden factor {quoted(factor)} is not a word in base {base}. "
                f"Use the digits {DIGITS[:base]}."
            )
        if not any(shorter in factor for shorter in factors):
            factors.append(factor)
            if len(factor) >= limits.STATES or len(prefixes(factors)) >= limits.STATES:
                raise InputError(
                    f"The system {quoted(spelling)} has too many states: the limit is "
                    f"{limits.STATES}. Forbid fewer or shorter factors."
                )
    return factors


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


def respell(name: str, definition: str) -> None:
    """Use this definition in advice about a hashed name that has been met."""
    _met[name] = _met[name]._replace(definition=definition)


def met(name: str) -> Language | None:
    """Return the language with this hashed name, if this process has met it."""
    return _met.get(name)
