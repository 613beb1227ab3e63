"""Is a b-file well formed, and are its values right?"""

import os
import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile
from typing import BinaryIO

from ...schema.locations import PathLike
from ...schema.output import Output, open_output, output_path
from ...words.data.bfiles import ascii_lines, bfile_name
from ...words.data.names import parse_name
from ...words.data.sequences import Data
from ...words.plumbing import limits
from ...words.plumbing.advice import either, option, warn
from ...words.plumbing.errors import FileError, InputError
from ...words.plumbing.integers import brief, from_text, integer
from ...words.plumbing.progress import Progress
from ...words.systems import System
from .expected import FEW, Expected, spelled
from .forms import Line, Listing
from .reader import BLOCK_CHARACTERS, Reader, Run, open_terms, path_of
from .which_sequence import sequence_of

SHOWN_FAULTS = 5
BATCH_CHARACTERS = 500_000
SHIFTS = 10  # An offset is looked for up to this far from the file's own.


@dataclass
class Report:
    """What `check_bfile` found. It is true if the file has no fault.

    `sequence` is None if the form alone was checked. `faults` has the first few of `fault_count`.
    `notes` lists what differs from the strict form. `first` and `last` are None where no index is
    known.
    """

    sequence: str | None
    terms: int = 0
    first: int | None = None
    last: int | None = None
    faults: list[str] = field(default_factory=list)
    fault_count: int = 0
    notes: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return not self.fault_count


@dataclass
class _Faults:
    """The first few faults, by line, and how many there are."""

    first: list[tuple[int, str]] = field(default_factory=list)
    count: int = 0

    def add(self, line: int, text: str) -> None:
        self.count += 1
        if len(self.first) < SHOWN_FAULTS:
            self.first.append((line, text))


class _Indices:
    """Follows the indices, which go up by one; or down by one, as a constant's do."""

    def __init__(self, report: Report, faults: _Faults, are_own: bool) -> None:
        self.report, self.faults = report, faults
        self.are_own = are_own  # Those of a list are not the file's, and cannot be at fault.
        self.step = 1

    def see(self, line: Line) -> int:
        if len(line.n) > limits.DIGITS:
            raise _too_large(line.n, line.number, f"The limit is {limits.DIGITS} digits.")
        report, index = self.report, from_text(line.n)
        if report.last is None:
            report.first = index
        elif index != report.last + self.step and self.are_own:
            if not report.sequence and report.terms == 1 and index == report.last - 1:
                self.step = -1
            else:
                jump = (index - report.last) * self.step
                what = "a gap" if jump > 0 else "a repeat" if jump == 0 else "a step back"
                text = f"{what} in the indices: {brief(index)} follows {brief(report.last)}"
                self.faults.add(line.number, text)
        report.last, report.terms = index, report.terms + 1
        return index

    def pass_over(self, run: Run) -> bool:
        """Count the indices of a run, if it goes on from the last index."""
        if self.step != 1 or self.report.last != run.indices[0] - 1:
            return False
        self.report.last, self.report.terms = run.indices[-1], self.report.terms + len(run.indices)
        return True


def _too_large(index: int | str, line: int, cause: object) -> InputError:
    return InputError(
        f"The index {brief(index)} on line {line} is too large to check. {cause} "
        "Correct the index, or end the file sooner."
    )


class _Meter:
    """Reports progress in bytes. A batch is read long before the last of it is compared."""

    def __init__(self, reader: Reader, size: int, progress: Progress | None) -> None:
        self.source, self.size, self.progress = reader.source, size, progress
        self.finished = 0

    def show(self, done: int, batch: int) -> None:
        read = self.source.bytes_read
        position = self.finished + (read - self.finished) * done // batch
        if done == batch:
            self.finished = read
        if self.progress and self.size >= read:
            self.progress("check", position, self.size)
        elif self.progress:  # The size of a pipe is not known, so each batch has its own bar.
            self.progress(f"check, {read // 1000} kB", done, batch)


