"""A statement together with what its names stand for."""

from collections.abc import Iterator
from typing import NamedTuple

from ...words.systems import System
from ..formulas.printing import TEXT
from ..formulas.trees import Call, Statement, parts
from .symbols import PLACE_VALUES, Names


class Identity(NamedTuple):
    """A statement as it was read. The notes tell where a reader could have meant something else."""

    statement: Statement
    names: Names
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        return TEXT(self.statement)

    def calls(self) -> Iterator[Call]:
        return (part for part in parts(*self.statement.sides) if isinstance(part, Call))

    @property
    def system(self) -> System:
        """The system of its first sequence."""
        return self.systems[0]

    @property
    def systems(self) -> list[System]:
        """The systems of its sequences."""
        names = (call.name for call in self.calls() if call.name not in PLACE_VALUES)
        return [*dict.fromkeys(self.names.data(name).system for name in names)]
