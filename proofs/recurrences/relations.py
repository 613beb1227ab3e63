"""A complete set of relations, as formulas and as it is printed."""

from typing import NamedTuple

from ...plumbing import limits, tex
from ...plumbing.advice import warn
from ...words.data.choosing import data_or_system, is_s, symbol, word_variable
from ...words.data.names import PAPER
from ...words.data.sequences import Data
from ...words.systems import System
from ..formulas.displays import aligned, notebook
from ..formulas.printing import TEX, TEXT
from ..formulas.trees import Call, Chain, Node, Number, Statement, Variable, Word, combination
from .distinctions import case_distinctions, in_displays
from .pieces import Places
from .search import Rules, complete_set

_FEW_VALUES = 16  # If it takes no more initial values, all pieces start at the same l.


class _Fields(NamedTuple):
    system: str
    symbol: str
    prefix: bool
    initial: dict[int, int]
    identities: list[str]


class Relations(_Fields):
    """Initial values by n, and proved identities that `prove` reads. They determine every term.

    `statements` has the identities as formulas. Like `data` and `places`, which only a piecewise
    recurrence has, it is not one of the five fields that unpack.
    """

    data: Data
    statements: list[Statement]
    places: Places | None

    def __str__(self) -> str:
        """One equation to a line, as `prove` reads them, under comments that start with #."""
        name = " ".join(self.data.system.spelling.split())
        way = "in l and r" if self.places else f"by {'prefix' if self.prefix else 'suffix'}"
        return "\n".join(
            [
                *(f"# {sentence}" for sentence in self._legend(name, in_tex=False)),
                "# Initial values, at integers n",
                *map(TEXT, self._values()),
                f"# Relations {way} in {name}, each proved for {self._scope(in_tex=False)}",
                *self.identities,
            ]
        )

    def latex(self) -> str:
        """Return LaTeX: a sentence with the range, and the equations, three terms to a line."""
        system = self.data.system
        name = tex.code(tex.printable(system.spelling, system.name))
        if self.places:
            values = ", ".join(f"${TEX(value)}$" for value in self._values())
            body = [f"We have {values}.", *case_distinctions(self.statements)]
        else:
            body = [
                "The initial values are at integers, and each relation holds for "
                f"{self._scope(in_tex=True)}.",
                r"\begin{align*}",
                aligned([*self._values(), *self.statements]),
                r"\end{align*}",
            ]
        opening = r"\begingroup\allowdisplaybreaks\emergencystretch=5em"
        legend = self._legend(name, in_tex=True)
        return "\n".join([r"% Needs \usepackage{amsmath}", opening, *legend, *body, r"\endgroup"])

    def _repr_latex_(self) -> str:
        name, scope = " ".join(self.data.system.spelling.split()), self._scope(in_tex=False)
        above = [*filter(None, [self.places and self.places.legend(in_tex=False)])]
        above.append(f"Initial values at integers, and relations in {name}, each for {scope}:")
        statements = [*self._values(), *self.statements]
        first, *others = in_displays(statements, lambda statement: aligned([statement]))
        return "\n".join([notebook(above, first, []), *(notebook([], some, []) for some in others)])

    def _values(self) -> list[Statement]:
        pairs = ((Call(self.symbol, Number(n)), Number(a)) for n, a in self.initial.items())
        return [Statement(Chain(sides)) for sides in pairs]

    def _legend(self, name: str, in_tex: bool) -> list[str]:
        """Say what the symbols mean, where the paper or the heading does not."""

        def math(formula: Node | Chain) -> str:
            return f"${TEX(formula)}$" if in_tex else TEXT(formula)

        data, n = self.data, Variable("n")
        term, sentences = math(Call(self.symbol, n)), []
        if is_s(data) and data.system.name not in PAPER:
            sentences.append(
                f"{term} counts the words of {name} that are subwords of the word of {math(n)}."
            )
        elif in_tex and not is_s(data):
            sentences.append(f"{term} is taken in the system {name}.")
        for i in range(data.offset):
            value = Chain((Call(self.symbol, Number(i)), Number(data.regular().at(i))))
            sentences.append(f"Before the entry starts, the relations take {math(value)}.")
        if self.places and (places := self.places.legend(in_tex)):
            sentences.append(places)
        return sentences

    def _scope(self, in_tex: bool) -> str:
        system = self.data.system
        if self.places:
            return "its whole range"
        if system.is_plain_base and not self.prefix:
            return r"all $n \ge 0$" if in_tex else "all n >= 0"
        w = f"${word_variable(system)}$" if in_tex else word_variable(system)
        scope = f"every {w} that keeps its words in the language"
        return f"{scope}, leading zeros dropped" if system.pads_with_zeros else scope


def relations(system: str | System, *, prefix: bool = False, piecewise: bool = False) -> Relations:
    """Return proved recurrences that give every term of a system's S, or of any regular data.

    With `piecewise`, they are in l and r, as in Propositions 12 and 32.

    >>> relations("base2").identities
    ['S(2n+1) = 3*S(n) - S(2n)', 'S(4n) = -S(n) + 2*S(2n)', 'S(4n+2) = 4*S(n) - S(2n)']
    >>> relations("fibonacci", piecewise=True).identities[1]
    'S_F(F(l)+r) = 2*S_F(r), l >= 2, F(l-2) <= r < F(l-1)'
    """
    data = data_or_system(system)
    return relations_of(data, prefix or piecewise, Places(data) if piecewise else None)


def relations_of(data: Data, prefix: bool = False, places: Places | None = None) -> Relations:
    """Do the same for data that is already read. `places` asks for a piecewise recurrence."""
    rules, initial = complete_set(data, prefix)
    if places:
        least = max(map(len, rules)) - 1
        if data.system.count(least) > _FEW_VALUES:
            least = 0
        else:
            initial = {n: data.value(n) for n in range(data.system.count(least))} | initial
        statements = places.statements(rules, least)
    else:
        statements = _on_affixes(data, rules, prefix)
    identities = [*map(TEXT, statements)]
    too_long = max(map(len, rules)) > limits.IDENTITY_LETTERS
    if too_long or max(map(len, identities)) > limits.IDENTITY_CHARACTERS:
        warn(
            "Every relation is proved, but prove may not read the longest back: its limits are "
            f"{limits.IDENTITY_CHARACTERS} characters, and {limits.IDENTITY_LETTERS} letters."
        )
    initial = {n: value for n, value in initial.items() if n >= data.offset}
    found = Relations(data.system.name, symbol(data), prefix, initial, identities)
    found.data, found.statements, found.places = data, statements, places
    return found


def _on_affixes(data: Data, rules: Rules, prefix: bool) -> list[Statement]:
    system, name = data.system, symbol(data)

    def term(affix: str) -> Call:
        if prefix:
            return Call(name, Word(affix, word_variable(system)))
        if not system.is_plain_base:
            return Call(name, Word("", word_variable(system), affix))
        multiple = (system.base ** len(affix), Variable("n"))
        return Call(name, combination([multiple], system.val(system.unpadded(affix))))

    return [
        Statement(Chain((term(affix), combination((c, term(t)) for t, c in weights.items()))))
        for affix, weights in rules.items()
    ]
