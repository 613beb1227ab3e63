"""A piecewise recurrence in LaTeX, as case distinctions that fit a width."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ...plumbing.math_widths import QUAD, broken, ems, packed
from ..formulas.displays import ROWS_TO_A_DISPLAY, aligned
from ..formulas.printing import TEX
from ..formulas.trees import Statement

_BRACE = 1.3  # In ems, with the space round it.
_MULTLINE_GAP = 1.0

Case = list[str]
"""The rows of one case."""


def case_distinctions(statements: Sequence[Statement], room: float) -> Iterator[str]:
    """Yield displays for each left side. The bound on l goes before them, if it is the same."""
    if len({statement.conditions[0] for statement in statements}) == 1:
        yield f"For ${TEX(statements[0].conditions[0])}$,"
        statements = [Statement(s.claim, s.conditions[1:]) for s in statements]
    for left, same_left in groupby(statements, key=lambda statement: statement.claim.sides[0]):
        yield from _displays(TEX(left), list(same_left), room)


def _displays(left: str, statements: list[Statement], room: float) -> Iterator[str]:
    """Put the left side beside the brace if that breaks no formula, and else above it."""
    values = [f"{TEX(statement.claim.sides[1])}," for statement in statements]
    ranges = [
        r"\text{if } " + r" \text{ and } ".join(map(TEX, statement.conditions))
        for statement in statements
    ]
    widest_value = max(map(ems, values))
    widest_range = max(ems(f"{text};") for text in ranges)
    room_beside = room - ems(f"{left} =") - _BRACE
    room_below = room - _MULTLINE_GAP - _BRACE

    if widest_value + QUAD + widest_range <= max(room_beside, room_below):
        is_beside = widest_value + QUAD + widest_range <= room_beside
        cases = [[f"{value} & {text}"] for value, text in zip(values, ranges, strict=True)]
    else:
        # A quad follows the first column of `cases`, even if there is no second one.
        is_beside = max(widest_value, QUAD + widest_range) + QUAD <= room_beside
        inside = (room_beside if is_beside else room_below) - QUAD
        cases = [_one_above_the_other(*case, inside) for case in zip(values, ranges, strict=True)]

    if ems(f"{left} =") > room_below or max(map(len, cases)) > ROWS_TO_A_DISPLAY:
        yield f"\\begin{{align*}}\n{aligned(statements, room)}\n\\end{{align*}}"
        return
    for some in packed(cases, len, ROWS_TO_A_DISPLAY):
        body = "; \\\\\n".join(" \\\\\n".join(case) for case in some)
        right = f"\\begin{{cases}}\n{body}.\n\\end{{cases}}"
        if is_beside:
            yield rf"\[ {left} = {right} \]"
        else:
            yield rf"\begin{{multline*}} {left} = \\* {right} \end{{multline*}}"


def _one_above_the_other(value: str, its_range: str, room: float) -> Case:
    indented = broken(its_range, room - QUAD - ems(";"))
    return [*broken(value, room), *(rf"\quad {line}" for line in indented)]
