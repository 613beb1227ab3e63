"""What a request will write, and whether it fits, decided before anything is written."""

import shutil
from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ..plumbing import limits
from ..plumbing.advice import option
from ..plumbing.errors import InputError
from ..plumbing.integers import brief
from ..plumbing.paths import PathLike, locate
from ..words.data.shapes import FLAGS, row_count
from ..words.systems import System
from .batches import DEFAULT_SIZES, first_overflow


class Extension(NamedTuple):
    """A table of a system, with its size before and after. `note` says why a default was cut."""

    system: str
    kind: str
    before: int
    after: int
    note: str = ""


def plan(
    systems: Sequence[System],
    sizes: Mapping[str, int],
    stored: Mapping[tuple[str, str], int],
    db: PathLike,
) -> list[Extension]:
    """Fit the sizes to the limits. With no sizes, take the defaults and cut them; else refuse."""
    folder = locate(db).parent
    free = shutil.disk_usage(folder).free if folder.is_dir() else limits.INTEGER
    extensions = []
    for system in systems:
        for table, asked in (sizes or DEFAULT_SIZES).items():
            before = stored.get((system.name, table), 0)
            size, causes = _largest(system, table, before, max(before, asked), free)
            cause = ", and ".join(causes.values())
            request = f"{option(FLAGS[table])} {brief(asked)} of {system.spelling}"
            # A default is cut to the system's own limits, but never to what the disk has left.
            if causes and (sizes or "disk" in causes):
                raise InputError(
                    f"{request} is too large: {cause}. "
                    f"The largest size that fits is {option(FLAGS[table], size)}."
                )
            note = f"The default {request} is cut to {size}: {cause}." if cause else ""
            extensions.append(Extension(system.name, table, before, size, note))
            free -= _bytes(system, table, before, size)
    return extensions


def _largest(
    system: System, table: str, before: int, size: int, free: int
) -> tuple[int, dict[str, str]]:
    """Return the largest size up to `size` that fits, and each limit that it meets, in words."""
    causes = {}

    def cut(limit: str, largest: int, cause: str) -> None:
        nonlocal size
        if largest < size:
            size = largest
            causes[limit] = cause

    def bisect(cost: Callable[[int], int], budget: int) -> int:
        if cost(size) <= budget:
            return size
        return before + bisect_right(range(before + 1, size), budget, key=cost)

    cut(
        "letters",
        system.count(limits.STORED_LETTERS),
        f"stored words have a limit of {limits.STORED_LETTERS} letters",
    )
    too_many = f"a table has a limit of {limits.STORED_ROWS} rows for each system"
    cut("rows", limits.STORED_ROWS, too_many)
    cut("rows", bisect(lambda n: row_count(system, table, n), limits.STORED_ROWS), too_many)
    cut(
        "disk",
        bisect(lambda n: _bytes(system, table, before, n), free),
        f"the disk, with {free // 10**6} MB free, cannot hold it",
    )
    cut(
        "bits",
        first_overflow(system, table, before, size),
        "a value would pass the limit of 64 bits",
    )
    return size, causes


def _bytes(system: System, table: str, before: int, size: int) -> int:
    """Estimate, on the high side, how much the file grows."""
    each = {"terms": 4, "triangle": 6, "tries": 20 + 5 * len(system.rep(size))}[table]
    return each * (row_count(system, table, size) - row_count(system, table, before))
