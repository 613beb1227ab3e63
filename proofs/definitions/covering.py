"""Step 4 of a definition: each n is the left argument of a case whose other arguments are smaller.

The cases of an equation are an automaton that reads several words at once. Its projection on the
track of the left argument is a nondeterministic automaton, of the n that the equation covers. The
subset construction, beside the system's own automaton, finds the first word that none accepts.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ...plumbing import limits
from ...plumbing.work import Work
from ...words.automata import DEAD, START, Automaton
from ...words.data.sequences import Data
from ...words.systems import System
from ..formulas.trees import (
    Call,
    Chain,
    Node,
    Number,
    Product,
    Statement,
    Sum,
    Variable,
    Word,
    combination,
    parts,
    rebuilt,
)
from ..statements.branches import branches
from ..statements.evaluation import Evaluator
from ..statements.string_automata import of_statement
from .equations import Equation
from .recursion import Recursion

_COVERED = Variable("covered")  # No statement can have this name.


def first_uncovered(equations: list[Equation], recursion: Recursion, data: Data) -> int | None:
    """Return the least n that is not shown to follow from earlier terms, if there is one.

    `data` has the system and the offset, and the matrices of a solution if one is known. A
    condition may use its earlier terms, which by induction are those of every solution.
    What the recursion has already reached is covered.
    """
    system = data.system
    covered = _Covered(system)
    for n in recursion.initial:
        covered.add_word(system.rep(n))
    for equation in equations:
        if equation.is_about_words:
            _add_words(covered, equation, data)
        elif not equation.is_initial_value:
            _add_numbers(covered, equation, data)
    reached = system.rep(recursion.offset + len(recursion.first_terms))
    word = covered.first_missing(reached)
    return None if word is None else system.val(word)


def _add_numbers(covered: "_Covered", equation: Equation, data: Data) -> None:
    """Add the left arguments n of the cases that are defined, and use only terms before a(n).

    Beside each other term a(k) goes 0 * a(offset + n - 1 - k), which is defined just if k < n. So
    the prover itself leaves out the other cases, in whichever branch or sum the term stands.
    """

    def guarded(node: Node) -> Node:
        if not (isinstance(node, Call) and equation.is_unknown(node)):
            return rebuilt(node, guarded)
        distance = combination([(1, _COVERED), (-1, node.argument)], data.offset - 1)
        return combination([(1, rebuilt(node, guarded)), (0, Call(node.name, distance))])

    identity = equation.about(data)
    conditions = [chain.changed(guarded) for chain in identity.statement.conditions]
    claim = Chain((equation.left, guarded(equation.right)))
    statement = Statement(claim, (*conditions, Chain((_COVERED, equation.left.argument))))
    identity = identity._replace(statement=statement)
    for tracks in branches(identity, data.system, Evaluator(identity)):
        index = tracks.variable(_COVERED.name)
        covered.add_track(tracks.cases.automaton, tracks.cases.letters_of(index.track, index.mark))


def _add_words(covered: "_Covered", equation: Equation, data: Data) -> None:
    """Add the words of the left side, if the right side is defined and plainly before them."""
    left, system = equation.left.argument, data.system
    assert isinstance(left, Word)
    right = list(parts(equation.right))
    calls = [part for part in right if isinstance(part, Call)]
    is_polynomial = all(isinstance(part, Number | Sum | Product | Call | Word) for part in right)
    if equation.identity.statement.conditions or not is_polynomial:
        return
    if all(_is_before(call.argument, left) for call in calls if equation.is_unknown(call)):
        strings = of_statement(equation.about(data), system)
        covered.add_words(left.prefix, strings, left.suffix)


def _is_before(word: Node, left: Word) -> bool:
    """Tell whether a string is before the left one in radix order, whatever w is."""
    if not isinstance(word, Word) or not word.variable:
        return False
    if len(word.prefix + word.suffix) != len(left.prefix + left.suffix):
        return len(word.prefix + word.suffix) < len(left.prefix + left.suffix)
    if word.prefix == left.prefix:
        return word.suffix < left.suffix and not word.mirrored
    return len(word.prefix) == len(left.prefix) and word.prefix < left.prefix


class _Reading(NamedTuple):
    """Where a string has led, and how it compares with the least word that matters."""

    in_system: int
    states: frozenset[int]
    length: int  # Up to that word's.
    order: int  # -1, 0 or 1, by the first letter that differs; 1 for a longer string.


class _Covered:
    """A nondeterministic automaton that grows by unions. The letter None is a silent move."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.starts: set[int] = set()
        self.accepting: set[int] = set()
        self.moves: list[dict[str | None, set[int]]] = []

    def add_word(self, word: str) -> None:
        self.starts.add(start := self._state())
        self.accepting.add(self._path(start, word))

    def add_words(self, prefix: str, strings: Automaton, suffix: str) -> None:
        self.starts.add(start := self._state())
        end_of_prefix = self._path(start, prefix)
        inner = self._copy(strings, {letter: letter for letter in strings.letters}, suffix)
        self.moves[end_of_prefix][None].add(inner)

    def add_track(self, cases: Automaton, letter_of: Mapping[str, str | None]) -> None:
        """Add the words on one track. Other tracks may be longer, so any padding comes first."""
        padding = [None, "0"] if self.system.pads_with_zeros else [None]
        self.starts |= self._closure({self._copy(cases, letter_of, "")}, padding)

    def first_missing(self, least: str) -> str | None:
        """Return the first word from `least` on that is not accepted, in radix order."""
        system, work = self.system, Work(limits.PROOF_WORK)
        first = _Reading(START, self._closure(self.starts, [None]), 0, 0)
        queue, seen = deque([("", first)]), {first}
        while queue:
            word, (q, states, length, order) = queue.popleft()
            is_late = (length, order) >= (len(least), 0)
            if system.accepting[q] and is_late and self.accepting.isdisjoint(states):
                return word
            for letter, target in zip(system.letters, system.moves[q], strict=True):
                if target == DEAD:
                    continue
                work.spend(10 + len(states))
                after = {new for state in states for new in self.moves[state][letter]}
                if length < len(least):
                    standing = length + 1, order or _compared(letter, least[length])
                else:
                    standing = length, 1
                node = _Reading(target, self._closure(after, [None]), *standing)
                if node not in seen:
                    seen.add(node)
                    queue.append((word + letter, node))
        return None

    def _state(self) -> int:
        self.moves.append(defaultdict(set))
        return len(self.moves) - 1

    def _path(self, state: int, word: str) -> int:
        """Spell a word from a state on, in new states, and return the last."""
        for letter in word:
            following = self._state()
            self.moves[state][letter].add(following)
            state = following
        return state

    def _copy(self, automaton: Automaton, letter_of: Mapping[str, str | None], suffix: str) -> int:
        """Take in an automaton with other letters, and then a suffix. Return its start."""
        states, before_suffix = [self._state() for _ in automaton.moves], self._state()
        self.accepting.add(self._path(before_suffix, suffix))
        for state, row, accepts in zip(states, automaton.moves, automaton.accepting, strict=True):
            for letter, target in zip(automaton.letters, row, strict=True):
                if target != DEAD:
                    self.moves[state][letter_of[letter]].add(states[target])
            if accepts:
                self.moves[state][None].add(before_suffix)
        return states[START]

    def _closure(self, states: Iterable[int], letters: Sequence[str | None]) -> frozenset[int]:
        """Return these states, and all to which these letters lead from them."""
        found, waiting = set(states), list(states)
        while waiting:
            moves = self.moves[waiting.pop()]
            new = {state for letter in letters for state in moves[letter]} - found
            found |= new
            waiting += new
        return frozenset(found)


def _compared(letter: str, other: str) -> int:
    return (letter > other) - (letter < other)
