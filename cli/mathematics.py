"""The commands that compute, with no database."""

from typing import Any

import click

from .. import words
from ..plumbing.integers import to_text
from ..plumbing.progress import watched
from .common import (
    DASHES,
    Number,
    bar_if_slow,
    emit,
    file_option,
    format_option,
    typed_word,
    with_stored_names,
)


@click.command(context_settings=DASHES)
@click.argument("name")
@click.argument("n", type=Number(), required=False)
@click.option("--word", help="The word of N, in place of N.")
@with_stored_names
def term(name: str, n: int | None, word: str | None) -> None:
    """Print one exact value; N may have 30,000 digits.

    NAME is as in `export --help`. A triangle is indexed as in its b-file.

    \b
    Examples:  pascalwords term S 206
               pascalwords term S --word 11001110
               pascalwords term sums:tribonacci 1e100
    """
    with bar_if_slow() as progress:
        value = words.term(name, n, progress, word=word and typed_word(word))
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
    with bar_if_slow() as progress:
        value = words.binomial(u, v if "ε" in u else typed_word(v), progress)
    click.echo(to_text(value))


@click.command()
@click.argument("system", metavar="NAME")
@click.option("--prefix", is_flag=True, help="Relate words by their prefixes, not their suffixes.")
@click.option("--piecewise", is_flag=True, help="Give cases in l and r, as Proposition 32 does.")
@format_option("text", "latex")
@file_option
@with_stored_names
def relations(system: str, prefix: bool, piecewise: bool, format: str, output: Any) -> None:
    """Find and prove recurrences that give every term.

    NAME is a system, for its S, or regular data such as sums:base2.

    \b
    Examples:  pascalwords relations sums:base2
               pascalwords relations tribonacci --piecewise --format latex
    """
    from .. import proofs

    with bar_if_slow() as progress, watched(progress):
        found = proofs.relations(system, prefix=prefix, piecewise=piecewise)
    emit(output, f"relations-{format}.txt", f"{found.latex() if format == 'latex' else found}\n")


@click.command()
@click.argument("system", metavar="NAME")
@format_option("text", "json", "latex", "sage", "gp", "mathematica")
@file_option
@with_stored_names
def matrices(system: str, format: str, output: Any) -> None:
    """Print a minimal linear representation.

    NAME is a system, for its S, or regular data such as sums:base2. The sage, gp and mathematica
    forms define a function of n.

    \b
    Examples:  pascalwords matrices tribonacci --format gp
               pascalwords matrices leaves:base2
    """
    from ..exports import format_matrices

    emit(output, f"matrices-{format}.txt", format_matrices(words.matrices(system), format))


@click.command()
@click.argument("system", metavar="NAME")
@format_option("text", "json", "latex")
@file_option
@with_stored_names
def growth(system: str, format: str, output: Any) -> None:
    """Derive how fast the sums of a sequence grow.

    NAME is a system, for its S, or regular data such as leaves:base2. For the number of words of
    at most n letters, and for the sum of the data over them, it prints the generating function,
    the recurrence, the growth rate and the constant.

    \b
    Example:  pascalwords growth tribonacci
    """
    from ..exports.reports.growth import format_growth
    from ..proofs.rates import exponents as growth_rates

    emit(output, f"growth-{format}.txt", format_growth(growth_rates.growth(system), format))
