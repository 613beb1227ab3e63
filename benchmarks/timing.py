"""Running and timing whole processes, and printing the rows of the tables."""

import filecmp
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

Command = Sequence[str]

OURS = str(Path(sys.executable).with_name("pascalwords"))
BASELINES = str(Path(__file__).with_name("baselines.py").absolute())
DB = "pascalwords.duckdb"


def ours(words: str) -> Command:
    return [OURS, *words.split()]


def baseline(*words: str) -> Command:
    return [sys.executable, BASELINES, *words]


def run(command: Command, statuses: Sequence[int] = (0,)) -> tuple[float, int]:
    """Return a process's seconds, and its peak memory in MB."""
    start = time.perf_counter()
    with open("printed", "w") as printed:
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=printed, stderr=printed)
        _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in statuses:
        sys.exit(f"{' '.join(command)} failed:\n{Path('printed').read_text()}")
    unit = 1 if sys.platform == "darwin" else 1024
    return time.perf_counter() - start, usage.ru_maxrss * unit // 10**6


def remove(*files: str) -> None:
    for file in files:
        Path(file).unlink(missing_ok=True)


def medians(repeats: int, *sides: Callable[[], float]) -> list[float]:
    """Run the sides in turn, so that a change in the machine's load falls on all alike."""
    rounds = [[side() for side in sides] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def timed(*commands: Command, fresh: Sequence[str] = ()) -> Callable[[], float]:
    """Make a side that deletes the `fresh` files, and then times the commands."""

    def side() -> float:
        remove(*fresh)
        return sum(run(command)[0] for command in commands)

    return side


def report(work: str, against: str, times: Sequence[float]) -> None:
    """Print our time, the baseline's, and their ratio."""
    mine, theirs = times
    ratio = f"{mine / theirs:.2f}"
    print(f"| {work} | {_shown(mine)} | {against}: {_shown(theirs)} | {ratio} |", flush=True)


def _shown(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.05 else f"{1000 * seconds:.1f} ms"


def heading(*columns: str) -> None:
    print(f"\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}")


def require_same(first: str, second: str) -> None:
    if not filecmp.cmp(first, second, shallow=False):
        sys.exit(f"{first} and {second} differ, so the comparison would mean nothing.")
