"""A piecewise recurrence in LaTeX, as case distinctions that fit a page."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import TypeVar

from ..formulas.displays import broken
from ..formulas.printing import TEX, TEXT
from ..formulas.trees import Chain, Statement

# These count the left side too. An argument has no spaces, so its letters are wider.
_LETTERS_TO_TWO_COLUMNS = 70
_LETTERS_TO_A_ROW = 56
_LETTERS_TO_A_TERM = 48
_INDENT = 3
_ROWS_TO_A_DISPLAY = 30

Item = TypeVar("Item")


def case_distinctions(statements: Sequence[Statement]) -> Iterator[str]:
    """Yield a display for each left side. The bound on l goes before them, if it is the same."""
    if len({statement.conditions[0] for statement in statements}) == 1:
        yield f"For ${TEX(statements[0].conditions[0])}$,"
        statements = [Statement(s.claim, s.conditions[1:]) for s in statements]
    for left, same_left in groupby(statements, key=lambda statement: statement.claim.sides[0]):
        group, taken = list(same_left), len(TEXT(left))
        longest_term = max(len(term) for s in group for term in TEXT.summands(s.claim.sides[1]))
        is_beside = taken + longest_term <= _LETTERS_TO_A_TERM
        cases = _cases(group, taken if is_beside else 0)
        for some in in_displays([" \\\\\n".join(rows) for rows in cases], str):
            body = "; \\\\\n".join(some)
            right = f"\\begin{{cases}}\n{body}.\n\\end{{cases}}"
            if is_beside:
                yield rf"\[ {TEX(left)} = {right} \]"
            else:
                yield rf"\begin{{multline*}} {TEX(left)} = \\ {right} \end{{multline*}}"


def in_displays(items: list[Item], tex: Callable[[Item], str]) -> list[list[Item]]:
    """Share out items of one or more rows, since a page cannot break inside a display."""
    together = max(1, _ROWS_TO_A_DISPLAY // max(tex(item).count("\n") + 1 for item in items))
    return [items[start : start + together] for start in range(0, len(items), together)]


def _cases(statements: list[Statement], taken: int) -> list[list[str]]:
    """Return the rows of each case: its range beside its value, or below it if they are long."""
    values = [statement.claim.sides[1] for statement in statements]
    widest_value = max(len(TEXT(value)) for value in values)
    widest_range = max(len(", ".join(map(TEXT, s.conditions))) for s in statements)
    cases = []
    for value, statement in zip(values, statements, strict=True):
        if taken + widest_value + widest_range <= _LETTERS_TO_TWO_COLUMNS:
            ranges = r" \text{ and } ".join(map(TEX, statement.conditions))
            cases.append([rf"{TEX(value)}, & \text{{if }} {ranges}"])
        else:
            first, *others = broken(value, taken)
            rows = [first, *(rf"\quad {{}}{line}" for line in others)]
            rows[-1] += ","
            cases.append(rows + [rf"\qquad {line}" for line in _range(statement.conditions, taken)])
    return cases


def _range(conditions: Sequence[Chain], taken: int) -> list[str]:
    """Write the conditions in lines, which may break before any sign."""
    lines, letters = [""], 0
    for i, chain in enumerate(conditions):
        openings = [r"\text{ and }" if i else r"\text{if }", *map(TEX.sign, chain.signs)]
        for opening, side in zip(openings, chain.sides, strict=True):
            for text, tex in zip(TEXT.summands(side), TEX.summands(side), strict=True):
                size = len(text) + (4 if opening else 2)  # With the sign, and room round it.
                letters += size
                if taken + letters > _LETTERS_TO_A_ROW:
                    lines.append(r"\quad {}")
                    letters = size + _INDENT
                lines[-1] += f" {opening} {tex}" if opening else f" {tex}"
                opening = ""
    return [line.strip() for line in lines]
