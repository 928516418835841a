import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qolframe import StudyError
from qolframe.column import Column
from qolframe.spec.evaluation import compute, evaluate
from qolframe.spec.expression import parse_expression

NA = np.nan
COLUMNS = {
    "a": Column(np.array([1, 1, 1, 0, 0, 0, NA, NA, NA]), "flag"),
    "b": Column(np.array([1, 0, NA] * 3), "flag"),
    "x": Column(np.array([-1, 0, 15, 24.9, 25, NA])),
    "my name": Column(np.array([0, 1, NA]), "text", ("No", "Sí")),
    "class": Column(np.array([1.0, 2, 9]), labels={1: "Good", 2: "Bad"}),
}


def value(text):
    return evaluate(parse_expression(text), COLUMNS.__getitem__)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        # SQL's truth tables.
        ("a and b", [1, 0, NA, 0, 0, 0, NA, 0, NA]),
        ("a or b", [1, 1, 1, 1, 0, NA, 1, NA, NA]),
        ("not a", [0, 0, 0, 1, 1, 1, NA, NA, NA]),
        ("0 <= x < 25", [0, 1, 1, 1, 0, NA]),
        ("x in [0, 25]", [0, 1, 0, 0, 1, NA]),
        ("x not in [0, 25]", [1, 0, 1, 1, 0, NA]),
        ("x = 0 | x = 15 & x > 0", [0, 1, 1, 0, 0, NA]),
        ("x ** 0", [1, 1, 1, 1, 1, NA]),
        ("is_missing(x)", [0, 0, 0, 0, 0, 1]),
        ("if_else(x > 0, log(x), 0)", [0, 0, np.log(15), np.log(24.9), np.log(25), NA]),
        ("x > 0 and log(x) > 3", [0, 0, 0, 1, 1, NA]),
        ("max(x, 1, 20)", [20, 20, 20, 24.9, 25, NA]),
        ("bins(x, [0, 15, 25])", [NA, 0, 1, 1, NA, NA]),
        ("bins(x, [-inf, 15, inf])", [0, 0, 1, 1, 1, NA]),
        ("`my name` == “sí”", [0, 1, NA]),
        ("class == 'bad' or class == 9", [0, 1, 1]),
    ],
)
def test_expressions_follow_sql(text, expected):
    np.testing.assert_allclose(value(text).values, expected)


def test_bins_are_named_by_their_edges():
    assert value("bins(x, [15, 25, 35.5])").levels == ("[15, 25)", "[25, 35.5)")


def test_an_undefined_value_is_not_washed_out_by_later_steps():
    assert np.isinf(value("1 / log(x) > 0").values[:2]).all()


@pytest.mark.parametrize(
    "text",
    [
        "x.__class__", "__import__('os')", "open('f')", "x[0]", "(lambda: 1)()", "[y for y in x]", "x if a else b",
        "f'{x}'", "x; 1", "(y := 1)", "log(*x)", "x @ x", "{1}", "9 ** 9 ** 9", "(" * 300 + "1" + ")" * 300,
        "-" * 1500 + "1", "+".join(["1"] * 5000), "x == 1 or 2", "x and a", "1e999",
    ],
    ids=lambda text: text[:20],
)  # fmt: skip
def test_anything_but_arithmetic_and_logic_is_refused(text):
    with pytest.raises(StudyError):
        value(text)


ARITHMETIC = st.recursive(
    st.integers(1, 9).map(str),
    lambda inner: st.tuples(inner, st.sampled_from("+-*"), inner, st.sampled_from(["{}", "({})", "-({})"])).map(
        lambda parts: parts[3].format(" ".join(parts[:3]))
    ),
    max_leaves=8,
)


@given(ARITHMETIC)
def test_arithmetic_agrees_with_python(text):
    assert compute(parse_expression(text), {}) == eval(text)
