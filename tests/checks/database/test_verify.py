import json
import random
import re
import shutil
from pathlib import Path

import pytest
from pascalwords.checks import verify
from pascalwords.checks.database import claims, holding, windows
from pascalwords.checks.database.verifier import checks_for
from pascalwords.generator import generate
from pascalwords.words import System
from support import refused, run, sql

SIZES = {"terms": 120, "triangle": 20, "tries": 70}
SYSTEMS = ["base2", "base3", "fibonacci", "tribonacci", "base12", "base3-no-20-21-22"]


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("verify")
    for system in SYSTEMS:
        generate(system, terms=120, rows=20, tries=70, db=folder / system)
    return folder


@pytest.fixture
def tampered(originals):
    def copy(system, statement):
        shutil.copy(originals / system, "pascalwords.duckdb")
        sql("pascalwords.duckdb", statement, write=True)

    return copy


def test_a_sound_database_passes_every_check_with_cases(db):
    found = json.loads(run("verify", "--format", "json").stdout)
    assert {(check["outcome"], check["cases"] > 0) for check in found} == {("passed", True)}
    assert len({(check["system"], check["check"]) for check in found}) == len(found)
    assert sum(check["proved"] for check in found) == len(claims.CLAIMS)


def test_conjectures_and_proofs_are_marked(db):
    lines = run("verify", "base3", "trib").stdout.splitlines()
    marked = [line for line in lines if "Conjecture 26" in line or "S(10w) =" in line]
    assert len(marked) == 9
    assert all(line.endswith("the paper's conjecture; proved for all n") for line in marked)
    assert all(line.endswith(" checked") for line in lines if "Corollary 29" in line)


def test_a_check_without_cases_is_not_shown_as_passed():
    run("generate", "base2", "--terms", "2")
    outcomes = {outcome.check: outcome.outcome for outcome in verify()}
    assert outcomes["S(4n+2) = 4*S(n) - S(2n)"] == outcomes["tries.leaves"] == "skipped"
    lines = [line for line in run("verify").stdout.splitlines() if "tries.leaves" in line]
    assert "no data" in lines[0]
    assert "generate base3" in refused("verify", "base3")


def test_a_claim_covers_exactly_the_stored_cases(originals, monkeypatch):
    monkeypatch.setattr(holding, "BLOCK", 3)
    monkeypatch.setattr(windows, "HEAD", 10)
    cases = {o.check: o.cases for o in verify(db=originals / "base2") if o.outcome == "passed"}
    assert cases["S(4n+2) = 4*S(n) - S(2n)"] == len(range(2, 120, 4))
    assert cases["S(10w) = S(1w) + S(w)"] == sum(f"{n:b}".startswith("10") for n in range(120))
    assert cases["S(1w) = S(1~w)"] == 63 + len(range(64 + 8, 120))


def test_a_false_claim_fails_and_is_not_called_proved(originals, monkeypatch):
    claim = claims.Claim("a guess", "tribonacci", "S(w01) = 2*S(w)")
    monkeypatch.setattr("pascalwords.checks.database.verifier.CLAIMS", [claim])
    [outcome] = [o for o in verify(db=originals / "tribonacci") if o.failure]
    assert (outcome.proved, outcome.failure[:3]) == (False, (5, 5, 4))


def test_a_failure_gives_the_system_the_first_n_and_both_values(tampered):
    tampered("base2", "UPDATE terms SET value = 1 WHERE n IN (11, 100)")
    message = "fails in base2, first at n = 11, value: stored 1, expected 7."
    assert message in run("verify", status=1).stdout
    found = json.loads(run("verify", "--format", "json", status=1).stdout)
    failure = next(check["failure"] for check in found if check["check"] == "terms.value")
    assert failure == {"n": 11, "stored": 1, "expected": 7, "what": "value"}


