"""The command that guesses relations."""

import sys
from typing import TYPE_CHECKING, Any

import click

from .common import DASHES, emit, file_option, format_option, note, with_own_sequences

if TYPE_CHECKING:
    from ..words.data.own import Name

_FILES = {"text": "guess.txt", "json": "guess.json", "latex": "guess.tex"}


@click.command(context_settings=DASHES)
@click.argument("name")
@format_option(*_FILES)
@file_option
@with_own_sequences("name", passes=["system"])
def guess(name: "Name", system: str | None, format: str, output: Any) -> None:
    """Guess the recurrences of a query, a file or a list of terms.

    What it finds is a conjecture, and no proof. Saved as text or JSON, it is a NAME for every other
    command. The exit status is 1 if it finds none.

    \b
    Examples:  pascalwords guess "select n, count(*) from p_2 group by n order by n"
               pascalwords guess b000119.txt --system fibonacci --format json -o mine.json
    """
    from ..pipeline import guessing

    found = guessing.guess(name, system)
    if isinstance(found, guessing.NoGuess):
        note(str(found))
        sys.exit(1)
    emit(output, _FILES[format], found.formatted(format) + "\n")
