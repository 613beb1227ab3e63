r"""Writing a formula: as text that `prove` reads back, as the OEIS spells it, or as TeX.

>>> side = Sum(((-2, Call("S_3", Sum(((4, Variable("n")),), 2))),), 1)
>>> print(TEXT(side), OEIS(side), TEX(side), sep="  ")
-2*S_3(4n+2) + 1  -2*S_3(4*n+2) + 1  -2\,S_{3}(4n+2) + 1
"""

import re
from typing import assert_never

from ...plumbing.integers import to_text
from .trees import (
    Binomial,
    Call,
    Chain,
    Choice,
    Kernel,
    Logarithm,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Rational,
    Remainder,
    Rounding,
    Statement,
    Sum,
    Summation,
    Truth,
    Variable,
    Word,
    has_sequence,
)

_CLOSED = Variable | Call | Rounding | Logarithm | Truth | Choice | Binomial
"""The nodes whose own spelling shows where they end."""

_OPEN = Remainder | Summation
"""The nodes that get parentheses beside anything else, since a reader could doubt their ends."""

_LIKE_WORDS = ("u", "v", "x", "y", "z")
"""The variables that keep their *, since in a paper 10u is a word."""


class Text:
    """Plain text. Inside an argument or an exponent it is `tight`, with no spaces."""

    if_, and_, iff, mod = "if ", " and ", " iff ", " mod "

    def __call__(self, formula: Node | Chain | Statement, tight: bool = False) -> str:
        match formula:
            case Statement(claim, conditions):
                return self.listed([self.claim(claim), *map(self.condition, conditions)])
            case Chain():
                return self.chain(formula)
            case Number() | Sum():
                return ("" if tight else " ").join(self.summands(formula, tight))
            case Variable(name):
                return self.variable(name)
            case Product(factors):
                return self.product([self.factor(factor, tight) for factor in factors])
            case Quotient(top, bottom):
                return self.quotient(top, bottom, tight)
            case Power(base, exponent):
                return self.atom(base, tight) + self.exponent(exponent)
            case Call(name, argument):
                return f"{self.name(name)}({self(argument, tight=True)})"
            case Word(prefix, variable, suffix, mirrored):
                middle = self.mirror(variable) if mirrored else variable
                return self.letters(prefix) + middle + self.letters(suffix) or self.letters("ε")
            case Kernel(letters, variable):
                return f"{self.kernel(self.letters(letters or 'ε'))}({self(variable)})"
            case Rounding(value, up):
                return self.rounded(self(value, tight=True), up)
            case Logarithm(base, value, up):
                return self.rounded(f"{self.log(base)}({self(value, tight=True)})", up)
            case Remainder(value, modulus):
                return self.operand(value, tight) + self.mod + self.operand(modulus, tight)
            case Truth():
                return f"[{self.test(formula)}]"
            case Choice(test, then, otherwise):
                return self.choice(self.test(test), self.closed(then), self.closed(otherwise))
            case Binomial(top, bottom):
                return self.binomial(self(top, tight=True), self(bottom, tight=True))
            case Summation(variable, first, last, summand):
                ends = (self.closed(end, tight=True) for end in (first, last))
                return f"{self.sigma(self.variable(variable), *ends)} {self.atom(summand, tight)}"
        assert_never(formula)

    def claim(self, chain: Chain) -> str:
        match chain:
            case Chain((Truth((left,)), Truth() as right)) if chain.is_equivalence:
                # After `and`, a sequence could start the next claim.
                later = (side for more in right.conditions[1:] for side in more.sides)
                if not has_sequence(*later):
                    return self(left) + self.iff + self.test(right)
        return self(chain)

    def chain(self, chain: Chain) -> str:
        sides, signs, ending = chain.sides, map(self.sign, chain.signs), ""
        if chain.modulus:
            sides = [side.value for side in chain.sides if isinstance(side, Remainder)]
            signs, ending = map(self.congruent, chain.signs), self.modulo(self(chain.modulus))
        first, *others = map(self.closed if ending else self, sides)
        rest = (f" {sign} {side}" for sign, side in zip(signs, others, strict=True))
        return first + "".join(rest) + ending

    def test(self, truth: Truth) -> str:
        return self.and_.join(map(self, truth.conditions))

    def summands(self, node: Node, tight: bool = False) -> list[str]:
        """Write a sum in the pieces between which a line may break, each with its sign."""
        if isinstance(node, Number):
            node = Sum((), node.value)
        if not isinstance(node, Sum):
            return [self.closed(node, tight)]
        pieces = [(c, self.multiple(abs(c), term, tight)) for c, term in node.terms]
        if node.constant or not pieces:
            pieces.append((node.constant, self.number(abs(node.constant))))
        (leading, first), *others = pieces
        gap = "" if tight else " "
        rest = [f"{'-' if c < 0 else '+'}{gap}{text}" for c, text in others]
        return [f"-{first}" if leading < 0 else first, *rest]

    def multiple(self, c: Rational, term: Node, tight: bool) -> str:
        if c == 1:
            return self.closed(term, tight)
        is_plain = isinstance(term, Variable) and term.name not in _LIKE_WORDS
        if tight and is_plain and c and c.denominator == 1:
            return self.number(c) + self(term)
        return self.product([self.number(c), self.factor(term, tight)])

    def closed(self, node: Node, tight: bool = False) -> str:
        text = self(node, tight)
        return f"({text})" if isinstance(node, _OPEN) else text

    def factor(self, node: Node, tight: bool) -> str:
        text = self.closed(node, tight)
        return f"({text})" if isinstance(node, Sum | Quotient) or text[0] == "-" else text

    def atom(self, node: Node, tight: bool) -> str:
        """Write a node in parentheses, unless it is a natural number or shows its own end."""
        text = self(node, tight)
        return text if text.isdigit() or isinstance(node, _CLOSED) else f"({text})"

    def operand(self, node: Node, tight: bool) -> str:
        """Write a side of `mod`, or a divisor. A power binds more tightly than these do."""
        return self(node) if isinstance(node, Power) else self.atom(node, tight)

    def number(self, value: Rational) -> str:
        top, bottom = to_text(value.numerator), to_text(value.denominator)
        return top if bottom == "1" else f"{top}/{bottom}"

    def product(self, factors: list[str]) -> str:
        return "*".join(factors)

    def quotient(self, top: Node, bottom: Node, tight: bool) -> str:
        return f"{self.factor(top, tight)}/{self.operand(bottom, tight)}"

    def exponent(self, node: Node) -> str:
        return "^" + self.atom(node, tight=True)

    def condition(self, chain: Chain) -> str:
        """With no `if`, a condition on a sequence would look like one more claim."""
        return self.if_ + self(chain) if has_sequence(*chain.sides) else self(chain)

    def listed(self, chains: list[str]) -> str:
        return ", ".join(chains)

    def sign(self, sign: str) -> str:
        return sign

    def variable(self, name: str) -> str:
        return name

    def name(self, name: str) -> str:
        return name

    def letters(self, word: str) -> str:
        return word

    def mirror(self, variable: str) -> str:
        return f"~{variable}"

    def kernel(self, letters: str) -> str:
        return f"i_{letters}"

    def congruent(self, sign: str) -> str:
        return "==" if sign == "=" else sign

    def modulo(self, modulus: str) -> str:
        return f" (mod {modulus})"

    def rounded(self, value: str, up: bool) -> str:
        return f"ceiling({value})" if up else f"floor({value})"

    def log(self, base: int) -> str:
        return f"log_{self.number(base)}"

    def choice(self, test: str, then: str, otherwise: str) -> str:
        return f"({then} if {test}, otherwise {otherwise})"

    def binomial(self, top: str, bottom: str) -> str:
        return f"binomial({top}, {bottom})"

    def sigma(self, variable: str, first: str, last: str) -> str:
        return f"Sum_{{{variable}={first}..{last}}}"