class _Values:
    """Compares values in batches, and keeps the shifts of the index that would make all right."""

    def __init__(self, data: Data, meter: _Meter) -> None:
        self.data, self.expected, self.meter = data, Expected(data), meter
        self.faults = _Faults()
        self.lines: list[int] = []
        self.indices: list[int] = []
        self.values: list[int | str] = []
        self.characters = 0
        self.shifts: dict[int, Expected] | None = None

    def see(self, index: int, line: Line) -> None:
        self.lines.append(line.number)
        self.indices.append(index)
        self.values.append(int(line.value) if len(line.value) < 20 else line.value)
        self._flush_if_full(len(line.n) + len(line.value))

    def see_run(self, run: Run) -> None:
        self.lines += range(run.number, run.number + len(run.values))
        self.indices += run.indices
        self.values += run.values
        self._flush_if_full(BLOCK_CHARACTERS)

    def _flush_if_full(self, more_characters: int) -> None:
        self.characters += more_characters
        if self.characters > BATCH_CHARACTERS:
            self.flush()

    def flush(self) -> None:
        indices = self.indices
        if not indices:
            return
        largest = max(indices)
        try:
            step = self.expected.at_once(largest)
        except InputError as error:
            raise _too_large(largest, self.lines[indices.index(largest)], error) from None
        for start in range(0, len(indices), step):
            end = min(start + step, len(indices))
            self._compare(start, end)
            self.meter.show(end, len(indices))
        if self.shifts is None:
            near = sorted(range(-SHIFTS, SHIFTS + 1), key=abs)
            candidates = [self.data.offset - indices[0], *near] if self.faults.count else []
            self.shifts = {shift: Expected(self.data) for shift in candidates if shift}
        self.shifts = {
            shift: expected
            for shift, expected in self.shifts.items()
            if _all_right(expected, [i + shift for i in indices], self.values)
        }
        self.lines, self.indices, self.values, self.characters = [], [], [], 0

    def _compare(self, start: int, end: int) -> None:
        try:
            expected = self.expected.values(self.indices[start:end])
        except InputError as error:
            if end - start == 1:
                raise _too_large(self.indices[start], self.lines[start], error) from None
            middle = (start + end) // 2  # One of the halves has the line to name.
            self._compare(start, middle)
            self._compare(middle, end)
            return
        if expected == self.values[start:end]:
            return
        for i, right in enumerate(expected, start):
            if right is None or spelled(right) != spelled(self.values[i]):
                truth = "is before the first term" if right is None else f"should be {brief(right)}"
                text = f"a({brief(self.indices[i])}) is {brief(self.values[i])}, and {truth}"
                self.faults.add(self.lines[i], text)


def _all_right(expected: Expected, indices: list[int], values: list[int | str]) -> bool:
    def agree(part: slice) -> bool:
        return expected.texts(indices[part]) == list(map(spelled, values[part]))

    try:
        step = expected.at_once(max(indices))
        parts = [slice(start, start + step) for start in range(0, len(indices), step)]
        return all(map(agree, [slice(1), slice(FEW), *parts]))  # A few values rule out most shifts.
    except InputError:  # The shift leads past a limit.
        return False


def check_bfile(
    file: PathLike | BinaryIO,
    name: str | System | None = None,
    *,
    fix: Output | None = None,
    offset: int | None = None,
    progress: Progress | None = None,
) -> Report:
    """Check a b-file, CSV or list against the data `name`, or else what its name or header says.

    With `fix`, also write it there as a strict b-file, but only if it has no fault. A list has no
    indices, and starts at `offset`: by default, where the sequence does.
    """
    path, given = path_of(file), None
    offset = None if offset is None else integer(offset, option("offset"))
    if name is not None:
        given = parse_name(name)
        given.require_numbers()
    with ExitStack() as stack:
        comments, terms = (stack.enter_context(TemporaryFile()) for _ in range(2))
        with open_terms(file) as reader:
            data = sequence_of(path, reader, given)
            target = _fixed_name(path, data, fix)
            is_numbered = _prepare(reader, data, offset, must_number=fix is not None)
            blocks = reader.blocks() if fix is None else [_copied(reader, comments, terms)]
            meter = _Meter(reader, path.stat().st_size if path else 0, progress)
            report = _check(reader, blocks, _Values(data, meter) if data else None)
        if not is_numbered:
            report.first = report.last = None
        if fix is not None and report:
            with open_output(fix, target) as out:
                for part in (comments, terms):
                    part.seek(0)
                    shutil.copyfileobj(part, out)
            if reader.escaped:
                warn(
                    f"The comment on line {reader.escaped} is not UTF-8, and any other encoding "
                    "would be a guess, so such bytes are written as escapes, like \\xe8. Retype "
                    "them in ASCII, or save the original as UTF-8."
                )
    return report


