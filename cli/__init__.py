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
    inspecting,
    mathematics,
    proving,
    querying,
)
from .program import Program

__all__ = ["main"]

_TOPICS: dict[str, list[click.Command]] = {
    "Explore a system": [
        describing.describe,
        mathematics.term,
        mathematics.binomial,
        figures.plot,
        figures.trie,
        figures.farey,
    ],
    "Find and prove formulas": [
        mathematics.relations,
        proving.prove,
        mathematics.matrices,
        mathematics.growth,
    ],
    "Write for the OEIS or a paper": [exporting.export, checking.identify, checking.check],
    "Keep a database": [
        building.build,
        generating.generate,
        inspecting.info,
        querying.query,
        inspecting.verify,
    ],
}


@click.group(
    cls=Program,
    context_settings={"help_option_names": ["-h", "--help"]},
    topics=_TOPICS,
)
@click.version_option(__version__, prog_name="pascalwords")
def main() -> None:
    """Generalized Pascal triangles of words: compute, prove and export them.

    \b
    Start with:  pascalwords prove "S(2^l+r) = S(2^(l+1)-r-1), r < 2^l"
    Then try:    pascalwords relations pell --piecewise
                 pascalwords export bfile terms:pell --compute --last 20

    Exit status: 0 done or true; 1 the mathematics says no; 2 the request cannot be served.
    """
    # Start and stop sooner: BLAS is never used, but its idle threads spin, and the collector would
    # walk the large libraries many times as they load.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)
