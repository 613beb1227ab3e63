"""Relations by prefix as a recurrence in l and r, as in Propositions 12 and 32.

In a greedy system, the word p_0 ... p_(k-1) w of l + 1 letters has the value
p_0 U(l) + ... + p_(k-1) U(l-k+1) + val(w). It is a word exactly if each of its suffixes, of m
letters, has a value below U(m). So a prefix is a range of r = n - p_0 U(l).
"""

from collections import Counter
from itertools import islice
from typing import NamedTuple

from ...plumbing.advice import option
from ...plumbing.errors import InputError
from ...words.data.choosing import symbol
from ...words.data.sequences import Data
from ...words.languages.greediness import is_greedy_on_its_counts
from ..contexts import follows
from ..formulas.printing import TEX, TEXT
from ..formulas.trees import Call, Chain, Node, Number, Power, Statement, Variable, combination
from .search import Rules, to_run

_NAMES = {"fibonacci": "F", "tribonacci": "T"}
_L, _R = Variable("l"), Variable("r")

Form = Counter[int]
"""A combination of place values: for each i, the coefficient of U(l - i)."""


class _Piece(NamedTuple):
    """At leading + r, for l >= least, and r from `lower` to below each of `uppers`."""

    leading: Form
    least: int
    lower: Form
    uppers: list[Form]
    right: Node


