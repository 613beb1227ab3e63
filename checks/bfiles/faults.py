"""What is wrong in a file of terms, by line, and the report that tells it."""

from dataclasses import dataclass, field

from ...plumbing import limits
from ...plumbing.errors import InputError
from ...plumbing.integers import brief, from_text
from ...plumbing.term_forms import Line
from ...words.data.sequences import Data

SHOWN_FAULTS = 5


@dataclass
class Report:
    """What `check_bfile` found. It is true if the file has no fault.

    `sequence` is None if the form alone was checked. `faults` has the first few of `fault_count`.
    `notes` lists what differs from the strict form. `first` and `last` are None where no index is
    known. `columns` are those that were checked, of data that has several. `conjecture` says that
    the values were held against a guess.
    """

    sequence: str | None
    terms: int = 0
    first: int | None = None
    last: int | None = None
    faults: list[str] = field(default_factory=list)
    fault_count: int = 0
    notes: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    conjecture: str = ""

    def __bool__(self) -> bool:
        return not self.fault_count

    def shown_faults(self) -> list[str]:
        """Return the first faults, and a line that counts the others."""
        more = self.fault_count - len(self.faults)
        rest = [f"and {more} more {'fault' if more == 1 else 'faults'}"] if more else []
        return [*self.faults, *rest]


@dataclass
class Faults:
    """The first few faults, by line, and how many there are."""

    first: list[tuple[int, str]] = field(default_factory=list)
    count: int = 0

    def add(self, line: int, text: str) -> None:
        self.count += 1
        if len(self.first) < SHOWN_FAULTS:
            self.first.append((line, text))


class Indices:
    """Follows the indices, which go up by one; or down by one, as a constant's do."""

    def __init__(self, report: Report, faults: Faults, are_written: bool = True) -> None:
        self.report, self.faults = report, faults
        self.are_written = are_written  # Those of a list are not the file's, and cannot be wrong.
        self.step = 1

    def see(self, line: Line) -> int:
        """Count the index of a line, and return it."""
        if len(line.n) > limits.DIGITS:
            raise too_large(line.n, line.number, f"The limit is {limits.DIGITS} digits.")
        report, index = self.report, from_text(line.n)
        if report.last is None:
            report.first = index
        elif index != report.last + self.step and self.are_written:
            if not report.sequence and report.terms == 1 and index == report.last - 1:
                self.step = -1
            else:
                what = _jump((index - report.last) * self.step)
                text = f"{what} in the indices: {brief(index)} follows {brief(report.last)}"
                self.faults.add(line.number, text)
        report.last = index
        report.terms += 1
        return index

    def pass_over(self, indices: range) -> bool:
        """Count these indices at once, if they go on from the last one."""
        if self.step != 1 or self.report.last != indices[0] - 1:
            return False
        self.report.last = indices[-1]
        self.report.terms += len(indices)
        return True


def _jump(size: int) -> str:
    if size == 0:
        return "a repeat"
    return "a gap" if size > 0 else "a step back"


def called(data: Data) -> str:
    """Name data in a sentence. A user's own sequence goes by where it comes from."""
    return data.origin.description if data.origin else data.name


def too_large(index: int | str, line: int, cause: object) -> InputError:
    """Refuse an index that is past a limit."""
    return InputError(
        f"The index {brief(index)} on line {line} is too large to check. {cause} "
        "Correct the index, or end the file sooner."
    )
