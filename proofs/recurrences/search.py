"""Finding a complete set of recurrences, by suffix or by prefix, and proving each.

Affixes are tried in radix order. If the values at an affix are an integer combination of those at
earlier ones, which give words wherever it does, that is a relation. Otherwise the affix is kept,
and its extensions by one letter are tried. So every word meets a relation, or is a kept affix
itself, and then it is an initial value.

A combination is sought on a basis of the vectors of all admissible w, as in `prove`. So finding a
relation and proving it are one step.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from flint import fmpz_mat

from ...plumbing import limits
from ...plumbing.advice import either, option, run
from ...plumbing.errors import InputError
from ...plumbing.integers import brief
from ...plumbing.progress import tracked
from ...plumbing.work import OutOfReach, Work
from ...words.automata import DEAD, START
from ...words.data.choosing import spelling
from ...words.data.sequences import Data
from ...words.regular.sequence import RegularSequence
from ...words.regular.spans import Lattice, independent, reachable
from ...words.regular.sparse import Vector
from ...words.systems import System
from .. import contexts

_PRODUCTS_TO_AN_ENTRY = 30  # So many products take as long as one entry of a row reduction.
_LATEST_START = 1000  # Each index before the offset costs initial values, or a sentence.

Rules = dict[str, dict[str, int]]
"""For each affix that has a relation, the weights of the earlier affixes on its right side."""

Context = frozenset[int]
"""The states that fix which w go with an affix: those that accept a suffix, or the one that a
prefix leads to. It is empty for a suffix that only padding can stand before."""


class _Ends(NamedTuple):
    """What differs between prefixes and suffixes."""

    extensions: Callable[[str], Iterable[str]]
    vector: Callable[[str], Vector]
    context: Callable[[str], Context]
    covers: Callable[[Context, Context], bool]  # Each w of the second goes with the first too.
    # The search for a basis, at each state, of the vectors of the w that go with it.
    spanning: Iterator[tuple[str, int, Vector]]


class _Search:
    """The affixes kept so far, and for each context the group that their values generate."""

    def __init__(self, data: Data, sequence: RegularSequence, prefix: bool) -> None:
        system, self.size = data.system, sequence.size
        self.ends = _prefixes(system, sequence) if prefix else _suffixes(system, sequence)
        self.work = Work(limits.RELATION_WORK)  # A step is one entry of a row reduction.
        self.kept = [""]
        # For each context: a matrix whose columns are a basis of its w; the group; and how many
        # of the kept affixes the group has been offered.
        self.tests: dict[Context, Any] = {}
        self.lattices: dict[Context, Lattice] = defaultdict(lambda: Lattice(self.work))
        self.offered: Counter[Context] = Counter()
        # For each state, a basis of the vectors of the w that go with it.
        self.bases: dict[int, list[Vector]] = defaultdict(list)
        for _, state, vector in self.ends.spanning:
            self.bases[state].append(vector)
            self.work.spend(system.base * self.size**2 // _PRODUCTS_TO_AN_ENTRY)
        self.rank = len(independent([v for basis in self.bases.values() for v in basis]))

    def relation(self, affix: str) -> dict[str, int] | None:
        """Write the values at the affix as a combination of those at kept ones, if they are one."""
        context = self.ends.context(affix)
        if not context:
            return None
        values = self.values(affix, context)
        if not any(values):
            return {}
        lattice = self.lattices[context]
        for earlier in self.kept[self.offered[context] :]:
            if self.ends.covers(self.ends.context(earlier), context):
                lattice.add(earlier, self.values(earlier, context))
        self.offered[context] = len(self.kept)
        return lattice.combination(values)

    def values(self, affix: str, context: Context) -> Vector:
        """Return the value at the affix, with each w of a basis for the context."""
        if context not in self.tests:
            self.tests[context] = fmpz_mat(self.basis(context)).transpose()
        values = fmpz_mat([self.ends.vector(affix)]) * self.tests[context]
        return [*map(int, values.entries())]

    def basis(self, context: Context) -> list[Vector]:
        """Join the bases of the states, the largest first, until no more can be gained."""
        basis: list[Vector] = []
        for state in sorted(context, key=lambda q: -len(self.bases[q])):
            if len(basis) < self.rank:
                self.work.spend((len(basis) + len(self.bases[state])) * self.size // 2)
                basis = independent(basis + self.bases[state])
        return basis or [[0] * self.size]


def _too_large(data: Data, cause: str, try_prefix: bool) -> InputError:
    """Refuse, and name the next thing to try."""
    if try_prefix:
        advice = f"Those by prefix are complete too.\n{to_run('relations', data, prefix=True)}"
    else:
        advice = f"Its matrices give every term too.\n{to_run('matrices', data)}"
    return InputError(f"The relations of {_named(data)} {cause}. {advice}")


def to_run(command: str, data: Data, **options: object) -> str:
    """Spell another command on the same data, as the last line of an error."""
    if not data.origin:
        return run(command, spelling(data), **options)
    system = None if data.system.name == "base2" else data.system.spelling
    arguments = ", ".join(["a", *(option(name, value) for name, value in options.items())])
    in_python = f"Call: pascalwords.{command}({arguments}), where a is your sequence"
    return either(run(command, data.spelling, system=system, **options), in_python)


def _named(data: Data) -> str:
    return "this sequence" if data.origin else spelling(data)


def complete_set(data: Data, prefix: bool) -> tuple[Rules, dict[int, int]]:
    """Return the relations, and the initial values by n.

    >>> from pascalwords.words.data.choosing import data_or_system
    >>> complete_set(data_or_system("column-1:base2"), prefix=False)  # The number of ones.
    ({'0': {'': 1}, '01': {'1': 1}, '11': {'': -1, '1': 2}}, {0: 0, 1: 1})
    """
    system, sequence = data.system, data.regular()
    if sequence.size > limits.RELATION_DIMENSION:
        raise InputError(
            f"The relations of {_named(data)} need dimension {sequence.size}, and the limit is "
            f"{limits.RELATION_DIMENSION}. Use a system with fewer states or letters."
        )
    if data.offset > _LATEST_START:
        raise InputError(
            f"Relations need a sequence that starts at n = {_LATEST_START} or earlier, and this "
            f"one starts at {brief(data.offset)}. Its matrices give every term too.\n"
            + to_run("matrices", data)
        )
    try:
        rules, kept = _searched(data, sequence, prefix)
    except OutOfReach:
        cause = f"take more than the limit of {limits.RELATION_WORK} steps"
        raise _too_large(data, cause, try_prefix=not prefix) from None
    return rules, {system.val(word): sequence(word) for word in kept if word in system}


def _searched(data: Data, sequence: RegularSequence, prefix: bool) -> tuple[Rules, list[str]]:
    """Try the affixes length by length. Return the relations, and the affixes that have none."""
    search = _Search(data, sequence, prefix)
    rules: Rules = {}
    last_kept = [""]
    while last_kept:
        trying = sorted(longer for affix in last_kept for longer in search.ends.extensions(affix))
        stage, last_kept = f"affixes of {len(last_kept[0]) + 1} letters", []
        for affix in tracked(trying, stage, len(trying)):
            weights = search.relation(affix)
            if weights is None:
                search.kept.append(affix)
                last_kept.append(affix)
            else:
                rules[affix] = weights
            if len(rules) + len(search.kept) > limits.RELATIONS:
                cause = f"and its initial values pass the limit of {limits.RELATIONS}"
                raise _too_large(data, cause, try_prefix=False)
            if len(search.lattices) > limits.SUFFIX_CONTEXTS:
                cause = f"need more than the limit of {limits.SUFFIX_CONTEXTS} classes of suffixes"
                raise _too_large(data, cause, try_prefix=not prefix)
    return rules, search.kept


def values_near_the_start(data: Data, rules: Rules) -> dict[int, int]:
    """Return the terms whose relation by suffix has an argument below the offset."""
    system, indices = data.system, set()
    words = [system.rep(n) for n in range(data.offset)]
    for suffix, weights in rules.items():
        for earlier, word in product(weights, words):
            padded = word.zfill(len(earlier)) if system.pads_with_zeros else word
            if padded.endswith(earlier):
                left_side = system.unpadded(padded.removesuffix(earlier) + suffix)
                if left_side in system:
                    indices.add(system.val(left_side))
    return {n: data.value(n) for n in indices if n >= data.offset}


def _edges(system: System) -> list[tuple[int, str, int]]:
    """List the moves of the padded automaton, as (source, letter, target)."""
    return [
        (p, letter, q)
        for p, row in enumerate(system.padded)
        for letter, q in zip(system.letters, row, strict=True)
        if q != DEAD
    ]


def _suffixes(system: System, sequence: RegularSequence) -> _Ends:
    edges = _edges(system)

    @cache
    def context(s: str) -> Context:
        states = contexts.context(system, s)
        return states if states - {START} else frozenset()

    @cache
    def column(s: str) -> Vector:
        return sequence.column(s[0], column(s[1:])) if s else sequence.right

    def extensions(s: str) -> list[str]:
        return [a + s for a in system.letters if context(a + s) or a + s in system]

    def successors(state: int, x: Vector) -> list[tuple[str, int, Vector]]:
        return [(a, q, sequence.row(a, x)) for p, a, q in edges if p == state]

    rows = reachable([(START, sequence.left)], successors)
    return _Ends(extensions, column, context, frozenset.issuperset, rows)


def _prefixes(system: System, sequence: RegularSequence) -> _Ends:
    edges = _edges(system)

    def extensions(p: str) -> list[str]:
        return [p + a for a in system.letters if system.automaton.run(p + a) != DEAD]

    @cache
    def row(p: str) -> Vector:
        return sequence.row(p[-1], row(p[:-1])) if p else sequence.left

    @cache
    def context(p: str) -> Context:
        return frozenset({system.run(p)})

    @cache
    def covers(wide: Context, narrow: Context) -> bool:
        [wide_state], [narrow_state] = wide, narrow
        return contexts.follows(system, wide_state, narrow_state)

    def predecessors(state: int, y: Vector) -> list[tuple[str, int, Vector]]:
        return [(a, p, sequence.column(a, y)) for p, a, q in edges if q == state]

    accepting = sorted(contexts.context(system, ""))
    columns = reachable([(state, sequence.right) for state in accepting], predecessors)
    return _Ends(extensions, row, context, covers, columns)
