"""The programs that pascalwords is measured against. Each runs as a process of its own.

python baselines.py dump DB SELECT FILE    save finished rows as an Arrow file
python baselines.py load FILE DB           the floor: DuckDB alone loads those rows
python baselines.py copy DB FILE OPTIONS   a bare COPY of S
python baselines.py sage ROWS              P_2 cell by cell, in Sage
python baselines.py sage_prove NUMBER      one of KERNEL_RELATIONS, decided in Sage
python baselines.py sage_guess FILE N      Sage's guess from a b-file, and its term at N
python baselines.py sage_define LAST FILE  a b-file of DEFINITION, by Sage's from_recurrence
python baselines.py entries SYSTEM ROWS    the generator's seconds for each entry of a triangle
python baselines.py stripped SIZE FILE     a stand-in for the OEIS's download
python baselines.py compile_c PROGRAM      compile the C loop; `PROGRAM SIZE FILE` writes a b-file
"""

import gzip
import random
import subprocess
import sys
import time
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

# The same array in C. Digits are formatted by pairs into one buffer, which is written when full.
C = r"""
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char pairs[200], buffer[1 << 20];

static char *put(char *end, unsigned x, char after) {
    char digits[24], *first = digits + 12;
    for (; x >= 100; x /= 100) memcpy(first -= 2, pairs + 2 * (x % 100), 2);
    if (x >= 10) memcpy(first -= 2, pairs + 2 * x, 2);
    else *--first = '0' + x;
    memcpy(end, first, 12);
    end += digits + 12 - first;
    *end = after;
    return end + 1;
}

int main(int count, char **arguments) {
    unsigned size = atoi(arguments[1]), *s = malloc((size + 4) * sizeof *s);
    FILE *file = fopen(arguments[2], "wb");
    char *end = buffer;
    for (int i = 0; i < 100; i++) pairs[2 * i] = '0' + i / 10, pairs[2 * i + 1] = '0' + i % 10;
    s[0] = 1, s[1] = 2, s[2] = 3, s[3] = 3;
    for (unsigned m = 4; m < size; m += 4) {
        unsigned a = s[m / 4], b = s[m / 2];
        s[m] = 2 * b - a, s[m + 1] = a + b, s[m + 2] = 4 * a - b, s[m + 3] = 5 * a - 2 * b;
    }
    for (unsigned n = 0; n < size; n++) {
        end = put(put(end, n, ' '), s[n], '\n');
        if (end > buffer + sizeof buffer - 64 || n == size - 1) {
            fwrite(buffer, 1, end - buffer, file);
            end = buffer;
        }
    }
    return fclose(file);
}
"""


def compile_c(program: str) -> None:
    subprocess.run(["cc", "-O2", "-x", "c", "-o", program, "-"], input=C.encode(), check=True)


def dump(db: str, select: str, file: str) -> None:
    """Batches of whole row groups are the shape that DuckDB loads fastest."""
    import duckdb
    import pyarrow as pa

    rows = duckdb.connect(db, read_only=True).execute(select).to_arrow_reader(4 * ROW_GROUP)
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


# Each has the sequence, and the weight of each of its subsequences (a, b) in a sum that is 0.
KERNEL_RELATIONS = [
    ("S(4n) = 5/3*S(2n) - 1/3*S(2n+1)", "S", {(4, 0): 3, (2, 0): -5, (2, 1): 1}),
    ("SB(24n+3) = SB(12n+3) + 2*SB(3n)", "SB", {(24, 3): 1, (12, 3): -1, (3, 0): -2}),
]


def sage_prove(number: str) -> None:
    """Sage is given the matrices of Stern's sequence, and S(n) is its term 2n + 1."""
    sage = import_module("sage.all__sagemath_modules")
    ring = import_module("sage.combinat.regular_sequence").RegularSequenceRing(2, sage.QQ)
    mu = [sage.matrix([[1, 0], [1, 1]]), sage.matrix([[1, 1], [0, 1]])]
    stern = ring(mu, sage.vector([1, 0]), sage.vector([0, 1]))
    _, name, weights = KERNEL_RELATIONS[int(number)]
    sequence = stern.subsequence(2, 1) if name == "S" else stern
    terms = (c * sequence.subsequence(a, b) for (a, b), c in weights.items())
    sys.exit(0 if sequence[5] and sum(terms, ring.zero()) == ring.zero() else 1)


