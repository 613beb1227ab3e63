"""Finding a complete set of recurrences, by suffix or by prefix, and proving each.

Affixes are tried in radix order. If S at an affix is an integer combination of S at earlier ones,
which give words wherever it does, that is a relation. Otherwise the affix is kept, and its
extensions by one letter are tried. So every word meets a relation, or is a kept affix itself,
and then it is an initial value.

A combination is sought on a basis of the vectors of all admissible w, as in `prove`. So finding a
relation and proving it are one step.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from flint import fmpz_mat

from ...words.automata import DEAD, START
from ...words.data.names import PAPER, terms_symbol
from ...words.plumbing import limits
from ...words.plumbing.advice import run, warn
from ...words.plumbing.errors import InputError
from ...words.plumbing.progress import tracked
from ...words.regular import subwords
from ...words.regular.sequence import RegularSequence
from ...words.regular.spans import Lattice, independent, reachable
from ...words.regular.sparse import Vector
from ...words.systems import System
from .. import contexts
from ..statements.arguments import affine, variable_name
from ..statements.identities import linear_sum
from ..typesetting import aligned, latex_text, notebook, one_line


class Relations(NamedTuple):
    """Initial values by n, and proved identities that `prove` reads. They determine every term."""

    system: str
    symbol: str
    prefix: bool
    initial: dict[int, int]
    identities: list[str]

    def __str__(self) -> str:
        """One equation to a line, as `prove` reads them, under comments that start with #."""
        system = System(self.system)
        name = one_line(system.spelling)
        by = "prefix" if self.prefix else "suffix"
        heading = f"# Relations by {by} in {name}, each proved for {self._scope()}"
        lines = ["# Initial values, at integers n", *self._values(), heading, *self.identities]
        if system.name not in PAPER:
            lines.insert(0, f"# {_meaning(f'{self.symbol}(n)', name, 'n')}")
        return "\n".join(lines)

    def latex(self) -> str:
        """Return LaTeX: a sentence with the range, and the equations, three terms to a line."""
        system = System(self.system)
        scope = self._scope("${}$").replace(">=", r"\ge")
        sentences = [f"The initial values are at integers, and each relation holds for {scope}."]
        if system.name not in PAPER:
            symbol = "$S(n)$" if self.symbol == "S" else f"$S_{{{system.base}}}(n)$"
            sentences.insert(0, _meaning(symbol, latex_text(system.spelling), "$n$"))
        return "\n".join(
            [
                r"% Needs \usepackage{amsmath}",
                r"\begingroup\allowdisplaybreaks\emergencystretch=5em",
                *sentences,
                r"\begin{align*}",
                aligned([*self._values(), *self.identities]),
                r"\end{align*}",
                r"\endgroup",
            ]
        )

    def _repr_latex_(self) -> str:
        name = one_line(System(self.system).spelling)
        heading = f"Initial values at integers, and relations in {name}, each for {self._scope()}:"
        return notebook([heading], [*self._values(), *self.identities], [])

    def _values(self) -> list[str]:
        return [f"{self.symbol}({n}) = {value}" for n, value in self.initial.items()]

    def _scope(self, mathematics: str = "{}") -> str:
        system = System(self.system)
        if system.is_plain_base and not self.prefix:
            return f"all {mathematics.format('n >= 0')}"
        w = mathematics.format(variable_name("w", system))
        scope = f"every {w} that keeps its words in the language"
        return f"{scope}, leading zeros dropped" if system.pads_with_zeros else scope


def _meaning(term: str, name: str, n: str) -> str:
    return f"{term} counts the words of {name} that are subwords of the word of {n}."


class _Ends(NamedTuple):
    """What differs between prefixes and suffixes."""

    extensions: Callable[[str], Iterable[str]]
    vector: Callable[[str], Vector]
    # An affix's context is a set of states that fixes which w go with it. It is empty for a
    # suffix that only padding can stand before.
    context: Callable[[str], frozenset[int]]
    covers: Callable[[frozenset[int], frozenset[int]], bool]
    # For each state, a basis of the vectors of the w that go with it.
    bases: dict[int, list[Vector]]


class _Search:
    """The affixes kept so far, and for each context the group that their values generate."""

    def __init__(self, ends: _Ends) -> None:
        self.ends = ends
        self.kept = [""]
        self.rank = len(independent([v for basis in ends.bases.values() for v in basis]))
        self.tests: dict[frozenset[int], Any] = {}
        self.lattices: dict[frozenset[int], Lattice] = defaultdict(Lattice)
        self.seen: Counter[frozenset[int]] = Counter()

    def relation(self, affix: str) -> dict[str, int] | None:
        """Write S at the affix as a combination of S at kept ones, if that can be done."""
        context = self.ends.context(affix)
        if not context:
            return None
        lattice = self.lattices[context]
        for earlier in self.kept[self.seen[context] :]:
            if self.ends.covers(self.ends.context(earlier), context):
                lattice.add(earlier, self.values(earlier, context))
        self.seen[context] = len(self.kept)
        return lattice.combination(self.values(affix, context))

    def values(self, affix: str, context: frozenset[int]) -> Vector:
        """Return S at the affix, with each w of a basis for the context."""
        if context not in self.tests:
            basis: list[Vector] = []
            for state in sorted(context, key=lambda q: -len(self.ends.bases[q])):
                if len(basis) < self.rank:
                    basis = independent(basis + self.ends.bases[state])
            self.tests[context] = fmpz_mat(basis).transpose()
        return [*map(int, (fmpz_mat([self.ends.vector(affix)]) * self.tests[context]).entries())]


