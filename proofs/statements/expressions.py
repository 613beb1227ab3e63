"""Arithmetic as people type it or paste it from TeX, read into linear forms.

The text is never rewritten: each character is read where it stands, or the text is refused.
"""

import re
from typing import NamedTuple, NoReturn

from ...words.plumbing import limits
from ...words.plumbing.errors import InputError, quoted
from ...words.plumbing.integers import MOST_BITS, from_text


class Call(NamedTuple):
    """S with its subscript and its argument, both still as text."""

    subscript: str
    argument: str


# A coefficient for each call, for the variable as it is spelled, and for ONE.
Form = dict[Call | str, int]
ONE = "1"

SPACE = r"(?:\s|\\[,;:!\s]|\\q?quad(?![a-z]))"
LEFT = r"(?:\\(?:left|bigg?l?)\s*+)?"
RIGHT = r"(?:\\(?:right|bigg?r?)\s*+)?"
SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")

# The marks of a display. They may stand at either end, beside =, and before + or -.
_LAYOUT = rf"(?:\\\\|\\[\[\]]|[&$]|{SPACE})*+"
_NAME = r"[sS](?:_\{\s*(?P<braced>[0-9]+|[ftFT])\s*\}|_?(?P<bare>[0-9]+|[₀-₉]+|[ftFT]))?"
_OPEN = rf"{LEFT}(?P<bracket>[({{])"
_CLOSING = {"(": ")", "{": "}"}
_EXAMPLES = "Write it like S(4n+2) = 4*S(n) - S(2n), or like S(10w) = S(1w) + S(w)."


class Malformed(InputError):
    """The text is no identity in any accepted spelling."""


def refuse(reason: str) -> NoReturn:
    """Refuse an identity that is outside the class that can be decided."""
    raise InputError(f"This identity cannot be decided: {reason}. {_EXAMPLES}")


def malformed(reason: str) -> NoReturn:
    """Refuse a text that cannot be read."""
    raise Malformed(f"This identity cannot be read: {reason}. {_EXAMPLES}")


def equation(text: str) -> tuple[Form, Form]:
    """Read two sides. Their arguments of S are left as text.

    >>> equation(r"S_{3}(9n) &= 2{S_3(n) - 1}.")[1]
    {Call(subscript='3', argument='n'): 2, '1': -2}
    """
    parser = _Parser(text)
    parser.take(_LAYOUT)
    left = parser.sum()
    parser.expect(f"{_LAYOUT}==?{_LAYOUT}", "+, - or =")
    right = parser.sum()
    parser.expect(rf"{_LAYOUT}[.,;]?{_LAYOUT}\Z", "+, - or the end")
    return left, right


def expression(text: str) -> Form:
    """Read one argument of S.

    >>> expression("2^{1+1}(n + 1) - 1")
    {'n': 4, '1': 3}
    """
    parser = _Parser(text)
    form = parser.sum()
    parser.expect(r"\Z", "+, - or a closing parenthesis")
    return form


class _Parser:
    """Recursive descent: sums of products of powers."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.position = self.depth = 0

    def take(self, pattern: str) -> re.Match[str] | None:
        if match := re.compile(f"{SPACE}*+(?:{pattern})").match(self.text, self.position):
            self.position = match.end()
        return match

    def expect(self, pattern: str, wanted: str) -> re.Match[str]:
        if match := self.take(pattern):
            return match
        rest = self.text[self.position :].strip()
        if re.match(r"/|\.[0-9]|\\[dt]?frac", rest):
            refuse("it has a fraction, and only integers are allowed; clear the denominators")
        place = f"at {quoted(rest)}" if rest else f"at the end of {quoted(self.text.strip())}"
        malformed(f"{wanted} should come {place}")

    def sum(self) -> Form:
        form: Form = {}
        while (sign := self.sign()) or not form:
            for key, coefficient in self.product().items():
                form[key] = form.get(key, 0) + (-coefficient if sign == -1 else coefficient)
        return form

    def sign(self) -> int | None:
        sign = None
        while match := self.take(f"{_LAYOUT}(?:(?P<minus>[-−–])|[+])"):
            sign = (sign or 1) * (-1 if match["minus"] else 1)
        return sign

    def product(self) -> Form:
        form = self.power()
        while self.take(rf"[*·⋅×∗]|\\(?:cdot|times)(?!s)|(?=[sSnN]|{_OPEN})"):
            factor, other = form, self.power()
            if set(factor) != {ONE}:
                factor, other = other, factor
            if set(factor) != {ONE}:
                refuse("it has a product of terms, so it is not linear")
            form = {key: factor[ONE] * c for key, c in other.items()}
            _require_bits(max(c.bit_length() for c in form.values()))
        return form

    def power(self) -> Form:
        self.depth += 1
        if self.depth > limits.IDENTITY_NESTING:
            refuse(f"it is nested past the limit of {limits.IDENTITY_NESTING} levels")
        form = self.atom()
        if self.take(r"\^|\*\*"):
            exponent = self.power()
            if set(form) != {ONE} or set(exponent) != {ONE} or exponent[ONE] < 0:
                refuse("it has a power that is not a constant integer, so it is not linear")
            _require_bits((form[ONE].bit_length() - 1) * exponent[ONE])
            form[ONE] **= exponent[ONE]
        self.depth -= 1
        return form

    def atom(self) -> Form:
        if match := self.take("(?P<digits>[0-9]+)"):
            return {ONE: from_text(match["digits"])}
        if match := self.take("(?P<variable>[nN])"):
            return {match["variable"]: 1}
        if match := self.take(f"{_NAME}{SPACE}*+{_OPEN}"):
            subscript = (match["braced"] or match["bare"] or "").translate(SUBSCRIPTS)
            return {Call(subscript, self.enclosed(match["bracket"])): 1}
        bracket = self.expect(_OPEN, "a number or a term S( )")["bracket"]
        form = self.sum()
        self.close(bracket)
        return form

    def enclosed(self, bracket: str) -> str:
        """Return the text up to the bracket that closes this one, and pass over both."""
        start, depth = self.position, 0
        self.position = len(self.text)
        for match in re.compile(rf"(?P<opens>[({{])|{RIGHT}[)}}]").finditer(self.text, start):
            depth += 1 if match["opens"] else -1
            if depth < 0:
                self.position = match.start()
                break
        argument = self.text[start : self.position]
        self.close(bracket)
        return argument

    def close(self, bracket: str) -> None:
        self.expect(RIGHT + re.escape(_CLOSING[bracket]), f"a closing {_CLOSING[bracket]}")


def _require_bits(bits: int) -> None:
    if bits > MOST_BITS:
        refuse(f"a number in it is past the limit of {limits.DIGITS} digits")
