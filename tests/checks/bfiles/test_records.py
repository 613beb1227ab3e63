import io
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from oracle import language
from pascalwords.checks import check_bfile
from pascalwords.checks.bfiles import records
from pascalwords.plumbing import term_files
from pascalwords.words.languages import definitions, naming, walnut
from support import UNUSUAL, defined, refused, run


def tries(oracle, size=40):
    return [{"n": n, **oracle.trie(word)} for n, word in enumerate(oracle.words(size))]


def as_csv(rows, separator=","):
    lines = [list(rows[0]), *(row.values() for row in rows)]
    cells = ([f'"{cell}"' if separator in str(cell) else str(cell) for cell in x] for x in lines)
    return "".join(separator.join(line) + "\n" for line in cells)


def checked(text, name):
    return check_bfile(io.BytesIO(text.encode()), name)


def saved(columns, name=None, path="a.parquet", **facts):
    facts |= {"name": name} if name else {}
    metadata = {f"pascalwords.{key}": text for key, text in facts.items()}
    pq.write_table(pa.table(columns, metadata=metadata), path)
    return path


@pytest.mark.parametrize("name", UNUSUAL)
def test_the_tries_of_the_definition_pass_in_any_language(name):
    oracle = defined(UNUSUAL[name])
    report = checked(as_csv(tries(oracle, 25)), f"tries:{oracle.name}")
    assert (report.faults, report.terms, len(report.columns)) == ([], 25, 10)


@pytest.mark.parametrize(("separator", "ending"), [(",", "\n"), (";", "\r\n"), ("\t", "\n")])
@pytest.mark.parametrize("block", [1, 200, 10_000])
def test_a_wrong_cell_is_found_at_its_line(separator, ending, block, monkeypatch):
    monkeypatch.setattr(term_files, "BLOCK_CHARACTERS", block)
    monkeypatch.setattr(records, "BATCH_ROWS", 7)
    rows = tries(language("base2"))
    rows[31]["levels"] = [1, 1, 1, 1, 1, 2]
    del rows[35]
    assert checked(as_csv(rows, separator).replace("\n", ending), "tries:base2").faults == [
        "line 33: levels at n = 31 is '[1, 1, 1, 1, 1, 2]', and should be '[1, 1, 1, 1, 1, 1]'",
        "line 37: a gap in the indices: 36 follows 34",
    ]


def test_the_answer_names_the_columns_that_were_checked():
    Path("tries-base2.csv").write_text('n,mine,levels\n0,x,[1]\n1,y,"[ 1,1 ]"\n')
    output = run("check", "tries-base2.csv").stdout
    assert (
        "2 rows, n = 0..1: every value agrees with tries:base2 in the columns n, levels" in output
    )
    assert "not read: 'mine'" in output
    assert "--as leaves:base2" in refused("check", "tries-base2.csv", "--fix")


def test_columns_may_be_moved_and_retitled_and_a_failed_cell_is_no_comment():
    text = "Levels,All subwords,N\n[1],1,0\n"
    assert checked(text, "tries:base2").columns == ["n", "all_subwords", "levels"]
    assert "line 3: levels at n = 1 is '#N/A'" in checked(text + "#N/A,2,1\n", "tries:2").faults[0]


@pytest.mark.parametrize("block", [1, 30, 200, 10_000])
def test_a_triangles_fault_is_at_its_line_wherever_a_block_ends(block, monkeypatch):
    monkeypatch.setattr(term_files, "BLOCK_CHARACTERS", block)
    cells = language("base3").triangle(30)
    lines = [f"{n},{k},{value}\n" for n, k, value in cells]
    assert checked("n,k,value\n" + "".join(lines), "P_3").terms == 30 * 31 // 2
    for i in range(60, 75):
        n, k, value = cells[i]
        before, after = "n,k,value\n" + "".join(lines[:i]), "".join(lines[i + 1 :])
        assert checked(f"{before}{n},{k},99\n{after}", "P_3").faults == [
            f"line {i + 2}: a({n * (n + 1) // 2 + k}) is 99, and should be {value}"
        ]
        [fault] = checked(before + after, "P_3").faults
        assert fault.startswith(f"line {i + 2}: ") and ("a gap" in fault) == (k == n)
        assert not checked(before + 2 * lines[i] + after, "P_3")


@pytest.mark.parametrize(
    "name",
    ["S_F", "A282731", "A014417", "P_3", "tries:pell", "totals:base3", "words:base2", "words:12"],
)
def test_an_exported_parquet_file_is_checked_as_what_it_says(name):
    run("export", "parquet", name, "--last", 70, "--compute", "-o", "a.parquet")
    assert "every value agrees" in run("check", "a.parquet").stdout
    table = pq.read_table("a.parquet")
    rows = table.to_pylist()
    column = table.column_names[-1]
    rows[-1][column] += rows[-1][column]
    pq.write_table(pa.Table.from_pylist(rows, table.schema), "a.parquet")
    piped = run("check", "-", input=Path("a.parquet").read_bytes(), status=1)
    assert piped.stdout.startswith(f"-: row {len(rows)}: ")


def test_a_parquet_file_defines_its_own_system(monkeypatch):
    run("export", "parquet", "terms:regex:(a|b)c*", "--last", 9, "--compute", "-o", ".")
    monkeypatch.setattr(naming, "_met", {})
    [file] = Path().glob("terms-dfa-*.parquet")
    definitions._cached_language.cache_clear()
    assert "10 terms, n = 0..9: every value agrees" in run("check", file).stdout


@pytest.mark.parametrize("name", ["terms:../mine.txt", "walnut:pell", "mine.sql", "from s"])
def test_nothing_that_a_parquet_file_names_is_opened(name, monkeypatch):
    monkeypatch.setattr(walnut, "_lines", None)
    result = run("check", saved({"n": [0, 1], "value": [1, 2]}, name))
    assert "only the form was checked" in result.stdout and name in result.stderr


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([1.0, 2.0], "1.0 is a float"),
        ([1, None], "row 2: "),
        (["1", "2#"], "row 2: "),
        (["1", "2\n2,3"], "row 2: "),
    ],
)
def test_a_cell_of_a_parquet_file_is_an_integer(values, message):
    assert message in run("check", saved({"n": [0, 1], "value": values}, "S"), status=1).stdout


def test_a_parquet_file_that_is_cut_short_or_empty_is_named():
    empty = pa.array([], pa.int64())
    assert "no data" in run("check", saved({"n": empty, "value": empty}, "S"), status=1).stdout
    Path("a.parquet").write_bytes(Path("a.parquet").read_bytes()[:-9])
    assert "damaged or cut short" in refused("check", "a.parquet")


def test_a_guess_stays_marked_in_the_bfile_of_a_parquet_file():
    file = saved({"n": [0, 1], "value": [5, -7]}, conjecture="Conjectured from 2 terms.")
    assert run("check", file, "--fix").stdout == "# Conjectured from 2 terms.\n0 5\n1 -7\n"
    assert "row 2: a(1) is -7" in run("check", file, "--as", "5, 7, 1", status=1).stdout
