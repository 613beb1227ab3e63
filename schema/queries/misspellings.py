"""Why a query found nothing: SQL knows a system by its stored name alone."""

from collections.abc import Iterator

from ..database import Database
from ..stored_systems import is_file, name_of, stored_definitions
from .statements import tokens

# What may stand between the column `system` and a name that it is compared with.
_LINKS = {"=", "(", "[", ",", "in", "like", "ilike"}


def other_spellings(database: Database, sql: str) -> Iterator[str]:
    """Yield a note for each string in the SQL that spells a stored system in another way."""
    for text in dict.fromkeys(_candidates(sql)):
        if note := other_spelling(database, text):
            yield note


def other_spelling(database: Database, text: str) -> str | None:
    """Say under which name a system is stored, if this is another spelling of it."""
    stored = {name for (name,) in database.rows("SELECT system FROM systems")}
    files = {path: name for name, path in stored_definitions(database).items() if is_file(path)}
    if text not in stored and (name := files.get(text) or name_of(text)) in stored:
        return f"The system '{text}' is stored as '{name}', and SQL knows it by that name only."
    return None


def _candidates(sql: str) -> Iterator[str]:
    """A string such as '2' or 'f' may as well be a word, unless it follows the column `system`."""
    follows_system = False
    for token in tokens(sql):
        if token.string is None:
            follows_system = token.word == "system" or (follows_system and token.word in _LINKS)
        elif follows_system or (len(token.string) > 1 and not token.string.isdecimal()):
            yield token.string
