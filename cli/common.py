"""What the commands share: options, notes and progress bars."""

import os
import re
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import wraps
from time import monotonic
from typing import TYPE_CHECKING, Any, BinaryIO

import click

from ..plumbing import advice
from ..plumbing.errors import printable, quoted, suggestion
from ..plumbing.integers import parse_number
from ..plumbing.progress import Progress
from ..words import InputError
from ..words.languages.naming import HASHED_NAME

if TYPE_CHECKING:
    from ..words.data.own import Name

_SILENT_SECONDS = 0.5

# An argument may then start with a minus sign, and get our message in place of "No such option".
DASHES = {"ignore_unknown_options": True}


class Group(click.Group):
    """Lists its commands in the order given, and suggests one for a near miss."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if args[0] not in self.commands and not (args[0].startswith("-") or ctx.resilient_parsing):
            ctx.fail(f"No such command {args[0]!r}.{suggestion(args[0], self.commands)}")
        return super().resolve_command(ctx, args)


class Number(click.ParamType):
    """A non-negative integer, in any of the accepted spellings."""

    name = "N"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        try:
            number = parse_number(str(value))
        except InputError as error:
            prefix = f"{param.opts[0]}: " if isinstance(param, click.Option) else ""
            raise InputError(f"{prefix}{error}") from None
        if isinstance(value, str) and (power := _lost_power(value)):
            note(f'Read {value}. If you typed {power}, cmd.exe dropped the ^: type "{power}".')
        return number


def _lost_power(text: str) -> str | None:
    """Return the power that cmd.exe would turn into this text: it passes 10^6 on as 106."""
    in_cmd = advice.WINDOWS and "PROMPT" in os.environ  # PowerShell sets no such variable.
    match = re.fullmatch("(10)([1-9][0-9]{0,2})|([23])([1-9][0-9]{0,4})", text) if in_cmd else None
    if not match or int(text).bit_count() == 1:  # 256 and 1024 are surely meant.
        return None
    return "^".join(filter(None, match.groups()))


def _default_database() -> str:
    from ..plumbing.paths import DEFAULT_DATABASE

    return DEFAULT_DATABASE


def _destination(ctx: click.Context, param: click.Parameter, value: str | None) -> str | BinaryIO:
    return sys.stdout.buffer if value in (None, "-") else value


def options(*decorators: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """Join options into one decorator."""

    def apply(function: Any) -> Any:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def output_option(text: str) -> Callable[[Any], Any]:
    """Make -o, whose value is standard output unless a path is given."""
    return click.option("-o", "--output", metavar="PATH", callback=_destination, help=text)


def format_option(*formats: str) -> Callable[[Any], Any]:
    """Make --format, whose default is the first."""
    choice = click.Choice(formats, case_sensitive=False)
    return click.option("--format", type=choice, default=formats[0], show_default=True)


db_option = click.option(
    "--db",
    metavar="PATH",
    envvar="PASCALWORDS_DB",
    default=_default_database,
    help="The database.  [default: $PASCALWORDS_DB, or pascalwords.duckdb]",
)
file_option = output_option("A file, or a folder to put it in.  [default: standard output]")
range_options = options(
    click.option("--last", type=Number(), help="The last index, inclusive."),
    click.option("--rows", type=Number(), help="The number of whole rows."),
)
compute_option = click.option(
    "--compute", is_flag=True, help="Compute the values as they are written, with no database."
)
# A command adds `db_option` or `with_own_sequences` to these.
name_options = options(click.argument("name"), range_options, file_option)
system_option = click.option(
    "--system", help="The system of a sequence of your own.  [default: as it shows, or base2]"
)
entries_option = click.option(
    "--entries",
    metavar="FOLDER",
    envvar="PASCALWORDS_ENTRIES",
    help="Where to find other A-numbers.  [default: $PASCALWORDS_ENTRIES]",
)
standalone_option = click.option("--standalone", is_flag=True, help="Write a whole LaTeX document.")
latex_options = options(
    standalone_option,
    click.option("--caption", help="The LaTeX caption, as plain text."),
    click.option("--caption-tex", help="The caption, as LaTeX."),
    click.option("--label", help="The LaTeX label."),
    click.option("--width", metavar="LENGTH", help="Fit the LaTeX table to a width such as 8cm."),
    click.option("--bare", is_flag=True, help="Write the LaTeX tabular alone, with no float."),
)


def with_stored_names(function: Callable[..., None]) -> Callable[..., None]:
    """Give --db to a command that needs no database, only to look up a hashed name."""

    @click.option(
        "--db",
        metavar="PATH",
        envvar="PASCALWORDS_DB",
        help="Where to look up a stored name such as dfa-1a2b3c4d.",
    )
    @wraps(function)
    def command(db: str | None, **given: Any) -> None:
        _recall_stored_names(given, db or _default_database())
        function(**given)

    return command


def _recall_stored_names(given: dict[str, Any], db: str) -> None:
    texts = [value for value in given.values() if isinstance(value, str)]
    if any(map(HASHED_NAME.search, texts)):
        from ..schema.opening import recall_systems

        recall_systems(texts, db)


def with_own_sequences(parameter: str, passes: Collection[str] = ()) -> Callable[[Any], Any]:
    """Let a parameter that names data be a user's own sequence too. Put this next to the function.

    It adds --system, --entries and --db, in place of `db_option` or `with_stored_names`. The
    command gets only those of the three that it lists in `passes`. One that takes --system gives it
    a meaning for our own names too; any other refuses it beside them.
    """

    def decorate(function: Callable[..., None]) -> Callable[..., None]:
        @system_option
        @entries_option
        @db_option
        @wraps(function)
        def command(**given: Any) -> None:
            system, db, entries = given["system"], given["db"], given["entries"]
            _recall_stored_names(given, db)
            if isinstance(text := given[parameter], str):
                given[parameter] = own_or_named(text, system, db, entries)
            if system and "system" not in passes and given[parameter] is text:
                raise InputError(
                    "--system is for a sequence of your own. Our names have their system in them, "
                    "as terms:pell does, so leave it out."
                )
            for key in {"system", "db", "entries"}.difference(passes):
                del given[key]
            function(**given)

        return command

    return decorate


def own_or_named(text: str, system: str | None, db: str, entries: str | None) -> "Name":
    """Return the sequence that a text defines, or the text itself if it is to be a name of ours."""
    if re.fullmatch(r"[A-Za-z0-9_:]+", text) and not (entries or os.path.exists(text)):
        return text  # The usual case is spared an import.
    from ..pipeline.defining import define, is_own

    if text == "-":
        return define(sys.stdin.buffer, system, db=db, entries=entries)
    return define(text, system, db=db, entries=entries) if is_own(text, entries) else text


def named_sequences(
    pairs: Iterable[str], system: str | None, db: str, entries: str | None
) -> dict[str, "Name"]:
    """Read the values of --with NAME=SOURCE."""
    sequences: dict[str, Name] = {}
    for pair in pairs:
        match = re.fullmatch(r"\s*(?P<name>[A-Za-z]\w*)\s*=(?P<source>.+)", pair, re.ASCII | re.S)
        if not match:
            raise InputError(
                f"--with takes a name, = and a source, as in --with b=mine.txt, not {quoted(pair)}."
            )
        if match["name"] in sequences:
            raise InputError(f"--with gives the name {match['name']} twice. Rename one.")
        sequences[match["name"]] = own_or_named(match["source"].strip(), system, db, entries)
    return sequences


def note(text: str) -> None:
    """Tell the user something that is not a result."""
    click.echo(printable(text, keep="\n\t"), err=True)


def emit(output: Any, name: str, text: str) -> None:
    """Write a result that is ready as text."""
    from ..plumbing.output import write_text

    write_text(output, name, text)


def typed_word(text: str) -> str:
    """Read ε as the empty word."""
    return "" if text == "ε" else text


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """Show the work in hand as a bar, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True) as bar:
        task, shown = bar.add_task("starting", total=None), ""

        def show(label: str, done: int, total: int) -> None:
            nonlocal shown
            if label != shown:
                shown = label
                bar.reset(task, total=total, description=label)
            bar.update(task, completed=done)

        yield show


@contextmanager
def bar_if_slow() -> Iterator[Progress | None]:
    """Show a progress bar on a terminal, but only once the work has proved to be slow."""
    due, bar = monotonic() + _SILENT_SECONDS, None
    with ExitStack() as stack:

        def show(stage: str, done: int, total: int) -> None:
            nonlocal bar
            if bar is None and monotonic() > due:
                bar = stack.enter_context(progress_bar())
            if bar:
                bar(stage, done, total)

        yield show if sys.stderr.isatty() else None
