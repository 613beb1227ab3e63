"""A user's own sequence: some terms, or a rule for all n, as data like any other."""

import re
from collections.abc import Iterable, Sequence

from ...plumbing.integers import brief
from ..regular.sequence import RegularSequence
from ..systems import System
from .kinds import Kind
from .sequences import Data, Origin

CONJECTURED = "Conjectured from "
"""The sentence that marks a guess starts so, and a file that has it is read back as a guess."""

_GIVEN = re.compile(r"terms, n = [0-9]+\.\.(?P<last>[0-9]{1,18})")
_SHOWN_TERMS = 12


class OwnSequence:
    """What `define` returns. Every function takes it in place of a name, and a call gives a(n).

    >>> a = of_terms([1, 4, 9], System("base2"), offset=1)
    >>> a(3), a
    (9, <a(n) from n = 1: 1, 4, 9>)
    """

    def __init__(
        self, origin: Origin, system: System, offset: int, matrices: RegularSequence | None = None
    ) -> None:
        if origin.last_given is None and (given := _GIVEN.search(origin.conjecture)):
            origin = origin._replace(last_given=int(given["last"]))

        def at(_: System, n: int) -> int:
            if matrices:
                return matrices.at(n)
            [value] = origin.values(n, n)
            return value

        kind = Kind(
            "a", "a(n)", symbol="a(n)", at=at, regular=(lambda _: matrices) if matrices else None
        )
        self.data = Data(origin.number or "a", kind, system, offset=offset, origin=origin)
        self.origin = origin

    @classmethod
    def of_data(cls, data: Data) -> "OwnSequence":
        """Wrap data that has a name of ours."""
        data.require_numbers()
        sequence = cls.__new__(cls)
        sequence.data = data
        return sequence

    def __call__(self, n: int) -> int:
        return self.data.value(self.data.require_index(n, "n"))

    def __repr__(self) -> str:
        first, origin = self.data.offset, self.data.origin
        known = origin.last if origin else None
        last = first + _SHOWN_TERMS - 1
        if known is not None:
            last = min(last, known)
        shown = [brief(self(n)) for n in range(first, last + 1)]
        if last != known:
            shown.append("...")
        standing = "conjectured " if self.data.conjecture else ""
        return f"<{standing}{self.data.name}(n) from n = {first}: {', '.join(shown)}>"


Name = str | System | OwnSequence
"""What a function takes as a name of data. A System stands for its S."""


def of_terms(
    terms: Sequence[int],
    system: System,
    offset: int = 0,
    *,
    source: str = "",
    description: str = "a list of terms",
    ending: str = "",
    conjecture: str = "",
    number: str = "",
) -> OwnSequence:
    """Return the sequence that has these terms from `offset` on, and of which no more is known."""

    def values(first: int, last: int) -> Iterable[int]:
        return terms[first - offset : last + 1 - offset]

    last = offset + len(terms) - 1
    origin = Origin(source, description, values, last, ending, conjecture, number=number)
    return OwnSequence(origin, system, offset)


def of_matrices(
    matrices: RegularSequence,
    offset: int = 0,
    *,
    source: str = "",
    description: str = "a linear representation",
    conjecture: str = "",
    last_given: int | None = None,
    number: str = "",
) -> OwnSequence:
    """Return the sequence that these matrices give for all n from `offset` on."""
    system = matrices.system

    def values(first: int, last: int) -> Iterable[int]:
        # The word is read from its other end, so this is a second opinion on `at`.
        for n in range(first, last + 1):
            column = matrices.column(system.rep(n))
            yield sum(x * y for x, y in zip(matrices.left, column, strict=True))

    origin = Origin(
        source, description, values, conjecture=conjecture, number=number, last_given=last_given
    )
    return OwnSequence(origin, system, offset, matrices)
