"""Arithmetic as people type it, or paste it from TeX, a PDF or Sage.

The parser is one recursive descent, in classes that each add to the one before: `Expressions`,
`Calls`, `Chains`, `Functions`, `Gaps`, `ByCases`, and the reader of a whole text in documents.py.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from ...plumbing.integers import from_text
from ..formulas.trees import Chain, Node, Number, Rounding, Variable, combination, product
from . import folding
from .scanning import (
    ASIDE,
    FONT,
    FONT_END,
    IFF,
    KEYWORD,
    LAYOUT,
    LEFT,
    LETTER,
    MOD,
    OPEN,
    OTHERWISE,
    PARITY,
    RELATION,
    RIGHT,
    ROW_END,
    SPACE,
    Scanner,
    as_typed,
    in_prose,
    phrase,
    unread,
    variable_name,
)

VARIABLE = f"(?P<letter>{LETTER})"

_TIMES = r"[*·⋅×∗]|\\(?:cdot|times)(?!s)"
_FRACTION = r"\\[dt]?frac(?![a-zA-Z])"
_NO_FACTOR = "|".join(
    [in_prose(KEYWORD), ASIDE, rf"{LEFT}\(?{SPACE}*{MOD}", PARITY, OTHERWISE, IFF, phrase("or|is")]
)
_FACTOR = (
    rf"(?!{_NO_FACTOR})(?:[a-zA-Zℓ∑]|{LEFT}(?:[({{\[⌊⌈]|\\lfloor|\\lceil)|{_FRACTION}"
    r"|\\(?:ell|val|sum|prod|log|sqrt|[dt]?binom|mathrm|mathit|operatorname))"
)
# A formula's number, such as (2) or (3.1). After a space, also (2a), (b) or (iv).
_NUMBERING = r"\([0-9]+(?:\.[0-9]+)*\)"
_LABEL_TEXT = r"[0-9]+(?:[-.][0-9]+)*[a-e']?|[a-eA-Z]\.?[0-9]*|[ivx]+|[IVX]+|\*+"
LABEL = rf"\{{?{LEFT}\(\s*(?:{_LABEL_TEXT})\s*{RIGHT}\)\}}?"

# On a new line, or past a wide space, what leads straight to a relation may be the next formula.
_SUBSCRIPT = r"_\{[^{}]*\}"
_TO_RELATION = (
    rf"(?>{_SUBSCRIPT}|(?!{ROW_END}|(?<![a-zA-Z]){KEYWORD})[^,;\n])*?(?:{RELATION}|\b{PARITY})"
)
_WIDE_GAP = rf"[ \t\r]*(?:\n|\\q?quad){SPACE}*+"
_NEXT_FORMULA = re.compile(_WIDE_GAP + _TO_RELATION)
_NEXT_OR_MORE = re.compile(f"{_WIDE_GAP}[-−–]{_TO_RELATION}")
_NEXT_ROW = rf"{ROW_END}{SPACE}*[-−–+](?>{_SUBSCRIPT}|(?!\\\\).)*?="

_NO_VARIABLES = re.compile(r"\\(?:begin|end|label|eqref|ref|tag\*?)(?:\{[^{}]*\})+")
_SINGLE_LETTER = re.compile(
    rf"(?P<raised>(?:\^|\*\*)\s*+)?{FONT}(?<![a-zA-Z_]){VARIABLE}{FONT_END}"
    rf"(?:(?P<in_name>(?=[_0-9]))|(?={SPACE}*+{OPEN}))?"
)
_SIGN_OF_TEX = re.compile(r"\\[a-zA-Z]|\^\{|\$")


class Expressions(Scanner):
    """Sums of products of powers.

    >>> Expressions("2(n + 1/2) - 1").sum()
    Sum(terms=((2, Variable(name='n')),), constant=Fraction(0, 1))
    """

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.is_tex = bool(_SIGN_OF_TEX.search(text))
        self.depth = 0
        self.is_in_brackets = False
        self.is_right_side = False
        self.is_congruence = False  # Then `mod` starts the modulus of all the sides.
        self.layout = LAYOUT  # What may stand before a sign, and beside a relation.
        self.spaced_factors: list[Node] = []  # Those that only a space parts from the next.
        self.last_remainder: Node | None = None  # Unless it is in brackets.
        self.implied: list[Chain] = []  # Conditions that stand inside an expression.

        self.letters: set[str] = set()
        self.variables = {"n", "N"}  # The letters that also stand with no parenthesis after them.
        self.called: set[str] = set()  # Those that stand before one, and not as an exponent.
        for match in _SINGLE_LETTER.finditer(_NO_VARIABLES.sub(" ", text)):
            letter = variable_name(match["letter"])
            self.letters.add(letter)
            if match["bracket"] and not match["raised"]:
                self.called.add(letter)
            elif not match["bracket"] and match["in_name"] is None:
                self.variables.add(letter)

    @contextmanager
    def in_brackets(self) -> Iterator[None]:
        """Read a part whose end is marked, so that nothing round it bears on it."""
        outer = self.is_in_brackets, self.is_right_side, self.is_congruence, self.layout
        factors, remainder = self.spaced_factors, self.last_remainder
        self.is_in_brackets, self.is_congruence, self.spaced_factors = True, False, []
        yield
        self.is_in_brackets, self.is_right_side, self.is_congruence, self.layout = outer
        self.spaced_factors, self.last_remainder = factors, remainder

    def sum(self) -> Node:
        sign = self.sign() or 1
        terms = [(sign, self.product(follows_sign=sign < 0))]
        while not self.is_at_next_row() and (sign := self.sign()):
            terms.append((sign, self.product(follows_sign=True)))
        constants = (term.value for _, term in terms if isinstance(term, Number))
        folding.require_bits(sum(c.denominator.bit_length() - 1 for c in constants))
        return combination(terms)

    def is_at_next_row(self) -> bool:
        if not self.is_right_side or self.is_in_brackets:
            return False
        if _NEXT_OR_MORE.match(self.text, self.position):
            unread(
                "a minus sign after a gap could go on with a formula or start one; write a comma"
            )
        return bool(self.peek(_NEXT_ROW))

    def sign(self) -> int | None:
        sign = None
        while match := self.take(f"{self.layout}(?:(?P<minus>[-−–])|[+])"):
            sign = (sign or 1) * (-1 if match["minus"] else 1)
        return sign

    def product(self, follows_sign: bool = False) -> Node:
        """Read factors, divisors and moduli, which all bind alike, from the left."""
        factors, has_divided = [self.power()], False
        while True:
            node = product(factors) if factors[1:] else factors[0]
            folding.require_small(node)
            if quotient := self.divided(node, follows_sign):
                factors, has_divided = [quotient], True
                continue
            if not self.take(_TIMES):
                if not self.has_factor():
                    return node
                self.require_plain_factor(node, has_divided)
                if not self.is_in_brackets and self.is_at_space():
                    self.spaced_factors.append(node)
            factors.append(self.power())
            has_divided = False

    def divided(self, node: Node, follows_sign: bool) -> Node | None:
        """Read a divisor or a modulus, if one comes, and apply it."""
        if self.take("//"):
            self.require_clear_start(follows_sign, "//")
            return Rounding(folding.quotient(node, self.power()))
        if self.take("/"):
            return folding.quotient(node, self.power())
        if self.is_congruence or not (match := self.take(f"(?P<word>{MOD})|%")):
            return None
        self.require_clear_start(follows_sign, "mod")
        remainder = folding.remainder(node, self.power())
        self.last_remainder = remainder if match["word"] else None
        return remainder

    def require_clear_start(self, follows_sign: bool, operator: str) -> None:
        if follows_sign:
            unread(
                f"x - y {operator} m could mean (x - y) {operator} m or x - (y {operator} m), and "
                "so with +; write the parentheses"
            )

    def has_factor(self) -> bool:
        """Tell whether another factor follows, with no sign before it."""
        may_end = self.is_right_side and not self.is_in_brackets
        if may_end and _NEXT_FORMULA.match(self.text, self.position):
            return False
        return bool(self.peek(_FACTOR))

    def require_plain_factor(self, before: Node, has_divided: bool) -> None:
        """Refuse what follows with no *, if it may be meant as something other than a factor."""
        is_like_2_3 = isinstance(before, Number) and self.text[self.position - 1] in ")}"
        if not self.is_in_brackets and self.is_at_space():
            self.require_no_label(LABEL)
        elif not self.is_in_brackets and not is_like_2_3:
            self.require_no_label(_NUMBERING)
        if has_divided:
            self.miss("after a divisor or a modulus, a * or parentheses")
        if self.text[self.position].isspace() and self.peek(r"\["):
            unread("a [ after a space could start a factor or a remark; write * or a comma")

    def require_no_label(self, pattern: str) -> None:
        if match := self.peek(pattern):
            unread(
                f"{match[0].strip()} could be the formula's number or a factor; delete it, or "
                "write a *"
            )

    def power(self) -> Node:
        self.depth += 1
        folding.require_depth(self.depth)
        node = self.atom()
        if self.take(r"\^|\*\*"):
            self.require_clear_exponent(node)
            node = folding.power(node, self.power())
        self.depth -= 1
        return node

    def require_clear_exponent(self, base: Node) -> None:
        """Refuse digits with no braces, if the exponent could end elsewhere than they do."""
        match = self.peek(rf"(?P<digits>[0-9]+)(?:{VARIABLE}|(?!{_NO_FACTOR})(?P<opens>\())?")
        if not match:
            return
        digits, letter = match["digits"], match["letter"]
        if letter and variable_name(letter) in self.variables:
            unread(f"^{match[0]} could mean ^({match[0]}) or ^{digits}*{letter}; write one of them")
        if match["opens"] and isinstance(base, Number):
            unread(f"the exponent could end before the ( in ^{match[0]}; write * or parentheses")
        if self.is_tex and len(digits) > 1:
            unread(f"TeX raises only the first digit of ^{digits}; write ^{{{digits}}}")

    def atom(self) -> Node:
        if match := self.take("(?P<digits>[0-9]+)"):
            return Number(from_text(match["digits"]))
        if self.take(_FRACTION):
            return folding.quotient(self.tex_argument(), self.tex_argument())
        if match := self.take(VARIABLE):
            return self.variable(match["letter"])
        if match := self.peek("(?P<word>[a-zA-Z][a-zA-Z0-9_]*)"):
            unread(f"{as_typed(match['word'])} is no name that it knows; a product needs its *")
        return self.group()

    def variable(self, letter: str) -> Variable:
        if letter[0] in "wW":
            unread("w is a word, so it stands only in an argument such as 10w")
        return Variable(variable_name(letter))

    def tex_argument(self) -> Node:
        r"""Read a group, or else one digit or letter, as TeX does in \frac12."""
        if match := self.take("[0-9]"):
            return Number(int(match[0]))
        if match := self.take(r"\\ell(?![a-zA-Z])|[a-zA-Zℓ]"):
            return self.variable(match[0])
        return self.group()

    def group(self) -> Node:
        bracket = self.expect(OPEN, "a number, a variable or a term such as S(n)")["bracket"]
        node = self.inner()
        self.close(bracket)
        if match := self.take(rf"_\{{\s*{VARIABLE}\s*(?:>=|≥|\\geq?)"):
            # The sequence (S(n))_{n >= 0}.
            letter = Variable(variable_name(match["letter"]))
            self.implied.append(Chain((letter, self.inner()), (">=",)))
            self.close("{")
        return node

    def inner(self) -> Node:
        """Read all that stands between two brackets."""
        with self.in_brackets():
            return self.sum()
