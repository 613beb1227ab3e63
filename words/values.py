"""One exact value of any name of data, without a database."""

from .binomials import binomial
from .linear import partial_sum
from .names import Data, cell, parse_name
from .numbers import from_text
from .tries import Trie


def term(name: str, n: int) -> int | str:
    """Return the value at index n, in about one step for each letter of rep(n).

    A triangle is indexed as in its b-file. `words:SYSTEM` gives the word, as a string.

    >>> term("S", 206), term("A282731", 3), term("P_2", 7), term("words:fibonacci", 12)
    (39, 10, 2, '10101')
    """
    data = parse_name(name)
    n = data.require_index(n, "n")
    if data.kind == "words" and not data.is_entry:
        return data.system.rep(n)
    data.require_numbers()
    return value(data, n)


def value(data: Data, i: int) -> int:
    """Return a(i). A word counts as the decimal number that it spells, the empty word as 0."""
    if data.is_apart(i):
        return data.zeroth or 0
    n, system = data.source_index(i), data.system
    if data.kind == "sums":
        return partial_sum(system, n) + data.add
    if data.kind == "triangle":
        return binomial(*map(system.rep, cell(n))) + data.add
    if data.kind == "words":
        return from_text(system.rep(n) or "0") + data.add
    statistic = "nodes" if data.kind == "terms" else data.kind
    return getattr(Trie(system.rep(n), system), statistic) + data.add
