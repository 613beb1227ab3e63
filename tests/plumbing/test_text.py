import codecs
import gzip

import pytest
from pascalwords.plumbing.text import decode, other_nature

TEXT = "select 'Liège – φ'\n"


@pytest.mark.parametrize(
    "content",
    [
        *(
            TEXT.encode(name)
            for name in "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32".split()
        ),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        codecs.BOM_UTF32_BE + TEXT.encode("utf-32-be"),
    ],
    ids=range(8),
)
def test_unicode_is_read_for_certain_and_is_plain_text(content):
    assert decode(content) == (TEXT, False)
    assert other_nature(content) is None


def test_a_code_page_is_only_a_guess():
    assert decode("Liège".encode("cp1252")) == ("Liège", True)
    assert decode("Иванов".encode("cp1251"))[1]


@pytest.mark.parametrize(
    ("head", "nature"),
    [
        (gzip.compress(b"0 1\n", mtime=0), "a gzip archive"),
        ("\n<HTML>".encode("utf-16"), "an HTML page"),
        (b"version https://git-lfs.github.com/spec/v1\n", "a Git LFS pointer"),
        (b"PAR1\x15\x04", "a Parquet file"),
        (b"\x89PNG\r\n\x1a\n\0\0", "a binary file"),
    ],
    ids=range(5),
)
def test_what_is_not_plain_text_is_named(head, nature):
    assert other_nature(head) == nature
