"""The table of ranks, from which plain SQL can spell the word of n.

A row says: of the strings of `length` letters that `state` accepts, those with the ranks `low` to
`high` start with `letter`, which leads to `target`. Only whole words are read from the start, so
there the rank is n itself.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..plumbing import limits
from ..words.automata import DEAD, START
from ..words.systems import System
from .connection import literal


class Rank(NamedTuple):
    """A row of the table, without its system."""

    length: int
    state: int
    letter: str
    target: int
    low: int
    high: int


def ranks(system: System) -> Iterator[Rank]:
    """Yield the rows, in order, for every n that a database can hold.

    A count may pass 64 bits, but no rank that is looked up does, so `high` stops there.

    >>> [(r.letter, r.low, r.high) for r in ranks(System("base3")) if (r.length, r.state) == (2, 0)]
    [('1', 3, 5), ('2', 6, 8)]
    """
    if system.accepting[START]:
        yield Rank(0, START, "", START, 0, 0)
    for length in range(1, limits.STORED_LETTERS + 1):
        shorter, completions = system.count(length - 1), system.completions(length - 1)
        if shorter > limits.INTEGER:
            return
        for state, targets in enumerate(system.moves):
            low = shorter if state == START else 0
            for letter, target in zip(system.letters, targets, strict=True):
                if target != DEAD and completions[target] and low <= limits.INTEGER:
                    high = min(low + completions[target] - 1, limits.INTEGER)
                    yield Rank(length, state, letter, target, low, high)
                    low = high + 1


def insert_ranks(system: System, table: str) -> str:
    """Return the statement that stores the rows of a system."""
    # DuckDB reads one string for each column many times faster than it does rows of VALUES.
    columns = [",".join(map(str, column)) for column in zip(*ranks(system), strict=True)]
    cells = [f"unnest(system.main.string_split({literal(column)}, ','))" for column in columns]
    names = ", ".join(["system", *Rank._fields])
    return f"INSERT INTO {table} ({names}) SELECT {literal(system.name)}, {', '.join(cells)}"
