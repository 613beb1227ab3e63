"""What a source is called, and what its comments say about it."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ...plumbing.errors import printable
from ...words.data.own import CONJECTURED
from ...words.systems import System

_SYSTEM = re.compile(r"#\s*system:\s*(?P<spelling>.*\S)\s*")


class Label(NamedTuple):
    """A source as it was typed, and a phrase for it, such as "the file mine.txt"."""

    source: str
    description: str

    @property
    def subject(self) -> str:
        """The phrase, to start a sentence with."""
        return self.description[0].upper() + self.description[1:]


def conjecture_in(comments: Iterable[str]) -> str:
    """Return the sentence with which a guess is marked, so that it stays one when it is read back.

    >>> conjecture_in(["# A title", "# Conjectured from 99 terms."]), conjecture_in(["# A title"])
    ('Conjectured from 99 terms.', '')
    """
    marked = [comment for comment in comments if "conjectured" in comment.lower()]
    return as_conjecture(marked[0]) if marked else ""


def as_conjecture(text: str) -> str:
    """Return our sentence if the text has it. If that was edited, return one that still says so."""
    if CONJECTURED not in text:
        return f"{CONJECTURED}terms that its source does not name."
    return printable(" ".join(text[text.index(CONJECTURED) :].split()))


def system_in(comments: Iterable[str]) -> System | None:
    """Return the system that a comment names, as those of `guess` and `relations` do."""
    for comment in comments:
        if match := _SYSTEM.fullmatch(comment):
            return System(match["spelling"])
    return None
