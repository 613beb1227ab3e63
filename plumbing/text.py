"""Text files as people save them: the one place that tells their encoding and their nature."""

import codecs
import re
from collections.abc import Iterator
from typing import TextIO

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}

HTML = "an HTML page"
GZIP = "a gzip archive"
LFS_POINTER = "a Git LFS pointer"
DATABASE = "a DuckDB database"

# What people get in place of the text that they meant to save, by how it begins.
_SIGNATURES = {
    rb"\x1f\x8b": GZIP,
    rb"PK\x03\x04": "a zip archive or an office document",
    rb"\xd0\xcf\x11\xe0": "an office document",
    rb"%PDF": "a PDF",
    rb"PAR1": "a Parquet file",
    rb"(?s).{8}DUCK": DATABASE,
}
_OPENINGS = {
    r"(?i)\A\s*(<\?xml|<!doctype|<!--|<(html|head|body|pre|meta)\b)": HTML,
    r"\Aversion https://(git-lfs|hawser)\.github\.com/spec/": LFS_POINTER,
    r"\A\{\\rtf": "a rich text document",
    r"[\x00-\x08\x0e-\x19]": "a binary file",
}


def encoding_of(head: bytes) -> str:
    """Tell the encoding from a file's first bytes: by its mark, or by the zero bytes of UTF-16.

    >>> encoding_of("0 1".encode("utf-16-be")), encoding_of(b"0 1")
    ('utf-16-be', 'utf-8')
    """
    if re.match(rb"([\t-~]\0){2}", head):
        return "utf-16-le"
    if re.match(rb"(\0[\t-~]){2}", head):
        return "utf-16-be"
    return next((name for mark, name in _MARKS.items() if head.startswith(mark)), "utf-8")


def decode(content: bytes) -> tuple[str, bool]:
    """Return the text of a whole file, and whether its encoding is only a guess: Windows-1252.

    >>> decode("Liège".encode("utf-16")), decode("Liège".encode("cp1252"))
    (('Liège', False), ('Liège', True))
    """
    try:
        return content.decode(encoding_of(content)), False
    except UnicodeDecodeError:
        return content.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace"), True


def in_blocks(text: TextIO, size: int, longest_line: int) -> Iterator[str]:
    """Yield about `size` characters at a time, to the end of a line unless that is too long."""
    while block := text.read(size) + text.readline(longest_line):
        yield block


def other_nature(head: bytes) -> str | None:
    """Say what a file seems to be, if its first bytes are not those of plain text.

    >>> other_nature(b"<!DOCTYPE html>"), other_nature(b"0 1")
    ('an HTML page', None)
    """
    text = head.decode(encoding_of(head), "ignore")
    natures = [nature for pattern, nature in _SIGNATURES.items() if re.match(pattern, head)]
    natures += [nature for pattern, nature in _OPENINGS.items() if re.search(pattern, text)]
    return natures[0] if natures else None
