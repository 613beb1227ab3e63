"""Arithmetic as people type it, or paste it from TeX, a PDF or Sage."""

import re
from fractions import Fraction

from ...plumbing import limits
from ...plumbing.errors import InputError, quoted, suggestion
from ...plumbing.integers import MOST_BITS, from_text
from ...words.data.kinds import KINDS
from ...words.data.names import terms_symbol
from ..formulas.trees import (
    Call,
    Chain,
    Node,
    Number,
    Power,
    Quotient,
    Rational,
    Sum,
    Variable,
    bit_length,
    combination,
    parts,
    product,
)
from .arguments import Arguments
from .scanning import (
    ASIDE,
    KEYWORD,
    LETTER,
    MARK,
    OPEN,
    RELATION,
    ROW_END,
    SPACE,
    SPACES,
    Scanner,
    Unread,
    unread,
    variable_name,
)
from .symbols import ENTRY, PLACE_VALUES, S_NAME, Names

LAYOUT = f"(?:{ROW_END}|{MARK})*+"
IN_ROW = f"{MARK}*+"
BASE = r"(?:_(?:\{(?P<base>[0-9]{1,2})\}|(?P<bare_base>[0-9]{1,2})))?"

_TIMES = r"[*·⋅×∗]|\\(?:cdot|times)(?!s)"
_FRACTION = r"\\[dt]?frac"
_UPRIGHT = r"\\(?:mathrm|operatorname)\{"
_VAL = rf"(?:\\?val|{_UPRIGHT}val\}}){BASE}"
_KIND = r"[a-z]{2,}(?:_[a-z]+)*(?:-[0-9a-zε]+)?"
_FACTOR = rf"(?!{KEYWORD}|{ASIDE})(?:[a-zA-Zℓ]|\\ell|\\val|{_FRACTION}|{_UPRIGHT}|{OPEN})"
# On a new line, or past a wide space, what leads straight to a relation may be the next formula.
_TO_RELATION = rf"(?:(?!{ROW_END}|(?<![a-zA-Z]){KEYWORD})[^,;\n])*?{RELATION}"
_WIDE_GAP = rf"[ \t\r]*(?:\n|\\q?quad){SPACE}*+"
_NEXT_FORMULA = re.compile(_WIDE_GAP + _TO_RELATION)
_NEXT_OR_MORE = re.compile(f"{_WIDE_GAP}[-−–]{_TO_RELATION}")
_NEXT_ROW = rf"{ROW_END}{SPACE}*[-−–+](?:(?!\\\\).)*?="
_NO_VARIABLES = r"\\(?:begin|end|label|eqref|ref)(?:\{[^{}]*\})+|\\(?!ell)[a-zA-Z]+"


