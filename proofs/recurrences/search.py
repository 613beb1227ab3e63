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


class _Ends(NamedTuple):
    """What differs between prefixes and suffixes."""

    extensions: Callable[[str], Iterable[str]]
    vector: Callable[[str], Vector]
    # An affix's context is a set of states that fixes which w go with it. It is empty for a
    # suffix that only padding can stand before.
    context: Callable[[str], frozenset[int]]
    covers: Callable[[frozenset[int], frozenset[int]], bool]
    # The search for a basis, at each state, of the vectors of the w that go with it.
    spanning: Iterator[tuple[str, int, Vector]]


class _Search:
    """The affixes kept so far, and for each context the group that their values generate."""

    def __init__(self, data: Data, sequence: RegularSequence, prefix: bool) -> None:
        self.data, self.prefix, self.size = data, prefix, sequence.size
        self.ends = (_prefixes if prefix else _suffixes)(data.system, sequence)
        self.kept, self.work = [""], 0
        self.tests: dict[frozenset[int], Any] = {}
        self.lattices: dict[frozenset[int], Lattice] = defaultdict(Lattice)
        self.seen: Counter[frozenset[int]] = Counter()
        self.bases: dict[int, list[Vector]] = defaultdict(list)
        for _, state, vector in self.ends.spanning:
            self.bases[state].append(vector)
            self.spend(data.system.base * self.size**2 // _PRODUCTS_TO_AN_ENTRY)
        self.rank = len(independent([v for basis in self.bases.values() for v in basis]))

    def relation(self, affix: str) -> dict[str, int] | None:
        """Write the values at the affix as a combination of those at kept ones, if they are one."""
        context = self.ends.context(affix)
        if not context:
            return None
        if not any(values := self.values(affix, context)):
            return {}
        lattice = self.lattices[context]
        before = lattice.work
        for earlier in self.kept[self.seen[context] :]:
            if self.ends.covers(self.ends.context(earlier), context):
                lattice.add(earlier, self.values(earlier, context))
        self.seen[context] = len(self.kept)
        weights = lattice.combination(values)
        self.spend(lattice.work - before)
        return weights

    def values(self, affix: str, context: frozenset[int]) -> Vector:
        """Return the value at the affix, with each w of a basis for the context."""
        if context not in self.tests:
            basis: list[Vector] = []
            for state in sorted(context, key=lambda q: -len(self.bases[q])):
                if len(basis) < self.rank:
                    self.spend((len(basis) + len(self.bases[state])) * self.size // 2)
                    basis = independent(basis + self.bases[state])
            self.tests[context] = fmpz_mat(basis or [[0] * self.size]).transpose()
        return [*map(int, (fmpz_mat([self.ends.vector(affix)]) * self.tests[context]).entries())]

    def spend(self, entries: int) -> None:
        """Count the entries of a row reduction against the limit."""
        self.work += entries
        if self.work > limits.RELATION_WORK:
            raise self.too_large(f"take more than the limit of {limits.RELATION_WORK} steps")

    def too_large(self, cause: str, try_prefix: bool = True) -> InputError:
        """Refuse, and name the next thing to try."""
        data = self.data
        advice = f"Those by prefix are complete too.\n{to_run('relations', data, prefix=True)}"
        if self.prefix or not try_prefix:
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
    """Return the relations, and the initial values by n."""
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
    search, level = _Search(data, sequence, prefix), [""]
    rules: Rules = {}
    while trying := sorted(longer for affix in level for longer in search.ends.extensions(affix)):
        level = []
        for affix in tracked(trying, f"affixes of {len(trying[0])} letters", len(trying)):
            if (weights := search.relation(affix)) is not None:
                rules[affix] = weights
            else:
                search.kept.append(affix)
                level.append(affix)
            if len(rules) + len(search.kept) > limits.RELATIONS:
                cause = f"and its initial values pass the limit of {limits.RELATIONS}"
                raise search.too_large(cause, try_prefix=False)
            if len(search.lattices) > limits.SUFFIX_CONTEXTS:
                raise search.too_large(
                    f"need more than the limit of {limits.SUFFIX_CONTEXTS} classes of suffixes"
                )
    return rules, {system.val(word): sequence(word) for word in search.kept if word in system}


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
    return _Ends(extensions, column, context, frozenset.issuperset, rows)


def _prefixes(system: System, sequence: RegularSequence) -> _Ends:
    edges = _edges(system)

    @cache
    def covers(wide: frozenset[int], narrow: frozenset[int]) -> bool:
        return contexts.follows(system, min(wide), min(narrow))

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
        columns,
    )
