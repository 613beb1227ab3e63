"""The package's exceptions, and the pieces that their messages share."""

import re
from collections.abc import Collection, Iterable

_CONTROL = re.compile("[\0-\x1f\x7f-\x9f]")


class PascalwordsError(Exception):
    """A request that cannot be served. The message names the cause and the way out."""


class InputError(PascalwordsError, ValueError):
    """The request is malformed, or past a stated limit."""


class NotStoredError(PascalwordsError):
    """The request is well formed, but the database does not hold enough."""


class FileError(PascalwordsError):
    """A database or another file cannot be read or written."""


def quoted(text: str) -> str:
    """Show a user's text in a message: quoted, on one line, and shortened if it is long.

    >>> print(quoted("a\\nb"))
    'a\\nb'
    """
    return repr(text if len(text) <= 60 else f"{text[:40]}...{text[-10:]}")


def require_format(format: str, formats: Collection[str]) -> None:
    """Refuse a format that is none of these."""
    if format not in formats:
        raise InputError(f"Unknown format {quoted(format)}. Use {', '.join(formats)}.")


def printable(text: str, keep: str = "") -> str:
    """Write each control character as an escape, so that stored text cannot steer a terminal.

    >>> print(printable("a\\x1b[2J\\nb", keep="\\n"))
    a\\x1b[2J
    b
    """

    def escaped(found: re.Match[str]) -> str:
        return found[0] if found[0] in keep else ascii(found[0])[1:-1]

    return _CONTROL.sub(escaped, text)


def suggestion(text: str, known: Iterable[str]) -> str:
    """Ask whether the nearest known spelling was meant, if one is near.

    >>> suggestion("fibonaci", ["fibonacci", "unary"])
    ' Did you mean fibonacci?'
    """
    from difflib import get_close_matches

    spellings = {name.lower(): name for name in known}
    near = get_close_matches(text.lower()[:100], spellings, n=1)
    return f" Did you mean {spellings[near[0]]}?" if near else ""
