"""That sentences, charts and remedies say what is so. All the data here is simulated."""

import numpy as np
import pytest

from qolframe.cli.describing import keys_of
from qolframe.record.models import Record, Resource, Step
from qolframe.registry.plugins import Registry
from qolframe.remarks.rounding import quoted
from qolframe.report.composition import compose
from qolframe.report.material import Material
from qolframe.report.names import Names
from qolframe.report.sections.sources import cited
from tests.support import LIFETIME, PRICE, SCORED, refusal, run, survey, warned
from tests.trials import ADJUSTED, COSTED, QALYS, long, trial

GIVEN = {"method": "given", "value": -0.1}
DEATHS = {"method": "daly", "life_table": "us/nchs-2017", "sex": "both", "deaths": [{"age": 40, "count": 2}]}
VSL = {"method": "value_of_statistical_life", "value": 1e6, "currency": "EUR"}
OUTPUT = {"method": "lost_output", "output_per_person": 100, "currency": "EUR"}
DIFFERENCE = {"method": "regression", "treatment": "ill"}


def blocks(results):
    return compose(Material(results.table, results._record)).blocks


def test_the_plane_has_the_value_of_a_qaly_as_a_line():
    results = run(trial(60), outcome=QALYS, effect=ADJUSTED, monetization=COSTED, uncertainty={"draws": 40})
    (plane,) = (x for x in results.record["steps"][-1]["page"]["exhibits"] if x["title"].endswith("ness plane"))
    assert plane["slopes"] == {"EUR 20,000 a QALY": 20000}
    assert "the chance that it is cost-effective is " in results.answer


@pytest.mark.parametrize(
    ("money", "words"),
    [
        (VSL, "DALYs; the value of the casualties themselves is EUR 2.00 million at EUR 1.00 million a"),
        (OUTPUT, "DALYs; the value of the output lost is EUR"),
        (
            [PRICE | {"name": "health"}, OUTPUT | {"name": "work"}],
            "DALYs; the value of that health and the output lost is EUR",
        ),
        (VSL | {"years": 40}, "DALYs, worth EUR"),
    ],
)
def test_health_is_said_to_be_worth_only_a_sum_that_is_its_price(money, words):
    assert words in run(burden=DEATHS, monetization=money).answer


def test_one_of_a_thing_is_singular():
    said = [quoted(value, None, None, unit) for value, unit in [(1, "QALYs"), (1.5, "QALYs"), (1, "people"), (1, "ms")]]
    assert said == ["1 QALY", "1.5 QALYs", "1 person", "1 ms"]
    assert quoted(1.0, None, None, "DALYs") == "1 DALY"
    assert "is 1 QALY." in run(effect=GIVEN, burden=LIFETIME | {"discount": 0}).answer


def test_a_resource_is_not_called_the_source_of_a_model():
    resource = Resource.model_construct(id="x", kind="instrument", source="A Group (1990), A title.", year=None)
    record, step = Record.model_construct(resources=[resource]), Step.model_construct(citation="", resources=["x"])
    assert cited(record, step) == "Source of the instrument: A Group (1990)."
    both = cited(record, step.model_copy(update={"citation": "Author (2000), A model."}))
    assert both == "Source: Author (2000). Source of the instrument: A Group (1990)."


def test_a_sum_of_visits_is_named_in_words():
    frame = long(trial(40)).assign(cost=lambda rows: rows.cost * (2 + np.sin(rows.month + rows.id)))
    frame.loc[frame.index[frame.month == 6][0], "cost"] = np.nan
    design, money = {"widen": {"id": "id", "by": "month"}}, COSTED | {"cost": "cost_6+cost_12"}
    results = run(frame, design=design, outcome=QALYS, effect=ADJUSTED, monetization=money)
    assert Names(results._record.labels).term("cost_6+cost_12") == "cost at month 6 + cost at month 12"
    assert "ost at month 6 + cost at month 12" in repr(blocks(results))
    assert "6+cost " not in repr(blocks(results))
    assert Names({}).expression('a>1e+3 and b!="A+B"') == 'a > 1e+3 and b ≠ "A+B"'


def test_a_documented_label_is_never_unknown():
    results = run(effect=GIVEN, burden=LIFETIME, labels={"population": "adults", "populaton": "adults"})
    assert warned(results, "`labels` has populaton")
    assert not warned(results, "`labels` has population")


def test_alternative_forms_are_not_all_required():
    keys = {key: need for key, need, _ in keys_of(Registry().method("burden", "lifetime_qalys"))}
    needs = [keys[key] for key in ("cohorts", "cohorts.age", "cohorts.data", "cohorts.cases_of")]
    assert needs == ["required", "required in a row", "an alternative", "an alternative"]


def test_survey_cohorts_with_a_life_table_by_sex_ask_who_is_male():
    burden = {"method": "lifetime_qalys", "cohorts": {"cases_of": "survey"}, "cases": 9, "life_table": "us/nchs-2017"}
    frame, stages = survey(80).rename(columns={"male": "q1"}), {"outcome": SCORED, "effect": DIFFERENCE}
    assert "Say who is male" in refusal(frame, **stages, burden=burden)
    for remedy in {"male": "q1"}, {"sex": "both"}:
        assert "QALYs" in run(frame, **stages, burden=burden | remedy).answer


@pytest.mark.parametrize(
    ("answers", "comparison", "remedy"),
    [
        (["F", "M"], "sex == 1", '`sex == "F"` or `sex == "M"`'),
        (["F", "M"], "sex in [1, 2]", '`sex == "F"` or `sex == "M"`'),
        (["1", "declined"], "sex == 1", "missing"),
    ],
)
def test_words_that_are_compared_with_a_number_get_the_remedy_that_fits(answers, comparison, remedy):
    frame = survey(40).assign(sex=answers * 20)
    assert remedy in refusal(frame, outcome=SCORED, effect=DIFFERENCE | {"treatment": comparison})
