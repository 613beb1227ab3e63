"""A place in a text, and the marks of TeX that are no part of a formula.

The text is never rewritten: each character is read where it stands, or the text is refused.
"""

import re
from typing import NoReturn

from ...plumbing.errors import InputError, printable

SPACE = r"(?:\s|\\[,;:!\s]|\\q?quad(?![a-z]))"
SPACES = re.compile(f"{SPACE}+")
LEFT = r"(?:\\(?:left|[bB]igg?l?)\s*+)?"
RIGHT = r"(?:\\(?:right|[bB]igg?r?)\s*+)?"
OPEN = rf"{LEFT}(?P<bracket>[({{])"
ROW_END = r"\\\\(?:\[[0-9.]+[a-z]{2}\])?"
# The reason for a step of a computation, such as \text{(by \eqref{halves})}, is no condition.
_CITING = "by|using|and|the|first|second|relation|induction|hypothesis|Lemma|Proposition|Theorem"
_REASON = rf"\\text\{{\((?:{_CITING}|[ ~0-9]|\\(?:eq)?ref\{{[^{{}}]*\}})+\)\.?\}}"
# A tag with a relation in it may be a condition.
_COMMAND = r"\\(?:nonumber|notag|displaystyle|label\{[^{}]*\}|tag\*?\{[\w.*'()-]*\})"
# These may stand at either end of a formula, beside a relation, and before + or -.
MARK = rf"(?:\\[][()]|[&$]|{_COMMAND}|{_REASON}|{SPACE})"
LAYOUT = f"(?:{ROW_END}|{MARK})*+"
IN_ROW = f"{MARK}*+"

# A name may stand between these two, as in \mathrm{S}.
FONT = r"(?P<font>\\(?:mathrm|mathit|operatorname)\{)?"
FONT_END = r"(?(font)\})"

LETTER = r"(?:\\ell(?![a-zA-Z])|ℓ|[a-zA-Z]'*+(?![a-zA-Z]))"
# In capitals, AND is the OEIS's operation on bits.
KEYWORD = (
    r"(?:(?!AND)(?i:for\s+(?:all|any|each|every)|for|where|when|with|if|let|write|then|and)"
    r"(?![a-zA-Z])|\\forall|∀)"
)
CONGRUENT = r"(?:≡|\\equiv(?![a-zA-Z]))"
RELATIONS = {
    "<=": r"<=(?!>)|[≤⩽≦]|\\le(?:q(?:slant)?)?(?![a-zA-Z])",
    ">=": r">=|[≥⩾≧]|\\ge(?:q(?:slant)?)?(?![a-zA-Z])",
    "!=": rf"!==?|[≠≢]|\\neq?(?![a-zA-Z])|\\not\s*(?:=|{CONGRUENT})",
    "=": f"==?|{CONGRUENT}",
    "<": r"<(?!=)|\\lt(?![a-zA-Z])",
    ">": r">|\\gt(?![a-zA-Z])",
}
RELATION = f"(?:{'|'.join(RELATIONS.values())})"


def in_prose(pattern: str) -> str:
    r"""Return a pattern for some words, plain or inside \text{ }."""
    command = r"\\(?:text|textrm|mbox|mathrm|operatorname)"
    return rf"(?:(?:{pattern})|{command}\s*\{{\s*(?:{pattern})\s*\}})"


def phrase(words: str) -> str:
    """Return a pattern for whole words in prose. A space among them stands for any spaces."""
    return in_prose("(?:" + words.replace(" ", r"\s+") + ")(?![a-zA-Z])")


MOD = rf"(?:\\b?mod(?![a-zA-Z])|{phrase('mod|modulo')})"
PARITY = phrase("(?:is )?(?:even|odd)")
OTHERWISE = phrase("[Oo]therwise|else")
IFF = rf"(?:{phrase('iff|if and only if')}|<=>|[⇔⟺]|\\(?:iff|Leftrightarrow|Longleftrightarrow))"

# A parenthesis holds a condition if a relation comes before any other bracket, or an `x if`.
_UNBRACKETED = r"[^(){}\[\]]*?"
ASIDE = rf"\((?!{_UNBRACKETED}\S\s++if\b)(?={_UNBRACKETED}(?:{RELATION}|\b{PARITY}))"

SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")

_CLOSING = {"(": ")", "{": "}", "[": "]"}
_EXAMPLE = "S(2^l+r) = S(2^(l+1)-r-1), l >= 1, 2^(l-1) <= r < 2^l"
_QUOTED_CHARACTERS = 60


class Unread(InputError):
    """The text is no statement in any accepted spelling."""

    def __str__(self) -> str:
        return f"This statement cannot be read: {self.args[0]}. A statement looks like {_EXAMPLE}."


def unread(reason: str) -> NoReturn:
    """Refuse a text."""
    raise Unread(reason)


def as_typed(text: str) -> str:
    r"""Quote some of a statement, on one line and with its backslashes as they were typed.

    >>> print(as_typed(r"\sqrt{n}"))
    '\sqrt{n}'
    """
    if len(text) > _QUOTED_CHARACTERS:
        text = f"{text[:40]}...{text[-10:]}"
    return f"'{printable(text)}'"


def variable_name(letter: str) -> str:
    """Return the name of what matched LETTER."""
    return "l" if letter in ("ℓ", r"\ell") else letter


class Scanner:
    """Reads a text from the left. Spaces may stand before any pattern.

    >>> scanner = Scanner("12 + n")
    >>> scanner.take("[0-9]+")[0], scanner.take("-"), scanner.take("[+]")[0]
    ('12', None, '+')
    """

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

    def is_at_space(self) -> bool:
        return bool(SPACES.match(self.text, self.position))

    def miss(self, wanted: str) -> NoReturn:
        """Refuse the text, and say what should come here."""
        rest = self.text[self.position :].strip()
        if re.match(r"\.[0-9]", rest):
            unread("it has a decimal point; write a fraction, such as 3/2")
        if re.match(phrase("or"), rest):
            unread("it has an 'or'; write the formula once for each case")
        place = f"at {as_typed(rest)}" if rest else f"at the end of {as_typed(self.text.strip())}"
        unread(f"{wanted} should come {place}")

    def enclosed(self) -> str:
        """Return the text up to the bracket that closes the one just read, or else to the end."""
        depth = 0
        brackets = re.compile(rf"(?P<opens>[({{])|{RIGHT}[)}}]")
        for match in brackets.finditer(self.text, self.position):
            depth += 1 if match["opens"] else -1
            if depth < 0:
                return self.text[self.position : match.start()]
        return self.text[self.position :]

    def close(self, bracket: str) -> None:
        self.expect(RIGHT + re.escape(_CLOSING[bracket]), f"a closing {_CLOSING[bracket]}")
