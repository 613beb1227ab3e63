"""A user's own sequence as a view NAME(n, value), which lasts for one statement."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from operator import mul

from ...plumbing.advice import either
from ...plumbing.errors import InputError, quoted
from ...plumbing.integers import brief, to_text
from ...words.automata import DEAD, START
from ...words.data.ends import bfile_last
from ...words.data.names import parse_name
from ...words.data.own import Name
from ...words.data.sequences import Data
from ...words.regular.sequence import RegularSequence
from ..catalog import Entry
from ..connection import Connection
from ..database import Database
from .statements import identifier

Sequences = Mapping[str, Name] | None

VIEW_LAST = 10**7  # A view is filled before the statement runs, so it has to end somewhere.

_BATCH = 100_000


class OwnView:
    """A sequence under a name. It has no rows until it is filled, and then goes to n = `last`."""

    def __init__(self, name: str, data: Data, connection: Connection) -> None:
        self.name, self.data, self._connection = name, data, connection
        self.last, self.type = data.offset, "BIGINT"
        connection.execute(f"CREATE TEMP TABLE {identifier(name)} (n BIGINT, value TEXT)")

    def fill(self, asked: int, stored: int) -> None:
        """Give it all the known terms; or of an endless sequence, enough for the statement.

        That asks for n up to `asked`, and reads stored rows up to n = `stored`.
        """
        self.last = self._extent(asked, stored)
        table, first, largest = identifier(self.name), self.data.offset, 0
        values = iter(_values(self.data, self.last))
        while batch := list(islice(values, _BATCH)):
            largest = max(largest, max(batch), -min(batch))
            # DuckDB reads one long string many times faster than it does rows of VALUES.
            texts = f"system.main.string_split('{','.join(map(to_text, batch))}', ',')"
            indices = f"system.main.range({first}, {first + len(batch)})"
            self._connection.execute(
                f"INSERT INTO {table} SELECT unnest({indices}), unnest({texts})"
            )
            first += len(batch)
        if largest >= 2**63:
            self.type = "HUGEINT" if largest < 2**127 else "BIGNUM"
        self._connection.execute(f"ALTER TABLE {table} ALTER value TYPE {self.type}")

    def _extent(self, asked: int, stored: int) -> int:
        data = self.data
        if data.origin and data.origin.last is not None:
            return data.origin.last
        if asked > VIEW_LAST:
            raise InputError(
                f"The SQL asks for n = {brief(asked)} of {self.name}, and such a view has a limit "
                f"of n = {VIEW_LAST}. Ask for less, or use `term` for single values."
            )
        # Only matrices give a million terms in the time that a query takes.
        joined = min(stored, VIEW_LAST) if data.kind.regular else 0
        return max(bfile_last(data), data.offset, asked, joined)

    def cautions(self) -> Iterator[str]:
        """Yield what a reader of the result has to know."""
        if self.data.conjecture:
            yield f"The view {self.name} is a guess. {self.data.conjecture}"
        if self.type == "BIGNUM":
            yield (
                f"The values of {self.name} pass 128 bits, so they are BIGNUM. DuckDB adds, "
                "subtracts and compares them exactly, but makes floats of them for *, // and %."
            )


def own_views(database: Database, stored: list[Entry], sequences: Sequences) -> list[OwnView]:
    """Make an empty view of each sequence. No name may hide something of the database."""
    if not sequences:
        return []
    if not isinstance(sequences, Mapping):
        raise InputError("`sequences` is a dict, as in {'a': pascalwords.define('mine.txt')}.")
    taken = {entry.name for entry in stored if entry.sort != "macro"} | {*database.names.values()}
    views = []
    for name, source in sequences.items():
        if not (isinstance(name, str) and re.fullmatch(r"[A-Za-z_]\w*", name, re.ASCII)):
            raise InputError(f"{quoted(str(name))} cannot name a view. Use letters, digits and _.")
        if name.lower() in taken:
            example = either("--with mine=SOURCE", "sequences={'mine': ...}")
            raise InputError(
                f"SQL knows the name {name.lower()} already, in upper and lower case alike. Give "
                f"the sequence another, as in {example}."
            )
        taken.add(name.lower())
        data = parse_name(source)
        data.require_numbers()
        views.append(OwnView(name, data, database.connection))
    return views


def _values(data: Data, last: int) -> Iterable[int]:
    first = data.offset
    if data.kind.regular:
        return islice(in_order(data.regular()), first, last + 1)
    if data.origin:
        return data.origin.values(first, last)
    if data.by_length:
        return data.by_lengths(first, last)
    return map(data.value, range(first, last + 1))


def in_order(sequence: RegularSequence) -> Iterator[int]:
    """Yield the value at n = 0, 1, 2 and so on: each is a prefix's row times a suffix's column.

    The words of the next length come from making the prefixes or the suffixes, whichever are fewer,
    one letter longer.

    >>> list(islice(in_order(parse_name("S").regular()), 8))
    [1, 2, 3, 3, 4, 5, 5, 4]
    """
    system = sequence.system
    steps = [
        [(sequence.mu[a], q) for a, q in zip(system.letters, targets, strict=True) if q != DEAD]
        for targets in system.moves
    ]
    prefixes = [(START, sequence.left)]
    suffixes = [[sequence.right] if accepts else [] for accepts in system.accepting]  # By state.
    while True:
        for state, row in prefixes:
            for column in suffixes[state]:
                yield sum(map(mul, row, column))
        if len(prefixes) <= sum(map(len, suffixes)):
            prefixes = [(q, mu.after(row)) for state, row in prefixes for mu, q in steps[state]]
        else:
            suffixes = [[mu.before(y) for mu, q in step for y in suffixes[q]] for step in steps]
