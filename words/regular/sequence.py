"""A regular sequence: its value at a word c_1 ... c_r is left . mu(c_1) ... mu(c_r) . right.

Sums, products, affixes and partial sums of such sequences are regular again, and so they are
methods here. No method knows what is being counted.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ...plumbing.progress import tracked
from ...plumbing.work import Work
from ..automata import DEAD, START, Automaton
from ..systems import System
from .sparse import Matrix, Row, Vector, add, dot, identity, sparse

Letter = Any
"""A letter of the system; or, in a proof, a column of letters, one from each of several words."""


class RegularSequence(NamedTuple):
    """A function of the words of a system. Zeros that only pad a word do not change it.

    >>> mu = {"0": Matrix([{0: 1}]), "1": Matrix([{0: -1}])}
    >>> thue_morse = RegularSequence(System("base2"), [1], mu, [1])
    >>> thue_morse("111"), [thue_morse.at(n) for n in range(4)]
    (-1, [1, -1, -1, 1])
    """

    system: System
    left: Vector
    mu: dict[Letter, Matrix]
    right: Vector

    def __hash__(self) -> int:
        return id(self.mu)

    @classmethod
    def of_paths(
        cls,
        system: System,
        start: Mapping[Any, int],
        step: Callable[[Any, str], Iterable[tuple[Any, int]]],
        end: Callable[[Any], int],
    ) -> "RegularSequence":
        """Add up the weights of the paths that spell a word, in an automaton with any states.

        `step` gives the states that a state and a letter lead to, each with a weight. Only the
        states that `start` reaches become coordinates.

        >>> def step(has_chosen, letter):
        ...     return [(has_chosen, 1), (True, int(letter == "1" and not has_chosen))]
        >>> RegularSequence.of_paths(System("base2"), {False: 1}, step, int)("1101")
        3
        """
        states = list(start)
        places = {state: i for i, state in enumerate(states)}
        rows: dict[str, list[dict[int, int]]] = {letter: [] for letter in system.letters}
        for state in states:
            for letter in system.letters:
                row: Counter[int] = Counter()
                for target, weight in step(state, letter):
                    if weight:
                        if target not in places:
                            places[target] = len(states)
                            states.append(target)
                        row[places[target]] += weight
                rows[letter].append(row)
        left = [start.get(state, 0) for state in states]
        mu = {letter: Matrix(rows[letter]) for letter in system.letters}
        return cls(system, left, mu, [end(state) for state in states]).ignoring_padding()

    @property
    def size(self) -> int:
        """The dimension."""
        return len(self.left)

    def __call__(self, word: Sequence[Letter]) -> int:
        return dot(self.row(word), self.right)

    def at(self, n: int) -> int:
        """Return the value at the word of n."""
        return self(self.system.rep(n))

    def row(self, word: Sequence[Letter], x: Vector | None = None) -> Vector:
        """Return x times mu(word); by default x is `left`."""
        x = self.left if x is None else x
        for letter in tracked(word, "reading the word", len(word)):
            x = self.mu[letter].after(x)
        return x

    def column(self, word: Sequence[Letter], y: Vector | None = None) -> Vector:
        """Return mu(word) times y; by default y is `right`."""
        y = self.right if y is None else y
        for letter in reversed(word):
            y = self.mu[letter].before(y)
        return y

    def ignoring_padding(self) -> "RegularSequence":
        """Add a coordinate that waits for the first letter, if a leading zero would count."""
        if not self.system.pads_with_zeros or self.row("0") == self.left:
            return self
        mu = {}
        for a, matrix in self.mu.items():
            from_waiting = {self.size: 1} if a == "0" else sparse(self.row(a))
            mu[a] = Matrix([*matrix.rows, from_waiting])
        return RegularSequence(self.system, [0] * self.size + [1], mu, [*self.right, self("")])

    def between(self, prefix: str, suffix: str) -> "RegularSequence":
        """Return the function that takes w to the value at prefix + w + suffix.

        >>> n = constant(System("base2")).partial_sums()
        >>> n.between("1", "0")("01")  # The value at 1010.
        10
        """
        return self._replace(left=self.row(prefix), right=self.column(suffix))

    def reading(self, letter_of: Mapping[Letter, Letter | None]) -> "RegularSequence":
        """Return the function of other letters, each of which stands for one of these or none."""
        passed_over = identity(self.size)
        mu = {new: passed_over if old is None else self.mu[old] for new, old in letter_of.items()}
        return self._replace(mu=mu)

    def scaled(self, factor: int) -> "RegularSequence":
        """Multiply each value by an integer."""
        return self._replace(right=[factor * entry for entry in self.right])

    def plus(self, *others: "RegularSequence") -> "RegularSequence":
        """Add the values: a direct sum, in which the terms that share their matrices share blocks.

        >>> ones = constant(System("base2"))
        >>> ones.plus(ones.scaled(2), ones.partial_sums())("101")
        8
        """
        families: dict[tuple[int, ...], list[RegularSequence]] = {}
        for term in (self, *others):
            its_matrices = tuple(id(term.mu[a]) for a in self.mu)
            families.setdefault(its_matrices, []).append(term)
        blocks = [block for family in families.values() for block in _merged(family)]
        rows: dict[Letter, list[dict[int, int]]] = {letter: [] for letter in self.mu}
        left, right = [], []
        for block in blocks:
            corner = len(left)
            for letter, matrix in block.mu.items():
                rows[letter] += [{corner + j: c for j, c in row.items()} for row in matrix.rows]
            left += block.left
            right += block.right
        return RegularSequence(self.system, left, {a: Matrix(rows[a]) for a in rows}, right)

    def times(self, other: "RegularSequence") -> "RegularSequence":
        """Multiply the values: a Kronecker product.

        >>> n = constant(System("fibonacci")).partial_sums()
        >>> n.times(n).at(7)
        49
        """

        size = other.size

        def of_rows(x: Row, y: Row) -> Row:
            return {i * size + j: s * t for i, s in x.items() for j, t in y.items()}

        def product(first: Matrix, second: Matrix) -> Matrix:
            return Matrix([of_rows(x, y) for x in first.rows for y in second.rows])

        return RegularSequence(
            self.system,
            [s * t for s in self.left for t in other.left],
            {letter: product(matrix, other.mu[letter]) for letter, matrix in self.mu.items()},
            [s * t for s in self.right for t in other.right],
        )

    def partial_sums(self) -> "RegularSequence":
        """Return the sequence whose value at n is the sum of these values below n.

        A path spells an earlier word beside the word of n. It is level with that word, until it
        takes a lower letter; or it is shorter, and so waits before it starts. Its state is that
        standing, the earlier word's state in the automaton, and a coordinate of this sequence.

        >>> n = constant(System("pell")).partial_sums()
        >>> n.at(5), n.partial_sums().at(5)
        (5, 10)
        """
        letters, moves, accepting = self.system.minimal
        waiting, start = ("waiting", START, 0), sparse(self.left).items()

        def step(state: tuple[str, int, int], letter: str) -> Iterable[tuple[Hashable, int]]:
            standing, q, i = state
            if state == waiting:
                yield waiting, 1
                for j, weight in start:
                    yield ("earlier", START, j), weight
                return
            for own, target in zip(letters, moves[q], strict=True):
                if target == DEAD or (standing == "level" and own > letter):
                    continue
                after = standing if own == letter else "earlier"
                for j, weight in self.mu[own].rows[i].items():
                    yield (after, target, j), weight

        def end(state: tuple[str, int, int]) -> int:
            standing, q, i = state
            return self.right[i] if standing == "earlier" and accepting[q] else 0

        first = {waiting: 1} | {("level", START, i): weight for i, weight in start}
        return RegularSequence.of_paths(self.system, first, step, end)

    def minimized(self) -> "RegularSequence":
        """Return the same function of all strings, with the least dimension and integer entries.

        >>> n = constant(System("base2")).partial_sums()
        >>> n.minimized().size, n.minimized().at(100)
        (2, 100)
        """
        from .spans import least_representation  # FLINT is slow to load.

        matrices = [matrix.dense() for matrix in self.mu.values()]
        left, matrices, right = least_representation(self.left, matrices, self.right)
        mu = {a: Matrix([*map(sparse, rows)]) for a, rows in zip(self.mu, matrices, strict=True)}
        return RegularSequence(self.system, left, mu, right)

    def first_nonzero(self, words: Automaton, work: Work | None = None) -> str | None:
        """Return the first of these words, in radix order, at which the value is not 0, if any.

        docs/regularity.md shows why this search ends, and misses no word.

        >>> n = constant(System("base2")).partial_sums()
        >>> n.times(n).plus(n.scaled(-1)).first_nonzero(n.system.minimal)  # Where n^2 is not n.
        '10'
        """
        from .spans import reachable

        letters, moves, accepting = words
        matrices = [self.mu[letter] for letter in letters]
        steps_of_a_vector = 20 + self.size * (self.size + 40) // 16  # Mostly its row reduction.

        def successors(state: int, x: Vector) -> Iterable[tuple[str, int, Vector]]:
            for a, target in enumerate(moves[state]):
                if target != DEAD:
                    if work:
                        work.spend(steps_of_a_vector)
                    yield letters[a], target, matrices[a].after(x)

        for word, state, x in reachable([(START, self.left)], successors):
            if accepting[state] and dot(x, self.right):
                return word
        return None


def constant(system: System) -> RegularSequence:
    """Return the sequence 1, 1, 1, ..."""
    return RegularSequence(system, [1], dict.fromkeys(system.letters, identity(1)), [1])


def _merged(family: list[RegularSequence]) -> list[RegularSequence]:
    """Add up those that share a left vector; or a right one, if that leaves fewer."""
    by_left: dict[tuple[int, ...], list[Vector]] = {}
    by_right: dict[tuple[int, ...], list[Vector]] = {}
    for term in family:
        by_left.setdefault(tuple(term.left), []).append(term.right)
        by_right.setdefault(tuple(term.right), []).append(term.left)
    if len(by_left) <= len(by_right):
        return [family[0]._replace(left=[*x], right=add(ys)) for x, ys in by_left.items()]
    return [family[0]._replace(left=add(xs), right=[*y]) for y, xs in by_right.items()]
