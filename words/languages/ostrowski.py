"""`ostrowski:`: the greedy words on the denominators of a periodic continued fraction."""

from ..automata import Automaton, explore
from .letters import DIGITS, Fault, check_letters
from .lists import integers, split_period
from .padding import without_leading_zero
from .subsets import as_masks, backwards, determinized

_EXAMPLE = "For [0; 2, 3, 3, ...], write ostrowski:2,(3)."


def ostrowski(text: str) -> Automaton:
    """Return an automaton of the system of [0; a1, a2, ...], from `a1,a2,(PERIOD)`.

    By Ostrowski's theorem, the i-th digit from the right is at most a(i), and may equal it only
    if a 0 stands to its right. So the automaton is built from the right, and then turned round.

    >>> [ostrowski("2,(3)").accepts(word) for word in ("30", "31", "2")]
    [True, False, False]
    """
    head, period = map(integers, split_period(text))
    if not period:
        raise Fault(f"The continued fraction needs a period, in parentheses. {_EXAMPLE}")
    if min(head + period) < 1:
        raise Fault(f"Each partial quotient is at least 1, and the 0 is left out. {_EXAMPLE}")
    quotients = head + period * 3  # The first two then lie before the last period.
    if quotients[0] == 1:
        # The denominators would start 1, 1. Those of [0; a2 + 1, ...] are the same, but for one 1.
        quotients[:2] = [quotients[1] + 1]
    # The last digit has no 0 to its right, and so stays below its quotient.
    size = max(quotients[0], max(quotients[1:]) + 1)
    check_letters(size)

    def step(state: tuple[int, bool], a: int) -> tuple[int, bool] | None:
        i, beside_zero = state
        if a > quotients[i] or (a == quotients[i] and not beside_zero):
            return None
        following = i + 1 if i + 1 < len(quotients) else len(quotients) - len(period)
        return following, a == 0

    from_right = explore(DIGITS[:size], (0, False), step, lambda _: True)
    return without_leading_zero(determinized(backwards(as_masks(from_right))))
