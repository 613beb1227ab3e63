"""What a database offers to SQL beyond its tables: rep, ipow, by_length and short views.

The file keeps them, so they use only functions that every DuckDB from 1.1 on has.
"""

import re
from collections.abc import Iterator

from ..plumbing import limits
from ..words.data.kinds import KINDS
from ..words.data.names import PAPER, short_name
from ..words.systems import System

MACROS = ("rep", "ipow")
USUAL_NAMES = {name: name for name in ("automata", "ranks", "by_length", *MACROS)}
"""All that format 2 adds to format 1."""

# An argument is pasted into the subquery, where a column or table of the same name would capture
# it. So every name in there starts with rep_.
_REP = f"""MACRO {{rep}}(system, n) AS CASE WHEN system IS NOT NULL AND n IS NOT NULL THEN coalesce(
    (
        WITH RECURSIVE rep_ranks AS (
            SELECT * FROM main.{{ranks}} AS rep_table(
                rep_system, rep_length, rep_state, rep_letter, rep_target, rep_low, rep_high)
        ), rep_walk(rep_name, rep_left, rep_at, rep_rank, rep_word) AS (
            SELECT rep_system, rep_length - 1, rep_target, n::HUGEINT - rep_low, rep_letter
            FROM rep_ranks
            WHERE rep_system = system AND rep_state = 0 AND n = n::HUGEINT
                AND n::HUGEINT BETWEEN rep_low AND rep_high
            UNION ALL
            SELECT rep_name, rep_left - 1, rep_target, rep_rank - rep_low, rep_word || rep_letter
            FROM rep_walk JOIN rep_ranks
            ON rep_system = rep_name AND rep_length = rep_left AND rep_state = rep_at
            WHERE rep_rank BETWEEN rep_low AND rep_high
        )
        SELECT min(rep_word) FROM rep_walk WHERE rep_left <= 0
    ),
    error(concat(
        'rep(''', system, ''', ', n, ') is unknown. It takes a name in the table systems, and ',
        'a whole n from 0 to 2^63 - 1 whose word has at most {limits.STORED_LETTERS} letters.'))
) END"""

# From the 128th power on, every base overflows but 0, 1 and -1, for which only the parity counts.
_IPOW = """MACRO {ipow}(b, e) AS CASE
    WHEN b IS NULL OR e IS NULL THEN NULL
    WHEN b <> b::HUGEINT OR e <> e::HUGEINT OR e < 0
        THEN error(concat('ipow(', b, ', ', e, ') needs integers, and an exponent of 0 or more.'))
    ELSE list_reduce(
        list_resize([1::HUGEINT], 1 + least(e::HUGEINT, 128 + e::HUGEINT % 2)::BIGINT, b::HUGEINT),
        lambda ipow_product, ipow_factor: ipow_product * ipow_factor)
END"""

_BY_LENGTH = """VIEW {by_length} AS
SELECT system, length, count(*) AS words, sum(value) AS total,
    min(value) AS least, max(value) AS most
FROM terms JOIN (
    SELECT system, length, min(low) AS low, max(high) AS high
    FROM {ranks} JOIN extents USING (system)
    WHERE state = 0 AND kind = 'terms'
    GROUP BY system, length, size
    HAVING max(high) < size
) AS whole USING (system)
WHERE n BETWEEN low AND high
GROUP BY system, length
ORDER BY system, length"""

_BUILT_IN = "concat|count|error|least|list_reduce|list_resize|max|min|sum"

COMMENTS = {
    "rep": "rep(system, n): the word of n.",
    "ipow": "ipow(b, e): b to the power e as an exact HUGEINT, or an error.",
    "by_length": "S over the words of each length whose terms are all stored.",
}


def definitions(names: dict[str, str], guarded: bool) -> dict[str, str]:
    """Return the SQL that follows CREATE for each, given the names that they have in a file.

    The `guarded` form is for an older file, where a user may have added macros and columns.
    """
    found = {}
    for name, sql in {"rep": _REP, "ipow": _IPOW, "by_length": _BY_LENGTH}.items():
        if guarded:
            sql = re.sub(rf"\b({_BUILT_IN})\(", r"system.main.\1(", sql)
            sql = sql.replace("FROM terms", "FROM (SELECT system, n, value FROM terms)")
            sql = sql.replace("JOIN extents", "JOIN (SELECT system, kind, size FROM extents)")
        found[name] = sql.format_map(names)
    return found


def paper_views() -> Iterator[tuple[str, str, str]]:
    """Yield the name of each view of the paper's systems, its SQL after CREATE, and its comment."""
    for system in map(System, PAPER):
        for table, columns in {"terms": ["n", "value"], "triangle": ["n", "k", "value"]}.items():
            name = short_name(KINDS[table], system)
            cells = ", ".join(f"{table}.{column}" for column in columns)
            select = f"SELECT {cells} \nFROM {table} \nWHERE {table}.system = '{system}'"
            comment = f"{name}: the rows of {table} for {system}."
            yield name.lower(), f"VIEW {name.lower()} AS {select}", comment
