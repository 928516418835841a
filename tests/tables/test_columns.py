"""No key of a table falls to its default unnoticed, and ordinary tables stay quiet."""

import pandas as pd
import pytest
from pydantic import Field

import qolframe
from qolframe.plugin import Effect, EffectMethod, RowsOf, Settings
from tests.support import assumed, figure, plugin_of, rows, run, said, warned

BASE = {"age": [30, 40], "count": [100, 10], "weight": [0.2, 0.5]}


@pytest.fixture(params=["file", "frame", "rows"])
def daly(request, tmp_path):
    def run(columns, setting="disabilities", **keys):
        frame, frames = pd.DataFrame(columns, dtype=object), {}
        if request.param == "file":
            frame.to_csv(tmp_path / "cases.csv", index=False)
            keys["path"] = str(tmp_path / "cases.csv")
        elif request.param == "rows":
            keys["rows"] = frame.to_dict("records")
        else:
            frames["cases"] = frame
        burden = {"method": "daly", "discount": 0, "life_table": "who/gbd-2010", setting: "cases"}
        accept = [{"warning": "burden.life_table", "because": "only some of these tables lack years"}]
        return qolframe.run({"qolframe": 1, "data": {"cases": keys}, "burden": burden, "accept": accept}, frames)

    return run


@pytest.mark.parametrize(
    ("name", "values", "key"),
    [
        ("duration", [0.5, 2], "years"),
        ("Duration (days)", [180, 700], "years"),
        ("Dauer", [3, 2], "years"),
        ("yeras", [3, 2], "years"),
        ("gender", ["F", "M"], "sex"),
        ("sex_code", [1, 2], "sex"),
        ("group", ["male", "female"], "sex"),
        ("Lifelong share", [0.1, 0.2], "lifelong_share"),
        ("share_lifelong", [0.1, 0.2], "lifelong_share"),
    ],
)
def test_a_column_that_may_be_meant_for_an_absent_key_is_reported(daly, name, values, key):
    (warning,) = daly(BASE | {name: values}).warnings
    assert f"the column {name} is not read" in warning
    assert f"derive: {{{key}: " in warning


def test_columns_that_describe_or_are_used_otherwise_stay_quiet(daly):
    described = {
        "id": [1, 2], "notes": ["a", None], "source": ["x", "y"], "region": [3, 4], "year": [2019, 2020],
        "age_group": ["25-34", "35-44"], "weight_low": [0.1, 0.3], "population": [5000, 9000], "cause": ["p", "q"],
        "years_source": ["x", "y"], "empty": [None, None], "duration": [0.5, 2], "wave": [1, 1],
    }  # fmt: skip
    results = daly(BASE | described, derive={"years": "duration"}, where="wave == 1")
    assert (figure(results, "daly"), list(results.warnings)) == (100 * 0.2 * 0.5 + 10 * 0.5 * 2, [])


def test_a_key_spelt_in_two_ways_down_the_table_is_reported(daly):
    assert warned(daly(BASE | {"years": [1, None], "Years": [None, 2]}), "the column Years is not read")


def test_a_column_of_life_tables_is_not_ignored_in_silence(daly):
    assert said(daly(BASE | {"life_table": ["who/gbd-2010"] * 2}), "table.column-of-resources")


@pytest.mark.parametrize(("key", "value"), [("lifelong_share", 0.5), ("sex", "male")])
def test_a_gap_in_a_column_is_reported_until_it_is_imputed(daly, key, value):
    columns = BASE | {"years": [1, 2], key: [value, None]}
    (warning,) = said(daly(columns), "table.blank-takes-default")
    assert (warning.voice, warning.path, warning.figures) == ("warning", f"data.cases.impute.{key}", {"rows": 1})
    assert f"{key} is blank in 1 of 2 rows" in warning.text
    assert not daly(columns, impute={key: value}).warnings


def test_ordinary_sparse_tables_stay_quiet(daly):
    results = daly(BASE | {"weight": [0.2, None], "onset_age": [25, None], "years": [None, 9]}, "deaths")
    assert not results.warnings
    assert assumed(results, "years is blank in 1 of 2 rows (first: row ")
    assert assumed(results, "). By default, the life expectancy; for prevalence, 1.")
    assert not daly(BASE | {"lifelong_share": [0.1, None], "temporary_years": [0.5, None]}).warnings


@pytest.mark.parametrize(("extra", "voice"), [({"if_blank": "It is then 0."}, "assumption"), (None, "warning")])
def test_a_field_says_whether_its_blanks_are_expected_and_its_description_does_not(extra, voice):
    class Row(Settings):
        year: int
        loss: float = Field(0, description="By default, 0.", json_schema_extra=extra)

    class Summed(EffectMethod):
        name = "summed"
        losses: RowsOf[Row]

        def run(self, step):
            step.record("effect", effect := -step.rows("losses", Row).numbers("loss").sum())
            return Effect(effect)

    data = {"table": {"rows": [{"year": 1, "loss": 0.1}, {"year": 2, "loss": 0.1}, {"year": 3, "loss": None}]}}
    results = run(data=data, effect={"method": "summed", "losses": "table"}, options={"plugins": [plugin_of(Summed)]})
    (remark,) = said(results, "table.blank-takes-default")
    assert (remark.voice, remark.text.endswith("It is then 0.")) == (voice, bool(extra))


@pytest.mark.parametrize("error", ["#DIV/0!", "#N/A", "#¡VALOR!", "Err:502"])
def test_an_error_is_not_taken_for_a_blank(daly, error):
    columns = BASE | {"years": [1, error]}
    (warning,) = daly(columns).warnings
    assert f"years holds the error {error} in 1 of 2 rows" in warning
    assert not daly(columns, where="age < 35").warnings
    assert not daly(columns, missing={"years": error}).warnings


def test_a_refusal_names_the_error_or_the_unread_column_behind_it(daly):
    with pytest.raises(qolframe.StudyError, match=r"weight is needed.*weight holds the error #REF!"):
        daly(BASE | {"weight": [0.2, "#REF!"]})
    with pytest.raises(qolframe.StudyError, match=r"weight is needed.*the column dw is not read"):
        daly({"age": [30], "count": [1], "dw": [0.2]})


def test_names_stay_as_they_are_written(daly):
    results = daly(BASE | {"name": ["001", "01"], "icd": ["250.10", "250.1"]}, derive={"condition": "icd"})
    assert set(rows(results, "daly").group) == {"", "cohort=001", "cohort=01", "condition=250.10", "condition=250.1"}
