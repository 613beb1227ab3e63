import codecs
import os
from itertools import islice, product
from pathlib import Path
from random import Random

import pytest
from pascalwords.words import InputError, System
from pascalwords.words.languages.walnut import read
from support import run

# Each 2 is followed by 0. The start is the first state, whatever its number.
PELL = """\
# Système de Pell
{0, 1, 2}

7 1
2 -> 0
1 -> 7
0 -> 7

# After a 2
0 0
0 -> 7
"""
ALL = "0 1\n* -> 0\n"


def system(text, name="mine.txt"):
    Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return System(name)


def first(system, size=6):
    return " ".join(word or "ε" for word in islice(system.words(), size))


@pytest.mark.parametrize(
    "content",
    [
        PELL,
        PELL.rstrip(),
        PELL.replace("\n", "\r\n"),
        PELL.replace("\n", "\r"),
        PELL.replace(" ", "\t").replace("\n", " \n  "),
        PELL.replace(" -> ", "->").replace(", ", ","),
        PELL.replace("7 1", "7 -3  # Any output but 0 accepts"),
        PELL.replace("{0, 1, 2}", "{2,0,1,3}"),
        PELL + "0 -> 7\n",
        *(PELL.encode(name) for name in ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"]),
        codecs.BOM_UTF16_BE + PELL.encode("utf-16-be"),
    ],
    ids=lambda content: "",
)
def test_a_file_reads_the_same_however_it_was_saved(content):
    assert system(content).name == "pell"


def test_a_random_file_gives_the_words_that_it_accepts_after_some_zeros():
    random = Random(0)
    for direction in ["msd", "lsd"] * 20:
        outputs = random.choices([0, 1], k=3)
        edges = {
            (q, a): random.sample(range(3), random.randint(0, 2)) for q in range(3) for a in "01"
        }
        lines = ["{0,1}"]
        for q in range(3):
            lines.append(f"{q} {outputs[q]}")
            lines += [f"{a} -> {' '.join(map(str, edges[q, a]))}" for a in "01" if edges[q, a]]
        Path(f"{direction}_x.txt").write_text("\n".join(lines))

        def accepts(word, direction=direction, edges=edges, outputs=outputs):
            states = {0}
            for a in word if direction == "msd" else word[::-1]:
                states = {target for q in states for target in edges[q, a]}
            return any(outputs[q] for q in states)

        automaton = read(f"{direction}_x.txt")
        for word in ("".join(s) for size in range(6) for s in product("01", repeat=size)):
            expected = word[:1] != "0" and any(accepts("0" * k + word) for k in range(4))
            assert automaton.accepts(word) == expected


def test_zero_may_be_written_0_and_not_as_the_empty_word():
    assert system("{0,1}\n0 0\n* -> 1\n1 1\n* -> 1").name == "base2"


def test_the_digit_10_is_one_letter():
    assert first(system("{0,1,10}\n" + ALL)) == "ε 1 a 10 11 1a"


@pytest.mark.parametrize(
    ("header", "spelling"),
    [
        ("msd_2", "base2"),
        ("3", "base3"),
        ("msd5", "base5"),
        ("lsd_16", "base16"),
        ("fib", "fibonacci"),
        ("msd_trib", "tribonacci"),
        ("lsd_pell", "pell"),
        ("msd_nara", "narayana"),
        ("msd_kim", "recurrence:2,2/1,3"),
        ("msd_pisot4", "recurrence:2,-1,1/1,2,4"),
        ("msd_tib", "recurrence:3,1/1,2"),
        ("msd_ns", "recurrence:2,1/1,4,5"),
    ],
)
def test_a_header_that_names_a_system_keeps_only_its_words(header, spelling):
    assert system(f"{header}\n{ALL}") == System(spelling)


def test_the_header_or_the_files_name_says_the_direction():
    reads_1_first = "\n0 0\n1 -> 1\n1 1\n* -> 1"
    assert first(system("lsd_fib" + reads_1_first), 4) == "1 101 1001 10001"
    assert first(system("{0,1}" + reads_1_first, "lsd_odd.txt"), 4) == "1 11 101 111"
    assert first(system("{0,1}" + reads_1_first, "msd_all.txt"), 4) == "1 10 11 100"
    with pytest.raises(InputError, match="says msd, but the file's name says lsd"):
        system("msd_2" + reads_1_first, "lsd_odd.txt")


def test_a_path_keeps_its_case_and_may_have_a_home_or_a_colon(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    drive = str(tmp_path / "Pell.txt") if os.name == "nt" else r"C:\Bases\Pell.txt"
    Path("Custom Bases").mkdir()
    for name in ["Custom Bases/Pell.TXT", "Pell", drive]:
        Path(name).write_text(PELL, encoding="utf-8")
    spellings = [
        "~/Custom Bases/Pell.TXT",
        "Walnut:Pell",
        "walnut:~/Pell",
        drive,
        f"walnut:{drive}",
    ]
    assert {System(spelling).name for spelling in spellings} == {"pell"}


def test_a_changed_file_is_read_again():
    assert (system(PELL).name, system("fib\n" + ALL).name) == ("pell", "fibonacci")


def test_a_file_of_another_order_beside_it_is_remarked_on():
    system(PELL, "msd_x.txt")
    assert "radix order" not in run("term", "terms:msd_x.txt", 3).stderr
    Path("msd_x_less_than.txt").touch()
    assert "msd_x_less_than.txt is not read" in run("term", "terms:msd_x.txt", 3).stderr


# Nothing but 0 follows a 2, and unlike in Pell's system a word may end in 2.
OWN_PELL = PELL.replace("0 0\n", "0 1\n")


def walnut_folder(bases, header, library="Automata Library"):
    for folder in ["Custom Bases", library]:
        Path(folder).mkdir(parents=True, exist_ok=True)
    for name, text in bases.items():
        Path("Custom Bases", name).write_text(text, encoding="utf-8")
    return system(f"{header}\n{ALL}", f"{library}/all.txt")


@pytest.mark.parametrize("library", ["Result", ".", "Session/today/Automata Library"])
@pytest.mark.parametrize("name", ["pell", "Mine"])
def test_the_users_own_base_comes_first_and_is_named(name, library):
    mine = walnut_folder({f"msd_{name}.txt": OWN_PELL}, f"msd_{name}", library)
    assert first(mine, 7) == "ε 1 2 10 11 12 20"
    told = run("term", f"words:{library}/all.txt", 2).stderr
    assert f"msd_{name} is read from {Path.cwd() / 'Custom Bases' / f'msd_{name}.txt'}." in told


def test_a_base_is_found_from_inside_the_library(monkeypatch):
    walnut_folder({"msd_pell.txt": OWN_PELL}, "pell")
    monkeypatch.chdir("Automata Library")
    assert System("all.txt").rep(2) == "2"


@pytest.mark.parametrize("header", ["msd_odd", "lsd_odd"])
def test_a_base_serves_both_directions(header):
    odd = {"lsd_odd.txt": "{0,1}\n0 0\n1 -> 1\n1 1\n* -> 1"}
    assert first(walnut_folder(odd, header), 4) == "1 11 101 111"


def test_a_base_may_name_another_but_is_not_its_own_definition():
    bases = {"msd_a.txt": "msd_fib\n" + ALL, "msd_fib.txt": "msd_fib\n" + ALL}
    assert walnut_folder(bases, "msd_a").name == "fibonacci"
    with pytest.raises(InputError, match="no known system"):
        walnut_folder({"msd_fib.txt": "msd_a\n" + ALL}, "msd_a")


def test_a_fault_or_another_order_in_a_base_is_told_with_its_file():
    walnut_folder({"msd_x.txt": PELL, "msd_x_less_than.txt": ""}, "msd_x", "Result")
    assert "msd_x_less_than.txt is not read" in run("describe", "Result/all.txt").stdout
    with pytest.raises(InputError, match=r"msd_pell\.txt\. At line 3.*no digit 2"):
        walnut_folder({"msd_pell.txt": "{0,1}\n0 1\n2 -> 0"}, "msd_pell")


@pytest.mark.parametrize("text", ["0 -> 01\r\n1 -> 0\r\n", "[10] -> 0\n0 -> 0[10]"])
def test_a_morphism_file_is_given_a_spelling_that_works(text):
    with pytest.raises(InputError, match="is a morphism") as error:
        system(text)
    assert System(str(error.value).split('"')[1]).name == "fibonacci"


def chain(states):
    return "{0,1}\n" + "".join(
        f"{q} {int(q == 0)}\n1 -> {(q + 1) % states}\n" for q in range(states)
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# Nothing\n", "empty"),
        ("true", "truth value"),
        ("{0,1} {0,1}\n0 1\n0 0 -> 0", "line 1.*2 tracks"),
        ("\n#\nmsd_2 msd_2 msd_2\n", "line 3.*3 tracks"),
        ("msd_neg_2\n" + ALL, "negative base"),
        ("{-1,0,1}\n" + ALL, "negative digit"),
        ("{0,36}\n" + ALL, "largest digit"),
        ("{" + ",".join(map(str, range(17))) + "}\n" + ALL, "17 letters"),
        ("{" + ",".join(map(str, range(30))) + "}\n" + ALL, "line 1.*30 letters"),
        ("msd_mine\n" + ALL, "no known system"),
        ("{0 1}\n" + ALL, "commas"),
        (ALL, "header must come first"),
        ("{0,1}", "no state"),
        ("{0,1}\n0 -> 0", "line 2.*under a state"),
        ("{0,1}\r0 1\r\r1 => 0", "line 4, '1 => 0'.*neither"),
        ("{0,1}\n0 1\n1 0 -> 0", "line 3.*neither"),
        ("{0,1}\n0 1\n2 -> 0", "line 3.*no digit 2"),
        ("{0,1}\n0 1\n1 -> 0 5", "line 3.*state 5 is never declared"),
        ("{0,1}\n0 1\n1 -> 0\n0 0", "line 4.*declared twice"),
        ("{0,1}\n0 1\n1 -> 0\n1 -> 1\n1 1", "line 4.*ambiguous"),
        ("{0,1}\n0 1\n1 -> 0\n* -> 1\n1 1", "line 4.*digit 1.*ambiguous"),
        ("{0,1}\n0 0\n* -> 0", "language is empty"),
        ("{0,1}\n0 1\n0 -> 0\n1 -> 1\n1 1", "language is finite"),
        (chain(100), "too many states"),
        (chain(6000), "too many states"),
        ("#" * 500_001, "past the limit"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_file_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        system(text)


def test_a_negative_base_is_known_by_the_files_name():
    with pytest.raises(InputError, match="negative base"):
        system(PELL, "msd_neg_pell.txt")


@pytest.mark.parametrize(
    ("path", "cause"), [("gone.txt", "no such file"), ("walnut:.", "not a file")]
)
def test_a_path_must_lead_to_a_file(path, cause):
    with pytest.raises(InputError, match=cause):
        System(path)
