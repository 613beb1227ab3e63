"""A base with forbidden factors: the digit strings with no leading zero and none of the factors."""

from collections.abc import Sequence

from ...plumbing import limits
from ...plumbing.work import OutOfReach
from ..automata import DEAD, Automaton, TooManyStates, explore, minimal
from .letters import DIGITS
from .subsets import as_masks, determinized


def prefixes(factors: Sequence[str]) -> set[str]:
    """Return the proper prefixes of the factors. The empty word is always one.

    >>> sorted(prefixes(["101", "11"]))
    ['', '1', '10']
    """
    return {""} | {factor[:i] for factor in factors for i in range(len(factor))}


def avoiding(base: int, factors: Sequence[str]) -> Automaton:
    """Return the minimal automaton, over all the digits of the base.

    A word's state is whether it is empty, and its longest suffix that begins a forbidden factor
    (Aho and Corasick).

    >>> [avoiding(2, ["11"]).accepts(word) for word in ("101", "110", "01")]
    [True, False, False]
    """
    beginnings, forbidden = prefixes(factors), tuple(factors)

    def step(state: tuple[bool, str], a: int) -> tuple[bool, str] | None:
        is_empty, suffix = state
        text = suffix + DIGITS[a]
        if text.endswith(forbidden) or (is_empty and a == 0):
            return None
        while text not in beginnings:
            text = text[1:]
        return False, text

    return minimal(explore(DIGITS[:base], (True, ""), step, lambda _: True))


def as_base(automaton: Automaton) -> tuple[int, list[str]] | None:
    """Return the least base and the minimal forbidden factors that give this language, if any do.

    The automaton is minimal, and reads each of its letters. If any factors give the language,
    then so do the minimal strings that are a factor of no word.

    >>> as_base(Automaton("12", ((0, 1), (0, DEAD)), (True, True)))
    (3, ['0', '22'])
    """
    letters = automaton.letters
    in_order = letters == "".join(digit for digit in DIGITS if digit in letters)
    if not (in_order and letters[:1].isdigit() and all(automaton.accepting)):
        return None
    base = max(2, DIGITS.index(letters[-1]) + 1)
    # The same language over all the digits of the base. A digit that it lacks leads to DEAD.
    states, digits = range(len(automaton.moves)), DIGITS[:base]
    moves = tuple(tuple(automaton.run(digit, q) for digit in digits) for q in states)
    widened = Automaton(digits, moves, automaton.accepting)
    factors = _minimal_non_factors(widened)
    if factors is None or avoiding(base, factors) != widened:
        return None
    return base, sorted(factors)


def _minimal_non_factors(automaton: Automaton) -> list[str] | None:
    """List the minimal forbidden words, or return None if they have too many proper prefixes."""
    everywhere = (1 << len(automaton.moves)) - 1  # A factor is read from any state.
    from_anywhere = as_masks(automaton)._replace(start=everywhere)
    try:
        factors = minimal(determinized(from_anywhere), limits.STATES)
    except (TooManyStates, OutOfReach):
        # Within the limit, a set of two states or more is reached only by a factor of one of
        # those prefixes, and there are too few of these to reach the cap on the work.
        return None
    # A factor begins a minimal non-factor just when its first letter changes what may follow.
    found, beginnings = [], [""]
    for beginning in beginnings:
        for word in (beginning + letter for letter in factors.letters):
            state = factors.run(word)
            if state == factors.run(word[1:]):
                continue
            if state == DEAD:
                found.append(word)
            else:
                beginnings.append(word)
        if len(beginnings) >= limits.STATES:
            return None
    return found
