"""The names of systems: every accepted spelling leads to one stored name."""

import re
from functools import lru_cache

from ..plumbing import limits
from ..plumbing.advice import either, tell
from ..plumbing.errors import InputError, quoted, suggestion
from .builtin import ALIASES, AUTOMATA, BASES, NICKNAMES
from .factors import prefixes
from .letters import DIGITS
from .naming import HASHED_NAME, Language, met, named_base

_BASE = re.compile(r"(?:base[-_ ]?|msd_)?([0-9]{1,9})(?:-no((?:-[0-9a-z]+)+))?")
_KNOWN = [*BASES, *AUTOMATA, *ALIASES, *NICKNAMES, *(f"base{k}" for k in range(2, len(DIGITS) + 1))]


def resolve(spelling: str) -> Language:
    """Return the language that a spelling stands for, and tell its stored name if that is news.

    >>> resolve("Base2-no-110-11").name, resolve("regex:()|1(0|01)*").name
    ('fibonacci', 'fibonacci')
    """
    text = spelling.strip().lower()
    if HASHED_NAME.fullmatch(text):
        return _recalled(text)
    if not (text in NICKNAMES or _is_definition(text)):
        return _by_name(spelling)
    language = language_of(spelling.strip())
    if _is_definition(text):
        from .definitions import remark

        if note := remark(language.definition):
            tell(note)
    tell(f"The system {language.definition} has the stored name {language.name}.")
    return language


def language_of(spelling: str) -> Language:
    """Return the language of a built-in name or of a definition, and tell nothing."""
    if meaning := NICKNAMES.get(spelling.lower()):
        return language_of(meaning)._replace(definition=spelling)
    if not _is_definition(spelling):
        return _by_name(spelling)
    # Only a definition needs the parsers, so a name does not wait for them.
    from .definitions import defined

    return defined(spelling)


def _is_definition(spelling: str) -> bool:
    return ":" in spelling or spelling.lower().endswith(".txt")


def _recalled(name: str) -> Language:
    if language := met(name):
        return language
    database = either("with --db", "as `db`, to a function that takes one")
    raise InputError(
        f"Unknown system {quoted(name)}. Such a name does not tell its language: give the "
        f"database that stores it {database}, or give the definition in place of the name."
    )


@lru_cache(maxsize=256)
def _by_name(spelling: str) -> Language:
    """Return a built-in system, or a base with forbidden factors."""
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
    base = int(match[1])
    if not 2 <= base <= len(DIGITS):
        hint = " For one letter, use the system unary." if base == 1 else ""
        raise InputError(f"There is no base {base}: bases run from 2 to {len(DIGITS)}.{hint}")

    factors: list[str] = []
    for factor in sorted(set((match[2] or "").split("-")[1:]), key=len):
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
    return named_base(base, factors, spelling)
