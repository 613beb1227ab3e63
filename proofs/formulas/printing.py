r"""Writing a formula: as text that `prove` reads back, as the OEIS spells it, or as TeX.

>>> side = Sum(((-2, Call("S_3", Sum(((4, Variable("n")),), 2))),), 1)
>>> print(TEXT(side), OEIS(side), TEX(side), sep="  ")
-2*S_3(4n+2) + 1  -2*S_3(4*n+2) + 1  -2\,S_{3}(4n+2) + 1
"""

import re

from ...plumbing.integers import to_text
from .trees import (
    Call,
    Chain,
    Kernel,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Rational,
    Statement,
    Sum,
    Variable,
    Word,
    has_sequence,
)


class Text:
    """Plain text. Inside an argument or an exponent it is `tight`, with no spaces."""

    if_ = "if "

    def __call__(self, formula: Node | Chain | Statement, tight: bool = False) -> str:
        match formula:
            case Statement(claim, conditions):
                return self.listed([self(claim), *map(self.condition, conditions)])
            case Chain(sides, _):
                rest = (f" {self.sign(sign)} {self(right)}" for _, sign, right in formula.links())
                return self(sides[0]) + "".join(rest)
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

    def summands(self, node: Node, tight: bool = False) -> list[str]:
        """Write a sum in the pieces between which a line may break, each with its sign."""
        if isinstance(node, Number):
            node = Sum((), node.value)
        if not isinstance(node, Sum):
            return [self(node, tight)]
        pieces = [(c, self.multiple(abs(c), term, tight)) for c, term in node.terms]
        if node.constant or not pieces:
            pieces.append((node.constant, self.number(abs(node.constant))))
        (leading, first), *others = pieces
        gap = "" if tight else " "
        rest = [f"{'-' if c < 0 else '+'}{gap}{text}" for c, text in others]
        return [f"-{first}" if leading < 0 else first, *rest]

    def multiple(self, c: Rational, term: Node, tight: bool) -> str:
        if c == 1:
            return self(term, tight)
        if tight and c.denominator == 1 and isinstance(term, Variable):
            return self.number(c) + self(term)
        return self.product([self.number(c), self.factor(term, tight)])

    def factor(self, node: Node, tight: bool) -> str:
        text = self(node, tight)
        return f"({text})" if isinstance(node, Sum | Quotient) or text[0] == "-" else text

    def atom(self, node: Node, tight: bool) -> str:
        """Write a node in parentheses, unless it is a natural number, a variable or a call."""
        text = self(node, tight)
        return text if text.isdigit() or isinstance(node, Variable | Call) else f"({text})"

    def number(self, value: Rational) -> str:
        top, bottom = to_text(value.numerator), to_text(value.denominator)
        return top if bottom == "1" else f"{top}/{bottom}"

    def product(self, factors: list[str]) -> str:
        return "*".join(factors)

    def quotient(self, top: Node, bottom: Node, tight: bool) -> str:
        below = self(bottom) if isinstance(bottom, Power) else self.atom(bottom, tight)
        return f"{self.factor(top, tight)}/{below}"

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


class Oeis(Text):
    """The style sheet of the OEIS wants a star in every product."""

    def multiple(self, c: Rational, term: Node, tight: bool) -> str:
        if c == 1:
            return self(term, tight)
        return self.product([self.number(c), self.factor(term, tight)])


_TEX_SIGNS = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne"}


class Tex(Text):
    """Mathematics for LaTeX and for MathJax."""

    if_ = r"\text{if } "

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


TEXT, OEIS, TEX = Text(), Oeis(), Tex()
