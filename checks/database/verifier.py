"""Running every check on a database."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from typing import NamedTuple

from ...plumbing.advice import run, warn
from ...plumbing.errors import NotStoredError, printable
from ...plumbing.paths import DEFAULT_DATABASE, PathLike, db_argument
from ...plumbing.progress import Progress
from ...proofs.statements.deciding import prove
from ...schema.connection import THREADS
from ...schema.mending import surpluses, way_to_mend
from ...schema.opening import Database, reading, recall_systems
from ...schema.stored_systems import name_of
from ...words.data.shapes import FLAGS
from ...words.systems import System, distinct_systems, listed
from .bookkeeping import views_and_macros
from .claims import CLAIMS
from .every_system import CELL_CHECKS, PREFIX_CLOSED_CHECKS
from .holding import hold
from .paper import paper_checks
from .windows import Check, Failure, Stored, Tally, Window


class Outcome(NamedTuple):
    """What one check found in one system.

    `outcome` is passed, failed, or skipped if too little is stored to cover any case. `conjecture`
    is what the paper calls the statement; `proved` says that `prove` settles it for all n.
    """

    system: str
    check: str
    source: str
    cases: int
    outcome: str
    conjecture: bool
    proved: bool
    failure: Failure | None

    def fault(self) -> str:
        """Say where and how a failed check failed."""
        if not self.failure:
            return ""
        n, stored, expected, what = self.failure
        first = "" if n is None else f"first at n = {n}"
        place = ", ".join(part for part in (self.system, first, what) if part)
        stored, expected = ("nothing" if v is None else v for v in (stored, expected))
        return printable(
            f"{self.check} ({self.source}) fails in {place}: stored {stored}, expected {expected}."
        )


def verify(
    systems: str | System | Iterable[str | System] = (),
    *,
    db: PathLike = DEFAULT_DATABASE,
    progress: Progress | None = None,
) -> list[Outcome]:
    """Hold every stored cell of these systems, by default of all, against definitions and paper.

    >>> from pascalwords import generate
    >>> _ = generate("pell", terms=8, db="small.duckdb")
    >>> [found.check for found in verify(db="small.duckdb") if found.outcome == "passed"]
    ['extents', 'terms.rows', 'terms.value']
    """
    names = listed(systems)
    recall_systems(names, db)
    asked = distinct_systems(names)
    with reading(db) as database:
        present = _names(database)
        missing = [system.spelling for system in asked if system.name not in present]
        if missing or not present:
            what = f"nothing of {', '.join(missing)}" if missing else "nothing"
            arguments = [missing] if missing else []
            raise NotStoredError(
                f"There is {what} to verify in {database.path}.\n"
                + run("generate", *arguments, db=db_argument(db))
            )
        outcomes = [
            outcome
            for name in [system.name for system in asked] or present
            for outcome in _verify_system(database, name, progress or (lambda *_: None))
        ]
        if failure := views_and_macros(database):
            outcomes.append(_failed("the file", "views and macros", failure))
        is_sound = not any(outcome.failure for outcome in outcomes)
        if not is_sound and (found := surpluses(database)):
            warn(way_to_mend(database, found))
        return outcomes


def checks_for(system: System) -> list[Check]:
    """Return all the checks that apply to a system."""
    claims = [
        Check(claim.identity, claim.source, None, partial(hold, claim), claim.conjecture, True)
        for claim in CLAIMS
        if claim.system == system.name
    ]
    closed = PREFIX_CLOSED_CHECKS if system.prefix_closed else []
    return [*CELL_CHECKS, *closed, *claims, *paper_checks(system)]


def _names(database: Database) -> list[str]:
    """List every name in any table, so that a row under a wrong name is not overlooked."""
    tables = ["systems", "extents", *FLAGS]
    union = " UNION ".join(f"SELECT DISTINCT coalesce(system, 'NULL') FROM {t}" for t in tables)
    return sorted(name for (name,) in database.rows(union))


def _verify_system(database: Database, name: str, progress: Progress) -> list[Outcome]:
    if name_of(name) != name:
        failure = Failure(None, repr(name), "the stored name of a system", "column system")
        return [_failed(name, "extents", failure)]

    system = System(name)
    stored, checks = Stored(database, system), checks_for(system)

    def on_window(table: str, lo: int, hi: int) -> dict[str, Tally]:
        window = Window(stored, table, lo, hi)
        return {check.name: check.run(window) for check in checks if check.table == table}

    def on_whole(check: Check) -> dict[str, Tally]:
        return {check.name: check.run(stored)}

    jobs = [partial(on_whole, check) for check in checks if not check.table]
    jobs += [partial(on_window, table, *ends) for table in FLAGS for ends in stored.windows(table)]
    tallies = {check.name: Tally() for check in checks}
    pool = ThreadPoolExecutor(THREADS)
    try:
        for done, found in enumerate(pool.map(lambda job: job(), jobs), 1):
            tallies |= {key: tallies[key].plus(tally) for key, tally in found.items()}
            progress(f"verify {system}", done, len(jobs))
    finally:
        stored.abandoned = True
        pool.shutdown(cancel_futures=True)
    return [_outcome(system, check, tallies[check.name]) for check in checks]


def _failed(place: str, check: str, failure: Failure) -> Outcome:
    return Outcome(place, check, "bookkeeping", 1, "failed", False, False, failure)


@cache
def _is_proved(identity: str, system: System) -> bool:
    return bool(prove(identity, system))


def _outcome(system: System, check: Check, tally: Tally) -> Outcome:
    cases, failure = tally
    if failure:
        outcome = "failed"
    elif cases:
        outcome = "passed"
    else:
        outcome = "skipped"
    proved = check.identity and _is_proved(check.name, system)
    return Outcome(
        system.name, check.name, check.source, cases, outcome, check.conjecture, proved, failure
    )
