"""One entry, in each form in which people copy it."""

import json

import pytest
from pascalwords.proofs.reading.oeis_entries import read_entry
from pascalwords.words import InputError

NAME = "Signs of the powers of -1, from n = 1"
FORMULAS = ["a(n) = -a(n-1) for n > 1.", "a(2*n) = 1. - A. Name, Jul 19 2016"]
RECORD = {"number": 999, "data": "-1,1,-1,1,-1", "name": NAME, "offset": "1,1", "formula": FORMULAS}
LINKS = "(list; graph; refs; listen; history; text; internal format)"

INTERNAL = f"""# Greetings from the encyclopedia
%I A000999 M0001
%S A000999 -1,1,
%T A000999 -1,1,-1
%N A000999 {NAME}
%C A000999 A comment
that is wrapped.
%F A000999 a(n) = -a(n-1)
  for n > 1.
%F A000999 {FORMULAS[1]}
%O A000999 1,1
"""
COPIES = {
    "internal": INTERNAL,
    "windows": "\ufeff" + INTERNAL.replace("\n", "\r\n"),
    "signs apart": INTERNAL.replace("%S", "%S A000999 1,1,1,1,1\n%V").replace("%T", "%W"),
    "page": f"A000999 - OEIS\nlogin\n\nA000999\n{NAME}\n(Formerly M0001)\n12\n-1, 1, -1, 1, -1\n"
    f"{LINKS}\nOFFSET\n1,1\nCOMMENTS\na(n) = 5.\nFORMULA\n{FORMULAS[0]}\n{FORMULAS[1]}\n"
    "EXAMPLE\na(1) = 7.\nKEYWORD\nsign",
    "page as a table": f"A000999\t\t{NAME}\t\t12\n\t-1, 1, -1,\n1, -1 {LINKS}\n\tOFFSET \t1,1\n"
    f"\tFORMULA \t\n\n{FORMULAS[0]}\n\n{FORMULAS[1]}\n\tPROG\t(PARI) a(n)=(-1)^n",
    "json": json.dumps(RECORD),
    "json list": json.dumps([RECORD], indent=1),
    "json search": json.dumps({"count": 1, "results": [RECORD]}),
}


@pytest.mark.parametrize("form", COPIES)
def test_every_copy_gives_the_same_entry(form):
    entry = read_entry(COPIES[form])
    assert entry[:3] == ("A000999", 1, (-1, 1, -1, 1, -1))
    assert [line.text for line in (entry.name, *entry.formulas)] == [NAME, *FORMULAS]


@pytest.mark.parametrize(
    "text", ["", "0 1\n1 2", "S(n) = 1", "[1, 2]", '{"left": [1]}', "% A remark in TeX", "[" * 9999]
)
def test_other_text_is_no_entry(text):
    assert read_entry(text) is None


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (INTERNAL + "%I A001000", "one at a time"),
        (COPIES["page"] + "\n" + COPIES["page"], "one at a time"),
        (json.dumps([RECORD, RECORD]), "one at a time"),
        (COPIES["json"][:-9], "cut short"),
        (INTERNAL.replace("-1,1,\n", "-1,1\n"), "number 2 is '1 -1'"),
        (INTERNAL.replace("%O A000999 1", "%O A000999 one"), "offset"),
    ],
    ids=range(6),
)
def test_a_damaged_entry_is_refused(text, reason):
    with pytest.raises(InputError, match=reason):
        read_entry(text)
