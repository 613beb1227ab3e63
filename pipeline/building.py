"""Generate, verify, and only then export, into a folder that describes itself."""

import io
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ..checks import verify
from ..checks.bfiles.manifest import MANIFEST, Manifest, hash_of, read_manifest
from ..checks.database.verifier import Outcome
from ..exports import describe, export_bfile, export_csv, export_latex
from ..exports.tables.export import PRESETS
from ..exports.tables.typesetting import document
from ..generator import generate
from ..generator.batches import DEFAULT_SIZES
from ..plumbing.advice import option, tell, warn
from ..plumbing.errors import FileError
from ..plumbing.output import write_text
from ..plumbing.paths import DEFAULT_DATABASE, PathLike, is_read_only, locate
from ..plumbing.progress import Progress
from ..schema.opening import recall_systems
from ..schema.stored_systems import is_file
from ..words.automata import DEAD
from ..words.data.bfiles import bfile_name
from ..words.data.entries import ENTRIES
from ..words.data.names import PAPER, parse_name
from ..words.languages.naming import HASHED_NAME, respell
from ..words.systems import System, distinct_systems, listed
from .deposits import Deposit, File, datapackage, readme

_LATEX_SIZES = {"terms": 60, "triangle": 12}
_READMES = ("README.md", "README-data.md")  # The second is for a folder that has a user's own.

Job = tuple[File, Callable[..., Any]]
"""A file, and what writes it when it is given the path and `db`."""


class Build(NamedTuple):
    """The outcome of each check, and the files written: none, if a check failed."""

    outcomes: list[Outcome]
    files: list[Path]


def build(
    output: PathLike = "out",
    *,
    systems: str | System | Iterable[str | System] = (),
    db: PathLike = DEFAULT_DATABASE,
    progress: Progress | None = None,
) -> Build:
    """Generate what is missing of these systems, verify them, and write every export.

    No system means the paper's four. Those that the folder already describes stay in it. The files
    have the default sizes, however much more is stored, so each run has the same bytes.
    """
    folder = _folder(output, db)
    earlier = _earlier(folder)
    names = listed(systems)
    recall_systems(names, db)
    chosen = distinct_systems(names or PAPER)
    if earlier:
        chosen = _with_earlier(chosen, earlier.systems, folder)

    sizes = {}
    for system, table, _, stored, note in generate(chosen, db=db, progress=progress):
        sizes[system, table] = min(stored, DEFAULT_SIZES[table])
        if note:
            tell(note)
    outcomes = verify(chosen, db=db, progress=progress)
    if any(outcome.failure for outcome in outcomes):
        return Build(outcomes, [])

    definitions = {system: _definition(system) for system in chosen}
    jobs = [job for pair in definitions.items() for job in _jobs(*pair, sizes)]
    jobs += _paper_jobs(chosen)
    _write(folder, jobs, db, progress)
    files = [file for file, _ in jobs]
    written = _describe(folder, Deposit(definitions, files, outcomes), earlier, db)
    return Build(outcomes, [folder / path for path in written])


def _folder(output: PathLike, db: PathLike) -> Path:
    folder = Path(os.path.expanduser(output))
    existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not existing.is_dir() or is_read_only(existing) or folder.resolve() == locate(db):
        raise FileError(
            f"{folder} cannot be a folder to write in. Give {option('output')} another path."
        )
    return folder


def _earlier(folder: Path) -> Manifest | None:
    """Read what an earlier build left. Someone else's manifest is refused, and so never lost."""
    if not os.path.lexists(folder / MANIFEST):
        return None
    return read_manifest(folder, f"Move it away, or give {option('output')} another path.")


def _with_earlier(chosen: list[System], earlier: list[System], folder: Path) -> list[System]:
    """Add the folder's own systems, or their files would be left with no description."""
    if kept := [system.spelling for system in earlier if system not in chosen]:
        tell(
            f"{folder} already holds {', '.join(kept)}, whose files stay and are written again. "
            f"For a folder without them, give {option('output')} another path."
        )
    # The order is the folder's, and a definition is as it was last typed.
    return list({system.name: system for system in [*earlier, *chosen]}.values())


def _definition(system: System) -> str:
    """Return a definition that works for whoever has the folder, and have captions agree with it.

    A path on this computer would not work, so the folder gets a Walnut file of its own.
    """
    if not HASHED_NAME.fullmatch(system.name):
        return system.name
    definition = " ".join(system.definition.split())
    if definition != system.name and not is_file(definition):
        respell(system.name, definition)
        return definition
    respell(system.name, system.name)
    starts_with_0 = system.minimal.run("0") != DEAD  # Walnut would take that for padding.
    return system.name if starts_with_0 else f"systems/{system.name}.txt"


