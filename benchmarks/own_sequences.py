"""The group of `run.py` that times `guess` and a definition, beside S and beside Sage."""

import argparse
import subprocess
import sys
from pathlib import Path

from baselines import DEFINITION
from timing import BASELINES, DB, OURS, medians, ours, report, require_same, run, timed

ONES = "select n, count(*) filter (value = 1) from p_2 group by n order by n"
FAR = str(10**12 + 5)


def own_sequences(options: argparse.Namespace) -> None:
    def bfile(last: str) -> list[str]:
        return [OURS, "export", "bfile", DEFINITION, "--last", last, "-o", "ours.txt"]

    memory = f"{run(bfile('10^7'))[1]} MB, and {run(bfile('10^6'))[1]} MB for 10^6"
    of_s = timed(ours("export bfile S --last 10^7 --compute -o theirs.txt"), fresh=["theirs.txt"])
    times = medians(3 * options.repeats, timed(bfile("10^7"), fresh=["ours.txt"]), of_s)
    report(f"b-file of 10^7 terms of a definition ({memory})", "S", times)

    sage = [options.sage, BASELINES]
    if subprocess.run([*sage, "sage_define", "1", "theirs.txt"], capture_output=True).returncode:
        print("| `guess`, and a definition | not measured: no passagemath; see --sage | | |")
        return
    for last in ("100", "100000"):
        sides = timed(bfile(last)), timed([*sage, "sage_define", last, "theirs.txt"])
        times = medians(options.repeats, *sides)
        require_same("ours.txt", "theirs.txt")
        report(f"A definition, and its b-file to n = {last}", "Sage", times)

    timed(ours("generate base2 --rows 16384"), fresh=[DB])()
    run([OURS, "export", "bfile", ONES, "-o", "ones.txt"])
    guess = timed(ours("guess ones.txt --format json -o guess.json"))
    times = medians(options.repeats, guess, timed([*sage, "sage_guess", "ones.txt", FAR]))
    theirs = Path("printed").read_text().split()[-1]
    run(ours(f"term guess.json {FAR}"))
    if theirs not in Path("printed").read_text().splitlines():
        sys.exit("The two guesses differ, so the comparison would mean nothing.")
    report("`guess` from 16384 terms, of the 1s in a row of P_2", "Sage", times)
