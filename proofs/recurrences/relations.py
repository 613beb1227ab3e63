"""A complete set of relations, as formulas and as it is printed."""

from typing import NamedTuple

from ...plumbing import limits, tex
from ...plumbing.advice import warn
from ...plumbing.math_widths import inline, packed
from ...plumbing.text_width import text_width
from ...words.data.choosing import data_or_system, is_s, symbol, word_variable
from ...words.data.names import PAPER
from ...words.data.own import Name
from ...words.data.sequences import Data
from ..formulas.displays import ROWS_TO_A_DISPLAY, aligned, notebook
from ..formulas.printing import TEX, TEXT
from ..formulas.trees import Call, Chain, Node, Number, Statement, Variable, Word, combination
from .distinctions import case_distinctions
from .pieces import Places
from .search import Rules, complete_set, values_near_the_start

_FEW_VALUES = 16  # If it takes no more initial values, all pieces start at the same l.


class _Fields(NamedTuple):
    system: str
    symbol: str
    prefix: bool
    initial: dict[int, int]
    identities: list[str]


class Relations(_Fields):
    """Initial values by n, and identities that `prove` reads. They determine every term.

    They are proved, unless `data` is a guess.
    `statements` has the identities as formulas. Like `data` and `places`, which only a piecewise
    recurrence has, it is not one of the five fields that unpack.
    """

    data: Data
    statements: list[Statement]
    places: Places | None

    def __str__(self) -> str:
        """One equation to a line, as `prove` reads them, under comments that start with #."""
        name = " ".join(self.data.system.spelling.split())
        way = "by prefix" if self.prefix else "by suffix"
        if self.places:
            way = "in l and r"
        standing = "conjectured" if self.data.conjecture else "proved"
        comments = [self.data.conjecture, self._system_line(), *self._legend(name, in_tex=False)]
        return "\n".join(
            [
                *(f"# {tex.one_line(comment)}" for comment in comments if comment),
                "# Initial values, at integers n",
                *map(TEXT, self._values()),
                f"# Relations {way} in {name}, each {standing} for {self._scope(in_tex=False)}",
                *self.identities,
            ]
        )

    def latex(self, *, width: str | None = None) -> str:
        """Return LaTeX for a paper. It fits an article, or a `width` such as "8cm"."""
        system, room = self.data.system, text_width(width)
        lines = [tex.conjecture(self.data.conjecture)] if self.data.conjecture else []
        lines += self._legend(tex.code(tex.printable(system.spelling, system.name)), in_tex=True)
        if self.initial:
            values = ", ".join(inline(TEX(value), room.ems) for value in self._values())
            lines.append(f"We have {values}.")
        if self.places:
            lines += case_distinctions(self.statements, room.ems)
        else:
            if self.initial and (self.prefix or not system.is_plain_base):
                lines.append("Those arguments are integers, and the following ones are words.")
            holds = "is conjectured to hold" if self.data.conjecture else "holds"
            lines.append(f"Each relation below {holds} for {self._scope(in_tex=True)}.")
            lines += [r"\begin{align*}", aligned(self.statements, room.ems), r"\end{align*}"]
        return room.fragment(lines)

    def _repr_latex_(self) -> str:
        name, scope = " ".join(self.data.system.spelling.split()), self._scope(in_tex=False)
        places = self.places.legend(in_tex=False) if self.places else ""
        above = [sentence for sentence in (self.data.conjecture, places) if sentence]
        above.append(f"Initial values at integers, and relations in {name}, each for {scope}:")
        statements = [*self._values(), *self.statements]

        def rows(statement: Statement) -> int:
            return len(aligned([statement]).splitlines())

        first, *others = packed(statements, rows, ROWS_TO_A_DISPLAY)
        return "\n".join([notebook(above, first, []), *(notebook([], some, []) for some in others)])

    def _system_line(self) -> str:
        """Name the system of a user's own sequence, so that the text reads back as it."""
        system = self.data.system
        if self.data.origin and system.name != "base2":
            return f"system: {system.spelling}"
        return ""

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
        if not _avoids_earlier_terms(data, self.prefix):
            what = "entry" if data.is_entry else "sequence"
            for i in range(data.offset):
                value = Chain((Call(self.symbol, Number(i)), Number(data.regular().at(i))))
                sentences.append(f"Before the {what} starts, the relations take {math(value)}.")
        if self.places and (places := self.places.legend(in_tex)):
            sentences.append(places)
        return sentences

    def _scope(self, in_tex: bool) -> str:
        system = self.data.system
        if self.places:
            return "its whole range"
        if system.is_plain_base and not self.prefix:
            scope = r"all $n \ge 0$" if in_tex else "all n >= 0"
            if any(statement.conditions for statement in self.statements):
                scope += ", or from the n beside it"
            return scope
        w = f"${word_variable(system)}$" if in_tex else word_variable(system)
        scope = f"every {w} that keeps its words in the language"
        if _avoids_earlier_terms(self.data, self.prefix):
            scope += f" and their indices at {self.data.offset} or more"
        return f"{scope}, leading zeros dropped" if system.pads_with_zeros else scope


