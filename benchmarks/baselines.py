"""The programs that pascalwords is measured against. Each runs as a process of its own.

python baselines.py dump DB TABLE FILE     save a table's finished rows as an Arrow file
python baselines.py load FILE DB           the floor: DuckDB alone loads those rows
python baselines.py copy DB FILE OPTIONS   a bare COPY of S
python baselines.py sage ROWS              P_2 cell by cell, in Sage
"""

import sys
from importlib import import_module

ROW_GROUP = 122_880

# The fastest way found in GP: a vectorsmall filled by Theorem 21, and buffered output.
GP = """
N = {size}; v = vectorsmall(N + 4); v[1] = 1; v[2] = 2; v[3] = 3; v[4] = 3;
{{forstep(m = 4, N - 1, 4, my(a = v[m / 4 + 1], b = v[m / 2 + 1]);
  v[m + 1] = 2 * b - a; v[m + 2] = a + b; v[m + 3] = 4 * a - b; v[m + 4] = 5 * a - 2 * b)}};
f = fileopen("{file}", "w");
for(n = 0, N - 1, filewrite(f, Str(n, " ", v[n + 1])));
fileclose(f);
quit
"""


def dump(db: str, table: str, file: str) -> None:
    """Batches of whole row groups are the shape that DuckDB loads fastest."""
    import duckdb
    import pyarrow as pa

    rows = (
        duckdb.connect(db, read_only=True).execute(f"FROM {table}").to_arrow_reader(4 * ROW_GROUP)
    )
    with pa.ipc.new_file(file, rows.schema) as writer:
        for batch in rows:
            writer.write_batch(batch)


def load(file: str, db: str) -> None:
    import duckdb
    import pyarrow as pa

    with duckdb.connect(db) as connection:
        connection.register("finished", pa.ipc.open_file(pa.memory_map(file)).read_all())
        connection.execute("CREATE TABLE loaded AS FROM finished")


def copy(db: str, file: str, options: str) -> None:
    import duckdb

    duckdb.connect(db, read_only=True).execute(f"COPY (FROM s) TO '{file}' ({options})")


def sage(rows: str) -> None:
    """Print the sum of the entries. Words are made once, and only k <= n is computed."""
    make = import_module("sage.all__sagemath_combinat").Words([0, 1])
    words = [make([int(c) for c in f"{n:b}"] if n else []) for n in range(int(rows))]
    print(
        sum(u.number_of_subword_occurrences(v) for n, u in enumerate(words) for v in words[: n + 1])
    )


if __name__ == "__main__":
    {"dump": dump, "load": load, "copy": copy, "sage": sage}[sys.argv[1]](*sys.argv[2:])
