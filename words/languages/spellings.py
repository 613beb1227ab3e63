"""The names of systems: every accepted spelling leads to one stored name."""

from ..plumbing.advice import either, tell
from ..plumbing.errors import InputError, quoted
from .builtin import NICKNAMES
from .naming import HASHED_NAME, Language, by_name, met


def resolve(spelling: str) -> Language:
    """Return the language that a spelling stands for, and tell its stored name if that is news.

    >>> resolve("Base2-no-110-11").name, resolve("regex:()|1(0|01)*").name
    ('fibonacci', 'fibonacci')
    """
    text = spelling.strip().lower()
    if HASHED_NAME.fullmatch(text):
        return _recalled(text)
    if not (text in NICKNAMES or _is_definition(text)):
        return by_name(spelling)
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
        return by_name(spelling)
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
