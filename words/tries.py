"""The trie of the subwords of a word (Definitions 3 and 6), and its statistics."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest

from ..plumbing import limits
from ..plumbing.errors import InputError
from .automata import DEAD, START
from .regular import subwords
from .regular.subwords import Classes
from .systems import System


@dataclass(frozen=True, init=False)
class Trie:
    """The subwords of `word` that are prefixes of words, each under its longest proper prefix.

    The statistics are counted without building the tree, which can be exponentially large.

    >>> trie = Trie("11001110")
    >>> trie.nodes, trie.leaves, trie.subtrees
    (39, 17, [38, 15, 6, 1])
    >>> list(Trie("101", "fibonacci"))
    ['', '1', '10', '101']
    """

    word: str
    system: System

    def __init__(self, word: str, system: str | System = "base2") -> None:
        object.__setattr__(self, "system", System(system))
        object.__setattr__(self, "word", self.system.require(word))

    def __iter__(self) -> Iterator[str]:
        """Yield the nodes depth first, with the word's own branch first."""
        # A node, its state, and the letters of the word up to the end of its leftmost occurrence.
        stack = [("", START, 0)]
        while stack:
            node, state, used = stack.pop()
            yield node
            children = []
            for letter, target in zip(self.system.letters, self.system.moves[state], strict=True):
                place = self.word.find(letter, used)
                if target != DEAD and place >= 0:
                    children.append((node + letter, target, place + 1))
            stack += sorted(children, key=lambda child: child[2], reverse=True)

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        """Show the picture in a notebook, or the text if the trie is too large."""
        from ..exports.figures.tree_figures import trie_bundle

        return trie_bundle(self)

    @property
    def length(self) -> int:
        """The number of letters of the word."""
        return len(self.word)

    @property
    def roots(self) -> list[str]:
        """The root of each subtree T_l: the word up to the first letter of block l + 1."""
        return [self.word[: i + 1] for i in self._block_starts()]

    def _block_starts(self) -> list[int]:
        return [i for i, letter in enumerate(self.word) if i == 0 or letter != self.word[i - 1]]

    @property
    def blocks(self) -> int:
        """The number M of maximal runs of one letter."""
        return len(self._block_starts())

    @property
    def nodes(self) -> int:
        """The number of nodes. In a prefix-closed language it is S of the word."""
        return subwords.nodes(self.system)(self.word)

    @property
    def word_nodes(self) -> int:
        """The number of nodes that are words, which is S of the word."""
        return subwords.terms(self.system)(self.word)

    @property
    def all_subwords(self) -> int:
        """The number of distinct subwords, with no language imposed."""
        return subwords.all_subwords(self.system)(self.word)

    @property
    def leaves(self) -> int:
        """The number of nodes without a child."""
        return subwords.leaves(self.system)(self.word)

    @property
    def levels(self) -> list[int]:
        """The number of nodes at depth 0, 1, ..."""
        if self.length > limits.WIDTH_LETTERS:
            raise InputError(
                f"The word has {self.length} letters, and the levels and width of a trie have a "
                f"limit of {limits.WIDTH_LETTERS}. Use a shorter word or a smaller n."
            )
        classes = Classes(self.system.automaton)
        x = [[count] for count in classes.start()]  # For each class, its nodes by depth.
        for letter in self.word:
            old = list(x)
            for c in classes.ending_in[self.system.letters.index(letter)]:
                parents = _add([old[i] for i in classes.sources[c]])
                x[c] = [0, *parents]  # Each child lies one level below its parent.
        return _add(x)[: self.length + 1]

    @property
    def width(self) -> int:
        """The size of the largest level."""
        return max(self.levels)

    @property
    def subtrees(self) -> list[int]:
        """The sizes of T_0, ..., T_(M-1)."""
        starts = set(self._block_starts())
        states = [START]
        for letter in self.word:
            states.append(self.system.run(letter, states[-1]))
        # Entry q of y counts the subwords of the rest of the word that can follow state q.
        counts = Classes(self.system.automaton, roots=len(self.system.moves)).counts(self.system)
        y, sizes = [1] * counts.size, []
        for i in reversed(range(self.length)):
            if i in starts:
                sizes.append(y[states[i + 1]])
            y = counts.column(self.word[i], y)
        return sizes[::-1]


def _add(polynomials: list[list[int]]) -> list[int]:
    return [sum(column) for column in zip_longest(*polynomials, fillvalue=0)]