class Oeis(Text):
    """The style sheet of the OEIS wants a star in every product."""

    def multiple(self, c: Rational, term: Node, tight: bool) -> str:
        if c == 1:
            return self.closed(term, tight)
        return self.product([self.number(c), self.factor(term, tight)])


_TEX_SIGNS = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne"}


class Tex(Text):
    """Mathematics for LaTeX and for MathJax."""

    if_, and_, iff, mod = r"\text{if } ", r" \text{ and } ", r" \iff ", r" \bmod "

    def number(self, value: Rational) -> str:
        top, _, bottom = super().number(value).partition("/")
        return rf"\frac{{{top}}}{{{bottom}}}" if bottom else top

    def product(self, factors: list[str]) -> str:
        first, *others = factors
        return first + "".join((r"\cdot " if f[0].isdigit() else r"\,") + f for f in others)

    def quotient(self, top: Node, bottom: Node, tight: bool) -> str:
        if tight:
            return super().quotient(top, bottom, tight)
        return rf"\frac{{{self(top)}}}{{{self(bottom)}}}"

    def exponent(self, node: Node) -> str:
        return f"^{{{self(node, tight=True)}}}"

    def listed(self, chains: list[str]) -> str:
        return r",\quad ".join(chains)

    def sign(self, sign: str) -> str:
        return _TEX_SIGNS.get(sign, sign)

    def variable(self, name: str) -> str:
        return r"\ell" if name == "l" else name

    def name(self, name: str) -> str:
        if match := re.fullmatch(r"(\w)_(\w+)", name):
            return f"{match[1]}_{{{match[2]}}}"
        if len(name) <= len("SB"):
            return name
        kind, _, word = name.replace("_", r"\_").partition("-")
        return rf"\mathrm{{{kind}}}" + (f"_{{{self.letters(word)}}}" if word else "")

    def letters(self, word: str) -> str:
        """Set the letters of a word upright, so that none looks like a variable."""
        return re.sub("[a-z]+", r"\\mathtt{\g<0>}", word).replace("ε", r"\varepsilon")

    def mirror(self, variable: str) -> str:
        return rf"\underline{{{variable}}}"

    def kernel(self, letters: str) -> str:
        return f"i_{{{letters}}}"

    def congruent(self, sign: str) -> str:
        return r"\equiv" if sign == "=" else r"\not\equiv"

    def modulo(self, modulus: str) -> str:
        return rf" \pmod{{{modulus}}}"

    def rounded(self, value: str, up: bool) -> str:
        return rf"\lceil {value} \rceil" if up else rf"\lfloor {value} \rfloor"

    def log(self, base: int) -> str:
        return rf"\log_{{{self.number(base)}}}"

    def choice(self, test: str, then: str, otherwise: str) -> str:
        return rf"({then} \text{{ if }} {test}, \text{{ otherwise }} {otherwise})"

    def binomial(self, top: str, bottom: str) -> str:
        return rf"\binom{{{top}}}{{{bottom}}}"

    def sigma(self, variable: str, first: str, last: str) -> str:
        return rf"\sum_{{{variable}={first}}}^{{{last}}}"


TEXT, OEIS, TEX = Text(), Oeis(), Tex()
