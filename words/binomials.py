"""Binomial coefficients of words."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from . import limits
from .errors import InputError


def binomial(word: Sequence[Hashable], subword: Sequence[Hashable]) -> int:
    """Count the ways to pick `subword` out of `word`, in order but with gaps allowed.

    >>> binomial("101001", "101"), binomial("banana", "an"), binomial([7, 7, 7, 7], [7, 7])
    (6, 3, 6)
    """
    if len(subword) > len(word):
        return 0
    if len(word) * len(subword) > limits.BINOMIAL_STEPS:
        raise InputError(
            f"The words have {len(word)} and {len(subword)} letters, and the limit on the product "
            f"of the lengths is {limits.BINOMIAL_STEPS}. Use shorter words."
        )
    places = defaultdict(list)
    for j in reversed(range(len(subword))):
        places[subword[j]].append(j)
    ways = [1] + [0] * len(subword)  # ways[j] = binom(the word so far, subword[:j])
    for letter in word:
        for j in places[letter]:
            ways[j + 1] += ways[j]
    return ways[-1]
