"""The command that generates, verifies and exports in one go."""

import os
import sys
from collections import Counter
from pathlib import Path

import click

from ..plumbing.advice import command
from ..plumbing.errors import printable
from .common import db_option, note, progress_bar
from .inspecting import extents_table, faults, summary


@click.command()
@click.argument("systems", metavar="[SYSTEM]...", nargs=-1)
@click.option("-o", "--output", metavar="DIR", default="out", show_default=True, help="The folder.")
@db_option
def build(systems: tuple[str, ...], output: str, db: str) -> None:
    """Generate, verify, and write a folder of b-files, CSV and tables.

    A SYSTEM is as in `describe --help`. With none, it takes base2, base3, fibonacci and tribonacci.

    Nothing is exported if a check fails. The folder describes itself in README.md and
    datapackage.json, and `check DIR` confirms it.

    \b
    Examples:  pascalwords build
               pascalwords build pell "regex:a*b*" -o data
    """
    from .. import pipeline
    from ..plumbing.paths import db_argument

    with progress_bar() as progress:
        outcomes, files = pipeline.build(output, systems=systems, db=db, progress=progress)
    if not files:
        note("\n".join([*faults(outcomes), summary(outcomes), "Nothing was exported."]))
        sys.exit(1)
    click.echo(extents_table(db) + f"\nVerified {printable(db)}: {summary(outcomes)}")
    click.echo(printable(f"Wrote {_listed(files, Path(os.path.expanduser(output)))}."))
    sql = f"select n, value from terms where system = '{outcomes[0].system}' order by n limit 10"
    if not systems:
        sql = "select n, value from s_t limit 10"
    click.echo(printable("Try: " + command("query", sql, db=db_argument(db))))


def _listed(files: list[Path], root: Path) -> str:
    """Count the files of each folder under the root, and name those in the root itself."""
    folders = Counter(file.parent for file in files if file.parent != root)
    parts = [f"{n} in {folder.name}/" for folder, n in sorted(folders.items())]
    *parts, last = [*parts, *sorted(file.name for file in files if file.parent == root)]
    return f"{len(files)} files under {root}: {', '.join(parts)} and {last}"
