"""Where an export of a user's own sequence ends, if no end is asked for."""

from ...plumbing.advice import warn
from ...plumbing.errors import InputError
from ...plumbing.integers import brief
from .sequences import BFILE_DIGITS, BFILE_LAST, Data


def own_last(data: Data, usual: int) -> int:
    """Return the last of terms that were listed. A rule may go very far, so it ends by `usual`.

    >>> from pascalwords import define
    >>> own_last(define(range(100)).data, 59), own_last(define("a(n) = n").data, 59)
    (99, 59)
    """
    assert data.origin
    usual = min(usual, data.official_last or usual)
    if data.origin.last is None:
        return usual
    return min(data.origin.last, usual) if data.origin.equations else data.origin.last


def bfile_last(data: Data) -> int:
    """Return where the b-file of any data ends."""
    if not data.origin:
        return data.last
    starts_late = 2 * data.offset > BFILE_LAST
    last = own_last(data, data.offset + BFILE_LAST if starts_late else BFILE_LAST)
    if data.origin.equations and not data.kind.regular:
        return _within_reach(data, last)
    return last


def _within_reach(data: Data, last: int) -> int:
    """Stop a recursion before its terms are too long for the OEIS, or too much work."""
    assert data.origin
    reached, too_long = data.offset - 1, 10**BFILE_DIGITS
    try:
        for value in data.origin.values(data.offset, last):
            if abs(value) >= too_long and reached >= data.offset:
                cause = f"The next term has more than {BFILE_DIGITS} digits."
                break
            reached += 1
        else:
            return last
    except InputError as error:
        cause = str(error)
    warn(f"By default this ends at n = {brief(reached)}. {cause}")
    return reached
