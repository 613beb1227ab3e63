"""The interface of the release 6571830, which includes the earlier ones. Nothing may leave it."""

# ruff: noqa: E501
import doctest
import importlib
import inspect
import json
import pkgutil

import click
import pascalwords
import pytest
from pascalwords.checks import check_bfile, prove, relations, verify
from pascalwords.cli import main
from pascalwords.generator import generate
from pascalwords.schema import info, query, read_database
from pascalwords.words import System, Trie, matrices
from support import run

NAMES = [
    "words.FileError",
    "words.InputError",
    "words.NotStoredError",
    "words.PascalwordsError",
    "words.PascalwordsWarning",
    "words.System(name)",
    "words.Trie(word, system='base2')",
    "words.binomial(word, subword, progress=None)",
    "words.matrices(system)",
    "words.term(name, n=None, progress=None, *, word=None)",
    "proofs.growth(system)",
    "proofs.prove(identity, system=None, *, name=None)",
    "proofs.relations(system, *, prefix=False, piecewise=False)",
    "schema.info(db='pascalwords.duckdb')",
    "schema.metadata",
    "schema.query(sql, db='pascalwords.duckdb')",
    "schema.read_database(db='pascalwords.duckdb')",
    "schema.sql(statement, db='pascalwords.duckdb')",
    "schema.write_database(db='pascalwords.duckdb')",
    "generator.generate(systems=(), *, terms=None, rows=None, tries=None, db='pascalwords.duckdb', progress=None)",
    "exports.describe(system, format='text')",
    "exports.export_bfile(name, output, *, last=None, rows=None, comment='', db='pascalwords.duckdb', compute=False)",
    "exports.export_csv(name, output, *, last=None, rows=None, db='pascalwords.duckdb', compute=False)",
    "exports.export_draft(name, output, *, author, bfile=False, oeis=None)",
    "exports.export_farey(output, *, levels=4, standalone=False, width=None)",
    "exports.export_latex(name, output, *, last=None, rows=None, layout=None, groups=None, suffixes=None, standalone=False, caption=None, caption_tex=None, label=None, width=None, bare=False, compute=False, db='pascalwords.duckdb')",
    "exports.export_parquet(name, output, *, last=None, rows=None, db='pascalwords.duckdb', compute=False)",
    "exports.export_plot(name, output, *, first=None, last=None, rows=None, mod=None, residue=None, fluctuation=False, width=None, standalone=False, compute=False, db='pascalwords.duckdb')",
    "exports.export_query(sql, output, *, format='table', standalone=False, caption=None, caption_tex=None, label=None, width=None, bare=False, db='pascalwords.duckdb')",
    "exports.export_trie(word, output, *, system='base2', standalone=False, width=None)",
    "exports.format_matrices(representation, format='text')",
    "exports.plot(name, *, first=None, last=None, rows=None, mod=None, residue=None, fluctuation=False, width=None, compute=False, db='pascalwords.duckdb')",
    "checks.check_bfile(file, name=None, *, fix=None, offset=None, progress=None)",
    "checks.prove(identity, system=None, *, name=None)",
    "checks.relations(system, *, prefix=False, piecewise=False)",
    "checks.verify(systems=(), *, db='pascalwords.duckdb', progress=None)",
    "pipeline.build(output='out', *, db='pascalwords.duckdb', progress=None)",
    "pipeline.identify(sequence, oeis=None, *, names=None)",
    "pipeline.sequence(name, last, *, first=None)",
    "pipeline.triangle(system, rows)",
    "cli.main",
]

COMMANDS = {
    "": "--version",
    "describe": "SYSTEM --format=text|json|walnut|dot -o --output --db",
    "term": "NAME N --word --db",
    "binomial": "U V",
    "plot": "NAME --first --last --rows --mod --residue --fluctuation --width --standalone -o --output --compute --db",
    "trie": "WORD --system --width --standalone -o --output --db",
    "farey": "--levels --width --standalone -o --output",
    "relations": "SYSTEM --prefix --piecewise --format=text|latex -o --output --db",
    "prove": "IDENTITY --as --system --file --format=text|json --db",
    "matrices": "SYSTEM --format=text|json|latex|sage|gp|mathematica -o --output --db",
    "growth": "SYSTEM --format=text|json|latex -o --output --db",
    "export": "",
    "export bfile": "NAME --last --rows -o --output --db --compute --comment",
    "export csv": "NAME --last --rows -o --output --db --compute",
    "export parquet": "NAME --last --rows -o --output --db --compute",
    "export latex": "NAME --last --rows -o --output --db --layout --groups --suffixes --standalone --caption --caption-tex --label --width --bare --compute",
    "export draft": "NAME --author --bfile --oeis -o --output --db",
    "identify": "SEQUENCE --oeis --names --all --db",
    "check": "FILE --as --offset --strict --fix -o --output --db",
    "build": "-o --output --db",
    "generate": "SYSTEMS --terms --rows --tries --db",
    "info": "--db",
    "query": "SQL --format=table|csv|json|latex|bfile --standalone --caption --caption-tex --label --width --bare -o --output --db",
    "verify": "SYSTEMS --format=text|json -o --output --db",
}