class Expressions(Scanner):
    """Recursive descent: sums of products of powers."""

    def __init__(self, text: str, names: Names) -> None:
        super().__init__(text)
        self.names, self.depth = names, 0
        self.arguments: dict[str, Arguments] = {}
        self.is_right_side = False
        self.layout = LAYOUT  # What may stand before a sign, and beside a relation.
        self.spaced_factors: list[Node] = []  # Those that only a space parts from the next.
        self.implied: list[Chain] = []  # Conditions that stand inside an expression.
        self.word_variables: dict[str, str] = {}  # Each with its letters.
        single = rf"(?<![a-zA-Z_])({LETTER})(_|{SPACE}*{OPEN})?"
        no_variables = "|".join([_NO_VARIABLES, *(name for name in names.given if len(name) > 1)])
        letters = re.findall(single, re.sub(no_variables, " ", text))
        self.letters = {variable_name(letter) for letter, *_ in letters}
        # Before a parenthesis, a letter is a variable only if it also stands without one.
        self.variables = {variable_name(v) for v, after, _ in letters if not after} | {"n", "N"}

    def sum(self) -> Node:
        terms = [(self.sign() or 1, self.product())]
        while not self.is_at_next_row() and (sign := self.sign()):
            terms.append((sign, self.product()))
        constants = (term.value for _, term in terms if isinstance(term, Number))
        _require_bits(sum(c.denominator.bit_length() - 1 for c in constants))
        return combination(terms)

    def is_at_next_row(self) -> bool:
        if not self.is_right_side or self.depth:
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

    def product(self) -> Node:
        node, has_divided = self.power(), False
        while True:
            if self.take("/"):
                node, has_divided = _quotient(node, self.power()), True
            elif self.take(_TIMES):
                node, has_divided = product([node, self.power()]), False
            elif self.has_factor():
                if has_divided:
                    self.miss("after a divisor, a * or parentheses")
                if not self.depth and SPACES.match(self.text, self.position):
                    self.spaced_factors.append(node)
                node = product([node, self.power()])
            else:
                return node
            _require_small(node)

    def has_factor(self) -> bool:
        """Tell whether another factor follows, with no sign before it."""
        may_end = self.is_right_side and not self.depth
        if may_end and _NEXT_FORMULA.match(self.text, self.position):
            return False
        return bool(self.peek(_FACTOR))

    def power(self) -> Node:
        self.depth += 1
        _require_depth(self.depth)
        node = self.atom()
        if self.take(r"\^|\*\*"):
            node = _power(node, self.power())
        self.depth -= 1
        return node

    def atom(self) -> Node:
        if match := self.take("(?P<digits>[0-9]+)"):
            return Number(from_text(match["digits"]))
        if self.take(_FRACTION):
            return _quotient(self.group(), self.group())
        if match := self.take(rf"{_VAL}\("):
            lead = self.take(f"(?P<letter>{LETTER})")
            value = self.digits(self.base(match), lead and variable_name(lead["letter"]))
            self.close("(")
            return value
        if name := self.sequence():
            return self.call(name)
        if match := self.take(f"(?P<letter>{LETTER})"):
            if match["letter"][0] in "wW":
                unread("w is a word, so it stands only in an argument such as 10w")
            return Variable(variable_name(match["letter"]))
        if match := self.peek("(?P<word>[a-zA-Z]+)"):
            unread(f"{quoted(match['word'])} is no name that it knows; a product needs its *")
        return self.group()

    def group(self) -> Node:
        bracket = self.expect(OPEN, "a number, a variable or a term such as S(n)")["bracket"]
        node = self.sum()
        self.close(bracket)
        if match := self.take(rf"_\{{\s*(?P<letter>{LETTER})\s*(?:>=|≥|\\geq?)"):
            # The sequence (S(n))_{n >= 0}.
            self.implied.append(
                Chain((Variable(variable_name(match["letter"])), self.sum()), (">=",))
            )
            self.close("{")
        return node

    def sequence(self) -> str | None:
        """Read the name of a sequence, if one comes with its argument, and return its spelling."""
        opens = f"(?={SPACE}*+{OPEN})"
        for name in self.names.given:
            if self.take(name + opens):
                if name in self.variables:
                    unread(f"{name} is the name of a sequence, and a variable too; rename one")
                return name
        if match := self.take(S_NAME + opens):
            return self.names.of_s(match)
        if match := self.take(f"(?P<name>{ENTRY}){opens}"):
            return match["name"]
        if match := self.take(rf"(?:{_UPRIGHT}(?P<set>{_KIND})\}}|(?P<name>{_KIND})){opens}"):
            return match["set"] or match["name"]
        match = self.peek(f"(?P<name>[a-zA-Z]){opens}")
        if not match or (match["name"] in self.variables and match["name"] not in "SFTU"):
            return None
        self.position, name = match.end(), match["name"]
        is_s = name == "S" or (name == "s" and not self.names.bound)
        return terms_symbol(self.names.plain) if is_s else name

    def call(self, name: str) -> Call:
        if name not in self.arguments:
            self.arguments[name] = self.arguments_of(name)
        arguments = self.arguments[name]
        bracket = self.expect(OPEN, "an argument")["bracket"]
        end = self.enclosed()
        typed = self.text[self.position : end.start() if end else None]
        if name in PLACE_VALUES:
            argument = self.sum()
        elif argument := arguments.word(typed):
            self.position += len(typed)
        else:
            argument = self.sum()
            arguments.index(typed, argument)
        self.close(bracket)
        return Call(name, argument)

    def arguments_of(self, name: str) -> Arguments:
        """Look up a name that has not occurred before."""
        letters = [other for other in [*self.arguments, name] if self.names.is_bound(other)]
        if len(letters) > 1:
            unread(f"only one letter can name a sequence, and it has both {' and '.join(letters)}")
        try:
            data = self.names.data(name)
        except Unread:
            raise
        except InputError:
            if self.names.entries and re.fullmatch(ENTRY, name):
                raise
            if name.partition("-")[0] in {kind.partition("-")[0] for kind in KINDS}:
                raise
            unread(f"{name} is none of our sequences.{suggestion(name, KINDS)}".rstrip("."))
        data.require_numbers()
        return Arguments(data.system, name)

    def base(self, match: re.Match[str]) -> int:
        """Return the base of val or rep, which is that of the statement if none is written."""
        home = self.names.home
        base = int(match["base"] or match["bare_base"] or home.base * home.is_plain_base)
        if not 2 <= base <= 10:
            unread("val and rep take only a base from 2 to 10")
        return base

    def digits(self, base: int, lead: str | None) -> Node:
        """Read digits, some with an exponent that repeats them, and return their value.

        A variable that leads them is any word, and so its value is any number.
        """
        runs: list[tuple[int, Node | None]] = []
        while match := self.take(f"(?P<digit>[0-{base - 1}])"):
            runs.append((int(match["digit"]), self.power() if self.take(r"\^") else None))
        _require_depth(sum(times is not None for _, times in runs))
        terms: list[tuple[Rational, Node]] = []
        places: Node = Number(0)
        for digit, times in reversed(runs):
            low = _power(Number(base), places)
            places = combination([(1, places), (1, times or Number(1))])
            if times and not isinstance(times, Variable):
                self.implied.append(Chain((times, Number(0)), (">=",)))
            if digit and times:
                each = Fraction(digit, base - 1)
                terms = [(each, _power(Number(base), places)), (-each, low), *terms]
            elif digit:
                terms = [(digit, low), *terms]
        if lead:
            self.word_variables[lead] = "0123456789"[:base]
            terms = [(1, product([Variable(lead), _power(Number(base), places)])), *terms]
        return combination(terms)


