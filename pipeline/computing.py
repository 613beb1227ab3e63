"""Terms and triangles as Python values, with no database."""

from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..exports.rows.options import open_source
from ..generator.arrays import integers
from ..generator.batches import batches, first_overflow
from ..plumbing import limits
from ..plumbing.advice import command, option
from ..plumbing.errors import InputError, PascalwordsError
from ..plumbing.integers import brief, natural
from ..plumbing.paths import DEFAULT_DATABASE
from ..words.binomials import binomial
from ..words.data.names import parse_name
from ..words.data.own import Name
from ..words.systems import System


def sequence(name: Name, last: int, *, first: int | None = None) -> list[Any]:
    """List the values of a name of data from its offset, or from `first`, to `last` inclusive.

    They are Python integers, as from `term`; so `words:SYSTEM` gives strings. A System gives its S,
    and what `define` returns gives your own terms.

    >>> sequence("S_F", last=7), sequence("words:pell", first=3, last=5)
    ([1, 2, 3, 4, 4, 5, 6, 6], ['11', '20', '100'])
    """
    data = parse_name(name)
    last = data.require_index(last, option("last"))
    first = data.offset if first is None else data.require_index(first, option("first"))
    if first > last:
        raise InputError(f"{option('first')} is {brief(first)}, which is past {option('last')}.")
    if last - first >= limits.LISTED_VALUES:
        to_file = command("export csv", data.spelling, "terms.csv", last=last, compute=True)
        raise InputError(
            f"A list has a limit of {limits.LISTED_VALUES} values. Ask for fewer, or write them "
            f"to a file: {to_file}"
        )
    if data.is_text:
        data.system.rep(last)  # This refuses at once a word that is too long.
        if first == 0:
            return list(islice(data.system.words(), last + 1))
        return [data.system.rep(n) for n in range(first, last + 1)]
    data.require_numbers()
    if data.by_length:
        return list(data.by_lengths(first, last))
    with open_source(data, DEFAULT_DATABASE, compute=True) as source:
        if last >= limits.STORED_ROWS:  # Too far out for the generator's 64 bits.
            return [data.value(i) for i in range(first, last + 1)]
        return source.values(first, last)


def triangle(system: str | System, rows: int) -> NDArray[Any]:
    """Return the first rows of a system's triangle, as a square array indexed [n, k].

    The entries are int64 if all fit, and else Python integers. A name such as P_2 will do too.

    >>> triangle("base2", rows=4).tolist()
    [[1, 0, 0, 0], [1, 1, 0, 0], [1, 1, 1, 0], [1, 2, 0, 1]]
    """
    system, rows = _system_of(system), natural(rows, option("rows"))
    if rows > limits.SQUARE_ROWS:
        to_file = command(
            "export csv", f"triangle:{system.spelling}", "P.csv", rows=rows, compute=True
        )
        raise InputError(
            f"A square array has a limit of {limits.SQUARE_ROWS} rows. Ask for fewer, or write "
            f"the non-zero entries to a file: {to_file}"
        )
    fitting = first_overflow(system, "triangle", 0, rows)
    square = np.zeros((rows, rows), np.int64 if fitting == rows else object)
    for _, batch in batches(system, "triangle", 0, fitting):
        n, k, value = map(integers, batch.columns)
        square[n, k] = value
    if fitting < rows:
        words = list(islice(system.words(), rows))
        for n in range(fitting, rows):
            square[n, : n + 1] = [binomial(words[n], word) for word in words[: n + 1]]
    return square


def _system_of(name: str | System) -> System:
    """Read a system, or else the name of its triangle."""
    try:
        return System(name)
    except InputError as no_system:
        try:
            data = parse_name(str(name))
        except PascalwordsError:
            raise no_system from None
        if not data.shape.is_triangle:
            raise
        return data.system
