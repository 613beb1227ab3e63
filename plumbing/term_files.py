"""Reading terms as people save them, line by line, noting what differs from a strict b-file."""

import io
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any, BinaryIO

from . import limits
from .advice import either
from .errors import FileError, InputError
from .paths import PathLike
from .term_forms import PAIR, Line, Listing, Rows, Run, Table, form_of, not_data, strict_run
from .text import (
    DATABASE,
    GZIP,
    HTML,
    LFS_POINTER,
    encoding_of,
    in_blocks,
    other_nature,
)

_UNDECODED = re.compile("[\udc80-\udcff]")
_FAILED_CELL = re.compile(r"#(N/A|NAME\?|(DIV/0|NULL|NUM|REF|VALUE)!)")
_SAMPLE = 20  # The form is told from this many lines, after the comments at the top.
_HEADER_LINES = 100_000  # No more than this many are kept to look for them.
BLOCK_CHARACTERS = 100_000

_MARK_NAMES = {"utf-8-sig": "a UTF-8 byte-order mark"}
_LINE_ENDS = {"\r\n": "CRLF line ends", "\r": "CR line ends", "": "no last newline"}

_RAW = "Save the plain b-file itself, such as oeis.org/A282717/b282717.txt"
_WHOLE_ENTRIES = {
    r"(?m)^%[A-Za-z] A[0-9]{6}\b": "a whole OEIS entry, in the internal format",
    r'(?s)\A\s*[\[{].*"data"\s*:': "a whole OEIS entry, in JSON",
    r"(?ms)^\s*OFFSET\b.*^\s*(COMMENTS|LINKS|KEYWORD)\b": "a whole OEIS entry",
}


def path_of(file: PathLike | BinaryIO) -> Path | None:
    """Return the path of a file, or None for a stream."""
    return Path(os.path.expanduser(file)) if isinstance(file, str | os.PathLike) else None


@contextmanager
def open_terms(file: PathLike | BinaryIO) -> Iterator["Reader"]:
    """Open a file or a stream of terms.

    >>> with open_terms(io.BytesIO(b"n;value\\n3;+09\\n")) as reader:
    ...     [(line.n, line.value) for line in reader]
    [('3', '9')]
    """
    with open_bytes(file) as (stream, name):
        yield Reader(stream, name)


@contextmanager
def open_bytes(file: PathLike | BinaryIO) -> Iterator[tuple[BinaryIO, str]]:
    """Open a file or take a stream, and say what a message calls it."""
    path = path_of(file)
    stream: Any = file
    if not (path or (hasattr(stream, "read") and stream.read(0) == b"")):
        raise InputError(
            "Give a path, or a stream of bytes such as open(path, 'rb') or io.BytesIO."
        )
    with ExitStack() as stack:
        try:
            stream = stack.enter_context(path.open("rb")) if path else stream
        except OSError as error:
            cause = "it is a folder" if path and path.is_dir() else str(error.strerror).lower()
            raise FileError(f"Cannot read {path}: {cause}. Give the path of a b-file.") from None
        yield stream, str(path or "The input")


