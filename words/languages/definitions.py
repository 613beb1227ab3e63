"""The table of the ways to define a language, and the checks that all their automata must pass."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from ...plumbing import limits
from ...plumbing.errors import InputError, quoted, suggestion
from ...plumbing.work import OutOfReach
from ..automata import Automaton, TooManyStates, is_infinite, minimal, without_unused_letters
from . import morphism, ostrowski, parry, recurrence, regex, walnut
from .letters import Fault, check_letters
from .naming import Language, named


class Way(NamedTuple):
    """A reader of the text after the colon, and what to tell its user.

    `remark` says how a text was read, if its author may have meant something else.
    """

    read: Callable[[str], Automaton]
    if_large: str
    if_finite: str = ""
    remark: Callable[[str], str | None] = lambda _: None


WAYS = {
    "recurrence": Way(recurrence.greedy, "Use a shorter recurrence."),
    "parry": Way(parry.bertrand, "Use a shorter expansion."),
    "ostrowski": Way(ostrowski.ostrowski, "Use fewer partial quotients."),
    "morphism": Way(
        morphism.dumont_thomas,
        "Use a morphism on fewer letters.",
        "The first letter needs an image of two letters or more.",
        morphism.fixed_point_note,
    ),
    "regex": Way(
        regex.matching,
        "Use smaller counts, or a simpler expression.",
        "Repeat something with * or +.",
        regex.plus_note,
    ),
    "walnut": Way(
        walnut.read,
        "Use a smaller automaton.",
        "After the leading zeros, some path to a state whose output is not 0 must have a cycle.",
        walnut.other_files_note,
    ),
}


def defined(definition: str) -> Language:
    """Return the language of `WAY:TEXT`, or of a path that ends in .txt.

    >>> defined("parry:11").name, defined("ostrowski:(2)").name
    ('fibonacci', 'pell')
    """
    way, _ = _split(definition)
    # A file may change between two readings.
    return _language(definition) if way is WAYS["walnut"] else _cached_language(definition)


def remark(definition: str) -> str | None:
    """Say how a definition was read, where it could mean something else. A name needs no remark."""
    try:
        way, text = _split(definition)
        return way.remark(text)
    except (InputError, Fault):
        return None


def _split(definition: str) -> tuple[Way, str]:
    prefix, colon, text = definition.partition(":")
    if colon and prefix.lower() in WAYS:
        return WAYS[prefix.lower()], text.strip()
    if definition.lower().endswith(".txt"):
        return WAYS["walnut"], definition
    raise InputError(
        f"Unknown system {quoted(definition)}.{suggestion(prefix, WAYS)} A definition starts "
        f"with one of {', '.join(f'{known}:' for known in WAYS)}, or is a path that ends in .txt."
    )


def _language(definition: str) -> Language:
    way, text = _split(definition)
    try:
        automaton = without_unused_letters(minimal(way.read(text), limits.STATES))
        check_letters(len(automaton.letters))
        if is_infinite(automaton):
            return named(automaton, definition)
        size = "finite" if any(automaton.accepting) else "empty"
        cause = f"Its language is {size}, so it cannot number all integers. {way.if_finite}"
    except Fault as fault:
        cause = str(fault)
    except TooManyStates:
        cause = f"Its automaton has too many states: the limit is {limits.STATES}. {way.if_large}"
    except OutOfReach:
        cause = (
            "Its automaton grows to too many states while it is built. The limit for the minimal "
            f"one is {limits.STATES}. {way.if_large}"
        )
    is_path = way is WAYS["walnut"] and definition.isprintable()
    shown = definition if is_path else quoted(definition)  # A path is shown whole.
    raise InputError(f"Cannot use the system {shown}. {cause}")


_cached_language = lru_cache(maxsize=256)(_language)
