import io

import pytest
from pascalwords.exports import export_query
from pascalwords.plumbing.advice import PascalwordsWarning
from pascalwords.schema import query, sql
from pascalwords.words import InputError

pytestmark = pytest.mark.filterwarnings("error::pascalwords.plumbing.advice.PascalwordsWarning")


@pytest.mark.parametrize(
    ("condition", "parameters"),
    [
        ("system = ? and n = ?::bigint", ["fibonacci", 798]),
        ("n = $2 and system = $1 and '?' <> '$1'", ("fibonacci", 798)),
        ("system = $System and n in $ns", {"system": "fibonacci", "ns": [798]}),
    ],
)
def test_parameters_stand_for_values(db, condition, parameters):
    statement = f"select value from terms where {condition}"
    assert sql(statement, db, parameters).to_pydict() == {"value": [243]}
    with query(statement, db, parameters=parameters) as result:
        assert list(result.rows) == [(243,)]
    assert result.reach == "The stored rows end at n = 29999 in the terms of fibonacci."
    export_query(statement, stream := io.BytesIO(), format="csv", db=db, parameters=parameters)
    assert stream.getvalue() == b"value\n243\n"


def test_a_parameter_stays_what_it_is(db):
    values = ["'); drop table terms; --", 3**79, None]
    with query("select ?, ?, ?", db, values) as result:
        assert list(result.rows) == [tuple(values)]


@pytest.mark.parametrize(
    ("statement", "value", "message"),
    [("from s where n < ?", 40_000, "terms=40000"), ("select ?::hugeint", 3.0**34, "float")],
)
def test_a_parameter_earns_the_warning_of_a_constant(db, statement, value, message):
    with pytest.warns(PascalwordsWarning, match=message):
        sql(statement, db, [value])


@pytest.mark.parametrize(
    ("statement", "parameters", "message"),
    [
        ("select ?, ?", "ab", "Put a single value in a list"),
        ("select ?, ?", [1], "not provided"),
        ("select ?", None, "not provided"),
        ("select 1", [1], "mismatch"),
        ("select ?", [3**200], "too large"),
    ],
)
def test_parameters_that_do_not_fit_are_refused(db, statement, parameters, message):
    with pytest.raises(InputError, match=message):
        sql(statement, db, parameters)


def test_values_in_the_place_of_the_database_are_told_where_to_go():
    with pytest.raises(InputError, match="`parameters`"):
        sql("select ?", [1])
