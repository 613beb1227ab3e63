"""The lists of integers in a definition: plain ones, and those that end in a period."""

import re

from ...plumbing import limits
from ...plumbing.errors import quoted
from .letters import Fault


def integers(text: str) -> list[int]:
    """Read integers with commas between them.

    >>> integers("3, -1"), integers("")
    ([3, -1], [])
    """
    items = [item.strip() for item in text.split(",")] if text.strip() else []
    if len(items) > limits.LIST_NUMBERS:
        raise Fault(
            f"It has a list of {len(items)} numbers, and the limit is {limits.LIST_NUMBERS}."
        )
    for item in items:
        if not item:
            raise Fault("A number is missing beside a comma.")
        if not re.fullmatch(r"[-+−]?[0-9]+", item):
            raise Fault(f"{quoted(item)} is not an integer. Put commas between the numbers.")
        if len(item) > 2 * limits.LIST_NUMBERS:
            raise Fault(f"The number {quoted(item)} is too large for a system of 16 letters.")
    return [int(item.replace("−", "-")) for item in items]


def split_period(text: str) -> tuple[str, str]:
    """Return what stands before the parentheses, and what stands inside them.

    >>> split_period("2,(3,1)"), split_period("1001")
    (('2', '3,1'), ('1001', ''))
    """
    if "(" not in text and ")" not in text:
        return text, ""
    head, _, rest = text.partition("(")
    period, closing, tail = rest.partition(")")
    is_one_pair = closing and "(" not in period and ")" not in head
    if not is_one_pair or not period.strip() or tail.strip():
        raise Fault("The period comes last, in one pair of parentheses, and is not empty.")
    # A lone comma stays, so that `integers` reports the number that is missing before it.
    return head.strip().removesuffix(",") or head, period
