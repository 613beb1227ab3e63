"""The tables, in SQLAlchemy Core."""

import sqlalchemy as sa

metadata = sa.MetaData()

_LIST = sa.ARRAY(sa.BigInteger)


def _table(name: str, comment: str, *columns: sa.Column) -> sa.Table:
    return sa.Table(name, metadata, *columns, comment=comment)


def _column(
    name: str, comment: str, sql_type: type | sa.ARRAY = sa.BigInteger, key: bool = False
) -> sa.Column:
    return sa.Column(name, sql_type, nullable=False, primary_key=key, comment=comment)


def _system(key: bool = False) -> sa.Column:
    return _column("system", "The stored name of the system; see the table systems.", sa.Text, key)


meta = _table(
    "meta",
    "What this file is.",
    _column("key", "application, format_version, or name of X if X is renamed.", sa.Text, key=True),
    _column("value", "pascalwords, the version of the file format, or that name.", sa.Text),
)

systems = _table(
    "systems",
    "The stored systems. The table automata has the language of each.",
    _column("system", "The stored name, such as base2 or fibonacci.", sa.Text, key=True),
    _column("base", "The number of letters."),
    _column(
        "forbidden", "The factors, sorted, if it is a base that forbids some.", sa.ARRAY(sa.Text)
    ),
)

extents = _table(
    "extents",
    "How far each table is complete for each system.",
    _system(key=True),
    _column("kind", "The name of a table: terms, triangle or tries.", sa.Text, key=True),
    _column("size", "The table holds exactly the rows with 0 <= n < size."),
)

# The big tables have no primary key: its index would slow loading and swell the file several times.
# They are appended in order, and `extents` keeps their rows unique.
terms = _table(
    "terms",
    "S(n): the number of non-zero entries in row n of the triangle.",
    _system(),
    _column("n", "The index of the word rep(n) in radix order, from 0."),
    _column("value", "The number of words of the language that are subwords of rep(n)."),
)

triangle = _table(
    "triangle",
    "The non-zero entries of the generalized Pascal triangle.",
    _system(),
    _column("n", "The row."),
    _column("k", "The column, from 0 to n."),
    _column("value", "The number of occurrences of rep(k) as a scattered subword of rep(n)."),
)

tries = _table(
    "tries",
    "Statistics of the trie of those subwords of rep(n) that start a word of the language.",
    _system(),
    _column("n", "The index of the word."),
    _column("word", "rep(n), which may be empty.", sa.Text),
    _column("length", "The number of letters of the word."),
    _column("blocks", "The number M of maximal runs of one letter."),
    _column("nodes", "The number of nodes, which is S(n) if the language is prefix-closed."),
    _column("leaves", "The number of nodes without a child."),
    _column("width", "The size of the largest level."),
    _column("all_subwords", "The number of distinct subwords, with no language imposed."),
    _column(
        "levels",
        "The number of nodes at depth 0, 1, ..., length. Lists count from 1: levels[1] is depth 0.",
        _LIST,
    ),
    _column(
        "subtrees",
        "The sizes of the subtrees T_0, ..., T_(M-1). Lists count from 1: subtrees[1] is T_0.",
        _LIST,
    ),
)

automata = _table(
    "automata",
    "The minimal automaton of each system. Its states count from 0, which is the start.",
    _system(key=True),
    _column("definition", "The spelling with which the system was first stored.", sa.Text),
    _column("letters", "The letters, in their order.", sa.Text),
    _column(
        "moves",
        "For each state, the state after each letter, or -1 if there is none.",
        sa.ARRAY(sa.BigInteger, dimensions=2),
    ),
    _column("accepting", "For each state, whether it accepts.", sa.ARRAY(sa.Boolean)),
)

ranks = _table(
    "ranks",
    "What rep, val and by_length look up: the first letter of a string, by its rank.",
    _system(),
    _column("length", "The number of letters that are left to read."),
    _column("state", "The state, in an automaton where only the empty word leads to 0."),
    _column("letter", "The next letter; empty for the empty word.", sa.Text),
    _column("target", "The state after that letter."),
    _column("low", "The first rank that takes this letter. In state 0, the rank is n."),
    _column("high", "The last such rank that a BIGINT holds."),
)
