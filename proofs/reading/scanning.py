"""A place in a text, and the marks of TeX that are no part of a formula.

The text is never rewritten: each character is read where it stands, or the text is refused.
"""

import re
from typing import NoReturn

from ...plumbing.errors import InputError, quoted

SPACE = r"(?:\s|\\[,;:!\s]|\\q?quad(?![a-z]))"
SPACES = re.compile(f"{SPACE}+")
LEFT = r"(?:\\(?:left|bigg?l?)\s*+)?"
RIGHT = r"(?:\\(?:right|bigg?r?)\s*+)?"
OPEN = rf"{LEFT}(?P<bracket>[({{])"
ROW_END = r"\\\\(?:\[[0-9.]+[a-z]{2}\])?"
# The reason for a step of a computation, such as \text{(by \eqref{halves})}, is no condition.
_CITING = "by|using|and|the|first|second|relation|induction|hypothesis|Lemma|Proposition|Theorem"
_REASON = rf"\\text\{{\((?:{_CITING}|[ ~0-9]|\\(?:eq)?ref\{{[^{{}}]*\}})+\)\.?\}}"
_COMMAND = r"\\(?:nonumber|notag|displaystyle|label\{[^{}]*\})"
# These may stand at either end of a formula, beside a relation, and before + or -.
MARK = rf"(?:\\[][()]|[&$]|{_COMMAND}|{_REASON}|{SPACE})"

LETTER = r"(?:\\ell(?![a-zA-Z])|ℓ|[a-zA-Z]'*+(?![a-zA-Z]))"
KEYWORD = (
    r"(?:(?i:for\s+(?:all|any|each|every)|for|where|when|with|if|then|and)(?![a-zA-Z])|\\forall|∀)"
)
RELATIONS = {
    "<=": r"<=|[≤⩽≦]|\\le(?:q(?:slant)?)?(?![a-zA-Z])",
    ">=": r">=|[≥⩾≧]|\\ge(?:q(?:slant)?)?(?![a-zA-Z])",
    "!=": r"!=|≠|\\neq?(?![a-zA-Z])",
    "=": "==?",
    "<": r"<|\\lt(?![a-zA-Z])",
    ">": r">|\\gt(?![a-zA-Z])",
}
RELATION = f"(?:{'|'.join(RELATIONS.values())})"
# A parenthesis that has a relation before any other parenthesis holds a condition.
ASIDE = rf"\((?=[^(){{}}]*?{RELATION})"

SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")

_CLOSING = {"(": ")", "{": "}"}
_EXAMPLE = "S(2^l+r) = S(2^(l+1)-r-1), l >= 1, 2^(l-1) <= r < 2^l"


class Unread(InputError):
    """The text is no statement in any accepted spelling."""

    def __str__(self) -> str:
        return f"This statement cannot be read: {self.args[0]}. A statement looks like {_EXAMPLE}."


def unread(reason: str) -> NoReturn:
    """Refuse a text."""
    raise Unread(reason)


def in_prose(pattern: str) -> str:
    r"""Return a pattern for some words, plain or inside \text{ }."""
    return rf"(?:{pattern}|\\(?:text|textrm|mbox)\s*\{{\s*(?:{pattern})\s*\}})"


def variable_name(letter: str) -> str:
    """Return the name of what matched LETTER."""
    return "l" if letter in ("ℓ", r"\ell") else letter


class Scanner:
    """Reads a text from the left. Spaces may stand before any pattern."""

    def __init__(self, text: str) -> None:
        self.text, self.position = text, 0

    def peek(self, pattern: str) -> re.Match[str] | None:
        spaces = SPACES.match(self.text, self.position)
        return re.compile(pattern).match(self.text, spaces.end() if spaces else self.position)

    def take(self, pattern: str) -> re.Match[str] | None:
        if match := self.peek(pattern):
            self.position = match.end()
        return match

    def expect(self, pattern: str, wanted: str) -> re.Match[str]:
        return self.take(pattern) or self.miss(wanted)

    def miss(self, wanted: str) -> NoReturn:
        """Refuse the text, and say what should come here."""
        rest = self.text[self.position :].strip()
        if re.match(r"\.[0-9]", rest):
            unread("it has a decimal point; write a fraction, such as 3/2")
        place = f"at {quoted(rest)}" if rest else f"at the end of {quoted(self.text.strip())}"
        unread(f"{wanted} should come {place}")

    def enclosed(self) -> re.Match[str] | None:
        """Find the bracket that closes the one just read."""
        depth = 0
        brackets = re.compile(rf"(?P<opens>[({{])|{RIGHT}[)}}]")
        for match in brackets.finditer(self.text, self.position):
            depth += 1 if match["opens"] else -1
            if depth < 0:
                return match
        return None

    def close(self, bracket: str) -> None:
        self.expect(RIGHT + re.escape(_CLOSING[bracket]), f"a closing {_CLOSING[bracket]}")
