import codecs
import gzip
import io
from pathlib import Path

import pytest
from pascalwords.checks import check_bfile
from pascalwords.checks.bfiles import comparing
from pascalwords.plumbing import term_files
from published import ENTRIES, numbers
from support import refused, run

TERMS = numbers(ENTRIES["A282717"][2])


def lines(values, first=0):
    return "".join(f"{n} {value}\n" for n, value in enumerate(values, first))


STRICT = lines(TERMS)

SAVED = {
    "a UTF-8 byte-order mark": STRICT.encode("utf-8-sig"),
    "UTF-16": STRICT.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 in place": codecs.BOM_UTF16_BE + STRICT.encode("utf-16-be"),
    "UTF-16 in place of": STRICT.encode("utf-16-le"),
    "UTF-32": STRICT.encode("utf-32"),
    "Windows-1252": ("# Liège – x\n" + STRICT.replace(" ", "\xa0")).encode("cp1252"),
    "not ASCII": ("# φ\u20287 7\n" + STRICT).encode(),
    "CRLF": STRICT.replace("\n", "\r\n").encode(),
    "CR line": STRICT.replace("\n", "\r").encode(),
    "CR CR LF": STRICT.replace("\n", "\r\r\n").encode(),
    "tabs": STRICT.replace(" ", "\t").encode(),
    "extra spaces": "".join(f"{n:4} {value:4} \n" for n, value in enumerate(TERMS)).encode(),
    "no-break": STRICT.replace(" ", "\u202f").encode(),
    "after a value": STRICT.replace("5 5\n", "5 5 # five\n").encode(),
    "among the data": STRICT.replace("5 5\n", "5 5\n# five\n").encode(),
    "empty lines": ("\n" + STRICT + " \n\n").encode(),
    "no last newline": STRICT[:-1].encode(),
    "Ctrl-Z": STRICT.encode() + b"\x1a",
    "final Ctrl-Z": STRICT[:-1].encode() + b"\x1a",
    "plus signs": STRICT.replace("\n5 5\n", "\n05 +5\n").encode(),
}


def check(content, *options, name="b282717.txt", status=0):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return run("check", name, *options, status=status)


@pytest.mark.parametrize("note", SAVED)
def test_a_file_as_people_save_it_passes_with_a_note_and_can_be_fixed(note):
    output = check(SAVED[note]).stdout
    assert f"{len(TERMS)} terms, n = 0..{len(TERMS) - 1}: every value agrees with A282717" in output
    assert note in output
    check(SAVED[note], "--strict", status=1)
    fixed = check(SAVED[note], "--fix").stdout_bytes
    assert [line for line in fixed.decode().splitlines() if line[0] != "#"] == STRICT.splitlines()
    check(fixed, "--strict")


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_a_wrong_value_is_found_by_line_whatever_the_line_ends(ending):
    text = ("# c\n" + STRICT.replace("\n9 8\n", "\n9 80\n")).replace("\n", ending)
    assert "line 11: a(9) is 80, and should be 8" in check(text, status=1).stdout


def test_negative_and_long_numbers_are_kept_as_they_are():
    long = "7" * 6000
    result = check(f"−2 −5\n-1 -{long}\n0 0\n", "--fix", name="b000001.txt")
    assert result.stdout == f"-2 -5\n-1 -{long}\n0 0\n"
    assert "only the form was checked" in result.stderr
    assert "more than 1000 digits" in result.stderr
    check("-2 -5\n-1 4\n", "--strict", name="x.txt")
    check("0 3\n-1 1\n-2 4\n", "--strict", name="constant.txt")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1\n1 2\n3 4\n", "line 3: a gap"),
        ("0 1\n1 2\n1 2\n", "line 3: a repeat"),
        ("1 2\n0 1\n", "line 2: a step back"),
        *(
            (f"0 1\n{bad}\n", "line 2: '")
            for bad in ["1 2 3", "1,2", "1 2.0", "1", "1 ?", "1 ٢", "1 1e3"]
        ),
        ("0 1\n1 2\x1a\n2 3\n", "line 2: '"),
        ("", "no data"),
        ("# nothing\n\n", "no data"),
        ("-1 1\n0 1\n", "before the first term"),
        (lines(TERMS[1:], 1), "A282717 starts at 0"),
        (lines(TERMS, 1), "the offset is wrong by 1: the values are those of A282717"),
        (lines(TERMS[2:]), "Raise each index by 2"),
        (lines(TERMS, 500), "Lower each index by 500"),
        (lines([0] * 30), "and 25 more faults"),
    ],
    ids=lambda value: repr(value[:14]),
)
def test_a_fault_is_named_and_never_fixed(text, message):
    assert message in check(text, status=1).stdout
    assert check(text, "--fix", status=1).stdout == ""
    check(text, "--fix", "-o", "fixed.txt", status=1)
    assert not Path("fixed.txt").exists()


def test_a_shift_is_reported_only_if_it_mends_every_value(monkeypatch):
    monkeypatch.setattr(comparing, "BATCH_CHARACTERS", 40)
    assert "offset is wrong" in check(lines(TERMS, 1), status=1).stdout
    assert "offset is wrong" not in check(lines([*TERMS, 0], 1), status=1).stdout
    assert "line 69: a(68) is 0" in check(lines([*TERMS[:68], 0]), status=1).stdout