def relations(system: str | System, *, prefix: bool = False) -> Relations:
    """Return recurrences that give every term from the initial values, each proved for all cases.

    >>> relations("base2").identities
    ['S(2n+1) = 3*S(n) - S(2n)', 'S(4n) = -S(n) + 2*S(2n)', 'S(4n+2) = 4*S(n) - S(2n)']
    """
    system = System(system)
    sequence, symbol = subwords.terms(system), terms_symbol(system)
    if sequence.size > limits.PROOF_DIMENSION:
        raise InputError(
            f"Relations in {system.spelling} need dimension {sequence.size}, and the limit is "
            f"{limits.PROOF_DIMENSION}. Use a system with fewer states or letters."
        )
    ends = _prefixes(system, sequence) if prefix else _suffixes(system, sequence)

    def spelled(affix: str) -> str:
        return f"{symbol}({_argument(system, affix, prefix)})"

    search, identities, level = _Search(ends), [], [""]
    while trying := sorted(longer for affix in level for longer in ends.extensions(affix)):
        level = []
        for affix in tracked(trying, f"affixes of {len(trying[0])} letters", len(trying)):
            if weights := search.relation(affix):
                terms = [(c, spelled(earlier)) for earlier, c in weights.items()]
                identities.append(f"{spelled(affix)} = {linear_sum(terms)}")
            else:
                search.kept.append(affix)
                level.append(affix)
            if len(identities) + len(search.kept) > limits.RELATIONS:
                raise InputError(
                    f"By {'prefix' if prefix else 'suffix'}, {system.spelling} needs more than the "
                    f"limit of {limits.RELATIONS} relations and initial values. Its matrices give "
                    f"every term too.\n{run('matrices', system.spelling)}"
                )
            if len(search.lattices) > limits.SUFFIX_CONTEXTS:
                raise InputError(
                    f"The suffixes of {system.spelling} fall into more than "
                    f"{limits.SUFFIX_CONTEXTS} classes by what can stand before them, which is the "
                    "limit for relations by suffix. Those by prefix are complete too.\n"
                    + run("relations", system.spelling, prefix=True)
                )
    too_long = len(search.kept[-1]) >= limits.IDENTITY_LETTERS
    if too_long or max(map(len, identities)) > limits.IDENTITY_CHARACTERS:
        warn(
            "Every relation is proved, but prove may not read the longest back: its limits are "
            f"{limits.IDENTITY_CHARACTERS} characters, and {limits.IDENTITY_LETTERS} letters."
        )
    words = [affix for affix in search.kept if affix in system]
    initial = {system.val(word): sequence(word) for word in words}
    return Relations(system.name, symbol, prefix, initial, identities)


def _argument(system: System, affix: str, prefix: bool) -> str:
    w = variable_name("w", system)
    if prefix:
        return affix + w
    if system.is_plain_base:
        return affine(system.base ** len(affix), system.val(system.unpadded(affix)))
    return w + affix


def _by_state(found: Iterator[tuple[str, int, Vector]]) -> dict[int, list[Vector]]:
    bases = defaultdict(list)
    for _, state, vector in found:
        bases[state].append(vector)
    return bases


def _edges(system: System) -> list[tuple[int, str, int]]:
    return [
        (p, letter, q)
        for p, row in enumerate(system.padded)
        for letter, q in zip(system.letters, row, strict=True)
        if q != DEAD
    ]


def _suffixes(system: System, sequence: RegularSequence) -> _Ends:
    edges = _edges(system)

    @cache
    def context(s: str) -> frozenset[int]:
        states = contexts.context(system, s)
        return states if states - {START} else frozenset()

    @cache
    def column(s: str) -> Vector:
        return sequence.column(s[:1], column(s[1:]) if s else None)

    def extensions(s: str) -> list[str]:
        return [a + s for a in system.letters if context(a + s) or a + s in system]

    seeds: list[tuple[int, Vector]] = [(START, sequence.left)]
    rows = reachable(
        seeds,
        lambda state, x: [(a, q, sequence.row(a, x)) for p, a, q in edges if p == state],
    )
    return _Ends(extensions, column, context, frozenset.issuperset, _by_state(rows))


def _prefixes(system: System, sequence: RegularSequence) -> _Ends:
    edges = _edges(system)

    @cache
    def covers(wide: frozenset[int], narrow: frozenset[int]) -> bool:
        return contexts.covers(system, min(wide), min(narrow))

    @cache
    def row(p: str) -> Vector:
        return sequence.row(p[-1:], row(p[:-1]) if p else None)

    columns = reachable(
        [(state, sequence.column("")) for state in sorted(contexts.context(system, ""))],
        lambda state, y: [(a, p, sequence.column(a, y)) for p, a, q in edges if q == state],
    )
    return _Ends(
        lambda p: [p + a for a in system.letters if system.automaton.run(p + a) != DEAD],
        row,
        cache(lambda p: frozenset({system.run(p)})),
        covers,
        _by_state(columns),
    )
