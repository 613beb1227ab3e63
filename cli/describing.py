"""The command that shows what a system is."""

from typing import Any

import click

from ..words import InputError
from .common import emit, file_option, format_option, with_stored_names

_FILES = {"text": "describe_{}.txt", "json": "{}.json", "walnut": "msd_{}.txt", "dot": "{}.dot"}


@click.command()
@click.argument("system")
@format_option(*_FILES)
@file_option
@with_stored_names
def describe(system: str, format: str, output: Any) -> None:
    """Show a system's first words, counts and automaton.

    \b
    SYSTEM is a name, a definition, or a Walnut file:
      pell                   also base3, fibonacci, base3-no-21-22, ...
      "recurrence:2,1/1,2"   greedy on U(n) = 2U(n-1) + U(n-2), from 1, 2
      "parry:2(1)"           the expansion of 1; the period is in parentheses
      "ostrowski:2,(3)"      the continued fraction [0; 2, 3, 3, ...]
      "morphism:a->ab,b->a"  Dumont-Thomas; also morphism:01/0
      "regex:a*b*"           exactly these words; a union is |
      msd_tib.txt            or walnut:PATH

    \b
    Examples:  pascalwords describe "recurrence:1,1/1,3"
               pascalwords describe pell --format walnut -o msd_mine.txt
    """
    from ..exports.reports import description
    from ..words import System

    described = System(system)
    text = description.describe(described, format)
    if format == "walnut" and isinstance(output, str):
        _require_msd_name(output)
    # Walnut's names have no hyphen, and a long list of factors would not fit in a file's name.
    stem = described.name.replace("-", "_")[:200]
    emit(output, _FILES[format].format(stem), text)


def _require_msd_name(output: str) -> None:
    """A Walnut file's name is part of its meaning."""
    from ..plumbing.output import output_path
    from ..words.languages.walnut import direction_of, is_negative

    name = output_path(output, "msd_.txt").name
    if direction_of(name) == "lsd" or is_negative(name):
        raise InputError(
            f"A file named {name} would be read as another system: lsd_ says backwards, and neg_ "
            "a negative base. Give -o a name such as msd_mine.txt."
        )
