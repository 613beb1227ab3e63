"""Binomial coefficients of words."""

from collections import defaultdict
from collections.abc import Hashable, Sequence, Sized

from ..plumbing import limits
from ..plumbing.errors import InputError
from ..plumbing.progress import Progress, tracked, watched


def binomial(
    word: Sequence[Hashable], subword: Sequence[Hashable], progress: Progress | None = None
) -> int:
    """Count the ways to pick `subword` out of `word`, in order but with gaps allowed.

    `progress` is called now and then with a stage, the steps done, and the steps in all.

    >>> binomial("101001", "101"), binomial("banana", "an"), binomial([7, 7, 7, 7], [7, 7])
    (6, 3, 6)
    """
    for given in (word, subword):
        if not isinstance(given, Sized):
            raise InputError(f"A word is a string or a list, not {type(given).__name__}.")
    if len(subword) > len(word):
        return 0
    if len(word) * len(subword) > limits.BINOMIAL_STEPS:
        raise InputError(
            f"The words have {len(word)} and {len(subword)} letters, and the limit on the product "
            f"of the lengths is {limits.BINOMIAL_STEPS}. Use shorter words."
        )
    # Where each letter stands in the subword. With the last place first, no letter is used twice.
    places = defaultdict(list)
    for j in reversed(range(len(subword))):
        places[subword[j]].append(j)
    ways = [1] + [0] * len(subword)  # ways[j] = binom(the word so far, subword[:j])
    with watched(progress):
        for letter in tracked(word, "counting occurrences", len(word)):
            for j in places[letter]:
                ways[j + 1] += ways[j]
    return ways[-1]
