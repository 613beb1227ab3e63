"""The commands that fill the database."""

import sys
from collections import Counter
from typing import Any

import click

from ..words.plumbing.advice import command
from .common import Number, db_option, note, progress_bar
from .database import extents_table, faults, summary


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
    from ..schema.locations import db_argument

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


@click.command()
@click.argument("systems", metavar="[SYSTEM]...", nargs=-1)
@click.option("--terms", type=Number(), help="Store S(n) for n < N.")
@click.option("--rows", type=Number(), help="Store the triangle's rows n < N.")
@click.option("--tries", type=Number(), help="Store the trie statistics for n < N.")
@db_option
def generate(systems: tuple[str, ...], **options: Any) -> None:
    """Extend the tables of the database.

    A SYSTEM is as in `describe --help`. With none, it takes the paper's four.

    With no size, it stores a million terms, 1024 rows and 100,000 tries. With any size, it extends
    only the tables named. N may be typed 1000000, 1_000_000, 1e6, "10^6" or "2^20".

    \b
    Example:  pascalwords generate tribonacci base5 --terms 1e7
    """
    from .. import generator

    with progress_bar() as progress:
        extensions = generator.generate(systems, progress=progress, **options)
    for system, table, before, after, remark in extensions:
        if remark:
            note(remark)
        change = f"was {before}" if after > before else "unchanged"
        note(f"{system} {table}: complete for n < {after} ({change})")
