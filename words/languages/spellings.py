"""The names of systems: every accepted spelling leads to one stored name."""

from ...plumbing.advice import either, tell
from ...plumbing.errors import InputError, quoted
from .builtin import NICKNAMES
from .naming import HASHED_NAME, Language, by_name, met


def resolve(spelling: str) -> Language:
    """Return the language that a spelling stands for, and tell its stored name if that is news.

    >>> resolve("Base2-no-110-11").name, resolve("regex:()|1(0|01)*").name
    ('fibonacci', 'fibonacci')
    """
    text = spelling.strip()
    if HASHED_NAME.fullmatch(text):
        return _recalled(text.lower())
    meaning = NICKNAMES.get(text.lower(), text)
    if ":" in meaning or meaning.lower().endswith(".txt"):
        # Only a definition needs the parsers, so a name does not wait for them.
        from .definitions import defined, remark

        language = defined(meaning)
        if note := remark(meaning):
            tell(note)
    elif text.lower() in NICKNAMES:
        language = by_name(meaning)
    else:
        return by_name(spelling)
    tell(f"The system {text} has the stored name {language.name}.")
    return language._replace(definition=text)


def _recalled(name: str) -> Language:
    if language := met(name):
        return language
    database = either("with --db", "as `db`, to a function that takes one")
    raise InputError(
        f"Unknown system {quoted(name)}. Such a name does not tell its language: give the "
        f"database that stores it {database}, or give the definition in place of the name."
    )