DAMAGE = [
    "UPDATE terms SET value = value * value + n + 1",
    "UPDATE triangle SET value = value + 1",
    """UPDATE tries SET word = word || '0', length = 99, blocks = 99, nodes = 0, leaves = 0,
        width = 0, all_subwords = 0, levels = [0], subtrees = [0]""",
    ";".join(f"DELETE FROM {table} WHERE n = 3" for table in SIZES),
    "UPDATE extents SET size = size - 1",
]


@pytest.mark.filterwarnings("ignore:.*beyond its extent")
@pytest.mark.parametrize("system", SYSTEMS)
def test_each_named_check_fails_on_some_tampered_database(system, tampered):
    failed = set()
    for statement in DAMAGE:
        tampered(system, statement)
        failed |= {outcome.check for outcome in verify() if outcome.outcome == "failed"}
    assert failed == {check.name for check in checks_for(System(system))}


def accidents(system, columns, rng):
    """Yield statements that change one cell, or drop or double one row."""
    for table in [*SIZES, "extents", "systems"]:

        def row(table=table):
            order = rng.choice(["rowid", "rowid DESC", f"hash(rowid + {rng.randrange(999)})"])
            return f"WHERE rowid = (SELECT rowid FROM {table} ORDER BY {order} LIMIT 1)"

        yield f"DELETE FROM {table} {row()}"
        # A copy has no constraints, so it takes doubled keys and NULLs.
        loose = f"CREATE OR REPLACE TABLE {table} AS FROM {table};"
        yield f"{loose} INSERT INTO {table} FROM {table} {row()}"
        for c, kind in columns[table]:
            choices = {
                "BIGINT": [f"{c} + 1", f"{c} - 1", f"{c} + 4294967296", 2**63 - 1, f"-1 - {c}"],
                "VARCHAR": [f"{c} || '0'", f"'0' || {c}", "'base5'", f"' ' || {c}"],
                "BIGINT[]": [
                    f"{c} || [0]",
                    f"[1] || {c}",
                    f"{c}[:-2] || [NULL]",
                    f"{c}[:-2] || [9]",
                ],
                "VARCHAR[]": [f"{c} || ['10']"],
            }[kind]
            yield f"{loose} UPDATE {table} SET {c} = {rng.choice([*choices, 'NULL'])} {row()}"


@pytest.mark.slow
@pytest.mark.parametrize("system", SYSTEMS)
def test_any_one_changed_cell_or_row_fails(system, originals, tampered, monkeypatch):
    monkeypatch.setattr(windows, "WINDOWS", {"terms": 70, "triangle": 90, "tries": 40})
    columns = {
        table: [column[:2] for column in sql(originals / system, f"DESCRIBE {table}")]
        for table in [*SIZES, "extents", "systems"]
    }
    run("verify", "--db", originals / system)
    for statement in accidents(system, columns, random.Random(system)):
        tampered(system, statement)
        assert "FAILED" in run("verify", status=1).stdout, statement


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE triangle SET k = 1, value = 2 WHERE n = 5 AND k = 2",
        "UPDATE triangle SET k = 4, value = 0 WHERE n = 5 AND k = 2",
        "UPDATE tries SET levels = [1, 2, 1, 1] WHERE n = 5",
    ],
)
def test_changes_that_keep_the_totals_fail_too(statement, tampered):
    tampered("base2", statement)
    assert "first at n = 5" in run("verify", status=1).stdout


def test_the_checks_take_no_value_from_the_generator_or_a_regular_sequence():
    import pascalwords.checks

    files = Path(pascalwords.checks.__file__).parent.rglob("*.py")
    lines = [line.strip() for path in files for line in path.read_text().splitlines()]
    shared = [line for line in lines if re.match(r"(from|import) .*\b(generator|regular)\b", line)]
    assert shared == []


def test_a_term_that_is_right_in_its_low_four_bytes_fails_the_claims_too(tampered):
    tampered("base2", "UPDATE terms SET value = value + 4294967296 WHERE n = 100")
    failed = {outcome.check for outcome in verify() if outcome.failure}
    assert "S(4n) = 2*S(2n) - S(n)" in failed
