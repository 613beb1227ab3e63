"""The commands that look at a user's own terms."""

import sys
from contextlib import nullcontext
from typing import TYPE_CHECKING, Any

import click

from ..plumbing.integers import brief
from ..words import InputError
from .common import DASHES, note, output_option, progress_bar, with_stored_names

if TYPE_CHECKING:
    from ..checks.bfiles.checker import Report
    from ..exports.oeis.matching import Match

SHOWN_MATCHES = 10
SHOWN_NEAR_MISSES = 3


@click.command()
@click.argument("file")
@click.option(
    "--as", "name", metavar="NAME", help="The sequence.  [default: from the file's name or header]"
)
@click.option("--offset", type=int, metavar="N", help="The first index of a list without indices.")
@click.option("--strict", is_flag=True, help="Fail on anything but a strict b-file.")
@click.option("--fix", is_flag=True, help="Write a strict b-file, if the file has no fault.")
@output_option("Where --fix writes.  [default: standard output]")
@with_stored_names
def check(
    file: str, name: str | None, offset: int | None, strict: bool, fix: bool, output: Any
) -> None:
    """Check a b-file's form and every value; - is standard input.

    It also reads CSV and lists of terms, and needs no database. The exit status is 1 if the file
    has a fault.

    \b
    Example:  pascalwords check out/bfiles/b282717.txt
    """
    from ..checks import check_bfile

    if isinstance(output, str) and not fix:
        raise InputError("-o is where the strict form goes. Add --fix.")
    source = sys.stdin.buffer if file == "-" else file
    writes_to_screen = fix and not isinstance(output, str) and sys.stdout.isatty()
    with nullcontext() if writes_to_screen else progress_bar() as progress:
        fixed = output if fix else None
        report = check_bfile(source, name, fix=fixed, offset=offset, progress=progress)
    for line in _lines(report, fix):
        click.echo(f"{file}: {line}", err=fix)
    sys.exit(1 if not report or (strict and report.notes) else 0)


def _lines(report: "Report", fix: bool) -> list[str]:
    lines = [*report.faults]
    if more := report.fault_count - len(report.faults):
        lines.append(f"and {_counted(more, 'more fault', 'more faults')}")
    if report:
        extent = _counted(report.terms, "term", "terms")
        if report.first is not None and report.last is not None:
            extent += f", n = {brief(report.first)}..{brief(report.last)}"
        verdict = f"every value agrees with {report.sequence}" if report.sequence else "well formed"
        lines.append(f"{extent}: {verdict}")
    if not report.sequence:
        lines.append("the sequence is not known, so only the form was checked; --as NAME names it")
    lines += [f"differs from the strict form: {what}" for what in report.notes]
    if fix and not report:
        lines.append("nothing was written, since --fix changes no value or index")
    return lines


def _counted(number: int, one: str, many: str) -> str:
    return f"{number} {one if number == 1 else many}"


@click.command(context_settings=DASHES)
@click.argument("sequence", metavar="NAME|FILE|TERMS", nargs=-1, required=True)
@click.option("--oeis", metavar="PATH", help="Your stripped.gz.  [default: $PASCALWORDS_OEIS]")
@click.option("--names", metavar="PATH", help="Your names.gz, to show the entries' names.")
@click.option("--all", "show_all", is_flag=True, help="List every entry found, not just the best.")
@with_stored_names
def identify(
    sequence: tuple[str, ...], oeis: str | None, names: str | None, show_all: bool
) -> None:
    """Look for a sequence in your download of the OEIS.

    Give a name of data, a b-file, CSV, the terms themselves, or - for standard input. A few first
    terms may be dropped, and a small constant added. The exit status is 1 if no entry matches.

    \b
    Examples:  pascalwords identify terms:base3-no-0 --oeis stripped.gz
               pascalwords identify "1, 2, 3, 3, 4, 5, 5, 4" --oeis stripped.gz
    """
    from ..exports.oeis.matching import LEAST_OVERLAP
    from ..pipeline.identifying import identify

    if flags := [word for word in sequence if word.startswith("--")]:
        raise click.NoSuchOption(flags[0], possibilities=["--oeis", "--names", "--all"])
    text = " ".join(sequence)
    found = identify(sys.stdin.buffer if text == "-" else text, oeis, names=names)
    _list(found.matches, None if show_all else SHOWN_MATCHES, "that agree")
    _list(found.near_misses, None if show_all else SHOWN_NEAR_MISSES, "that differ later")
    searched = _counted(found.searched, "entry", "entries")
    if found:
        note(f"Searched {searched}. Terms in common are no proof that two sequences are the same.")
    else:
        click.echo(
            f"No match among {searched}. A match has at least {LEAST_OVERLAP} terms in common, "
            f"or all of a shorter list, and none that differ.\n"
            f"The download may be old, so try {found.link}"
        )
    sys.exit(0 if found else 1)


def _list(matches: list["Match"], most: int | None, what: str) -> None:
    shown = matches[:most]
    for match in shown:
        click.echo(match.describe())
        if match.name:
            click.echo(f"        {match.name}")
    if more := len(matches) - len(shown):
        click.echo(f"and {more} more of those {what}; --all lists them")