class Reader:
    """The lines of a b-file, or of another `form`. Their numbers are given as strict text.

    `comments` are those at the top. `notes` maps each departure from the strict form to its first
    line, and `escaped` is the first line with a comment whose encoding is not known.

    A Parquet file is read as its CSV. Its `unit` is the row, and `facts` has its metadata.
    """

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self.name, self.notes, self.escaped = name, dict[str, int](), 0
        head = stream.read(4096)
        is_parquet = head.startswith(b"PAR1")
        if is_parquet:
            from .parquet_text import ParquetText

            self.source = ParquetText(head, stream, name)
            encoding, self.facts = "utf-8", self.source.facts
            self.unit, self.number = "row", -self.source.lines_before_rows
        else:
            self.source = Rejoined(head, stream)
            encoding, self.facts = encoding_of(head), {}
            self.unit, self.number = "line", 0
            self._refuse_other_natures(head, head.decode(encoding, "ignore"))
        if encoding != "utf-8":
            self.note(_MARK_NAMES.get(encoding, f"{encoding[:6].upper()} in place of ASCII"), 1)
        errors = "surrogateescape" if encoding.startswith("utf-8") else "replace"
        self.text = io.TextIOWrapper(io.BufferedReader(self.source), encoding, errors, newline="")
        self.longest_line = limits.LINE_CHARACTERS + 3  # With its end, and one character too many.
        self.after_cr = self.started = False
        self.ahead = self._look_ahead()
        texts = [_spaced(raw).strip("\r\n\x1a") for raw in self.ahead]
        data = [text for text in texts if not _is_ignored(text)]
        top = texts[: texts.index(data[0])] if data else texts
        self.comments = [text for text in top if text.strip()]
        self.form, self.form_line = form_of(data), len(top) + 1
        if is_parquet:
            self.form_line = 1
            self.note("Parquet in place of a b-file", 1)
        elif self.form:
            self.note(self.form.note, self.form_line)

    @property
    def titles(self) -> list[str]:
        """The comments at the top, and the heading of the values."""
        return [*self.comments, self.form.heading] if self.form else self.comments

    def note(self, what: str, line: int) -> None:
        """Record a departure from the strict form."""
        self.notes.setdefault(what, line)

    def expect(self, offset: int, column: str = "") -> None:
        """Say where a list starts, and which of many columns has the values. Call this first."""
        if isinstance(self.form, Listing):
            self.form.index = offset
        elif self.form and (others := self.form.choose(column, self.name)):
            self.note(f"columns that were not read: {', '.join(others)}", self.form_line)

    def _refuse_other_natures(self, head: bytes, text: str) -> None:
        ways_out = {
            GZIP: "Unpack it first",
            HTML: _RAW,
            LFS_POINTER: "To fetch the file itself, run: git lfs pull",
            DATABASE: f"To check one, use {either('pascalwords verify', 'pascalwords.verify')}",
        }
        entries = [what for pattern, what in _WHOLE_ENTRIES.items() if re.search(pattern, text)]
        if nature := other_nature(head):
            way_out = ways_out.get(nature, "Save the terms as plain text or CSV")
        elif entries:
            nature, way_out = entries[0], _RAW
        else:
            return
        raise FileError(f"{self.name} is not a b-file: it seems to be {nature}. {way_out}.")

    def _look_ahead(self) -> list[str]:
        ahead, rest = [], iter(partial(self.text.readline, self.longest_line), "")
        for raw in islice(rest, _HEADER_LINES):
            ahead.append(raw)
            if not _is_ignored(raw):
                break
        return [*ahead, *islice(rest, _SAMPLE)]

    def __iter__(self) -> Iterator[Line]:
        return chain.from_iterable(self.blocks())

    def blocks(self) -> Iterator[Iterable[Line]]:
        """Yield the lines in blocks, and a strict block as a `Run`. Use up each before the next."""
        yield self._one_by_one(self.ahead)
        for block in in_blocks(self.text, BLOCK_CHARACTERS, self.longest_line):
            yield self._run(block) or self._one_by_one(io.StringIO(block, newline=""))

    def rows(self) -> Iterator[Rows]:
        """Yield the cells of a `Table` in blocks, with no regard to what they mean."""
        table = self.form
        assert isinstance(table, Table), "only a table has cells"
        yield self._rows_one_by_one(table, self.ahead)
        for block in in_blocks(self.text, BLOCK_CHARACTERS, self.longest_line):
            if cells := table.strict_rows(block):
                yield Rows(self._pass_over(len(cells)), cells)
            else:
                yield self._rows_one_by_one(table, io.StringIO(block, newline=""))

    def _rows_one_by_one(self, table: Table, raws: Iterable[str]) -> Rows:
        numbers, rows = [], []
        for text in self._texts(raws):
            is_comment = _is_ignored(text) and not _FAILED_CELL.match(text.lstrip())
            if not is_comment and (cells := table.row(_spaced(text))):
                numbers.append(self.number)
                rows.append(cells)
        return Rows(numbers, rows)

    def _run(self, block: str) -> Run | None:
        if self.form:
            run = self.form.strict_run(block, self.number + 1)
        else:
            run = strict_run(block, " ", self.number + 1)
        if run:
            self._pass_over(block.count("\n"))
        return run

    def _pass_over(self, lines: int) -> range:
        """Count so many lines of data that were read at once, and return their numbers."""
        self.number, self.after_cr, self.started = self.number + lines, False, True
        return range(self.number - lines + 1, self.number + 1)

    def _one_by_one(self, raws: Iterable[str]) -> Iterator[Line]:
        for text in self._texts(raws):
            for line in self._lines(self.number, text):
                self.started = self.started or bool(line.n)
                yield line

    def _texts(self, raws: Iterable[str]) -> Iterator[str]:
        """Count the lines, and yield those that are not empty."""
        for raw in raws:
            if self.after_cr and raw == "\r\n":
                self.note("CR CR LF line ends", self.number)
                if self.notes.get("CR line ends") == self.number:
                    del self.notes["CR line ends"]
                self.after_cr = False
                continue
            self.number, self.after_cr = self.number + 1, raw[-1] == "\r"
            if text := self._content(self.number, raw):
                yield text

    def _content(self, number: int, raw: str) -> str:
        """Return a line without its end, or nothing if it is empty."""
        text = raw.rstrip("\r\n")
        if len(text) > limits.LINE_CHARACTERS:
            raise InputError(
                f"Line {number} of {self.name} is past the limit of {limits.LINE_CHARACTERS} "
                "characters. A b-file has one term to a line."
            )
        ending = raw[len(text) :]
        if ending != "\n" and text.strip("\x1a"):
            self.note(_LINE_ENDS[ending], number)
        if text.endswith("\x1a") and (not ending or text == "\x1a"):
            self.note("a final Ctrl-Z", number)
            text = text.rstrip("\x1a")
            if not text:
                return ""
        if not text.isascii() and _UNDECODED.search(text):
            self.note("text that is not UTF-8, such as Windows-1252", number)
        if not _spaced(text).strip():
            self.note("empty lines", number)
            return ""
        return text

    def _lines(self, number: int, text: str) -> Iterator[Line]:
        before, mark, comment = text.partition("#")
        before, comment = _spaced(before), mark + comment
        if self.form and _FAILED_CELL.match(comment):
            yield not_data(number, _escaped(text), "a spreadsheet's formula failed there")
        elif not before.strip():
            if self.started:
                self.note("comments among the data", number)
            elif before:
                self.note("indented comments", number)
            yield self._commented(Line(number, "", ""), comment)
        elif self.form:
            for line in self.form.lines(number, before):
                yield line if line.junk else self._term(number, line.n, line.value)
            if comment:
                yield self._commented(Line(number, "", ""), comment)
        else:
            yield self._pair(number, before + comment)

    def _pair(self, number: int, text: str) -> Line:
        if not (match := PAIR.fullmatch(text)):
            return not_data(number, _escaped(text), "an index, a space and a value")
        before, index, between, value, after, comment = match.groups()
        if (spaces := before + between + after) != " ":
            if "\t" in spaces:
                self.note("tabs", number)
            if not spaces.isascii():
                self.note("no-break or other special spaces", number)
            if before or len(between) > 1 or (after and not comment):
                self.note("extra spaces", number)
        line = self._term(number, index, value)
        if comment:
            self.note("comments after a value", number)
            return self._commented(line, comment)
        return line

    def _commented(self, line: Line, comment: str) -> Line:
        if not comment.isascii():
            self.note("comments that are not ASCII", line.number)
            if _UNDECODED.search(comment):
                self.escaped = self.escaped or line.number
        return line._replace(comment=_escaped(comment))

    def _term(self, number: int, index: str, value: str) -> Line:
        return Line(number, self._number(number, index), self._number(number, value))

    def _number(self, number: int, text: str) -> str:
        digits = text.lstrip("-+−").lstrip("0")
        sign = "-" if text[0] in "-−" else ""
        strict = sign + digits if digits else "0"
        if text[0] == "−":
            self.note("U+2212 as the minus sign", number)
        if strict != text.replace("−", "-"):
            self.note("plus signs, leading zeros or -0", number)
        if len(digits) > 1000:
            self.note("numbers of more than 1000 digits", number)
        return strict


def _is_ignored(text: str) -> bool:
    return text.lstrip()[:1] in ("", "#")


def _spaced(text: str) -> str:
    """Read the byte A0 as a no-break space, which it is in each of Windows's code pages."""
    return text.replace("\udca0", "\xa0")


def _escaped(text: str) -> str:
    """Spell each byte that is not UTF-8 by its number. Any letter for it would be a guess."""
    return text.encode("utf-8", "surrogateescape").decode("utf-8", "backslashreplace")


class Rejoined(io.RawIOBase):
    """A stream with its first bytes put back, since a pipe cannot be rewound."""

    def __init__(self, head: bytes, rest: BinaryIO) -> None:
        self.head, self.rest = io.BytesIO(head), rest
        self.bytes_read = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # pyright: ignore[reportIncompatibleMethodOverride]
        data = self.head.read(len(buffer)) or self.rest.read(len(buffer))
        buffer[: len(data)] = data
        self.bytes_read += len(data)
        return len(data)
