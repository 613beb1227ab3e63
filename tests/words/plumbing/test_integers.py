import pytest
from pascalwords.words import InputError
from pascalwords.words.plumbing.integers import from_text, parse_number, to_text


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((text, 10**6) for text in ["1000000", "1_000_000", "1,000,000", "1e6", "1E+6", "10^6"]),
        ("2**20", 1048576),
        ("2^3^2", 512),
        (" 3*2^4 - 1 ", 47),
        ("1e23", 100000000000000000000000),
        ("9.007199254740993e15", 2**53 + 1),
        ("1^1e9000", 1),
    ],
)
def test_numbers_are_read_exactly(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text",
    ["", "ten", "1,00", "1.000", "1.5", "1.25e1", "1e-3", "2^", "2^-1", "0x10", "1 000", "٣"],
)
def test_a_malformed_number_is_refused(text):
    with pytest.raises(InputError, match="not a whole number"):
        parse_number(text)


@pytest.mark.parametrize("text", ["9^9^9", "1e999999999", "10^30000", "9" * 70_000, "2^2^2^2^2^2"])
def test_a_huge_number_is_refused_with_the_limit(text):
    with pytest.raises(InputError, match="30000 digits"):
        parse_number(text)


def test_long_integers_keep_every_digit():
    assert to_text(-(10**9000) - 7) == "-1" + "0" * 8999 + "7"
    assert from_text("9" * 9000) == 10**9000 - 1
