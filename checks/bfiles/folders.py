"""Did a folder that `build` wrote arrive whole, and is every value in it right?"""

import os
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from threading import Lock

from ...plumbing.errors import FileError, PascalwordsError, printable, quoted
from ...plumbing.integers import brief
from ...plumbing.paths import PathLike
from ...plumbing.progress import Progress
from ...words.data.bfiles import bfile_name
from ...words.data.sequences import Data
from .checker import check_bfile
from .manifest import MANIFEST, Listed, Manifest, hash_of, inside, read_manifest
from .which_sequence import safely_parsed

_THREADS = 2  # Much of the work is Python's own, so more would only take memory.


@dataclass
class FolderReport:
    """What `check_folder` found. It is true if no file has a fault.

    `faults` maps the path of each such file to what is wrong with it. `files` have their hash
    checked, and `recomputed` maps the b-files and CSV files among them to their number of values.
    `unlisted` are the other files beside them. `hash` is that of the manifest, which fixes all.
    """

    hash: str
    files: list[str]
    unlisted: list[str]
    recomputed: dict[str, int] = field(default_factory=dict)
    faults: dict[str, list[str]] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return not self.faults


def check_folder(folder: PathLike, *, progress: Progress | None = None) -> FolderReport:
    """Hold each file of a `build` against its hash, and recompute each b-file and CSV file.

    This needs no database, and reads nothing outside the folder.
    """
    root = Path(os.path.expanduser(folder))
    if not os.path.lexists(root / MANIFEST):
        cause = f"it is a folder with no {MANIFEST}" if root.is_dir() else "there is no such folder"
        raise FileError(
            f"Cannot check {root}: {cause}. Give a folder that `build` wrote, or a file."
        )
    manifest = read_manifest(root, "Get the folder again, or check its files one at a time.")
    paths = [listed.path for listed in manifest.files]
    report = FolderReport(hash_of(root / MANIFEST), paths, unlisted(root, paths))
    meter = _Meter(root, paths, progress)
    pool = ThreadPoolExecutor(_THREADS)
    try:
        checks = [
            pool.submit(copy_context().run, _check, root, listed, manifest, meter)
            for listed in manifest.files
        ]
        for path, check in zip(paths, checks, strict=True):
            faults, values = check.result()
            if faults:
                report.faults[printable(path)] = faults
            if values:
                report.recomputed[path] = values
    finally:
        meter.abandoned = True
        pool.shutdown(cancel_futures=True)
    return report


def unlisted(root: Path, paths: list[str]) -> list[str]:
    """Name the files that lie beside the listed ones. Hidden files are left out."""
    parents = {PurePosixPath(path).parent for path in [*paths, MANIFEST]}
    found = []
    for parent in parents:
        place = inside(root, str(parent)) if parent.name else root
        if place and os.path.isdir(place):
            with os.scandir(place) as entries:
                files = [entry.name for entry in entries if not entry.is_dir(follow_symlinks=False)]
            found += [str(parent / name) for name in files if not name.startswith(".")]
    return sorted(map(printable, set(found) - {*paths, MANIFEST}))


class _Meter:
    """One progress for all files, in bytes. Once `abandoned`, as by Ctrl-C, it stops its caller."""

    def __init__(self, root: Path, paths: list[str], progress: Progress | None) -> None:
        self.progress, self.abandoned, self.lock = progress, False, Lock()
        files = {path: inside(root, path) for path in paths}
        self.sizes = {
            path: file.stat().st_size if file and os.path.isfile(file) else 0
            for path, file in files.items()
        }
        self.done = dict.fromkeys(paths, 0)

    def show(self, path: str, done: int = 1, total: int = 1) -> None:
        if self.abandoned:
            raise CancelledError
        with self.lock:
            self.done[path] = self.sizes[path] * done // total
            if self.progress:
                self.progress("check", sum(self.done.values()), sum(self.sizes.values()))


def _check(root: Path, listed: Listed, manifest: Manifest, meter: _Meter) -> tuple[list[str], int]:
    """Return the faults of one file, and the number of its values that were recomputed."""
    file = inside(root, listed.path)
    if not file:
        return ["its path leads outside the folder, or is no plain path, so it was not read"], 0
    if not os.path.isfile(file):
        return ["it is not a file" if os.path.exists(file) else "it is missing"], 0
    faults, values = [], 0
    try:
        if hash_of(file) != listed.hash.lower():
            faults.append(f"it has changed: its hash is not the one in {MANIFEST}")
        if listed.name or file.suffix == ".csv" or listed.path.startswith("bfiles/"):
            wrong, values = _check_values(file, listed, _data_of(listed, manifest), meter)
            if faults and not wrong:
                faults[0] += ", though every value is still right"
            faults += wrong
    except PascalwordsError as error:
        faults.append(str(error))
    except OSError as error:
        faults.append(f"it cannot be read: {str(error.strerror).lower()}")
    meter.show(listed.path)
    return faults, values


def _data_of(listed: Listed, manifest: Manifest) -> Data:
    """Return the data that a file is listed as, if the file is named for it."""
    data = safely_parsed(listed.name)
    if not data or data.system not in manifest.systems:
        raise FileError(f"{MANIFEST} does not say which data of its systems this holds")
    names = (f"{data.stem}.csv", f"{data.stem}.txt", bfile_name(data))
    if PurePosixPath(listed.path).name not in names:
        raise FileError(f"it is listed as {quoted(listed.name)}, which its name belies")
    return data


def _check_values(file: Path, listed: Listed, data: Data, meter: _Meter) -> tuple[list[str], int]:
    report = check_bfile(file, data.name, progress=lambda _, *done: meter.show(listed.path, *done))
    faults = report.shown_faults()
    first, last = listed.first, listed.last
    if file.suffix == ".csv":
        header = ",".join(data.shape.columns or ("n", "value"))
        with file.open("rb") as stream:
            if stream.readline(1000).decode("utf-8-sig", "replace").strip() != header:
                faults.append(f"its first line is not the header {header}")
        if data.shape.is_triangle:  # Its n is a row, and the report counts cells.
            first, last = data.last_for(first) + 1, data.last_for(last + 1)
    if report.last is not None and (report.first, report.last) != (first, last):
        what = "it is cut short" if report.last < last else "its range is wrong"
        faults.append(f"{what}: {MANIFEST} says n = {brief(listed.first)}..{brief(listed.last)}")
    return faults, report.terms * max(1, len(report.columns) - 1)
