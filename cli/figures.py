"""The commands that draw."""

from typing import Any

import click

from .common import Number, db_option, output_option, range_options, standalone_option, typed_word

_tree_output = output_option("A .tex, .dot, .svg, .pdf, .png or .txt file.  [default: print text]")


@click.command()
@click.argument("name")
@range_options
@standalone_option
@output_option("A .tex, .svg, .pdf or .png file.  [required]")
@db_option
def plot(name: str, output: Any, **given: Any) -> None:
    """Plot a sequence, or the non-zero entries of a triangle.

    With no --last or --rows, it picks a range from what is stored.

    \b
    Example:  pascalwords plot P_2 --rows 512 -o P_2.png
    """
    from ..exports import export_plot

    export_plot(name, output, **given)


@click.command()
@click.argument("word")
@click.option("--system", default="base2", show_default=True, help="The system of the word.")
@standalone_option
@_tree_output
def trie(word: str, output: Any, **given: Any) -> None:
    """Draw the trie of the subwords of WORD. It needs no database.

    \b
    Example:  pascalwords trie 101000100 --system fibonacci -o trie.tex
    """
    from ..exports import export_trie

    export_trie(typed_word(word), output, **given)


@click.command()
@click.option("--levels", type=Number(), default=4, show_default=True, help="The last level.")
@standalone_option
@_tree_output
def farey(output: Any, **given: Any) -> None:
    """Draw the Farey tree, whose denominators are S. It needs no database.

    \b
    Example:  pascalwords farey --levels 5 -o farey.svg
    """
    from ..exports import export_farey

    export_farey(output, **given)


COMMANDS = [plot, trie, farey]
