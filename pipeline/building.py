"""Generate, verify, and only then export."""

import io
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ..checks import verify
from ..checks.database.verifier import Outcome
from ..exports import export_bfile, export_csv, export_latex
from ..exports.tables.export import PRESETS
from ..exports.tables.typesetting import document
from ..generator import generate
from ..generator.batches import DEFAULT_SIZES
from ..plumbing.advice import option
from ..plumbing.errors import FileError
from ..plumbing.output import write_text
from ..plumbing.paths import DEFAULT_DATABASE, PathLike, is_read_only, locate
from ..plumbing.progress import Progress
from ..words.data.bfiles import bfile_name
from ..words.data.entries import ENTRIES
from ..words.data.names import PAPER, parse_name


class Build(NamedTuple):
    """The outcome of each check, and the files written: none, if a check failed."""

    outcomes: list[Outcome]
    files: list[Path]


def build(
    output: PathLike = "out", *, db: PathLike = DEFAULT_DATABASE, progress: Progress | None = None
) -> Build:
    """Generate what is missing of the paper's four systems, verify them, and write every export.

    The files have the default sizes, however much more is stored, so each run has the same bytes.
    """
    elsewhere = f"Give {option('output')} another path."
    folder = Path(os.path.expanduser(output))
    existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not existing.is_dir() or is_read_only(existing) or folder.resolve() == locate(db):
        raise FileError(f"{folder} cannot be a folder to write in. {elsewhere}")
    generate(db=db, progress=progress)
    outcomes = verify(PAPER, db=db, progress=progress)
    if any(outcome.failure for outcome in outcomes):
        return Build(outcomes, [])

    jobs = _jobs()
    for path in dict.fromkeys((folder / name).parent for name in jobs):
        try:
            path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise FileError(f"Cannot make {path}: {error.strerror}. {elsewhere}") from None
    # Most files are small, and opening the database takes much of their time: two go at once.
    pool = ThreadPoolExecutor(2)
    try:
        exports = [
            pool.submit(copy_context().run, export, folder / name, db=db)
            for name, export in jobs.items()
        ]
        for done, export in enumerate(exports, 1):
            export.result()
            if progress:
                progress("export", done, len(jobs))
    finally:
        pool.shutdown(cancel_futures=True)
    return Build(outcomes, [folder / name for name in jobs])


def _jobs() -> dict[str, Callable[..., Any]]:
    """Map each file to the export that writes it."""
    jobs: dict[str, Callable[..., Any]] = {
        f"bfiles/{bfile_name(entry)}": partial(export_bfile, name)
        for name, entry in ENTRIES.items()
        if entry.system.name in PAPER
    }
    for system in PAPER:
        for table, size in DEFAULT_SIZES.items():
            data = parse_name(f"{table}:{system}")
            jobs[f"csv/{data.stem}.csv"] = partial(export_csv, data.name, last=size - 1)
            if table != "tries":
                jobs[f"bfiles/{data.stem}.txt"] = partial(export_bfile, data.name)
                jobs[f"latex/{data.stem}.tex"] = partial(export_latex, data.name)
    jobs |= {f"latex/{name}.tex": partial(export_latex, name) for name in PRESETS}
    return jobs | {"tables.tex": _all_tables}


def _all_tables(path: Path, db: PathLike) -> None:
    tables = io.BytesIO()
    for name in PRESETS:
        export_latex(name, tables, db=db)
    write_text(path, path.name, document(tables.getvalue().decode()), db)