class Places:
    """The place values U(l) of a greedy system. Any other system is refused.

    >>> from pascalwords.words.data.choosing import data_or_system
    >>> [statement] = Places(data_or_system("fibonacci")).statements({"101": {"1": 2}}, 2)
    >>> TEXT(statement)  # From S(101w) = 2 S(1w).
    'S_F(F(l)+r) = 2*S_F(r), l >= 2, F(l-2) <= r < F(l-1)'
    """

    def __init__(self, data: Data) -> None:
        self.system, self.symbol = data.system, symbol(data)
        self.name = _NAMES.get(self.system.name, "U")
        # A combination of counts obeys a recurrence of this order, so these many zeros prove it 0.
        self.order = len(self.system.moves) + 1
        if not is_greedy_on_its_counts(self.system.automaton._replace(moves=self.system.padded)):
            raise InputError(
                f"{option('piecewise', True)} needs a greedy system, and the words of "
                f"{self.system.spelling} are not the greedy expansions for any place values. "
                "Its relations by prefix say the same in words.\n"
                + to_run("relations", data, prefix=True)
            )

    def legend(self, in_tex: bool) -> str:
        """Say what U is. A power needs no word."""
        if self.system.is_plain_base:
            return ""
        first = ", ".join(map(str, islice(self.system.counts(), 5)))

        def math(node: Node) -> str:
            return f"${TEX(node)}$" if in_tex else TEXT(node)

        return (
            f"{math(Call(self.name, _L))} is the number of words of at most {math(_L)} letters. "
            f"From {math(Call(self.name, Number(0)))}, it starts {first}."
        )

    def statements(self, rules: Rules, least: int) -> list[Statement]:
        """Restate the relations by prefix for l >= least, and join neighbours that say the same."""
        pieces: list[_Piece] = []
        for prefix in sorted(rules):
            shortest = max(0, least + 1 - len(prefix))
            if not any(self._sizes(prefix, shortest)):
                continue  # The few words with this prefix are initial values.
            piece = self._piece(prefix, rules[prefix], shortest + len(prefix) - 1)
            if pieces and self._continues(pieces[-1], piece):
                piece = piece._replace(lower=pieces.pop().lower)
            pieces.append(piece)
        return [*map(self._statement, pieces)]

    def _piece(self, prefix: str, weights: dict[str, int], least: int) -> _Piece:
        """Restate one relation. The first letter gives the leading term, and the others begin r."""
        lower = self._form(prefix[1:], 1)
        right = []
        for earlier, c in reversed(weights.items()):
            # Its word is earlier + w, and w has the value r - lower.
            shift = _difference(self._form(earlier, len(prefix) - len(earlier)), lower)
            right.append((c, self._term(shift)))
        uppers = self._uppers(prefix, lower)
        return _Piece(self._form(prefix[0], 0), least, lower, uppers, combination(right))

    def _uppers(self, prefix: str, lower: Form) -> list[Form]:
        """Return the upper bounds on r for this prefix: only one, if it implies the others."""
        system, k = self.system, len(prefix)
        leading, sizes = self._form(prefix[0], 0), self._sizes(prefix, 0)
        # The suffix from place j on has l + 1 - j letters, and a value below U(l + 1 - j).
        bounds = []
        for j in range(k + 1):
            bound_on_n = self._form(prefix[:j], 0) + Counter({j - 1: 1})
            bounds.append(_difference(bound_on_n, leading))
        exact = [b for b in bounds if self._values(_difference(b, lower), k - 1) == sizes]
        if exact:
            return [min(exact, key=_complexity)]
        # Which suffix is the first to grow too large depends on l. Leave out each one that is a
        # word whenever the next shorter one is.
        states = [system.run(prefix[j:]) for j in range(k + 1)]
        needed = [j for j in range(k) if not follows(system, states[j], states[j + 1])]
        return [bounds[j] for j in [*needed, k]]

    def _sizes(self, prefix: str, shortest: int) -> list[int]:
        """Count the w that may follow a prefix, at enough lengths to determine all later ones."""
        lengths = range(shortest, shortest + self.order)
        return [self.system.completions(m)[self.system.run(prefix)] for m in lengths]

    def _continues(self, first: _Piece, second: _Piece) -> bool:
        """Tell whether two pieces have one formula, and the second starts where the first ends."""
        if (first.leading, first.least, first.right) != (
            second.leading,
            second.least,
            second.right,
        ):
            return False
        if len(first.uppers) > 1 or len(second.uppers) > 1:
            return False
        gap = _difference(first.uppers[0], second.lower)
        return not any(self._values(gap, first.least))

    def _statement(self, piece: _Piece) -> Statement:
        upper, *others = map(self._sum, piece.uppers)
        conditions = (
            Chain((_L, Number(piece.least)), (">=",)),
            Chain((self._sum(piece.lower), _R, upper), ("<=", "<")),
            *(Chain((_R, other), ("<",)) for other in others),
        )
        return Statement(Chain((self._term(piece.leading), piece.right)), conditions)

    def _form(self, letters: str, first: int) -> Form:
        """Return the value of these letters, if the first has the place value U(l - first)."""
        digits = map(self.system.letters.index, letters)
        return Counter({i: digit for i, digit in enumerate(digits, first) if digit})

    def _values(self, form: Form, least: int) -> list[int]:
        """Evaluate a form at enough l, from this one on, to tell it from any other."""
        return [
            sum(c * self.system.count(length - i) for i, c in form.items())
            for length in range(least, least + self.order)
        ]

    def _term(self, form: Form) -> Call:
        return Call(self.symbol, self._sum(form, _R))

    def _sum(self, form: Form, *variables: Node) -> Node:
        """Write a form, with the variables between what it adds and what it takes away."""
        terms = [(c, self._place(i)) for i, c in sorted(form.items())]
        terms += [(1, variable) for variable in variables]
        return combination(sorted(terms, key=lambda term: term[0] < 0))

    def _place(self, i: int) -> Node:
        index = combination([(1, _L)], -i)
        if self.system.is_plain_base:
            return Power(Number(self.system.base), index)
        return Call(self.name, index)


def _complexity(form: Form) -> tuple[int, int]:
    return sum(map(abs, form.values())), len(form)


def _difference(first: Form, second: Form) -> Form:
    return Counter({i: first[i] - second[i] for i in {*first, *second} if first[i] != second[i]})
