"""Deciding a linear identity for all cases. docs/regularity.md shows why this is a decision."""

from collections.abc import Iterator
from operator import mul
from typing import NamedTuple

from ...words.automata import DEAD, START, Automaton
from ...words.plumbing import limits
from ...words.plumbing.errors import InputError
from ...words.plumbing.integers import to_text
from ...words.regular.sequence import RegularSequence
from ...words.regular.spans import reachable
from ...words.regular.sparse import Vector
from ...words.regular.subwords import terms
from ...words.systems import System
from ..typesetting import notebook, one_line
from .arguments import Term, variable_name
from .identities import Identity, Side, parse_identity
from .ranges import ONE_CASE, admissible, described
from .tracks import tracks


class Counterexample(NamedTuple):
    """The least case where the sides differ. In an identity in n, `w` is the word of `n`."""

    w: str
    n: int | None
    left: int
    right: int


class _Decision(NamedTuple):
    system: str
    range: str
    counterexample: Counterexample | None


class Verdict(_Decision):
    """The decision on an identity. It is true if the identity is proved over its whole `range`.

    `identity` is what was decided, as it was read. It is not one of the three fields that unpack.
    """

    identity: Identity | None = None

    def __bool__(self) -> bool:
        return self.counterexample is None

    def __str__(self) -> str:
        lines = self._outcome()
        if self.identity:
            lines += [f"It was read as {self.identity}", *self.identity.notes]
        return "\n".join(lines)

    def _repr_latex_(self) -> str:
        if not self.identity:
            return notebook(self._outcome(), [], [])
        return notebook(self._outcome(), [str(self.identity)], self.identity.notes)

    def _outcome(self) -> list[str]:
        system = self.identity.system if self.identity else System(self.system)
        name = one_line(system.spelling)
        if self.counterexample is None:
            return [f"Proved in {name}, for {self.range}."]
        w, n, left, right = self.counterexample
        sides = f"the left side is {to_text(left)}, and the right side is {to_text(right)}"
        if self.range == ONE_CASE:
            return [f"False in {name}: {sides}."]
        variable, value = ("w", w or "ε") if n is None else ("n", to_text(n))
        case = f"{variable_name(variable, system)} = {value}"
        return [f"False in {name}. At {case}, {sides}.", f"The range is {self.range}."]


def prove(identity: str, system: str | System | None = None) -> Verdict:
    """Decide a linear identity: prove it for all cases, or give the least counterexample.

    >>> bool(prove("S(4n+2) = 4*S(n) - S(2n)"))
    True
    >>> prove("S_T(w01) = 2*S_T(w)").counterexample
    Counterexample(w='1', n=None, left=5, right=4)
    """
    return decide(parse_identity(identity, system))


def decide(identity: Identity) -> Verdict:
    """Decide an identity that is already parsed."""
    classes, strings = terms(identity.system), admissible(identity)
    extent = described(identity, strings)
    w = _first_failure(identity, classes, strings)
    counterexample = None if w is None else _case(identity, classes, w)
    verdict = Verdict(identity.system.name, extent, counterexample)
    verdict.identity = identity
    return verdict


def _first_failure(identity: Identity, classes: RegularSequence, strings: Automaton) -> str | None:
    """Return the first w of `strings` in radix order at which the sides differ, if there is one."""
    parts, size = tracks(identity, classes), classes.size
    states, dimension = len(strings.moves), len(parts) * size
    if states * dimension**2 > limits.PROOF_CELLS:
        raise InputError(
            f"The proof needs {states} matrices of dimension {dimension}, and the limit is "
            f"{limits.PROOF_CELLS} entries in all. Use fewer different prefixes."
        )

    def successors(state: int, x: Vector) -> Iterator[tuple[str, int, Vector]]:
        for a, target in enumerate(strings.moves[state]):
            if target != DEAD:
                y = []
                for track in parts:
                    source, letter = track.steps[a]
                    y += classes.row(
                        strings.letters[letter], x[source * size : (source + 1) * size]
                    )
                yield strings.letters[a], target, [*y, 1]

    def fixed(side: Side) -> int:
        words = [(c, term.prefix) for term, c in side.terms.items() if not term.middle]
        return side.constant + sum(c * classes(word) for c, word in words)

    # The last coordinate stays 1, and carries all that does not depend on w.
    row = [entry for track in parts for entry in track.row] + [1]
    column = [entry for track in parts for entry in track.column]
    column.append(fixed(identity.left) - fixed(identity.right))
    for w, state, x in reachable([(START, row)], successors):
        if strings.accepting[state] and sum(map(mul, x, column)):
            return w
    return None


def _case(identity: Identity, classes: RegularSequence, w: str) -> Counterexample:
    """Work out both sides at one w, from the words themselves."""
    system, n = identity.system, None
    if identity.variable == "n":
        n = identity.first + system.val(system.unpadded(w))
        w = system.rep(n)

    def count(term: Term) -> int:
        middle = w if n is None else system.rep(term.scale * n + term.shift)
        return classes(term.word(middle, system))

    left, right = (
        side.constant + sum(c * count(term) for term, c in side.terms.items())
        for side in (identity.left, identity.right)
    )
    return Counterexample(w, n, left, right)