def _fixed_name(path: Path | None, data: Data | None, fix: Output | None) -> str:
    """Return the name that the strict form gets in a folder, unless the input would be lost."""
    own_name = "bfile.txt" if path is None else re.sub(r"(?i)\.[ct]sv$", ".txt", path.name)
    target = bfile_name(data) if data else own_name
    if path and isinstance(fix, str | os.PathLike):
        inside = output_path(fix, target)
        if inside != path_of(fix) and inside.exists() and inside.samefile(path):
            raise FileError(
                f"This would overwrite {path}. If you mean that, give "
                f"{either(option('output', path), option('fix', path))}."
            )
    return target


def _prepare(reader: Reader, data: Data | None, offset: int | None, must_number: bool) -> bool:
    """Tell the reader what to expect, and say whether the indices of its terms are known."""
    is_list = isinstance(reader.form, Listing)
    if offset is not None and not is_list:
        raise InputError(
            f"{option('offset')} is for a list of terms without indices, and {reader.name} is not "
            "one. Leave it out."
        )
    if offset is None and data:
        offset = data.offset
    if is_list and offset is None and must_number:
        raise InputError(
            f"{reader.name} is a list without indices, and its sequence is not known. Name that, "
            f"as with {option('name', 'S_F')}, or give the first index, as with "
            f"{option('offset', 1)}."
        )
    reader.expect(offset or 0, data.kind.column if data else "")
    return offset is not None or not is_list


def _copied(reader: Reader, comments: BinaryIO, terms: BinaryIO) -> Iterator[Line]:
    """Pass the lines on, and write their strict form: comments for the top, and data."""
    for line in reader:
        if line.n:
            terms.write(f"{line.n} {line.value}\n".encode())
        if line.comment:
            comment = f"# a({line.n}): {line.comment[1:].strip()}" if line.n else line.comment
            comments.write(" ".join(ascii_lines(comment)).encode() + b"\n")
        yield line


def _check(reader: Reader, blocks: Iterable[Iterable[Line]], values: _Values | None) -> Report:
    report, form = Report(values.data.name if values else None), _Faults()
    indices = _Indices(report, form, are_own=not isinstance(reader.form, Listing))
    first_line = 0
    for block in blocks:
        if isinstance(block, Run) and indices.pass_over(block):
            if values:
                values.see_run(block)
            continue
        for line in block:
            if line.n:
                first_line = first_line or line.number
                index = indices.see(line)
                if values:
                    values.see(index, line)
            elif line.junk:
                form.add(line.number, line.junk)
    found = [form]
    if report.first is None:
        if not form.count:  # Else the faults of its lines say why.
            form.add(0, "the file has no data")
    elif values:
        values.flush()
        found += _value_faults(values, report.first, first_line, report.terms, reader)
    shown = sorted(fault for faults in found for fault in faults.first)[:SHOWN_FAULTS]
    report.faults = [f"line {line}: {text}" if line else text for line, text in shown]
    report.fault_count = sum(faults.count for faults in found)
    report.notes = [f"{what} (first at line {line})" for what, line in reader.notes.items()]
    return report


def _value_faults(
    values: _Values, first: int, line: int, terms: int, reader: Reader
) -> list[_Faults]:
    data, offset = values.data, _Faults()
    # A few values can agree with a shift by chance.
    if values.shifts and terms >= 4:
        shift = next(iter(values.shifts))
        way_out = f"{'Raise' if shift > 0 else 'Lower'} each index by {brief(abs(shift))}"
        if isinstance(reader.form, Listing):
            way_out = f"Start the list at a({brief(first)})"
        offset.add(
            line,
            f"the offset is wrong by {brief(abs(shift))}: the values are those of {data.name}, but "
            f"the first is a({brief(first + shift)}), not a({brief(first)}). {way_out}",
        )
        return [offset]
    if first > data.offset:
        text = f"the first index is {brief(first)}, and {data.name} starts at {data.offset}"
        if data.is_entry:
            offset.add(line, text)
        else:
            reader.note(text, line)
    return [offset, values.faults]
