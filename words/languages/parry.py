"""`parry:`: the Parry-Bertrand system of a real base β, from the expansion of 1 in that base."""

from ...plumbing.errors import quoted
from ..automata import Automaton, explore
from .letters import ALPHABET, DIGITS, Fault, check_letters
from .lists import integers, split_period
from .padding import without_leading_zero

_EXAMPLE = "Examples are parry:1001, parry:2(1) and, with digits past 9, parry:12,(3,1)."


def bertrand(text: str) -> Automaton:
    """Return an automaton of the words whose every suffix is at most the quasi-greedy expansion t.

    A word's state is how far its end agrees with t.

    >>> [bertrand("2(1)").accepts(word) for word in ("2110", "2112")]
    [True, False]
    """
    head, period = _quasi_greedy(*_expansion(text))
    t = head + period
    check_letters(t[0] + 1)

    def step(agreed: int, a: int) -> int | None:
        if a > t[agreed]:
            return None
        if a < t[agreed]:
            return 0
        return agreed + 1 if agreed + 1 < len(t) else len(head)  # Back to the start of the period.

    return without_leading_zero(explore(DIGITS[: t[0] + 1], 0, step, lambda _: True))


def _expansion(text: str) -> tuple[list[int], list[int]]:
    """Read the digits before the period and in it, and check Parry's condition."""
    read = integers if "," in text else _digits
    head, period = map(read, split_period(text.strip()))
    if not head + period or min(head + period) < 0:
        raise Fault(f"Give the digits of the expansion of 1. {_EXAMPLE}")
    period = period or [0]
    # Two shifts that agree on this many digits agree for ever.
    size = len(head + period)
    digits = head + period * (2 * size)
    for shift in range(1, size):
        if digits[shift : shift + size] > digits[:size]:
            raise Fault(
                f"It is no valid Parry expansion: from digit {shift + 1} on it is "
                f"lexicographically greater than it is from the start. {_EXAMPLE}"
            )
    if sum(digits) < 2:
        raise Fault(f"It is no valid Parry expansion: its base is not greater than 1. {_EXAMPLE}")
    return head, period


def _digits(text: str) -> list[int]:
    """Read digits with no commas, under the same limits as a list that has them."""
    if strangers := [sign for sign in text if sign not in ALPHABET]:
        raise Fault(f"{quoted(strangers[0])} is not a digit. {_EXAMPLE}")
    return integers(",".join(str(ALPHABET.index(sign)) for sign in text))


def _quasi_greedy(head: list[int], period: list[int]) -> tuple[list[int], list[int]]:
    """Lower the last digit of a finite expansion by 1, and repeat it all: 1001 gives (1000)."""
    if any(period):
        return head, period
    last = max(i for i, digit in enumerate(head) if digit)
    return [], [*head[:last], head[last] - 1]
