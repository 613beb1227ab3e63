"""Time an installed pascalwords beside each baseline, as whole processes, and print the ratios.

    python benchmarks/run.py [--repeats N] [--sage PYTHON] [GROUP ...]

It uses the pascalwords that is installed for the Python that runs it, and about 4 GB of the
temporary folder.
"""

import argparse
import filecmp
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from baselines import GP

Command = Sequence[str]

OURS = str(Path(sys.executable).with_name("pascalwords"))
BASELINES = str(Path(__file__).with_name("baselines.py").absolute())
DB = "pascalwords.duckdb"


def ours(words: str) -> Command:
    return [OURS, *words.split()]


def baseline(*words: str) -> Command:
    return [sys.executable, BASELINES, *words]


def run(command: Command) -> tuple[float, int]:
    """Return a process's seconds, and its peak memory in MB."""
    start = time.perf_counter()
    with open("printed", "w") as printed:
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=printed, stderr=printed)
        _, status, usage = os.wait4(child.pid, 0)
    if status:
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


def report(
    work: str, against: str, times: list[float], target: float, faster: bool = False
) -> None:
    ratio = times[1] / times[0] if faster else times[0] / times[1]
    met = ratio >= target if faster else ratio <= target
    figures = f"{times[0]:.2f} s | {against}: {times[1]:.2f} s | {ratio:.2f}{' as fast' * faster}"
    goal = f"{'at least' if faster else 'at most'} {target}{'' if met else ', missed'}"
    print(f"| {work} | {figures} | {goal} |", flush=True)


def require_same(first: str, second: str) -> None:
    if not filecmp.cmp(first, second, shallow=False):
        sys.exit(f"{first} and {second} differ, so the comparison would mean nothing.")


def generating(options: argparse.Namespace) -> None:
    for words, table, target in [
        ("generate base2 --terms 2^26", "terms", 1.3),
        ("generate tribonacci --terms 2^26", "terms", 1.3),
        ("generate base2 --rows 2^16", "triangle", 1.5),
        ("generate base2 --tries 10^6", "tries", 3),
    ]:
        generate = timed(ours(words), fresh=[DB])
        generate()
        run(baseline("dump", DB, table, "rows.arrow"))
        floor = timed(baseline("load", "rows.arrow", "floor.duckdb"), fresh=["floor.duckdb"])
        report(f"`{words}`", "floor", medians(options.repeats, generate, floor), target)
    remove("rows.arrow", "floor.duckdb")


def exporting(options: argparse.Namespace) -> None:
    timed(ours("generate base2 --terms 10^7"), fresh=[DB])()
    for kind, flags in [("bfile", "DELIMITER ' ', HEADER false"), ("csv", "HEADER true")]:
        export = timed(ours(f"export {kind} S --last 10^7-1 -o ours.txt"), fresh=["ours.txt"])
        copy = timed(baseline("copy", DB, "theirs.txt", flags), fresh=["theirs.txt"])
        times = medians(3 * options.repeats, export, copy)
        require_same("ours.txt", "theirs.txt")
        report(f"`export {kind}`, 10^7 terms", "bare COPY", times, 1.3)


