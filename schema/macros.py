"""The macros that a database offers to SQL: rep, val, ipow and binomial.

The file keeps them, so they use only what every DuckDB from 1.1 on has. An argument is pasted into
the body, where a column, table or variable of the same name would capture it. So every name in a
body starts with the name of its macro.
"""

from ..plumbing import limits
from .additions import USUAL_NAMES, Addition, Names


def _lookups(macro: str) -> str:
    """Return the tables `@ranks` and `@names`, where @ is the prefix of a macro's names.

    A system goes by its stored name, and by a definition that no other system has.
    """
    return """@ranks AS (
            SELECT * FROM main.{ranks} AS @table(
                @system, @length, @state, @letter, @target, @low, @high)
        ), @automata AS (
            SELECT @stored, @definition FROM main.{automata} AS @table(@stored, @definition)
        ), @names(@spelling, @meant) AS (
            SELECT @stored, @stored FROM @automata
            UNION ALL
            SELECT @definition, min(@stored) FROM @automata
            WHERE @definition NOT IN (SELECT @stored FROM @automata)
            GROUP BY @definition HAVING min(@stored) = max(@stored)
        )""".replace("@", f"{macro}_")


# Each step takes the letter whose ranks include the present one, and subtracts the first of them.
_REP = f"""(system, n) AS CASE WHEN system IS NOT NULL AND n IS NOT NULL THEN coalesce(
    (
        WITH RECURSIVE {_lookups("rep")},
        rep_walk(rep_name, rep_left, rep_at, rep_rank, rep_word) AS (
            SELECT rep_system, rep_length - 1, rep_target, n::HUGEINT - rep_low, rep_letter
            FROM rep_ranks JOIN rep_names ON rep_system = rep_meant
            WHERE rep_spelling = system AND rep_state = 0 AND n = n::HUGEINT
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
        'rep(''', system, ''', ', n, ') is unknown. It takes the name or the definition of a ',
        'stored system, and a whole n from 0 to 2^63 - 1 whose word has at most ',
        '{limits.STORED_LETTERS} letters.'))
) END"""

# The same walk, led by the letters. A letter has a row only if a word can end after it in time, so
# a string that is read to its end is a word. The empty word takes one step, by the empty letter.
_VAL = f"""(system, word) AS CASE WHEN system IS NOT NULL AND word IS NOT NULL THEN coalesce(
    (
        WITH RECURSIVE {_lookups("val")},
        val_walk(val_name, val_rest, val_left, val_at, val_rank) AS (
            SELECT val_meant, word::VARCHAR, length(word::VARCHAR), 0::BIGINT, NULL::HUGEINT
            FROM val_names WHERE val_spelling = system
            UNION ALL
            SELECT val_name, val_rest[2:], val_left - 1, val_target, coalesce(val_rank, 0) + val_low
            FROM val_walk JOIN val_ranks
            ON val_system = val_name AND val_length = val_left AND val_state = val_at
                AND val_letter = val_rest[1]
            WHERE val_left > 0 OR val_rank IS NULL
        )
        SELECT min(val_rank)::BIGINT FROM val_walk
        WHERE val_left <= 0 AND val_rank <= {limits.INTEGER}
    ),
    error(concat(
        'val(''', system, ''', ''', word, ''') is unknown. It takes the name or the definition ',
        'of a stored system, and one of its words, with at most {limits.STORED_LETTERS} letters ',
        'and an n below 2^63.'))
) END"""

# From the 128th power on, every base overflows but 0, 1 and -1, for which only the parity counts.
_IPOW = """(b, e) AS CASE
    WHEN b IS NULL OR e IS NULL THEN NULL
    WHEN b <> b::HUGEINT OR e <> e::HUGEINT OR e < 0
        THEN error(concat('ipow(', b, ', ', e, ') needs integers, and an exponent of 0 or more.'))
    ELSE list_reduce(
        list_resize([1::HUGEINT], 1 + least(e::HUGEINT, 128 + e::HUGEINT % 2)::BIGINT, b::HUGEINT),
        lambda ipow_product, ipow_factor: ipow_product * ipow_factor)
END"""

# Pascal's rule for words: where a letter of the word ends a prefix of the subword, that prefix
# gains the count of the one before it. DuckDB 1.1 folds a list only from its own first item, so the
# list has the first counts and then, for each letter of the word, a 1 at each prefix that it ends.
# The arguments come in through a list of one pair, since a lambda may not hold a subquery like rep.
_BINOMIAL = """(word, subword) AS CASE WHEN word IS NOT NULL AND subword IS NOT NULL
THEN list_transform(
    [[word::VARCHAR, subword::VARCHAR]],
    lambda binomial_pair: list_reduce(
        list_transform(
            range(length(binomial_pair[1]) + 1),
            lambda binomial_i: list_transform(
                range(length(binomial_pair[2]) + 1),
                lambda binomial_j: CASE
                    WHEN binomial_i = 0 OR binomial_j = 0 THEN binomial_i = binomial_j
                    ELSE binomial_pair[1][binomial_i] = binomial_pair[2][binomial_j]
                END::HUGEINT)),
        lambda binomial_counts, binomial_ends: list_transform(
            binomial_counts,
            lambda binomial_count, binomial_k: CASE
                WHEN binomial_ends[binomial_k] = 0 THEN binomial_count
                ELSE binomial_count + binomial_counts[binomial_k - 1]
            END)
    )[-1]
)[1] END"""

# This one takes no definition. `verify` and an upgrade know a file's own by it.
_REP_OF_FORMAT_2 = f"""(system, n) AS CASE WHEN system IS NOT NULL AND n IS NOT NULL THEN coalesce(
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

_MACROS = {
    (2, "rep"): _REP_OF_FORMAT_2,
    (2, "ipow"): _IPOW,
    (3, "rep"): _REP,
    (3, "val"): _VAL,
    (3, "binomial"): _BINOMIAL,
}


def macro_sql(macro: Addition, names: Names = USUAL_NAMES) -> str:
    """Return what follows the name of a macro in its CREATE: its parameters, AS and its body."""
    return _MACROS[macro.format, macro.name].format_map(names)