def relations(system: Name, *, prefix: bool = False, piecewise: bool = False) -> Relations:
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
        least = max(map(len, rules)) - 1  # From this l on, a word is as long as every prefix.
        if data.system.count(least) > _FEW_VALUES:
            least = 0
        else:
            shorter = range(data.system.count(least))
            initial = {n: data.value(n) for n in shorter} | initial
        statements = places.statements(rules, least)
    else:
        statements = _on_affixes(data, rules, prefix)
    if _avoids_earlier_terms(data, prefix):
        initial = dict(sorted((initial | values_near_the_start(data, rules)).items()))
    identities = [*map(TEXT, statements)]
    letters, characters = max(map(len, rules)), max(map(len, identities))
    if letters > limits.IDENTITY_LETTERS or characters > limits.IDENTITY_CHARACTERS:
        warn(
            "The relations are complete, but prove may not read the longest back: its limits are "
            f"{limits.IDENTITY_CHARACTERS} characters, and {limits.IDENTITY_LETTERS} letters."
        )
    initial = {n: value for n, value in initial.items() if n >= data.offset}
    found = Relations(data.system.name, symbol(data), prefix, initial, identities)
    found.data, found.statements, found.places = data, statements, places
    return found


def _avoids_earlier_terms(data: Data, prefix: bool) -> bool:
    """Tell whether initial values replace each use of a term before the offset.

    Then the text defines a user's own sequence with its offset. By prefix there are endlessly many
    such uses: a(1w) = a(w) uses a(0) for w = 0, 00, 000 and so on.
    """
    return bool(data.origin and data.offset and not prefix)


def _on_affixes(data: Data, rules: Rules, prefix: bool) -> list[Statement]:
    system, name = data.system, symbol(data)

    def term(affix: str) -> Call:
        """Write S(1w), S(w01), or in a plain base S(4n+1)."""
        if prefix:
            return Call(name, Word(affix, word_variable(system)))
        if not system.is_plain_base:
            return Call(name, Word("", word_variable(system), affix))
        multiple = (system.base ** len(affix), Variable("n"))
        return Call(name, combination([multiple], system.val(system.unpadded(affix))))

    def conditions(suffixes: list[str]) -> tuple[Chain, ...]:
        """Bound n so that no argument is below the offset."""
        if not (system.is_plain_base and _avoids_earlier_terms(data, prefix)):
            return ()
        # base^|s| * n + val(s) < offset holds for as many n as this range has numbers.
        least = max(
            len(range(system.val(system.unpadded(s)), data.offset, system.base ** len(s)))
            for s in suffixes
        )
        return (Chain((Variable("n"), Number(least)), (">=",)),) if least else ()

    statements = []
    for affix, weights in rules.items():
        right = combination((c, term(earlier)) for earlier, c in weights.items())
        statements.append(Statement(Chain((term(affix), right)), conditions([affix, *weights])))
    return statements
