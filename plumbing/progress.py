"""Progress of a long computation, for a caller who asked to see it."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Progress = Callable[[str, int, int], None]
"""Is called with the name of a stage, the steps that are done, and the steps in all."""

Item = TypeVar("Item")

_watcher: ContextVar[Progress | None] = ContextVar("watcher", default=None)

_REPORTS = 500  # About the most in one stage.


@contextmanager
def watched(progress: Progress | None) -> Iterator[None]:
    """Report to `progress` each loop inside the block that is `tracked`. None changes nothing."""
    token = _watcher.set(progress or _watcher.get())
    try:
        yield
    finally:
        _watcher.reset(token)


def tracked(items: Iterable[Item], stage: str, total: int) -> Iterable[Item]:
    """Pass on the `total` items of a loop that may be long.

    >>> with watched(print):
    ...     letters = list(tracked("ab", "reading", 2))
    reading 1 2
    reading 2 2
    """
    progress = _watcher.get()
    return items if progress is None else _reporting(items, stage, total, progress)


def _reporting(items: Iterable[Item], stage: str, total: int, progress: Progress) -> Iterator[Item]:
    stride = 1 + total // _REPORTS
    for done, item in enumerate(items, 1):
        yield item
        if done % stride == 0 or done == total:
            progress(stage, done, total)
