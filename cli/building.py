"""The command that generates, verifies and exports in one go."""

import sys
from collections import Counter

import click

from ..plumbing.advice import command
from .common import db_option, note, progress_bar
from .inspecting import extents_table, faults, summary


@click.command()
@click.option("-o", "--output", metavar="DIR", default="out", show_default=True, help="The folder.")
@db_option
def build(output: str, db: str) -> None:
    """Generate, verify, and write every b-file, CSV and table.

    Nothing is exported if a check fails.

    \b
    Example:  pascalwords build
    """
    from .. import pipeline
    from ..plumbing.paths import db_argument

    with progress_bar() as progress:
        outcomes, files = pipeline.build(output, db=db, progress=progress)
    if not files:
        note("\n".join([*faults(outcomes), summary(outcomes), "Nothing was exported."]))
        sys.exit(1)
    folders = Counter(file.parent for file in files[:-1])
    click.echo(extents_table(db) + f"\nVerified {db}: {summary(outcomes)}")
    click.echo(
        f"Wrote {', '.join(f'{n} files in {f}' for f, n in folders.items())}, and {files[-1]}."
    )
    click.echo("Try: " + command("query", "select n, value from s_t limit 10", db=db_argument(db)))
