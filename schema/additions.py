"""What each format adds to the one before it.

Creating a file, upgrading one, reading an older one and `verify` all walk this one table.
"""

from typing import NamedTuple


class Addition(NamedTuple):
    """A table, a view or a macro. A table has its comments in `tables.py`."""

    format: int
    sort: str
    name: str
    comment: str = ""


# Each comes after those that it reads. A name that comes again replaces the earlier one.
ADDITIONS = [
    Addition(2, "table", "automata"),
    Addition(2, "table", "ranks"),
    Addition(2, "macro", "rep", "rep(system, n): the word of n."),
    Addition(2, "macro", "ipow", "ipow(b, e): b to the power e as an exact HUGEINT, or an error."),
    Addition(2, "view", "by_length", "S over the words of each length whose terms are all stored."),
    Addition(3, "macro", "rep", "rep(system, n): the word of n, in a stored name or definition."),
    Addition(3, "macro", "val", "val(system, word): the n of a word, or an error if it is none."),
    Addition(3, "macro", "binomial", "binomial(u, v): how often v is a scattered subword of u."),
    Addition(3, "view", "cells", "The triangle with its zeros, for 0 <= k <= n."),
    Addition(3, "view", "sums", "S(0) + ... + S(n-1), which is 0 at n = 0."),
    Addition(3, "view", "rowsums", "The sum of row n of the triangle."),
    Addition(3, "view", "oeis", "Each known OEIS entry, as far as the stored rows give it."),
    Addition(3, "view", "catalog", "Each name of data, its first and last n, and its SELECT."),
]

FORMAT_VERSION = ADDITIONS[-1].format

Names = dict[str, str]
"""What a file calls each addition. Where a user's own had the name already, ours has another."""

USUAL_NAMES: Names = {addition.name: addition.name for addition in ADDITIONS}


def held_by(version: int) -> list[Addition]:
    """List the additions that a file of this format has.

    >>> [addition.name for addition in held_by(2)]
    ['automata', 'ranks', 'rep', 'ipow', 'by_length']
    """
    latest = {addition.name: addition for addition in ADDITIONS if addition.format <= version}
    return list(latest.values())


def lacked_by(version: int) -> list[Addition]:
    """List what a file of this format needs to have the present one."""
    return [addition for addition in held_by(FORMAT_VERSION) if addition.format > version]
