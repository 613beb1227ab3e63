"""Is a b-file well formed, and are its values right?"""

import os
import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryFile
from typing import BinaryIO

from ...plumbing.advice import either, option, warn
from ...plumbing.errors import FileError, InputError
from ...plumbing.integers import integer
from ...plumbing.output import Output, open_output, output_path
from ...plumbing.paths import PathLike
from ...plumbing.progress import Progress
from ...plumbing.term_files import Reader, open_terms, path_of
from ...plumbing.term_forms import Line, Listing, Run, Table
from ...words.data.bfiles import ascii_lines, bfile_name
from ...words.data.names import parse_name
from ...words.data.own import Name
from ...words.data.sequences import Data
from .comparing import Meter, Values, value_faults
from .faults import SHOWN_FAULTS, Faults, Indices, Report, called
from .which_sequence import sequence_of


def check_bfile(
    file: PathLike | BinaryIO,
    name: Name | None = None,
    *,
    fix: Output | None = None,
    offset: int | None = None,
    progress: Progress | None = None,
) -> Report:
    """Check a b-file, list, CSV or Parquet file against the data `name`, or else that it names.

    With `fix`, also write it there as a strict b-file, but only if it has no fault. A list has no
    indices, and starts at `offset`: by default, where the sequence does.

    >>> from io import BytesIO
    >>> check_bfile(BytesIO(b"0 1\\n1 2\\n2 4\\n"), "S").faults
    ['line 3: a(2) is 4, and should be 3']
    """
    path = path_of(file)
    offset = None if offset is None else integer(offset, option("offset"))
    given = None if name is None else parse_name(name)
    with ExitStack() as stack:
        comments, terms = (stack.enter_context(TemporaryFile()) for _ in range(2))
        with open_terms(file) as reader:
            data = sequence_of(path, reader, given)
            meter = Meter(reader, path.stat().st_size if path else 0, progress)
            if data and fix is None and offset is None and _has_records(reader, data):
                return _check_records(reader, data, meter)
            if data:
                _require_one_column(reader, data)
            target = _fixed_name(path, data, fix)
            is_numbered = _prepare(reader, data, offset, must_number=fix is not None)
            blocks = reader.blocks() if fix is None else [_copied(reader, comments, terms)]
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


def _has_records(reader: Reader, data: Data) -> bool:
    """Tell whether the file is a table of the tries, or of words that are no numbers."""
    names = reader.form.names if isinstance(reader.form, Table) else []
    if "n" not in names or not any(column in names for column in data.shape.columns[1:]):
        return False
    try:
        data.require_numbers()
    except InputError:
        return True
    return False


def _require_one_column(reader: Reader, data: Data) -> None:
    if data.shape.is_record:
        one = option("name", f"leaves:{data.system.spelling}")
        raise InputError(
            f"{data.name} has many columns. To check them all, {reader.name} needs rows under a "
            "header with n and their names, and a # before any title. For a single column, as a "
            f"b-file has, name it as with {one}."
        )
    data.require_numbers()


def _check_records(reader: Reader, data: Data, meter: Meter) -> Report:
    from .records import Records  # It needs Arrow's functions, which are slow to import.

    report = Report(data.name)
    return _completed(report, reader, [Records(reader, data, meter, report).check()])


def _check(reader: Reader, blocks: Iterable[Iterable[Line]], values: Values | None) -> Report:
    report, form = Report(called(values.data) if values else None), Faults()
    indices = Indices(report, form, are_written=not isinstance(reader.form, Listing))
    first_line = 0
    for block in blocks:
        if isinstance(block, Run) and indices.pass_over(block.indices):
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
    if values and report.first is not None:
        values.flush()
        found += value_faults(values, report.first, first_line, report.terms, reader)
        report.conjecture = values.data.conjecture
    return _completed(report, reader, found)


def _completed(report: Report, reader: Reader, found: list[Faults]) -> Report:
    """Put the faults and the reader's notes in the report."""
    report.fault_count = sum(faults.count for faults in found)
    shown = sorted(fault for faults in found for fault in faults.first)[:SHOWN_FAULTS]
    report.faults = [f"{reader.unit} {line}: {text}" for line, text in shown]
    if report.first is None and not report.faults:  # Else the faults of its lines say why.
        report.faults, report.fault_count = ["the file has no data"], 1
    report.notes = [f"{what} (first at {reader.unit} {n})" for what, n in reader.notes.items()]
    return report
