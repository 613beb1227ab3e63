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

from ...plumbing import limits
from ...plumbing.advice import either, option, warn
from ...plumbing.errors import FileError, InputError
from ...plumbing.integers import brief, from_text, integer
from ...plumbing.output import Output, open_output, output_path
from ...plumbing.paths import PathLike
from ...plumbing.progress import Progress
from ...plumbing.term_files import Reader, Run, open_terms, path_of
from ...plumbing.term_forms import Line, Listing
from ...words.data.bfiles import ascii_lines, bfile_name
from ...words.data.names import parse_name
from ...words.data.sequences import Data
from ...words.systems import System
from .comparing import Meter, Values, value_faults
from .faults import SHOWN_FAULTS, Faults, too_large
from .which_sequence import sequence_of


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


class _Indices:
    """Follows the indices, which go up by one; or down by one, as a constant's do."""

    def __init__(self, report: Report, faults: Faults, are_own: bool) -> None:
        self.report, self.faults = report, faults
        self.are_own = are_own  # Those of a list are not the file's, and cannot be at fault.
        self.step = 1

    def see(self, line: Line) -> int:
        if len(line.n) > limits.DIGITS:
            raise too_large(line.n, line.number, f"The limit is {limits.DIGITS} digits.")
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
            meter = Meter(reader, path.stat().st_size if path else 0, progress)
            report = _check(reader, blocks, Values(data, meter) if data else None)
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


def _check(reader: Reader, blocks: Iterable[Iterable[Line]], values: Values | None) -> Report:
    report, form = Report(values.data.name if values else None), Faults()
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
        found += value_faults(values, report.first, first_line, report.terms, reader)
    shown = sorted(fault for faults in found for fault in faults.first)[:SHOWN_FAULTS]
    report.faults = [f"line {line}: {text}" if line else text for line, text in shown]
    report.fault_count = sum(faults.count for faults in found)
    report.notes = [f"{what} (first at line {line})" for what, line in reader.notes.items()]
    return report
