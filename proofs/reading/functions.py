"""Floors, logarithms, binomial coefficients, sums and cases, as the OEIS or TeX spells them."""

import re

from ...plumbing.integers import from_text
from ..formulas.trees import (
    Binomial,
    Choice,
    Logarithm,
    Node,
    Number,
    Power,
    Product,
    Rounding,
    Sum,
    Summation,
    Variable,
    combination,
)
from . import folding
from .chains import Chains
from .expressions import VARIABLE
from .scanning import (
    FONT,
    FONT_END,
    IN_ROW,
    LEFT,
    OPEN,
    OTHERWISE,
    PARITY,
    RELATION,
    RELATIONS,
    RIGHT,
    SPACE,
    SUBSCRIPTS,
    phrase,
    unread,
)
from .symbols import Names

_OPENS = rf"{SPACE}*{LEFT}\("
_ROUNDED = rf"{FONT}(?:[Ff]loor|(?P<up>[Cc]eil(?:ing)?)){FONT_END}{_OPENS}"
_LOG = rf"{FONT}\\?log{FONT_END}(?![a-zA-Z])"
_LOG_BASE = r"_\{\s*(?P<braced>[0-9]+)\s*\}|_?(?P<bare>[0-9]+|[₀-₉]+)"
_SIGMA = r"(?:[Ss]um|\\sum|[∑Σ])(?:\\limits)?(?=\s*[_^])"
_INFINITY = r"[-+]?(?:oo|[Ii]nf(?:inity)?|\\infty|∞)(?![a-zA-Z])"
_BELOW = f"(?:{RELATIONS['<=']})|(?P<strictly>{RELATIONS['<']})"

_INFINITE_SUM = (
    "a sum needs its first and its last index, as in Sum_{k=0..n}; generating functions and other "
    "infinite sums are outside the method"
)
_OUTSIDE = {
    rf"{_LOG}|\\?l[gn]\b": "a logarithm needs a base, and a floor or a ceiling round it alone, "
    "as in floor(log_2(n))",
    r"[Ss]um\b|\\sum\b": _INFINITE_SUM,
    r"(?:[Pp]rod(?:uct)?|\\prod|∏)(?![a-zA-Z])": "a product over an index is outside the method",
    r"\\?lim(?:sup|inf)?(?![a-zA-Z])": "a limit is outside the method",
    r"\\?sqrt(?![a-zA-Z])|√": "it has a root, and an exponent must be an integer",
}