DEFINITION = "a(0) = 0, a(1) = 1, a(2n) = a(n), a(2n+1) = a(n+1) - a(n)"  # A005590


def sage_guess(file: str, n: str) -> None:
    """Sage verifies each of its subsequences at so many n that it just stays within the terms."""
    sage = import_module("sage.all__sagemath_modules")
    ring = import_module("sage.combinat.regular_sequence").RegularSequenceRing(sage.ZZ(2), sage.QQ)
    with open(file) as lines:
        terms = [int(line.split()[1]) for line in lines]
    found = ring.guess(terms.__getitem__, n_verify=len(terms) // 32 - 1)
    print(found[int(n)])


def sage_define(last: str, file: str) -> None:
    """Sage is given the coefficients, since to read equations takes its symbolic package."""
    integer = import_module("sage.all__sagemath_modules").ZZ
    ring = import_module("sage.combinat.regular_sequence").RegularSequenceRing(integer(2), integer)
    coefficients = {(0, 0): integer(1), (1, 0): integer(-1), (1, 1): integer(1)}
    initial = {0: integer(0), 1: integer(1), 2: integer(1)}
    a = ring.from_recurrence(integer(1), integer(0), coefficients, initial)
    with open(file, "w") as lines:
        lines.writelines(f"{n} {a[n]}\n" for n in range(int(last) + 1))


def entries(spelling: str, rows: str) -> None:
    """Print the time of the first rows, with no start-up and no database, over their entries."""
    batches = import_module("pascalwords.generator.triangle").triangle_batches
    system = import_module("pascalwords").System(spelling)
    start = time.perf_counter()
    count = sum(len(batch) for _, batch in batches(system, 0, int(rows)))
    print((time.perf_counter() - start) / count)


def thirty_states() -> str:
    """Return a Walnut file whose language has 30 states, three letters and no special form."""
    lines = ["{0, 1, 2}", "0 1", "0 -> 0", "1 -> 1", "2 -> 2"]
    for q in range(1, 30):
        lines += [f"{q} {0 if q % 4 == 2 else 1}", f"0 -> {q % 29 + 1}", f"1 -> {7 * q % 29 + 1}"]
        if q % 3:
            lines.append(f"2 -> {q * q % 29 + 1}")
    return "\n".join(lines) + "\n"


def random_automaton(seed: int) -> str:
    """Return a Walnut file with 30 states, each of which the one before it reaches."""
    draw, letters = random.Random(seed), range(2 + seed % 2)
    lines = [f"{{{', '.join(map(str, letters))}}}", "0 1", "0 -> 0", "1 -> 1"]
    for q in range(1, 30):
        lines += [f"{q} {int(draw.random() < 0.7)}", f"0 -> {q % 29 + 1}"]
        lines += [f"{a} -> {draw.randint(1, 29)}" for a in letters[1:] if draw.random() < 0.8]
    return "\n".join(lines) + "\n"


def stripped(size: str, file: str) -> None:
    """Write a stand-in for the OEIS's stripped.gz: random entries, and the start of S_F."""
    draw = random.Random(0)
    entries = [[1, 2, 3, 4, 4, 5, 6, 6, 6, 8, 9, 8, 8, 7, 10, 12, 12, 12, 10, 12, 12, 8, 12, 15]]
    for _ in range(int(size) - 1):
        digits = draw.choice([1, 1, 2, 3, 6, 12])  # About 180 characters to a line, as in the OEIS.
        entries.append(draw.choices(range(10**digits), k=180 // (digits + 1)))
    lines = (f"A{n:06} ,{','.join(map(str, terms))},\n" for n, terms in enumerate(entries, 1))
    with gzip.open(file, "wt", compresslevel=6) as packed:
        packed.writelines(lines)


if __name__ == "__main__":
    in_sage = sage, sage_prove, sage_guess, sage_define
    programs = (dump, load, copy, entries, stripped, compile_c, *in_sage)
    {program.__name__: program for program in programs}[sys.argv[1]](*sys.argv[2:])
