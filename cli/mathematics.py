"""The commands that compute, with no database."""

from typing import TYPE_CHECKING, Any

import click

from .. import words
from ..plumbing.integers import to_text
from ..plumbing.progress import watched
from ..plumbing.text_width import require_latex
from .common import (
    DASHES,
    Number,
    bar_if_slow,
    emit,
    file_option,
    format_option,
    typed_word,
    with_own_sequences,
)

if TYPE_CHECKING:
    from ..words.data.own import OwnSequence

width_option = click.option(
    "--width", metavar="LENGTH", help="Fit the LaTeX to a width such as 8cm."
)


@click.command(context_settings=DASHES)
@click.argument("name")
@click.argument("n", type=Number(), required=False)
@click.option("--word", help="The word of N, in place of N.")
@with_own_sequences("name")
def term(name: "str | OwnSequence", n: int | None, word: str | None) -> None:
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
@click.argument("name")
@click.option("--prefix", is_flag=True, help="Relate words by their prefixes, not their suffixes.")
@click.option("--piecewise", is_flag=True, help="Give cases in l and r, as Proposition 32 does.")
@format_option("text", "latex")
@width_option
@file_option
@with_own_sequences("name")
def relations(
    name: "str | OwnSequence",
    prefix: bool,
    piecewise: bool,
    format: str,
    width: str | None,
    output: Any,
) -> None:
    """Find and prove recurrences that give every term.

    NAME is a system, for its S; regular data such as sums:base2; or a sequence of your own.

    \b
    Examples:  pascalwords relations sums:base2
               pascalwords relations tribonacci --piecewise --format latex --width 8cm
    """
    from .. import proofs

    require_latex(format, width)
    with bar_if_slow() as progress, watched(progress):
        found = proofs.relations(name, prefix=prefix, piecewise=piecewise)
    text = found.latex(width=width) if format == "latex" else str(found)
    emit(output, f"relations-{format}.txt", text + "\n")


@click.command()
@click.argument("name")
@format_option("text", "json", "latex", "sage", "gp", "mathematica")
@width_option
@file_option
@with_own_sequences("name")
def matrices(name: "str | OwnSequence", format: str, width: str | None, output: Any) -> None:
    """Print a minimal linear representation.

    NAME is a system, for its S; regular data such as sums:base2; or a sequence of your own. The
    sage, gp and mathematica forms define a function of n.

    \b
    Examples:  pascalwords matrices tribonacci --format gp
               pascalwords matrices leaves:base2
    """
    from ..exports import format_matrices

    require_latex(format, width)
    text = format_matrices(words.matrices(name), format, width=width)
    emit(output, f"matrices-{format}.txt", text)


@click.command()
@click.argument("name")
@format_option("text", "json", "latex")
@width_option
@file_option
@with_own_sequences("name")
def growth(name: "str | OwnSequence", format: str, width: str | None, output: Any) -> None:
    """Derive how fast the sums of a sequence grow.

    NAME is a system, for its S; regular data such as leaves:base2; or a sequence of your own. For
    the number of words of at most n letters, and for the sum of the data over them, it prints the
    generating function, the recurrence, the growth rate and the constant.

    \b
    Example:  pascalwords growth tribonacci
    """
    from .. import proofs
    from ..exports.reports.growth import format_growth

    require_latex(format, width)
    text = format_growth(proofs.growth(name), format, width=width)
    emit(output, f"growth-{format}.txt", text)
