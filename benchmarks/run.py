"""Time an installed pascalwords beside each baseline, as whole processes, and print the ratios.

    python benchmarks/run.py [--repeats N] [--sage PYTHON] [--walnut FOLDER]
                             [--statements FILE] [GROUP ...]

It uses the pascalwords that is installed for the Python that runs it, and about 4 GB of the
temporary folder.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from baselines import GP, KERNEL_RELATIONS, random_automaton, thirty_states
from own_sequences import own_sequences
from timing import (
    BASELINES,
    DB,
    OURS,
    Command,
    baseline,
    heading,
    medians,
    ours,
    remove,
    report,
    require_same,
    run,
    timed,
)


def floor(table: str, columns: str = "*") -> Callable[[], float]:
    """Make a side in which DuckDB alone loads these columns of the rows now stored."""
    rows = "all.arrow" if columns == "*" else "some.arrow"
    run(baseline("dump", DB, f"SELECT {columns} FROM {table}", rows))
    return timed(baseline("load", rows, "floor.duckdb"), fresh=["floor.duckdb"])


def generating(options: argparse.Namespace) -> None:
    for words, table, integers in [
        ("generate base2 --terms 2^26", "terms", "n, value"),
        ("generate tribonacci --terms 2^26", "terms", None),
        ("generate base2 --rows 2^16", "triangle", None),
        ("generate base2 --tries 10^6", "tries", None),
    ]:
        generate = timed(ours(words), fresh=[DB])
        generate()
        floors = {"floor": floor(table)}
        if integers:
            floors["floor of the two integer columns"] = floor(table, integers)
        mine, *theirs = medians(options.repeats, generate, *floors.values())
        for name, seconds in zip(floors, theirs, strict=True):
            report(f"`{words}`", name, (mine, seconds))
    remove("all.arrow", "some.arrow", "floor.duckdb")


def systems(options: argparse.Namespace) -> None:
    Path("msd_thirty.txt").write_text(thirty_states())
    names = {"`pell`": "pell", "30 states, not prefix-closed": "msd_thirty.txt"}
    for flag, size in (("terms", "2^25"), ("rows", "4096")):
        spellings = ["base2", *names.values()]
        sides = [timed(ours(f"generate {name} --{flag} {size}"), fresh=[DB]) for name in spellings]
        base2, *others = medians(options.repeats, *sides)
        for (label, name), seconds in zip(names.items(), others, strict=True):
            if flag == "terms":
                report(f"`generate --terms {size}`, {label}", "base2", (seconds, base2))
                continue
            # Start-up is most of so short a run, so the rows are also timed alone.
            report(f"`generate --rows {size}`, {label}", "base2", (seconds, base2))
            sides = [entry_time(name, size), entry_time("base2", size)]
            work = f"Computing those rows, for 10^8 entries, {label}"
            report(work, "base2", medians(options.repeats, *sides))


def entry_time(system: str, rows: str) -> Callable[[], float]:
    """Make a side that gives the seconds for 10^8 entries, at the rate of these rows."""

    def side() -> float:
        run(baseline("entries", system, rows))
        return 10**8 * float(Path("printed").read_text())

    return side


def exporting(options: argparse.Namespace) -> None:
    timed(ours("generate base2 --terms 10^7"), fresh=[DB])()
    for form, flags in [("bfile", "DELIMITER ' ', HEADER false"), ("csv", "HEADER true")]:
        export = timed(ours(f"export {form} S --last 10^7-1 -o ours.txt"), fresh=["ours.txt"])
        copy = timed(baseline("copy", DB, "theirs.txt", flags), fresh=["theirs.txt"])
        times = medians(3 * options.repeats, export, copy)
        require_same("ours.txt", "theirs.txt")
        report(f"`export {form}`, 10^7 terms", "bare COPY", times)


def querying(options: argparse.Namespace) -> None:
    """Set a query beside `export`. The peak memory is also taken at a tenth of the rows."""
    timed(ours("generate base2 --terms 10^7"), fresh=[DB])()
    for form in ("bfile", "csv"):
        export = timed(ours(f"export {form} S --last 10^7-1 -o theirs.txt"), fresh=["theirs.txt"])
        query = ours(f"query --format {form} -o ours.txt")
        for order in ("", " order by n"):
            whole, tenth = [*query, f"from s{order}"], [*query, f"from s where n < 1000000{order}"]
            memory = f"{run(whole)[1]} MB, and {run(tenth)[1]} MB for 10^6"
            times = medians(3 * options.repeats, timed(whole, fresh=["ours.txt"]), export)
            require_same("ours.txt", "theirs.txt")
            report(f'`query "from s{order}"` as {form}, 10^7 rows ({memory})', "`export`", times)


def views(options: argparse.Namespace) -> None:
    script = Path(BASELINES).with_name("views.py")
    subprocess.run([sys.executable, script, str(3 * options.repeats)], check=True)


def c_loop(options: argparse.Namespace) -> None:
    run(baseline("compile_c", "loop"))
    computed = timed(ours("export bfile S --last 10^7-1 --compute -o ours.txt"), fresh=["ours.txt"])
    loop = timed(["./loop", str(10**7), "theirs.txt"], fresh=["theirs.txt"])
    times = medians(3 * options.repeats, computed, loop)
    require_same("ours.txt", "theirs.txt")
    report("b-file of 10^7 terms, `--compute`", "C", times)


def checking(options: argparse.Namespace) -> None:
    generate, verify = timed(ours("generate base2 --terms 10^7"), fresh=[DB]), timed(ours("verify"))
    report("`verify`, 10^7 terms", "generate", medians(options.repeats, generate, verify)[::-1])
    write = timed(ours("export bfile S --last 10^6-1 --compute -o ours.txt"), fresh=["ours.txt"])
    times = medians(3 * options.repeats, write, timed(ours("check ours.txt --as S")))
    report("`check`, 10^6 lines", "writing them", times[::-1])


def long_words(options: argparse.Namespace) -> None:
    kinds = ["terms", "sums", "nodes", "leaves", "all_subwords", "length", "blocks", "rowsums"]
    kinds.append("column-11")
    exports = [ours(f"export bfile {kind}:unary --compute") for kind in kinds]
    terms, *others = medians(options.repeats, *map(timed, exports))
    seconds, kind = max(zip(others, kinds[1:], strict=True))
    report(f"b-file in `unary` of the slowest regular kind, `{kind}`", "`terms`", (seconds, terms))


def proving(options: argparse.Namespace) -> None:
    if subprocess.run([options.sage, BASELINES, "sage_prove", "0"], capture_output=True).returncode:
        print("| `prove` | not measured: no passagemath-modules; see --sage | | |")
        return
    for i, (statement, *_) in enumerate(KERNEL_RELATIONS):
        sides = [OURS, "prove", statement], [options.sage, BASELINES, "sage_prove", str(i)]
        times = medians(options.repeats, *map(timed, sides))
        report(f"`prove` of `{statement}`", "Sage", times)


def peers(options: argparse.Namespace) -> None:
    if shutil.which("gp"):
        Path("s.gp").write_text(GP.format(size=10**7, file="theirs.txt"))
        export = "export bfile S --last 10^7-1 -o ours.txt"
        computed = timed(ours(f"{export} --compute"), fresh=["ours.txt"])
        stored = timed(ours("generate base2 --terms 10^7"), ours(export), fresh=[DB, "ours.txt"])
        gp = timed(["gp", "-q", "-f", "-s", "400M", "s.gp"], fresh=["theirs.txt"])
        by_storing, by_computing, by_gp = medians(options.repeats, stored, computed, gp)
        require_same("ours.txt", "theirs.txt")
        for route, seconds in (("`--compute`", by_computing), ("stored first", by_storing)):
            report(f"b-file of 10^7 terms, {route}", "PARI/GP", (seconds, by_gp))
    else:
        print("| b-file of 10^7 terms | not measured: gp is not installed | | |")
    if subprocess.run([options.sage, BASELINES, "sage", "1"], capture_output=True).returncode:
        print("| 4096 rows of P_2 | not measured: no passagemath-combinat; see --sage | | |")
        return
    rows = timed(ours("generate base2 --rows 4096"), fresh=[DB])
    times = medians(options.repeats, rows, timed([options.sage, BASELINES, "sage", "4096"]))
    if Path("printed").read_text().split()[-1] != str(4096 * 4097 // 2):
        sys.exit("Sage's rows do not sum to n + 1, so the comparison would mean nothing.")
    report("4096 rows of P_2", "Sage", times)


def starting(options: argparse.Namespace) -> None:
    click = timed([sys.executable, "-c", "import click"])
    for words in ("--help", "term S 206"):
        times = medians(7 * options.repeats, timed(ours(words)), click)
        report(f"`{words}`", "import click", times)


def defaults(options: argparse.Namespace) -> None:
    generate, verify = timed(ours("generate"), fresh=[DB]), timed(ours("verify"))
    report("`verify`, default sizes", "generate", medians(options.repeats, generate, verify)[::-1])
    times = medians(options.repeats, timed(ours("build"), fresh=[DB]), timed(ours("check out")))
    report("`check out`", "`build`, from no database", times[::-1])


def singles(_: argparse.Namespace) -> None:
    timed(ours("generate base2 --terms 10^6 --rows 4096"), fresh=[DB])()
    heading("Command, run once", "Time", "Peak memory")
    run(baseline("stripped", "400000", "stripped.gz"))
    for words in [
        *(f"term {kind}:{system} 3^20000" for system in SYSTEMS for kind in ("terms", "sums")),
        "identify S_F --oeis stripped.gz",
        "plot S --last 10^6-1 -o s.png",
        "plot P_2 --rows 4096 -o p.png",
    ]:
        seconds, memory = run(ours(words))
        print(f"| `{words}` | {seconds:.2f} s | {memory} MB |", flush=True)


def walnut(options: argparse.Namespace) -> None:
    """Time the mathematics on each Walnut file that defines a system, and report the slowest."""
    files = [str(file) for file in options.walnut.glob("*.txt")] if options.walnut else []
    files = [
        f
        for f in files
        if not subprocess.run([OURS, "describe", f], capture_output=True).returncode
    ]
    if not files:
        print("\nWalnut files: not measured; see --walnut.")
        return
    heading(f"Command, on each of {len(files)} Walnut files", "Median", "Slowest")
    for command in ("describe", "growth", "matrices", "relations", "relations --prefix"):
        spread(f"`{command}`", [[*ours(command), file] for file in files], (0,))


def searches(options: argparse.Namespace) -> None:
    """Time `relations`, which may answer or refuse, and `prove`, which may prove or refute."""
    heading("Command", "Median", "Slowest")
    files = [Path(f"random{seed}.txt") for seed in range(20)]
    for seed, file in enumerate(files):
        file.write_text(random_automaton(seed))
    for command in ("relations", "relations --prefix"):
        work = f"`{command}`, on {len(files)} random automata of 30 states"
        spread(work, [[*ours(command), str(file)] for file in files], (0, 2))
    if options.statements:
        rows = [line.split("\t") for line in options.statements.read_text().splitlines()[1:]]
        commands = [[OURS, "prove", statement, *flags.split()] for _, flags, statement, *_ in rows]
        spread(f"`prove`, on {len(rows)} statements", commands, (0, 1))


def spread(work: str, commands: Sequence[Command], statuses: Sequence[int]) -> None:
    times = [run(command, statuses)[0] for command in commands]
    print(f"| {work} | {statistics.median(times):.2f} s | {max(times):.2f} s |", flush=True)


SYSTEMS = ("base2", "base16", "tribonacci", "8bonacci", "32bonacci")


def scaling(_: argparse.Namespace) -> None:
    heading("Work, run once", "10^7 rows", "10^8 rows")
    # The two sizes of the triangle are the least with 10^7 and 10^8 entries.
    for flag, name, sizes in [("terms", "S", (10**7, 10**8)), ("rows", "P_2", (25_427, 108_248))]:
        cells: dict[str, list[str]] = {}
        for size in sizes:
            remove(DB)
            end = f"--last {size - 1}"
            steps = {
                f"`generate --{flag}`": f"generate base2 --{flag} {size}",
                "`verify`": "verify",
                f"`export csv {name}`": f"export csv {name} -o ours.txt",
                f"`export parquet {name}`": f"export parquet {name} -o ours.txt",
                f"`export csv {name} --compute`": f"export csv {name} {end} --compute -o ours.txt",
                "`generate`, 1000 more": f"generate base2 --{flag} {size + 1000}",
            }
            for label, words in steps.items():
                seconds, memory = run(ours(words))
                cells.setdefault(label, []).append(f"{seconds:.1f} s, {memory} MB")
        for label, row in cells.items():
            print(f"| {label} | {' | '.join(row)} |", flush=True)


RATIOS = (
    generating,
    systems,
    exporting,
    querying,
    views,
    own_sequences,
    c_loop,
    checking,
    long_words,
    peers,
    proving,
    starting,
    defaults,
)
GROUPS = {group.__name__: group for group in (*RATIOS, singles, walnut, searches, scaling)}


def main() -> None:
    parser = argparse.ArgumentParser(description="Time pascalwords beside its baselines.")
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=", ".join(GROUPS))
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--sage", default=sys.executable, help="a Python with passagemath-combinat")
    parser.add_argument("--walnut", type=lambda path: Path(path).absolute(), help="a folder")
    parser.add_argument("--statements", type=lambda path: Path(path).absolute(), help="a TSV file")
    options = parser.parse_args()
    if unknown := set(options.groups) - set(GROUPS):
        parser.error(f"unknown group {min(unknown)}; the groups are {', '.join(GROUPS)}")
    options.sage = os.path.abspath(shutil.which(options.sage) or options.sage)
    os.environ.pop("PASCALWORDS_DB", None)
    heading("Work", "pascalwords", "Baseline", "Ratio")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name, group in GROUPS.items():
            if name in (options.groups or GROUPS):
                group(options)


if __name__ == "__main__":
    main()
