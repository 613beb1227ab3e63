"""A value that is given by cases: in words, or in one of TeX's displays.

Cases that end in `otherwise` are one claim. Any others are a claim each.
"""

from ..formulas.trees import (
    Chain,
    Choice,
    Node,
    Truth,
    has_sequence,
)
from . import folding
from .gaps import WORDS, Gaps, as_conditions
from .scanning import (
    IFF,
    IN_ROW,
    KEYWORD,
    LAYOUT,
    MARK,
    OTHERWISE,
    ROW_END,
    SPACE,
    in_prose,
    phrase,
    unread,
)
from .scopes import Gap, Part, require_one_range
from .symbols import Names

_CASES = {
    r"\\begin\{[dr]?cases\}": r"\\end\{[dr]?cases\}",
    r"\\left\s*\\\{\s*\\begin\{array\}\{[lcr ]*\}": r"\\end\{array\}\s*\\right\s*\.",
}
_ENDS_CASE = f",? *(?!{IFF}){phrase('if')}|{OTHERWISE}"
_LAST_ROW = in_prose("(?:otherwise|else)[,;.]?")
_MISPLACED = "'otherwise' should end cases such as a(n) = 0 if n is odd, otherwise 1"


class ByCases(Gaps):
    """Keeps the claims and conditions that are `found` so far, since a case may refer to them."""

    def __init__(self, text: str, names: Names) -> None:
        super().__init__(text, names)
        self.found: list[Part] = []

    def displayed_cases(self, gap: Gap, left: Node) -> bool:
        """Read on from a left side if a display of cases follows, and tell whether one did."""
        for opening, closing in _CASES.items():
            if self.take(f"{LAYOUT}={LAYOUT}{opening}"):
                self.cases(gap, left, closing)
                return True
        return False

    def bare_case(self, value: Node) -> Chain | None:
        """Return the claim that a value makes alone, as 2 does in `a(n) = 1 if n = 0, 2 if ...`."""
        left = self.left_of_cases()
        return Chain((left, value)) if left and self.peek(_ENDS_CASE) else None

    def left_of_cases(self) -> Node | None:
        """Return the x of `x = y if ...`, if that is what was read last."""
        claim, conditions = self.last_claim()
        if not claim or claim.chain.signs != ("=",) or claim.chain.modulus or not conditions:
            return None
        first, *others = conditions
        is_one_test = first.gap.opens_condition and not any(
            part.gap.opens_condition for part in others
        )
        if claim.inner or not is_one_test or any(part.gap.stops for part in conditions):
            return None
        return claim.chain.sides[0]

    def last_claim(self) -> tuple[Part | None, list[Part]]:
        """Return the last claim, and the conditions that follow it."""
        for i in reversed(range(len(self.found))):
            if self.found[i].is_claim:
                return self.found[i], self.found[i + 1 :]
        return None, []

    def is_case(self, chain: Chain) -> bool:
        """Tell whether a chain is the second of `x = y if ... and x = z if ...`."""
        is_next = chain.signs == ("=",) and chain.sides[0] == self.left_of_cases()
        return is_next and bool(self.peek(_ENDS_CASE))

    def turn_if_then(self) -> None:
        """Turn `if ... then x = y`, if that was read last, into `x = y if ...`."""
        found = self.found
        if not (found and found[-1].is_claim and found[-1].gap.keywords == ["then"]):
            return
        for i in reversed(range(len(found) - 1)):
            gap = found[i].gap
            if found[i].is_claim:
                return
            if gap.keywords[-1:] == ["if"]:
                claim = found.pop()._replace(gap=Gap(token for token in gap if token != "if"))
                found[i : i + 1] = [claim, found[i]._replace(gap=Gap(["if"]))]
                return

    def last_case(self) -> tuple[Node, Node]:
        """Read `y` or `x = y` after `otherwise`, and return both sides."""
        self.turn_if_then()
        self.implied, self.is_right_side = [], True
        left, value = self.left_of_cases(), self.sum()
        if self.take("==?"):
            left, value = value, self.sum()
        self.is_right_side = False
        if not left or self.peek(f",?{IN_ROW}{phrase('if')}"):
            unread(_MISPLACED)
        return left, value

    def otherwise(self, left: Node, value: Node) -> None:
        """Join the last case and those before it, which have the same left side, in one claim."""
        if self.implied or left != self.left_of_cases():
            unread(_MISPLACED)
        for levels in range(len(self.found)):
            folding.require_depth(levels)
            claim, conditions = self.last_claim()
            assert claim
            del self.found[-1 - len(conditions) :]
            value = _choice(claim._replace(inner=tuple(conditions)), value)
            if {".", ":", "then"}.intersection(claim.gap) or left != self.left_of_cases():
                self.found.append(Part(claim.gap, Chain((left, value)), True))
                return

    def cases(self, gap: Gap, left: Node, closing: str) -> None:
        """Read the rows of a distinction of cases. Each is a value, and then its conditions."""
        rows: list[Part] = []
        of_left, self.layout = self.implied, f"(?:(?!&){MARK})*+"
        while not (rows and self.take(closing)):
            self.implied = [*of_left]
            self.take(self.layout)
            value = self.sum()
            implied = as_conditions(Gap(), self.implied)
            if not has_sequence(left, value):
                unread("a case in it has no sequence")
            if self.take(f",?{IN_ROW}{_LAST_ROW}[,;.]?{LAYOUT}{closing}"):
                if not rows or implied:
                    unread("'otherwise' needs a case before it, and a value with no val( )")
                folding.require_depth(len(rows))
                for row in reversed(rows):
                    value = _choice(row, value)
                rows = [Part(gap, Chain((left, value)), True)]
                break
            # The conditions may stand on the next line.
            self.take(f",?{SPACE}*{ROW_END}(?={MARK}*+{in_prose(KEYWORD)})")
            if not self.peek(f",|&|{WORDS}"):
                self.miss("+, - or the condition of this case")
            conditions = (*implied, *self.conditions(f"{ROW_END}|(?={closing})"))
            rows.append(Part(Gap() if rows else gap, Chain((left, value)), True, conditions))
        self.layout = LAYOUT
        self.found += rows


def _choice(case: Part, otherwise: Node) -> Choice:
    """Return the right side of a case where its conditions hold, and another value elsewhere."""
    require_one_range([*case.inner], case.chain)
    test = Truth(tuple(part.chain for part in case.inner))
    return Choice(test, case.chain.sides[1], otherwise)