def _jobs(system: System, definition: str, sizes: dict[tuple[str, str], int]) -> Iterator[Job]:
    """Yield the files of one system. A default size that the database cannot hold is cut."""
    if is_file(definition):
        about = f"The automaton of {system.name}, as a Walnut file"
        yield File(definition, about=about), partial(_write_walnut, system)
    for table in DEFAULT_SIZES:
        data, size = parse_name(f"{table}:{system.name}"), sizes[system.name, table]
        export = partial(export_csv, data.name, last=size - 1)
        yield File(f"csv/{data.stem}.csv", data, size - 1), export
        if table not in _LATEX_SIZES:
            continue
        last = min(data.last, data.last_for(size))
        export = partial(export_bfile, data.name, last=last)
        yield File(f"bfiles/{data.stem}.txt", data, last), export
        last = min(_LATEX_SIZES[table], size) - 1
        export = partial(export_latex, data.name, last=last)
        yield File(f"latex/{data.stem}.tex", data, last), export
    for name, entry in ENTRIES.items():
        if entry.system == system:
            yield (
                File(f"bfiles/{bfile_name(entry)}", entry, entry.last),
                partial(export_bfile, name),
            )


def _paper_jobs(systems: list[System]) -> Iterator[Job]:
    """Yield those of the paper's tables that are of these systems, and a document with them."""
    names = [name for name, preset in PRESETS.items() if parse_name(preset.name).system in systems]
    for name in names:
        about = f"Table {name.removeprefix('table')} of the paper"
        yield File(f"latex/{name}.tex", about=about), partial(export_latex, name)
    if names:
        about = "One LaTeX document with those tables of the paper"
        yield File("tables.tex", about=about), partial(_write_tables, names)


def _write_walnut(system: System, path: Path, db: PathLike) -> None:
    write_text(path, path.name, describe(system, "walnut"), db)


def _write_tables(names: list[str], path: Path, db: PathLike) -> None:
    tables = io.BytesIO()
    for name in names:
        export_latex(name, tables, db=db)
    write_text(path, path.name, document(tables.getvalue().decode()), db)


def _write(folder: Path, jobs: list[Job], db: PathLike, progress: Progress | None) -> None:
    for path in dict.fromkeys((folder / file.path).parent for file, _ in jobs):
        try:
            path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise FileError(
                f"Cannot make {path}: {error.strerror}. Give {option('output')} another path."
            ) from None
    # Most files are small, and opening the database takes much of their time: two go at once.
    pool = ThreadPoolExecutor(2)
    try:
        exports = [
            pool.submit(copy_context().run, export, folder / file.path, db=db)
            for file, export in jobs
        ]
        for done, export in enumerate(exports, 1):
            export.result()
            if progress:
                progress("export", done, len(jobs))
    finally:
        pool.shutdown(cancel_futures=True)


def _describe(folder: Path, deposit: Deposit, earlier: Manifest | None, db: PathLike) -> list[str]:
    """Write the README and then the manifest, and return the paths of all the files."""
    text = readme(deposit)
    name = _readme_name(folder, text, earlier)
    write_text(folder / name, name, text, db)
    files = [File(name, about="What this folder holds, and how to check it"), *deposit.files]
    manifest = datapackage(
        deposit._replace(files=files), folder, earlier.content if earlier else {}
    )
    write_text(folder / MANIFEST, MANIFEST, manifest, db)
    return [MANIFEST, *(file.path for file in files)]


def _readme_name(folder: Path, text: str, earlier: Manifest | None) -> str:
    """Return the first name that is free, or that has only what a build wrote."""
    hashes = {file.path: file.hash for file in earlier.files} if earlier else {}
    for name in _READMES:
        path = folder / name
        is_ours = path.is_file() and (
            hash_of(path) == hashes.get(name) or path.read_bytes() == text.encode()
        )
        if is_ours or not os.path.lexists(path):
            if name != _READMES[0]:
                warn(f"{folder / _READMES[0]} is your own, so the description is in {name}.")
            return name
    raise FileError(
        f"{' and '.join(_READMES)} in {folder} are both your own, so the files are not described "
        "yet. Move one away, and build again."
    )
