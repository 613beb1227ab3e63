import pytest
from pascalwords.plumbing.integers import from_text, parse_number, to_text
from pascalwords.words import InputError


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
        ("(4^30-1)/3", int("1" * 30, 4)),
        ("2^(10)", 1024),
        ("(2^3)^2", 64),
        ("24/4/2", 3),
        ("-2^2 + (-2)^2 + 1,000*(1_001)/2", 500500),
    ],
)
def test_numbers_are_read_exactly(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text",
    [
        *("", "ten", "1,00", "1.000", "1.5", "1.25e1", "1e-3", "2^", "2^-1", "0x10", "1 000", "٣"),
        *(
            "7/2",
            "1/0",
            "4//2",
            "2(3)",
            "(1",
            "()",
            "1,0000",
            "(1,2)",
            "1.e3",
            "'1'",
            "2^(1-2)",
            "*2",
        ),
    ],
)
def test_a_malformed_number_is_refused(text):
    with pytest.raises(InputError, match="not a whole number"):
        parse_number(text)


@pytest.mark.parametrize(
    "text",
    [
        "9^9^9",
        "1e999999999",
        "10^30000",
        "9" * 70_000,
        "2^2^2^2^2^2",
        "(-9)^(9^9)",
        "(9^20000)^9/3",
    ],
    ids=lambda text: text[:20],
)
def test_a_huge_number_is_refused_with_the_limit(text):
    with pytest.raises(InputError, match="30000 digits"):
        parse_number(text)


@pytest.mark.parametrize("operation", ["+1", "^1"])
def test_thousands_of_operations_are_refused(operation):
    with pytest.raises(InputError, match="too many operations"):
        parse_number("1" + operation * 20_000)


def test_long_integers_keep_every_digit():
    assert to_text(-(10**9000) - 7) == "-1" + "0" * 8999 + "7"
    assert from_text("9" * 9000) == 10**9000 - 1
