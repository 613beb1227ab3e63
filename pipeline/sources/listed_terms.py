"""Terms from a file that `check` reads, or from the rows of a query."""

import io
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...plumbing import limits
from ...plumbing.advice import quietly, tell
from ...plumbing.errors import InputError, printable, quoted
from ...plumbing.integers import brief, from_text
from ...plumbing.paths import PathLike
from ...plumbing.term_files import Reader
from ...plumbing.term_forms import Run
from ...words.data.entries import ENTRIES
from ...words.data.names import PAPER
from ...words.data.own import OwnSequence, of_terms
from ...words.systems import System
from .labels import Label, conjecture_in

_INTEGER_TYPE = re.compile(r"U?(TINYINT|SMALLINT|INTEGER|BIGINT|HUGEINT)|BIGNUM|DECIMAL\(\d+,0\)")
_STORED_NAME = re.compile(r"[0-9]*[a-z][-0-9a-z]{3,}")


class _Terms:
    """Collects terms whose indices go up by one."""

    def __init__(self, label: Label, way_out: str) -> None:
        self.label, self.way_out = label, way_out
        self.offset = 0
        self.values: list[int] = []

    def extend(self, first: int, values: Iterable[int]) -> None:
        """Take in the terms from the index `first` on."""
        if not self.values:
            self.offset = first
        expected = self.offset + len(self.values)
        if first != expected:
            raise InputError(
                f"In {self.label.description}, n = {brief(first)} comes after n = "
                f"{brief(expected - 1)}, and n must go up by one. {self.way_out}"
            )
        self.values.extend(values)
        if len(self.values) > limits.OWN_TERMS + 1:
            raise InputError(
                f"{self.label.subject} passes the limit of {limits.OWN_TERMS} terms. Give fewer."
            )

    def sequence(self, system: System, **origin: str) -> OwnSequence:
        if not self.values:
            raise InputError(f"{self.label.subject} has no terms. Give at least one.")
        if self.offset < 0:
            raise InputError(
                f"{self.label.subject} starts at n = {brief(self.offset)}, and only an n from 0 on "
                "has a word. Shift n, or leave out the terms before 0."
            )
        return of_terms(self.values, system, self.offset, **self.label._asdict(), **origin)


def of_file(content: bytes, label: Label, system: System | None) -> OwnSequence:
    """Read a b-file, CSV, Parquet or a plain list, which starts at n = 0."""
    reader = Reader(io.BytesIO(content), label.subject)
    system = system or _system_of_file(reader, label)
    reader.expect(offset=0)
    terms = _Terms(label, "Correct that line.")
    for block in reader.blocks():
        if isinstance(block, Run):
            terms.extend(block.indices.start, block.values)
            continue
        for line in block:
            if line.junk:
                raise InputError(f"{label.subject}, line {line.number}: {line.junk}.")
            if max(len(line.n), len(line.value)) > limits.DIGITS:
                raise InputError(
                    f"{label.subject}, line {line.number}: a number is past the limit of "
                    f"{limits.DIGITS} digits. End the file before it."
                )
            if line.n:
                terms.extend(from_text(line.n), [from_text(line.value)])
    return terms.sequence(system, conjecture=conjecture_in(reader.titles))


def _system_of_file(reader: Reader, label: Label) -> System:
    """Return the system of the data that `check` would take the file for; else base 2."""
    from ...checks.bfiles.which_sequence import sequence_of

    path = Path(label.source) if os.path.isfile(label.source) else None
    with suppress(InputError), quietly():
        if data := sequence_of(path, reader, None):
            return data.system
    return System("base2")


def of_query(sql: str, label: Label, system: System | None, db: PathLike) -> OwnSequence:
    """Run a query with two integer columns, n and the value."""
    from ...schema import query

    terms = _Terms(label, "End it with ORDER BY n, and give each n one row; `cells` has the zeros.")
    with query(sql, db) as result:
        _require_two_columns(result.columns, label)
        for column, sql_type in zip(result.columns, result.types, strict=True):
            if not _INTEGER_TYPE.fullmatch(sql_type):
                way_out = "Cast it, as in (value > 0)::int or word::hugeint."
                if sql_type.startswith(("DOUBLE", "FLOAT", "DECIMAL")):
                    way_out = "Write // for /, and ipow(3, n) for 3^n: these are exact."
                raise InputError(
                    f"The column {quoted(column)} of {label.description} has the type {sql_type}, "
                    f"and a sequence has integers. {way_out}"
                )
        for n, value in _integers(result.rows, label):
            terms.extend(n, [value])
        reach = result.reach
    if reach:
        tell(reach)
    return terms.sequence(
        system or _system_of_query(sql), ending=reach and f"{reach} `generate` stores more."
    )


def _system_of_query(sql: str) -> System:
    """Return the one system that a query names, by a view, a name or an entry; else base 2."""
    from ...schema.queries.statements import tokens

    views = {f"{letter}_{mark.lower()}": name for name, mark in PAPER.items() for letter in "sp"}
    views["s"] = "base2"
    named = set()
    for token in tokens(sql):
        if token.word in views:
            named.add(System(views[token.word]))
        elif token.string in ENTRIES:
            named.add(ENTRIES[token.string].system)
        elif token.string and _STORED_NAME.fullmatch(token.string):
            with suppress(InputError), quietly():
                named.add(System(token.string))
    return named.pop() if len(named) == 1 else System("base2")


def _require_two_columns(columns: list[str], label: Label) -> None:
    if len(columns) != 2:
        raise InputError(
            f"{label.subject} has the columns {printable(', '.join(columns))}, and a sequence has "
            "two: n, and then the value. Select just those."
        )


def _integers(rows: Iterable[tuple[Any, ...]], label: Label) -> Iterator[tuple[int, int]]:
    """Yield each row as two integers. A very long one may come as a decimal or as text."""
    for n, value in rows:
        if type(n) is int and type(value) is int:
            yield n, value
        elif all(re.fullmatch("-?[0-9]+", str(cell)) for cell in (n, value)):
            yield from_text(str(n)), from_text(str(value))
        else:
            cells = ", ".join("NULL" if cell is None else quoted(str(cell)) for cell in (n, value))
            raise InputError(
                f"{label.subject} has the row {cells}, and a sequence has only integers. If a NULL "
                "means 0, write coalesce(value, 0)."
            )
