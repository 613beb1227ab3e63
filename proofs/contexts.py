"""Which strings go with a suffix or a prefix, told by states of the padded automaton."""

from ..words.automata import DEAD, START, Automaton, covers
from ..words.systems import System


def context(system: System, suffix: str) -> frozenset[int]:
    """Return the states that accept `suffix`: w + suffix is a word if w leads to one of them.

    >>> sorted(context(System("fibonacci"), "1")), sorted(context(System("fibonacci"), "11"))
    ([0, 2], [])
    """
    ends = (system.run(suffix, state) for state in range(len(system.moves)))
    return frozenset(q for q, end in enumerate(ends) if end != DEAD and system.accepting[end])


def follows(system: System, wide: int, narrow: int) -> bool:
    """Tell whether each string that may follow the state `narrow` may follow `wide` too.

    >>> fibonacci = System("fibonacci")
    >>> after_10, after_1 = fibonacci.run("10"), fibonacci.run("1")
    >>> follows(fibonacci, after_10, after_1), follows(fibonacci, after_1, after_10)
    (True, False)
    """
    return covers(Automaton(system.letters, system.padded, system.accepting), wide, narrow)


def kernel_suffix(system: System, q: str) -> str | None:
    """Return the s for which the word of i_q(n) is always that of n and then s, if there is one.

    It is q with the letters that q forces in front of it. What can stand before s must be exactly
    the words: one string more or fewer would shift the numbering.

    >>> kernel_suffix(System("fibonacci"), "1001"), kernel_suffix(System("tribonacci"), "1")
    ('01001', None)
    """
    suffix, accepting = q, context(system, "")
    seen: set[frozenset[int]] = set()
    while (states := context(system, suffix)) != accepting:
        before = [a for a in system.letters if context(system, a + suffix)]
        stands_alone = START in states and not system.pads_with_zeros
        if len(before) != 1 or stands_alone or states in seen:
            return None
        seen.add(states)
        suffix = before[0] + suffix
    return suffix