def peers(options: argparse.Namespace) -> None:
    if shutil.which("gp"):
        Path("s.gp").write_text(GP.format(size=10**7, file="theirs.txt"))
        steps = ["generate base2 --terms 10^7", "export bfile S --last 10^7-1 -o ours.txt"]
        both = timed(*map(ours, steps), fresh=[DB, "ours.txt"])
        gp = timed(["gp", "-q", "-f", "-s", "400M", "s.gp"], fresh=["theirs.txt"])
        times = medians(options.repeats, both, gp)
        require_same("ours.txt", "theirs.txt")
        report("b-file of 10^7 terms, from no database", "PARI/GP", times, 2.5, faster=True)
    else:
        print("| b-file of 10^7 terms | not measured: gp is not installed | | | |")
    if subprocess.run([options.sage, BASELINES, "sage", "1"], capture_output=True).returncode:
        print("| 4096 rows of P_2 | not measured: no passagemath-combinat; see --sage | | | |")
        return
    rows = timed(ours("generate base2 --rows 4096"), fresh=[DB])
    times = medians(options.repeats, rows, timed([options.sage, BASELINES, "sage", "4096"]))
    if Path("printed").read_text().split()[-1] != str(4096 * 4097 // 2):
        sys.exit("Sage's rows do not sum to n + 1, so the comparison would mean nothing.")
    report("4096 rows of P_2", "Sage", times, 30, faster=True)


def starting(options: argparse.Namespace) -> None:
    click = timed([sys.executable, "-c", "import click"])
    for words in ("--help", "term S 206"):
        times = medians(7 * options.repeats, timed(ours(words)), click)
        report(f"`{words}`", "import click", times, 4)


def defaults(options: argparse.Namespace) -> None:
    generate, verify = timed(ours("generate"), fresh=[DB]), timed(ours("verify"))
    report(
        "`verify`, default sizes", "generate", medians(options.repeats, generate, verify)[::-1], 3
    )
    [seconds] = medians(options.repeats, timed(ours("build"), fresh=[DB]))
    print(f"| `build`, from no database | {seconds:.2f} s | | | under 15 s |")


def singles(_: argparse.Namespace) -> None:
    timed(ours("generate base2 --terms 10^6 --rows 4096"), fresh=[DB])()
    run(ours("export bfile S --last 10^6-1 -o ours.txt"))
    print("\n| Command, run once | Time | Peak memory |\n|---|---|---|")
    for words in [
        *(f"term {kind}:{system} 3^20000" for system in SYSTEMS for kind in ("terms", "sums")),
        "check ours.txt --as S",
        "plot S --last 10^6-1 -o s.png",
        "plot P_2 --rows 4096 -o p.png",
    ]:
        seconds, memory = run(ours(words))
        print(f"| `{words}` | {seconds:.2f} s | {memory} MB |", flush=True)


SYSTEMS = ("base2", "base16", "tribonacci", "8bonacci", "32bonacci")


def scaling(_: argparse.Namespace) -> None:
    print("\n| Work, run once | 10^7 rows | 10^8 rows |\n|---|---|---|")
    # The two sizes of the triangle are the least with 10^7 and 10^8 entries.
    for flag, name, sizes in [("terms", "S", (10**7, 10**8)), ("rows", "P_2", (25_427, 108_248))]:
        cells: dict[str, list[str]] = {}
        for size in sizes:
            remove(DB)
            steps = {
                f"`generate --{flag}`": f"generate base2 --{flag} {size}",
                "`verify`": "verify",
                f"`export csv {name}`": f"export csv {name} -o ours.txt",
                f"`export parquet {name}`": f"export parquet {name} -o ours.txt",
                "`generate`, 1000 more": f"generate base2 --{flag} {size + 1000}",
            }
            for label, words in steps.items():
                seconds, memory = run(ours(words))
                cells.setdefault(label, []).append(f"{seconds:.1f} s, {memory} MB")
        for label, row in cells.items():
            print(f"| {label} | {' | '.join(row)} |", flush=True)


GROUPS = {
    f.__name__: f for f in (generating, exporting, peers, starting, defaults, singles, scaling)
}


def main() -> None:
    parser = argparse.ArgumentParser(description="Time pascalwords beside its baselines.")
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=", ".join(GROUPS))
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--sage", default=sys.executable, help="a Python with passagemath-combinat")
    options = parser.parse_args()
    if unknown := set(options.groups) - set(GROUPS):
        parser.error(f"unknown group {min(unknown)}; the groups are {', '.join(GROUPS)}")
    options.sage = os.path.abspath(shutil.which(options.sage) or options.sage)
    os.environ.pop("PASCALWORDS_DB", None)
    print("| Work | pascalwords | Baseline | Ratio | Target |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name, group in GROUPS.items():
            if name in (options.groups or GROUPS):
                group(options)


if __name__ == "__main__":
    main()
