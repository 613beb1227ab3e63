"""The command line. Each command parses, calls the library and prints.

Commands import what they call only when they run, so that --help and `term` start at once.
"""

import gc
import os

import click

from .. import __version__
from . import (
    building,
    checking,
    describing,
    exporting,
    figures,
    generating,
    guessing,
    inspecting,
    mathematics,
    proving,
    querying,
)
from .program import Program

__all__ = ["main"]

_TOPICS: dict[str, list[click.Command]] = {
    "Keep a database, and ask it": [
        building.build,
        querying.query,
        inspecting.info,
        generating.generate,
        inspecting.verify,
    ],
    "Write for the OEIS or a paper": [
        exporting.export,
        figures.plot,
        figures.trie,
        figures.farey,
        checking.identify,
        checking.check,
    ],
    "Find and prove formulas": [
        guessing.guess,
        mathematics.relations,
        proving.prove,
        mathematics.matrices,
        mathematics.growth,
    ],
    "Look at one thing": [mathematics.term, mathematics.binomial, describing.describe],
}


@click.group(
    cls=Program,
    context_settings={"help_option_names": ["-h", "--help"]},
    topics=_TOPICS,
)
@click.version_option(__version__, prog_name="pascalwords")
def main() -> None:
    """Generalized Pascal triangles of words: query them, export them, and prove their formulas.

    \b
    Start with:  pascalwords build
    In SQL:      pascalwords query "select n, value from s_f where n < 10"
    A b-file:    pascalwords export bfile A282717 -o .
    A table:     pascalwords export latex P_2 --rows 8

    "The paper" is Leroy, Rigo and Stipulanti, Counting the number of non-zero coefficients in rows
    of generalized Pascal triangles, Discrete Mathematics 340 (2017).

    Exit status: 0 done or true; 1 the mathematics says no; 2 the request cannot be served.
    """
    # Start and stop sooner: BLAS is never used, but its idle threads spin, and the collector would
    # walk the large libraries many times as they load.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)