def test_far_indices_are_checked_too():
    # The word 1 0^m has the subwords 1 0^j, and the empty one.
    assert "agrees with S" in check(f"{2**200} 202\n", "--as", "S", name="x").stdout
    check(f"{2**200} 203\n", "--as", "S", name="x", status=1)


@pytest.mark.parametrize(
    ("name", "index"),
    [
        ("S", "9" * 40_000),
        ("terms:unary", 10**6),
        ("width:base2", 2**1001),
        ("sums:32bonacci", "1" + "0" * 12_000),
        ("counts:base2", 10**6),
        ("triangle:unary", 10_001 * 10_002 // 2 + 10_000),
    ],
    ids=lambda value: str(value)[:14],
)
def test_an_index_that_is_too_large_is_refused_with_its_line(name, index):
    message = check(f"# c\n0 1\n{index} 1\n1 2\n", "--as", name, name="x", status=2).stderr
    assert "on line 3 is too large" in message


@pytest.mark.parametrize(
    ("comment", "encoding", "written"),
    [
        ("Иванов", "cp1251", r"\xc8\xe2\xe0\xed\xee\xe2"),
        ("Liège", "cp1252", r"Li\xe8ge"),
        ("Liège й", "utf-8", r"Liege \u0439"),
        ("Lie\u0300ge и\u0306", "utf-16", r"Liege \u0439"),
    ],
)
def test_fix_invents_no_letter(comment, encoding, written):
    result = check(f"# {comment}\n{STRICT}".encode(encoding), "--fix")
    assert result.stdout == f"# {written}\n{STRICT}"
    assert ("would be a guess" in result.stderr) == encoding.startswith("cp")


def test_progress_runs_to_the_size_of_the_file(monkeypatch):
    monkeypatch.setattr(comparing, "BATCH_CHARACTERS", 40)
    Path("b282717.txt").write_text(STRICT)
    heard = []
    assert check_bfile("b282717.txt", progress=lambda *step: heard.append(step))
    assert len(heard) > 1
    assert heard[-1] == ("check", len(STRICT), len(STRICT))


def test_fix_overwrites_its_input_only_when_told_to():
    check(SAVED["tabs"], "--fix", "-o", ".", status=2)
    assert Path("b282717.txt").read_bytes() == SAVED["tabs"]
    check(SAVED["after a value"], "--fix", "-o", "b282717.txt")
    assert Path("b282717.txt").read_text() == "# a(5): five\n" + STRICT


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "a binary file"),
        (gzip.compress(STRICT.encode(), mtime=0), "gzip"),
        (b"\n<!DOCTYPE html>\n<html>", "an HTML page"),
        (b"# Greetings\n\n%I A282717\n%S A282717 1,2,3\n", "a whole OEIS entry"),
        (b'[{"number": 282717, "data": "1,2,3"}]', "a whole OEIS entry"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 9\n", "git lfs pull"),
        (b"0 " + b"1" * 1_000_000, "limit of 1000000 characters"),
    ],
    ids=range(7),
)
def test_another_kind_of_file_is_named(content, kind):
    assert kind in check(content, status=2).stderr


def test_a_missing_file_and_a_folder_are_named():
    assert "no such file" in refused("check", "b1.txt")
    assert "it is a folder" in refused("check", ".")


@pytest.mark.parametrize("block", [1, 7, 30, 1000])
@pytest.mark.parametrize("separator", [" ", ","])
def test_a_fault_is_found_at_its_line_wherever_a_block_ends(block, separator, monkeypatch):
    monkeypatch.setattr(term_files, "BLOCK_CHARACTERS", block)

    def checked(rows):
        text = "".join(rows).replace(" ", separator)
        return check_bfile(io.BytesIO(text.encode()), "counts:unary")

    rows = lines(range(1, 61)).splitlines(keepends=True)  # n + 1 words have at most n letters.
    report = checked(rows)
    assert (report.faults, report.terms, report.last) == ([], 60, 59)
    for n in range(30, 40):
        before, after = rows[:n], rows[n + 1 :]
        assert checked([*before, f"{n} 7\n", *after]).faults == [
            f"line {n + 1}: a({n}) is 7, and should be {n + 1}"
        ]
        assert checked([*before, *after]).faults == [
            f"line {n + 1}: a gap in the indices: {n + 1} follows {n - 1}"
        ]
        report = checked([*before, f"{n} {n + 1}\r\n", *after])
        assert (report.faults, report.notes[-1]) == ([], f"CRLF line ends (first at line {n + 1})")


def test_values_past_64_bits_are_read_exactly_deep_in_a_strict_file():
    lines = [f"{n} {2**n}\n" for n in range(200)]  # Row n of Pascal's triangle adds up to 2^n.
    assert check_bfile(io.BytesIO("".join(lines).encode()), "rowsums:unary")
    lines[150] = f"150 {2**150 + 2**64}\n"
    report = check_bfile(io.BytesIO("".join(lines).encode()), "rowsums:unary")
    assert [fault.partition(":")[0] for fault in report.faults] == ["line 151"]
