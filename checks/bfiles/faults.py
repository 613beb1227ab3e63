"""What is wrong in a file of terms, by line."""

from dataclasses import dataclass, field

from ...plumbing.errors import InputError
from ...plumbing.integers import brief

SHOWN_FAULTS = 5


@dataclass
class Faults:
    """The first few faults, by line, and how many there are."""

    first: list[tuple[int, str]] = field(default_factory=list)
    count: int = 0

    def add(self, line: int, text: str) -> None:
        self.count += 1
        if len(self.first) < SHOWN_FAULTS:
            self.first.append((line, text))


def too_large(index: int | str, line: int, cause: object) -> InputError:
    """Refuse an index that is past a limit."""
    return InputError(
        f"The index {brief(index)} on line {line} is too large to check. {cause} "
        "Correct the index, or end the file sooner."
    )
