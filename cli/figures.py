"""The commands that draw."""

from typing import Any

import click

from .common import (
    Number,
    compute_option,
    output_option,
    range_options,
    standalone_option,
    typed_word,
    with_own_sequences,
    with_stored_names,
)

_tree_output = output_option("A .tex, .dot, .svg, .pdf, .png or .txt file.  [default: print text]")
_tree_width = click.option("--width", metavar="LENGTH", help="Scale to a width such as 8cm.")


@click.command()
@click.argument("name")
@click.option("--first", type=Number(), help="The first index of a sequence.")
@range_options
@click.option("--mod", type=Number(), help="Colour a triangle's entries modulo this.")
@click.option("--residue", type=Number(), help="With --mod, show only the entries equal to this.")
@click.option("--fluctuation", is_flag=True, help="Plot sums over their power of N, against log N.")
@click.option("--width", metavar="LENGTH", help="The width on the page.  [default: 12cm]")
@standalone_option
@output_option("A .tex, .svg, .pdf or .png file.  [required]")
@compute_option
@with_own_sequences("name", passes=["db"])
def plot(name: Any, output: Any, **given: Any) -> None:
    """Plot a sequence, or the entries of a triangle.

    With no --last or --rows, it picks a range from what is stored, or shows all your own terms.
    For what a NAME may be, see `pascalwords export --help`.

    \b
    Examples:  pascalwords plot P_2 --rows 512 --mod 2 -o P_2.png
               pascalwords plot sums:fibonacci --fluctuation --compute -o sums.pdf
    """
    from ..exports import export_plot

    export_plot(name, output, **given)


@click.command()
@click.argument("word")
@click.option("--system", default="base2", show_default=True, help="The system of the word.")
@_tree_width
@standalone_option
@_tree_output
@with_stored_names
def trie(word: str, output: Any, **given: Any) -> None:
    """Draw the trie of the subwords of WORD. It needs no database.

    \b
    Example:  pascalwords trie 101000100 --system fibonacci -o trie.tex
    """
    from ..exports import export_trie

    export_trie(typed_word(word), output, **given)


@click.command()
@click.option("--levels", type=Number(), default=4, show_default=True, help="The last level.")
@_tree_width
@standalone_option
@_tree_output
def farey(output: Any, **given: Any) -> None:
    """Draw the Farey tree, whose denominators are S. It needs no database.

    \b
    Example:  pascalwords farey --levels 5 -o farey.svg
    """
    from ..exports import export_farey

    export_farey(output, **given)
