"""The text of a user's SQL: its tokens, and whether it only reads."""

import re
from itertools import pairwise
from typing import NamedTuple

import duckdb

from ...plumbing.advice import command, either
from ...plumbing.errors import InputError, quoted
from ..catalog import Entry
from ..connection import Connection
from ..database import Database

# Functions that let a SELECT write a file, or run SQL that is hidden in a string.
_REFUSED = {"enable_logging", "enable_profiling", "json_execute_serialized_sql", "query"}
_UNICODE_SPACE = re.compile("[\xa0\u2000-\u200f\u202f\u205f\u2060\u3000\ufeff]")
_EXPLAIN_OPTIONS = {"analyze", "analyse", "format"}


class Token(NamedTuple):
    """`word` is a name in lower case, or a sign. For a string it is empty."""

    start: int
    word: str
    string: str | None


def tokens(sql: str) -> list[Token]:
    """Cut SQL up as DuckDB does. Comments are left out.

    >>> [token.word or token.string for token in tokens("FROM s /* all */ WHERE 'a b'")]
    ['from', 's', 'where', 'a b']
    """
    # The tokenizer counts bytes, and does not know the spaces that the parser passes over.
    in_ascii = re.sub("[^\0-\x7f]", "x", _UNICODE_SPACE.sub(" ", sql))
    found = []
    for (start, sort), (end, _) in pairwise([*duckdb.tokenize(in_ascii), (len(sql), None)]):
        if sort == duckdb.token_type.string_const:
            string = re.match("'([^']*)'", sql[start:end])
            found.append(Token(start, "", string[1] if string else ""))
        else:
            word = re.match(r'"?(\w+|::|.)', sql[start:end].lower())
            found.append(Token(start, word[1] if word else "", None))
    return found


def identifier(name: str) -> str:
    """Quote the name of a table or a column."""
    return '"' + name.replace('"', '""') + '"'


def without_explain(sql: str) -> str:
    """Return the statement that an EXPLAIN is about, or else the SQL as it is.

    >>> without_explain("/* why so slow? */ EXPLAIN (ANALYZE) FROM s")
    'FROM s'
    """
    parts = tokens(sql)
    words = [token.word for token in parts]
    if len(words) < 2 or words[0] != "explain":
        return sql
    if words[1] == "(" and ")" in words and words[2] in _EXPLAIN_OPTIONS:
        skipped = words.index(")") + 1
    else:
        skipped = 2 if words[1] in ("analyze", "analyse") else 1
    return sql[parts[skipped].start :] if skipped < len(parts) else sql


def require_reading(connection: Connection, sql: str) -> None:
    """Refuse all but one SELECT. A read-only file is not enough: COPY could overwrite it."""
    if re.search("[\0\ud800-\udfff]", sql):
        raise InputError("The SQL is not valid text. Save it as UTF-8.")
    types = [
        statement.type
        for statement in connection.extract_statements(without_explain(sql))
        # PIVOT expands to the creation of temporary types, which have no text, and a SELECT.
        if statement.query or statement.type != duckdb.StatementType.CREATE
    ]
    if not types:
        raise InputError(f"The SQL is empty. Try: {command('query', 'from s limit 10')}")
    if any(found != duckdb.StatementType.SELECT for found in types):
        raise InputError(
            "A query is read-only: it may be a SELECT, PIVOT, DESCRIBE, SHOW, SUMMARIZE or "
            f"EXPLAIN. To add rows, use {either('pascalwords generate', 'pascalwords.generate')}."
        )
    if len(types) > 1:
        raise InputError(f"The SQL has {len(types)} statements. Run them one at a time.")


def require_harmless(database: Database, sql: str, stored: list[Entry]) -> None:
    """Refuse a call of a function that writes, be it in a view or a macro that the SQL may reach.

    With other files closed to it, such a function could still overwrite the database's own.
    """
    if name := _refused_call(sql):
        raise InputError(f"A query is read-only, so it may not call {name}().")
    for entry in stored:
        if not (name := _refused_call(entry.sql)):
            continue
        # A macro that stands in for a built-in may be called without being named, as by count(*).
        built_in = database.rows("SELECT function_name FROM duckdb_functions() WHERE internal")
        others = "\n".join([sql, *(other.sql for other in stored if other != entry)]).lower()
        used = {*re.findall(r"\w+", others)}
        is_plain = entry.name.isidentifier() and (entry.name,) not in built_in
        if entry.name in used or "query_table" in used or not is_plain:
            raise InputError(
                f"A query is read-only, and the {entry.sort} {quoted(entry.name)} in this database "
                f"calls {name}(). Drop it in a DuckDB client, or query another file."
            )


def _refused_call(sql: str) -> str | None:
    calls = (name for name, after in pairwise(token.word for token in tokens(sql)) if after == "(")
    return next((name for name in calls if name in _REFUSED), None)
