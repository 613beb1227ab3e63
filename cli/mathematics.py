"""The commands that compute and prove, with no database."""

import sys
from typing import Any

import click

from .. import words
from ..words.numbers import to_text
from .common import DASHES, Number, emit, file_option, format_option, typed_word


@click.command(context_settings=DASHES)
@click.argument("name")
@click.argument("n", type=Number())
def term(name: str, n: int) -> None:
    """Print one exact value; N may have 30,000 digits.

    NAME is as in `export --help`. A triangle is indexed as in its b-file.

    \b
    Examples:  pascalwords term S 206
               pascalwords term sums:tribonacci 10^100
    """
    value = words.term(name, n)
    click.echo(value if isinstance(value, str) else to_text(value))


@click.command()
@click.argument("u")
@click.argument("v")
def binomial(u: str, v: str) -> None:
    """Count the occurrences of V as a scattered subword of U.

    The words may have any letters. "" or ε is the empty word.

    \b
    Example:  pascalwords binomial 101001 101
    """
    click.echo(to_text(words.binomial(u, v if "ε" in u else typed_word(v))))


@click.command()
@click.argument("system")
@format_option("text", "json", "latex", "sage", "gp", "mathematica")
@file_option
def matrices(system: str, format: str, output: Any) -> None:
    """Print a minimal linear representation of S.

    The sage, gp and mathematica forms define a function S(n).

    \b
    Example:  pascalwords matrices tribonacci --format gp
    """
    from ..exports import format_matrices

    emit(output, f"matrices-{format}.txt", format_matrices(words.matrices(system), format))


@click.command()
@click.argument("system")
@click.option("--prefix", is_flag=True, help="Relate words by their prefixes, not their suffixes.")
@format_option("text", "latex")
@file_option
def relations(system: str, prefix: bool, format: str, output: Any) -> None:
    """Find and prove recurrences that give every term of S.

    \b
    Example:  pascalwords relations tribonacci --prefix
    """
    from .. import checks

    found = checks.relations(system, prefix=prefix)
    emit(output, f"relations-{format}.txt", f"{found.latex() if format == 'latex' else found}\n")


@click.command(context_settings=DASHES)
@click.argument("identity")
@click.option("--system", help="The system of plain S.  [default: base2]")
def prove(identity: str, system: str | None) -> None:
    """Prove a linear identity for all cases, or refute it.

    An argument is k^i*n + j in base k, or in any system a word such as 10w, w01 or 1~w, where ~w
    has each digit d replaced by k - 1 - d. The exit status is 1 if the identity is false.

    \b
    Examples:  pascalwords prove "S(4n+2) = 4*S(n) - S(2n)"
               pascalwords prove "S_T(10w) = S_T(1w) + S_T(w)"
    """
    from .. import checks

    verdict = checks.prove(identity, system)
    click.echo(verdict)
    sys.exit(0 if verdict else 1)


COMMANDS = [term, binomial, matrices, relations, prove]
