"""Advice in the reader's own terms: flags and commands in a shell, arguments and calls in Python.

The library never prints. The command line says that it is the reader, and hears the notes.
"""

import os
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

WINDOWS = os.name == "nt"

_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)

# The commands whose function has another name.
_FUNCTIONS = {"check": "check_bfile", "query": "sql", "trie": "export_trie"}


class PascalwordsWarning(UserWarning):
    """The request was served, but its result may mislead."""


@contextmanager
def in_shell(listener: Callable[[str], None]) -> Iterator[None]:
    """Word all advice for the command line, and pass notes and warnings to `listener`."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def quietly() -> Iterator[None]:
    """Drop the notes of a trial that the user did not ask for."""
    token = _listener.set((lambda _: None) if _listener.get() else None)
    try:
        yield
    finally:
        _listener.reset(token)


def either(shell: str, python: str) -> str:
    """Pick the wording for the present reader."""
    return shell if _listener.get() else python


def tell(text: str) -> None:
    """Pass on a note. In Python, the returned objects say the same, so it is dropped."""
    if listener := _listener.get():
        listener(text)


def warn(text: str) -> None:
    """Pass on a warning: to standard error in a shell, and as a PascalwordsWarning in Python."""
    if listener := _listener.get():
        listener(f"Warning: {text}")
    else:
        warnings.warn(text, PascalwordsWarning, stacklevel=3)


def option(name: str, value: object = None) -> str:
    """Spell an option by its Python name, alone or with a value. True is a flag that is set.

    >>> option("last"), option("rows", 67), option("compute", True)
    ('`last`', 'rows=67', 'compute=True')
    >>> with in_shell(print):
    ...     option("output"), option("rows", 67), option("compute", True)
    ('-o', '--rows 67', '--compute')
    """
    flag = {"output": "-o", "name": "--as"}.get(name) or "--" + name.replace("_", "-")
    if value is None:
        return either(flag, f"`{name}`")
    if value is True:
        return either(flag, f"{name}=True")
    return either(f"{flag} {_argument(value)}", f"{name}={_argument(value)}")


def command(name: str, *arguments: object, **options: object) -> str:
    """Spell a command or a call to paste. Options that are None are left out.

    >>> print(command("export csv", "terms:regex:a*b*", last=9))
    pascalwords.export_csv('terms:regex:a*b*', last=9)
    >>> with in_shell(print):
    ...     print(command("export csv", "terms:regex:a*b*", last=9))
    pascalwords export csv "terms:regex:a*b*" --last 9
    """
    parts = [_argument(argument) for argument in arguments]
    parts += [option(key, value) for key, value in options.items() if value is not None]
    function = _FUNCTIONS.get(name, name.replace(" ", "_"))
    return either(
        " ".join(["pascalwords", name, *parts]), f"pascalwords.{function}({', '.join(parts)})"
    )


def run(name: str, *arguments: object, **options: object) -> str:
    """Spell the last line of an error: what to run, or to call."""
    return f"{either('Run', 'Call')}: {command(name, *arguments, **options)}"


def _argument(value: object) -> str:
    if isinstance(value, int):
        return str(value)
    if isinstance(value, list):
        words = [_argument(item) for item in value]
        return either(" ".join(words), f"[{', '.join(words)}]")
    return either(shell_word(str(value)), repr(str(value)))


def shell_word(text: str) -> str:
    """Quote one argument: for every shell if that can be done, and else for this computer's."""
    if re.fullmatch("[A-Za-z0-9_./:+-]+", text):
        return text
    if not re.search(r'["$`!%]|\\\\|\\$', text):
        return f'"{text}"'
    if WINDOWS:
        # Windows halves the backslashes in front of a quotation mark.
        return '"' + re.sub(r'(\\*)("|$)', r"\1\1\2", text).replace('"', '""') + '"'
    return "'" + text.replace("'", "'\"'\"'") + "'"