@pytest.mark.parametrize("released", NAMES, ids=lambda text: text.partition("(")[0])
def test_a_released_name_keeps_its_module_and_its_arguments(released):
    path, _, arguments = released.partition("(")
    folder, name = path.split(".")
    module = importlib.import_module(f"pascalwords.{folder}")
    assert name in module.__all__
    found = getattr(module, name)
    assert getattr(pascalwords, name) is found
    if not arguments:
        return
    old = inspect.signature(eval(f"lambda {arguments[:-1]}: None")).parameters
    new = inspect.signature(found).parameters
    for place, (key, was) in enumerate(old.items()):
        assert was.default is was.empty or new[key].default == was.default
        if was.kind is not was.KEYWORD_ONLY:
            assert (list(new)[place], new[key].kind) == (key, was.kind)
    required = [key for key, now in new.items() if now.default is now.empty]
    assert all(key in old and old[key].default is old[key].empty for key in required)


@pytest.mark.parametrize("words", COMMANDS)
def test_a_released_command_keeps_its_arguments_flags_and_choices(words):
    command = main
    for word in words.split():
        command = command.commands[word]
    options = {flag: p for p in command.params if isinstance(p, click.Option) for flag in p.opts}
    arguments = [p for p in command.params if isinstance(p, click.Argument)]
    released = COMMANDS[words].split()
    count = sum(map(str.isupper, released))
    assert len(arguments) >= count and not any(new.required for new in arguments[count:])
    for flag, _, choices in (item.partition("=") for item in released if item.startswith("-")):
        assert flag in options
        if choices:
            assert set(choices.split("|")) <= set(options[flag].type.choices)
    assert all(flag in released for flag, option in options.items() if option.required)


def test_released_tuples_keep_their_fields_and_so_still_unpack():
    [extension] = generate("base2", terms=4)
    verdict = prove("S(2n) = S(n)")
    with query("select 1") as result:
        assert result._fields == ("columns", "types", "rows")
    for value, fields in [
        (extension, "system kind before after note"),
        (info()[0], "system kind size"),
        (verify()[0], "system check source cases outcome conjecture proved failure"),
        (verdict, "system range counterexample"),
        (verdict.counterexample, "w n left right"),
        (relations("base2"), "system symbol prefix initial identities"),
    ]:
        assert tuple(value) == tuple(getattr(value, field) for field in fields.split())


def test_released_objects_keep_their_attributes(db, tmp_path):
    (tmp_path / "b.txt").write_text("0 1\n")
    (tmp_path / "stripped").write_text("A000001 ,1,2,3,3,4,5,5,4,5,7,8,7,\n")
    found = pascalwords.identify([1, 2, 3, 3, 4, 5, 5, 4], "stripped")
    with read_database(db) as database:
        for value, attributes in [
            (database, "connection extents"),
            (System("fib"), "name base forbidden rep val words"),
            (Trie("1"), "word system length blocks nodes leaves width all_subwords levels"),
            (Trie("1"), "subtrees"),
            (matrices("fib"), "system left matrices right"),
            (relations("fib"), "latex"),
            (System("fib"), "letters prefix_closed"),
            (Trie("1"), "word_nodes"),
            (prove("S(n) = 1").identity, "system notes"),
            (pascalwords.growth("fib"), "system counts totals beta gamma theta exponent"),
            (pascalwords.growth("fib"), "is_plain_power"),
            (pascalwords.growth("fib"), "counts_constant totals_constant"),
            (pascalwords.growth("fib").totals, "numerator denominator recurrence"),
            (pascalwords.growth("fib").gamma, "polynomial __float__"),
            (pascalwords.growth("fib").totals_constant, "polynomial __float__"),
            (prove("S(n) = 1"), "identity cases"),
            (prove("S(n) = 1").counterexample, "values"),
            (pascalwords.plot("S", last=9, compute=True), "save"),
            (found, "matches near_misses searched link"),
            (found.matches[0], "entry name agreed shift constant difference"),
            (check_bfile("b.txt"), "sequence terms first last faults fault_count notes"),
        ]:
            assert [name for name in attributes.split() if not hasattr(value, name)] == []


def test_released_json_keeps_its_keys():
    def printed(*words, **options):
        return json.loads(run(*words, "--format", "json", **options).stdout)

    report = printed("prove", "--file", "-", input="S(n) = 1\n", status=1)
    [formula] = report["formulas"]
    for value, keys in [
        (report["counts"], "proved,false,undecided,not read"),
        (formula, "line,verdict,statement,range,counterexample,details"),
        (formula["counterexample"], "values,left,right"),
        (printed("matrices", "pell"), "left,matrices,right"),
    ]:
        assert set(keys.split(",")) <= set(value)


@pytest.mark.parametrize(
    "folder",
    ["plumbing", "words", "proofs", "schema", "generator", "exports", "checks", "pipeline", "cli"],
)
def test_the_examples_in_docstrings_hold(folder):
    package = importlib.import_module(f"{pascalwords.__name__}.{folder}")
    for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        if not found.name.endswith("__main__"):
            assert doctest.testmod(importlib.import_module(found.name)).failed == 0