def _quotient(top: Node, bottom: Node) -> Node:
    if bottom == Number(0):
        unread("it divides by 0")
    if isinstance(top, Number) and isinstance(bottom, Number):
        return Number(Fraction(top.value) / bottom.value)
    _require_depth(sum(isinstance(part, Quotient) for part in parts(top, bottom)))
    return Quotient(top, bottom)


def _power(base: Node, exponent: Node) -> Node:
    if not (isinstance(base, Number) and isinstance(exponent, Number)):
        return Power(base, exponent)
    if exponent.value.denominator != 1:
        unread("it has a root, and an exponent must be an integer")
    times = abs(exponent.value.numerator)
    _require_bits((bit_length(base.value) - 1) * times)
    power = Number(base.value**times)
    return _quotient(Number(1), power) if exponent.value < 0 else power


def _require_small(node: Node) -> None:
    if isinstance(node, Number):
        _require_bits(bit_length(node.value))
    elif isinstance(node, Sum):
        _require_bits(max(bit_length(node.constant), *(bit_length(c) for c, _ in node.terms)))


def _require_depth(levels: int) -> None:
    if levels > limits.IDENTITY_NESTING:
        unread(f"it is nested past the limit of {limits.IDENTITY_NESTING} levels")


def _require_bits(bits: int) -> None:
    if bits > MOST_BITS:
        unread(f"a number in it is past the limit of {limits.DIGITS} digits")
