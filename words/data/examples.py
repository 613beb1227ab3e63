"""The things that a value counts, listed one by one for a worked example.

Each function takes a system and an index. It is lazy where the list can be exponentially long.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING

from ..binomials import binomial
from ..systems import System

if TYPE_CHECKING:
    from ..tries import Trie


def trie(system: System, n: int) -> "Trie":
    """Return the trie of the word of n."""
    from ..tries import Trie  # A dataclass, which would slow the start of `term S`.

    return Trie(system.rep(n), system)


def nodes(system: System, n: int) -> list[str]:
    """List the nodes of the trie of n, in radix order."""
    return sorted(trie(system, n), key=lambda node: (len(node), node))


def subwords(system: System, n: int) -> list[str]:
    """List the words that are subwords of the word of n."""
    return [node for node in nodes(system, n) if node in system]


def with_repetition(system: System, n: int) -> Iterator[str]:
    """List each of `subwords` as often as it occurs."""
    word = system.rep(n)
    return (subword for subword in subwords(system, n) for _ in range(binomial(word, subword)))


def leaves(system: System, n: int) -> list[str]:
    """List the nodes without a child."""
    trie = nodes(system, n)
    parents = {node[:-1] for node in trie if node}
    return [node for node in trie if node not in parents]


def widest_level(system: System, n: int) -> list[str]:
    """List the first of the largest levels of the trie."""
    return max((list(level) for _, level in groupby(nodes(system, n), key=len)), key=len)


def all_subwords(system: System, n: int) -> Iterator[str]:
    """List the distinct subwords of the word of n, with no language imposed."""
    queue = [("", system.rep(n))]
    for subword, rest in queue:
        yield subword
        queue += [(subword + a, rest.partition(a)[2]) for a in system.letters if a in rest]


def occurrences(word: str, subword: str) -> Iterator[str]:
    """List the sets of positions that spell a subword, counting from 1.

    >>> list(occurrences("1011", "11"))
    ['{1,3}', '{1,4}', '{3,4}']
    """

    def positions(start: int, rest: str) -> Iterator[list[int]]:
        if not rest:
            yield []
            return
        for i in range(start, len(word)):
            if word[i] == rest[0] and binomial(word[i + 1 :], rest[1:]):
                yield from ([i + 1, *later] for later in positions(i + 1, rest[1:]))

    return ("{" + ",".join(map(str, places)) + "}" for places in positions(0, subword))
