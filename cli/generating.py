"""The command that fills the database."""

from typing import Any

import click

from .common import Number, db_option, note, progress_bar


@click.command()
@click.argument("systems", metavar="[SYSTEM]...", nargs=-1)
@click.option("--terms", type=Number(), help="Store S(n) for n < N.")
@click.option("--rows", type=Number(), help="Store the triangle's rows n < N.")
@click.option("--tries", type=Number(), help="Store the trie statistics for n < N.")
@db_option
def generate(systems: tuple[str, ...], **options: Any) -> None:
    """Extend the tables of the database.

    A SYSTEM is as in `describe --help`. With none, it takes base2, base3, fibonacci and
    tribonacci.

    With no size, it stores a million terms, 1024 rows and 100,000 tries. With any size, it extends
    only the tables named. N may be typed 1000000, 1_000_000, 1e6, "10^6" or "2^20".

    Even with no row to add, it upgrades an older file, and mends one after a kill.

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
