"""The Farey tree (Definition 16)."""

Fraction = tuple[int, int]


def farey_levels(last: int) -> list[list[Fraction]]:
    """List the levels 0 to `last` of the Farey tree, as (numerator, denominator) pairs.

    >>> farey_levels(2)
    [[(0, 1), (1, 1)], [(1, 2)], [(1, 3), (2, 3)]]
    """
    levels = [[(0, 1), (1, 1)]]
    gaps = [((0, 1), (1, 1))]
    for _ in range(last):
        mediants = [(a + c, b + d) for (a, b), (c, d) in gaps]
        levels.append(mediants)
        halves = []
        for (left, right), mediant in zip(gaps, mediants, strict=True):
            halves += [(left, mediant), (mediant, right)]
        gaps = halves
    return levels