class Functions(Chains):
    """Adds the atoms that have brackets or a syntax of their own.

    >>> Functions("floor(log_2(8))", Names.of("", None, None)).atom()
    Logarithm(base=2, value=Number(value=8), up=False)
    """

    def __init__(self, text: str, names: Names) -> None:
        super().__init__(text, names)
        self.indices: list[str] = []  # Those of the sums round the present place.

    def atom(self) -> Node:
        if match := self.take(_ROUNDED):
            node = self.rounded(up=bool(match["up"]))
            self.close("(")
            return node
        if match := self.take(rf"{LEFT}(?:\\lfloor|⌊|(?P<up>\\lceil|⌈))"):
            node = self.rounded(up=bool(match["up"]))
            command, sign = (r"\rceil", "⌉") if match["up"] else (r"\rfloor", "⌋")
            self.expect(f"{RIGHT}(?:{re.escape(command)}|{sign})", f"a closing {command}")
            return node
        if self.take(rf"[Mm]od{_OPENS}"):
            return folding.remainder(*self.pair())
        if self.take(rf"{FONT}[Bb]inom(?:ial)?{FONT_END}{_OPENS}") or self.take_c():
            return Binomial(*self.pair())
        if self.take(r"\\[dt]?binom(?![a-zA-Z])"):
            return Binomial(self.tex_argument(), self.tex_argument())
        if self.take(_SIGMA):
            return self.summation()
        if self.take(rf"{LEFT}\["):
            return self.iverson_bracket()
        if not (self.names.given and self.peek_name("|".join(self.names.given))):
            for pattern, reason in _OUTSIDE.items():
                if self.peek(pattern):
                    unread(reason)
        return super().atom()

    def inner(self) -> Node:
        """Read all that stands between two brackets. It may be `x if ..., otherwise y`."""
        node = super().inner()
        if self.take(r"\\choose(?![a-zA-Z])"):
            return Binomial(node, super().inner())
        if not self.take(f",?{IN_ROW}{phrase('if')}"):
            return node
        self.depth += 1
        folding.require_depth(self.depth)
        with self.in_brackets():
            test = self.test()
        self.expect(f"[,;]?{IN_ROW}{OTHERWISE}", "'otherwise' and a value")
        node = Choice(test, node, self.inner())
        self.depth -= 1
        return node

    def take_c(self) -> bool:
        """Read the start of C(x, y). With one argument, C is a letter like any other."""
        start = self.position
        if self.take(f"C{_OPENS}") and "," in self.enclosed():
            return True
        self.position = start
        return False

    def pair(self) -> tuple[Node, Node]:
        first = self.inner()
        self.expect(",", "a comma and a second argument")
        second = self.inner()
        self.close("(")
        return first, second

    def rounded(self, up: bool) -> Node:
        """Read what stands in a floor or a ceiling."""
        if not self.take(_LOG):
            return Rounding(self.inner(), up)
        written = self.take(_LOG_BASE)
        value = self.group() if self.peek(OPEN) else self.power()
        if written:
            digits = (written["braced"] or written["bare"]).translate(SUBSCRIPTS)
        elif match := self.take(rf"/\s*{_LOG}\((?P<digits>[0-9]+)\)"):
            digits = match["digits"]
        else:
            unread("a logarithm needs a number as its base, as in floor(log_2(n))")
        if (base := from_text(digits)) < 2:
            unread("the base of a logarithm must be at least 2")
        return Logarithm(base, value, up)

    def iverson_bracket(self) -> Node:
        if not self.peek(rf"[^\]]*?(?:{RELATION}|{PARITY}|\bis\b|\[)"):
            unread("[ ] holds only a condition, as in [n odd]; write floor( ) or ( )")
        with self.in_brackets():
            test = self.test()
        self.close("[")
        return test

    def summation(self) -> Summation:
        """Read the bounds and the summand, which ends at the next + or - outside brackets."""
        with self.in_brackets():
            index, first, last = self.bounds()
        self.indices.append(index)
        summand = self.product()
        self.indices.pop()
        return Summation(index, first, last, summand)

    def bounds(self) -> tuple[str, Node, Node]:
        """Read _{k=0..n}, _{k=0}^{n}, ^{n}_{k=0} or _{0 <= k < n}."""
        last = self.raised_bound()
        if not self.take(r"_\s*\{"):
            unread(_INFINITE_SUM)
        if match := self.take(rf"{VARIABLE}\s*="):
            first = self.bound()
            if not last and self.take(r"\.\.\.?"):
                last = self.bound()
        elif not last:
            first = self.bound()
            low = self.take(_BELOW)
            match = self.take(VARIABLE)
            high = self.take(_BELOW)
            if not (low and match and high):
                unread(_INFINITE_SUM)
            last = self.bound()
            if low["strictly"]:
                first = combination([(1, self.whole(first, up=False))], 1)
            if high["strictly"]:
                last = combination([(1, self.whole(last, up=True))], -1)
        else:
            self.miss("the first index, as in k=0,")
        self.close("{")
        if not (last := last or self.raised_bound()):
            unread(_INFINITE_SUM)
        return self.variable(match["letter"]).name, first, last

    def bound(self) -> Node:
        if self.peek(_INFINITY):
            unread(_INFINITE_SUM)
        return self.sum()

    def raised_bound(self) -> Node | None:
        if not self.take(r"\^"):
            return None
        if self.peek(rf"\{{?\s*{_INFINITY}"):
            unread(_INFINITE_SUM)
        if self.peek(r"[0-9][0-9a-z]|[a-z][-+'^]"):
            unread("the last index of a sum could end in two places; write braces round it")
        return self.tex_argument()

    def whole(self, bound: Node, up: bool) -> Node:
        """Round a bound, unless it is plainly an integer."""
        return bound if self.is_integer(bound, signed=True) else Rounding(bound, up)

    def is_integer(self, node: Node, signed: bool) -> bool:
        """Tell whether a node's form shows that it is an integer, from 0 on unless `signed`."""
        match node:
            case Number(value):
                return value.denominator == 1 and (signed or value >= 0)
            case Variable(name):
                return signed or name not in self.indices
            case Sum(terms, constant):
                pieces = [piece for c, term in terms for piece in (Number(c), term)]
                return all(self.is_integer(x, signed) for x in [*pieces, Number(constant)])
            case Product(factors):
                return all(self.is_integer(factor, signed) for factor in factors)
            case Power(base, exponent):
                return self.is_integer(base, signed) and self.is_integer(exponent, signed=False)
        return False
