"""Between a language L and its padded form 0*L, in which positional systems are usually given."""

from ..automata import DEAD, START, Automaton, explore, intersection
from .subsets import as_masks, determinized


def padded(automaton: Automaton, letters: str) -> Automaton:
    """Return an automaton of 0*L over `letters`, which start with 0. No word of L starts with 0.

    >>> ones = Automaton("1", ((0,),), (True,))
    >>> [padded(ones, "01").accepts(word) for word in ("0011", "10")]
    [True, False]
    """

    def step(state: tuple[bool, int], a: int) -> tuple[bool, int] | None:
        only_zeros, q = state
        if only_zeros and a == 0:
            return state
        target = automaton.run(letters[a], q)
        return None if target == DEAD else (False, target)

    return explore(letters, (True, START), step, lambda state: automaton.accepting[state[1]])


def unpadded(automaton: Automaton) -> Automaton:
    """Keep each w that does not start with 0, and that is accepted after some number of zeros.

    >>> unpadded(Automaton("01", ((1, DEAD), (1, 1)), (False, True))).accepts("10")
    True
    """
    after_zeros, state = 0, START  # The states that zeros lead to, as a bit mask.
    for _ in automaton.moves:
        if state != DEAD:
            after_zeros |= 1 << state
            state = automaton.run("0", state)
    from_any = as_masks(automaton)._replace(start=after_zeros)
    return without_leading_zero(determinized(from_any))


def without_leading_zero(automaton: Automaton) -> Automaton:
    """Drop the words that start with 0.

    >>> strings = Automaton("01", ((0, 0),), (True,))
    >>> [without_leading_zero(strings).accepts(word) for word in ("", "10", "01")]
    [True, True, False]
    """
    letters = automaton.letters
    at_the_start = tuple(DEAD if letter == "0" else 1 for letter in letters)
    later = (1,) * len(letters)
    return intersection(automaton, Automaton(letters, (at_the_start, later), (True, True)))
