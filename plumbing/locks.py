"""Keeping the lock of a database that this process has open more than once.

DuckDB takes POSIX locks, and a process loses all of those on a file as soon as it closes any
descriptor of that file. Another process could then write under a reader that is still at work.
So the lock is taken again after each close. Linux also has locks that belong to one descriptor
alone, and with those there is no moment without one. On Windows every lock is of that sort.
"""

import os
import struct
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_one_at_a_time = threading.RLock()
_ours: set[int] = set()


def descriptors(path: Path, access: int | None = None) -> set[int]:
    """Find this process's descriptors of a file, without opening it. Windows shows none."""
    if sys.platform == "win32":
        return set()
    import fcntl

    found = set()
    with suppress(OSError):
        wanted = path.stat()
        for descriptor in map(int, os.listdir("/dev/fd")):
            with suppress(OSError):
                if os.path.samestat(os.fstat(descriptor), wanted):
                    mode = fcntl.fcntl(descriptor, fcntl.F_GETFL) & os.O_ACCMODE
                    if access is None or mode == access:
                        found.add(descriptor)
    return found


@contextmanager
def keeping_locks(
    path: Path, attach: Callable[[], object], close: Callable[[], object]
) -> Iterator[None]:
    """Open a file for the block and close it, so that no reader in this process loses its lock."""
    own: set[int] = set()
    try:
        with _one_at_a_time, _others_locked(path) as earlier:
            attach()
            own = descriptors(path, os.O_RDONLY) - earlier
            _ours.update(own)
            _lock_alone(own, True)
        yield
    finally:
        with _one_at_a_time, _others_locked(path):
            _lock_alone(own, False)
            _ours.difference_update(own)
            close()


@contextmanager
def _others_locked(path: Path) -> Iterator[set[int]]:
    """Let the block close a descriptor of the file. Give it those that were open before."""
    earlier = descriptors(path, os.O_RDONLY)
    strangers = earlier - _ours
    _lock_alone(strangers, True)
    try:
        yield earlier
    finally:
        left = earlier & descriptors(path, os.O_RDONLY)
        if sys.platform != "win32":
            import fcntl

            for descriptor in left:
                with suppress(OSError):
                    fcntl.lockf(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB)
        _lock_alone(strangers & left, False)


def _lock_alone(chosen: Iterable[int], locked: bool) -> None:
    """Set or clear a shared lock that outlives the closing of other descriptors."""
    if sys.platform == "linux":
        import fcntl

        whole_file = struct.pack("hhqqi", fcntl.F_RDLCK if locked else fcntl.F_UNLCK, 0, 0, 0, 0)
        for descriptor in chosen:
            with suppress(OSError):
                fcntl.fcntl(descriptor, fcntl.F_OFD_SETLK, whole_file)
