"""The commands that describe and verify the database."""

import sys
from collections import Counter
from itertools import groupby, takewhile
from typing import TYPE_CHECKING, Any

import click

from ..plumbing import limits
from ..plumbing.advice import command, in_shell, tell
from ..plumbing.errors import printable
from .common import (
    db_option,
    emit,
    file_option,
    format_option,
    progress_bar,
)

if TYPE_CHECKING:
    from ..checks.database.verifier import Outcome
    from ..schema.opening import Extent
    from ..words.systems import System

Sizes = dict[str, dict[str, int]]


def extents_table(db: str) -> str:
    from ..schema import info

    return _by_system(_sizes(info(db)))


def _sizes(extents: list["Extent"]) -> Sizes:
    from ..words.data.shapes import FLAGS

    sizes: Sizes = {}
    for system, table, size in extents:
        sizes.setdefault(system, dict.fromkeys(FLAGS, 0))[table] = size or 0
    return sizes


def _by_system(cells: dict[str, dict[str, Any]]) -> str:
    from ..exports.text_tables import screen_width, text_table
    from ..words.data.shapes import FLAGS

    rows = [(system, *(row[table] for table in FLAGS)) for system, row in cells.items()]
    return text_table(["system", *FLAGS], rows, screen_width(sys.stdout))


def _lengths_table(sizes: Sizes) -> str:
    from ..schema.stored_systems import known_systems

    lengths = {}
    for system in known_systems(list(sizes)):
        own = sizes[system.name]
        lengths[system.name] = {table: _longest_length(system, own[table]) for table in own}
    return _by_system(lengths)


def _longest_length(system: "System", size: int) -> int | str:
    """Return the longest length that has words, all of them with n below this size."""
    whole = takewhile(lambda k: system.count(k) <= size, range(limits.STORED_LETTERS + 1))
    return max((k for k in whole if system.count(k) > system.count(k - 1)), default="-")


def _origin(name: str, definition: str) -> str:
    from ..schema.stored_systems import is_file, name_of

    if is_file(definition):
        return f"a Walnut file, which was at {printable(definition)}"
    return printable(definition) if name_of(definition) == name else "its stored automaton"


def _wrapped(line: str, width: int | None, indent: int) -> str:
    from ..exports.text_tables import wrap

    return line if width is None else "\n".join(wrap(line, width, " " * indent))


@click.command()
@db_option
def info(db: str) -> None:
    """Show what is stored, and how each system was defined.

    \b
    Example:  pascalwords info
    """
    from ..plumbing.paths import db_argument
    from ..schema.opening import reading
    from ..schema.stored_systems import stored_definitions

    with reading(db) as database:
        sizes, definitions = _sizes(database.extents()), stored_definitions(database)
        catalog = database.names["catalog"]
    click.echo(f"Each table of {printable(db)} is complete for n below:\n{_by_system(sizes)}")
    click.echo(f"The longest length of which every word is stored:\n{_lengths_table(sizes)}")
    if definitions:
        click.echo("These systems were defined as:")
        width = max(map(len, definitions))
        for name, definition in definitions.items():
            click.echo(f"{printable(name):{width}}  {_origin(name, definition)}")
        click.echo()
    listing = command("query", f"select name, meaning, last from {catalog}", db=db_argument(db))
    click.echo(
        f"To list every name of data and OEIS entry, with its last stored n:\n{printable(listing)}"
    )


def faults(outcomes: list["Outcome"]) -> list[str]:
    return [outcome.fault() for outcome in outcomes if outcome.failure]


def summary(outcomes: list["Outcome"]) -> str:
    counts = Counter(outcome.outcome for outcome in outcomes)
    skipped = f", {counts['skipped']} skipped for lack of data" if counts["skipped"] else ""
    return f"{counts['passed']} checks passed, {counts['failed']} failed{skipped}."


@click.command()
@click.argument("systems", metavar="[SYSTEM]...", nargs=-1)
@format_option("text", "json")
@file_option
@db_option
def verify(systems: tuple[str, ...], format: str, output: Any, db: str) -> None:
    """Hold every stored value against the definitions and the paper.

    The paper is that of Leroy, Rigo and Stipulanti, "Counting the number of non-zero coefficients
    in rows of generalized Pascal triangles" (2017).

    Each check is marked "proved for all n" if `prove` settles it, and else "checked" on the stored
    range only. The exit status is 1 if a check fails.

    \b
    Example:  pascalwords verify tribonacci
    """
    import json

    from .. import checks
    from ..exports.text_tables import screen_width

    remarks: list[str] = []  # They come last, where the long table does not scroll them away.
    with in_shell(remarks.append), progress_bar() as progress:
        outcomes = checks.verify(systems, db=db, progress=progress)
    if format == "json":
        rows = [o._asdict() | {"failure": o.failure and o.failure._asdict()} for o in outcomes]
        emit(output, "verify.json", json.dumps(rows, indent=2) + "\n")
    else:
        width = screen_width(output)
        lines = [_wrapped(line, width, 2) for line in [*faults(outcomes), summary(outcomes)]]
        emit(output, "verify.txt", "\n".join([_outcomes_table(outcomes, width), *lines, ""]))
    for remark in remarks:
        tell(remark)
    sys.exit(1 if faults(outcomes) else 0)


def _outcomes_table(outcomes: list["Outcome"], width: int | None) -> str:
    """On a narrow terminal, each system's name is a heading, which saves a column."""
    from ..exports.text_tables import text_table

    names = {"passed": "passed", "failed": "FAILED", "skipped": "no data"}
    columns = ["system", "check", "source", "cases", "outcome", "standing"]
    rows = [
        (o.system, o.check, o.source, o.cases, names[o.outcome], _standing(o)) for o in outcomes
    ]
    table = text_table(columns, rows)
    if width is None or max(map(len, table.splitlines())) <= width:
        return table
    return "\n".join(
        f"{system}\n{text_table(columns[1:], [row[1:] for row in group], width)}"
        for system, group in groupby(rows, key=lambda row: row[0])
    )


def _standing(outcome: "Outcome") -> str:
    parts = ["the paper's conjecture"] if outcome.conjecture else []
    if outcome.proved:
        parts.append("proved for all n")
    elif outcome.outcome == "passed":
        parts.append("checked")
    return "; ".join(parts)
