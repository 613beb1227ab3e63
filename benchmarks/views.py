"""Time each view beside the best query by hand, in a plain client: `python views.py REPEATS`.

`run.py` starts this as a process of its own, since a child's peak memory counts its parent's.
"""

import sys
import time
from collections.abc import Callable

import duckdb
from timing import DB, medians, ours, report, timed

TERMS, ROWS = 10**7, 4096

_RUNNING = "sum(value) OVER (ORDER BY n ROWS UNBOUNDED PRECEDING)"
_GRID = f"(SELECT n, unnest(range(n + 1)) AS k FROM range({ROWS}) t(n)) LEFT JOIN p_2 USING (n, k)"

# What is asked of a view, and a query on the tables that gives the same n and values.
BY_HAND = {
    "cells WHERE system = 'base2'": f"SELECT n, coalesce(value, 0) FROM {_GRID}",
    "cells WHERE system = 'base2' AND k = 3": (
        f"SELECT n, coalesce(value, 0) FROM range(3, {ROWS}) t(n) "
        "LEFT JOIN (FROM p_2 WHERE k = 3) USING (n)"
    ),
    "sums WHERE system = 'base2' AND n > 0": f"SELECT n + 1, {_RUNNING} FROM s",
    "rowsums WHERE system = 'base2'": "SELECT n, sum(value) FROM p_2 GROUP BY n",
    "oeis WHERE entry = 'A301977'": "SELECT n, value - 1 FROM s WHERE n > 0",
    "oeis WHERE entry = 'A282720' AND n > 0": f"SELECT n + 1, {_RUNNING} FROM s",
    "oeis WHERE entry = 'A282714'": f"SELECT n * (n + 1) // 2 + k, coalesce(value, 0) FROM {_GRID}",
    "oeis WHERE entry = 'A002487' AND n > 0": (
        f"SELECT i, value FROM range(1, {2 * TERMS + 1}) t(i) JOIN s ON n = i // (i & -i) // 2"
    ),
}


def main(repeats: int) -> None:
    """Time only the statement. It ends in sums of the rows, on which both sides must agree."""
    timed(ours(f"generate base2 --terms {TERMS} --rows {ROWS}"), fresh=[DB])()
    answers = set()

    def side(select: str) -> Callable[[], float]:
        def seconds() -> float:
            start = time.perf_counter()
            sums = f"SELECT count(*), sum(n), sum(value), max(value) FROM ({select}) t(n, value)"
            answers.add(client.execute(sums).fetchone())
            return time.perf_counter() - start

        return seconds

    with duckdb.connect(DB, read_only=True) as client:
        client.execute("SET enable_progress_bar = false")
        for view, by_hand in BY_HAND.items():
            answers.clear()
            times = medians(repeats, side(f"SELECT n, value FROM {view}"), side(by_hand))
            if len(answers) > 1:
                sys.exit(f"{view} and its query by hand differ, so the times would mean nothing.")
            report(f"`{view}`", "by hand", times)


if __name__ == "__main__":
    main(int(sys.argv[1]))
