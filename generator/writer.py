"""Appending to the database: each chunk is committed together with its extent."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor

import pyarrow as pa

from ..plumbing.advice import option, tell
from ..plumbing.errors import FileError
from ..plumbing.integers import natural
from ..plumbing.paths import DEFAULT_DATABASE, PathLike
from ..plumbing.progress import Progress
from ..schema.connection import literal, memory_limit
from ..schema.formats import is_outdated
from ..schema.mending import surpluses
from ..schema.opening import Database, is_new, reading, recall_systems, writing
from ..words.data.names import PAPER
from ..words.data.shapes import FLAGS, row_count
from ..words.systems import System, distinct_systems, listed
from .arrays import ROW_GROUP, Batches
from .batches import batches
from .planning import Extension, plan

CHUNK_BYTES = 60 * 10**6


def generate(
    systems: str | System | Iterable[str | System] = (),
    *,
    terms: int | None = None,
    rows: int | None = None,
    tries: int | None = None,
    db: PathLike = DEFAULT_DATABASE,
    progress: Progress | None = None,
) -> list[Extension]:
    """Extend the tables to n < size, and return each table's size before and after.

    No system means the paper's four. No size means all three tables at their default sizes; any
    size means only the tables named. Even with no row to add, it mends and upgrades the file.

    >>> generate("pell", rows=8, db="small.duckdb")
    [Extension(system='pell', kind='triangle', before=0, after=8, note='')]
    """
    names = listed(systems)
    recall_systems(names, db)
    chosen = distinct_systems(names) or distinct_systems(PAPER)
    given = zip(FLAGS.items(), (terms, rows, tries), strict=True)
    sizes = {
        table: natural(size, option(flag)) for (table, flag), size in given if size is not None
    }
    stored, old_format, needs_mending = {}, None, False
    if not (new := is_new(db)):
        with reading(db) as database:
            stored = {(system, table): size for system, table, size in database.extents()}
            old_format = database.version if is_outdated(database) else None
            needs_mending = bool(surpluses(database))
    extensions = plan(chosen, sizes, stored, db)
    if new or needs_mending or any(extension.after > extension.before for extension in extensions):
        by_name = {system.name: system for system in chosen}
        with writing(db) as database:
            for extension in extensions:
                _extend(database, by_name[extension.system], extension, progress)
    elif old_format:
        try:
            with writing(db):
                pass
        except FileError as error:  # All that was asked for is there, so this is no failure.
            tell(f"{db} stays in format {old_format}. {error}")
    return extensions


def _extend(
    database: Database, system: System, extension: Extension, progress: Progress | None
) -> None:
    # Another writer may have come and gone since the plan was made.
    table, stop = extension.kind, extension.after
    start = database.size(system, table)
    if start >= stop:
        return
    done, total = 0, row_count(system, table, stop) - row_count(system, table, start)
    report = progress or (lambda *_: None)
    report(f"{system} {table}", done, total)
    rows = batches(system, table, start, stop)
    is_wide = table == "tries"
    chunks = _chunks(_row_groups(rows) if is_wide else rows)
    database.rows(f"SET memory_limit = '{memory_limit(is_wide)}'")
    # The next chunk is computed while DuckDB takes in this one.
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, chunks, None)
        while chunk := coming.result():
            coming = pool.submit(next, chunks, None)
            _commit(database, system, table, *chunk, is_first=done == 0)
            done += chunk[1].num_rows
            report(f"{system} {table}", done, total)


def _row_groups(coming: Batches) -> Batches:
    """Join small batches, of one row for each n, into DuckDB's row groups.

    DuckDB would otherwise write the pieces, and then write them again to merge them.
    """

    def joined(rows: pa.Table) -> pa.RecordBatch:
        return rows.combine_chunks().to_batches()[0]

    held, size = [], 0
    for size, batch in coming:
        held.append(batch)
        rows = pa.Table.from_batches(held)
        if len(rows) >= ROW_GROUP or rows.nbytes >= CHUNK_BYTES:
            rest = rows.slice(min(ROW_GROUP, len(rows)))
            yield size - len(rest), joined(rows.slice(0, ROW_GROUP))
            held = [piece for piece in rest.to_batches() if len(piece)]
    if held:
        yield size, joined(pa.Table.from_batches(held))


def _chunks(coming: Batches) -> Iterator[tuple[int, pa.Table]]:
    """Gather batches into chunks that are large enough to be worth a commit."""
    gathered, size, used = [], 0, 0
    for size, batch in coming:
        gathered.append(batch)
        used += batch.nbytes
        if used >= CHUNK_BYTES:
            yield size, pa.Table.from_batches(gathered)
            gathered, used = [], 0
    if gathered:
        yield size, pa.Table.from_batches(gathered)


def _commit(
    database: Database, system: System, table: str, size: int, chunk: pa.Table, is_first: bool
) -> None:
    """Store a chunk. After a failure, `writing` rolls the transaction back."""
    connection = database.connection
    connection.begin()
    if is_first:
        database.define(system)
    # Given the table itself, DuckDB would import pyarrow.dataset to scan it.
    connection.register("chunk", chunk.__arrow_c_stream__())
    name = literal(system.name)
    database.rows(f"INSERT INTO {table} BY NAME SELECT {name} AS system, * FROM chunk")
    connection.unregister("chunk")
    database.put("extents", system=system.name, kind=table, size=size)
    connection.commit()
