"""A new stage is a row of the table and a base class. The one here is made up: a levy on the money before it."""

from abc import abstractmethod

import pytest

import qolframe
from qolframe.cli.json_schema import spec_schema
from qolframe.plugin import Method
from qolframe.registry.plugins import Registry
from qolframe.stages.table import STAGES, Stage
from tests.support import PRICE, figure, plugin_of, refusal, run


class LevyMethod(Method):
    stage = "levy"
    headline = ("due", "The levy")

    @abstractmethod
    def run(self, step): ...


class Flat(LevyMethod):
    """A share of the money."""

    name = "flat"
    rate: float

    def run(self, step):
        (money,) = step.output_of("monetization").values()
        step.record("due", self.rate * money.amount, unit=money.unit)


OPTIONS = {"plugins": [plugin_of(Flat)]}
BURDEN = {"method": "lifetime_qalys", "cases": 100, "loss": 0.1, "discount": 0, "cohorts": [{"age": 40, "years": 2}]}


@pytest.fixture(autouse=True)
def _with_the_row(monkeypatch):
    monkeypatch.setitem(STAGES, "levy", Stage(LevyMethod, (type(None),), ("monetization",), "What is levied", "levy"))


def test_it_gets_scenarios_draws_sensitivity_and_its_place_in_the_report(tmp_path):
    results = run(
        parameters={"share": {"distribution": "uniform", "low": 0.1, "high": 0.3}},
        levy={"method": "flat", "rate": "share"},
        monetization=PRICE,
        burden=BURDEN,
        vary={"price": {"low": {}, "high": {"monetization.value": 2000}}},
        uncertainty={"draws": 2000},
        options=OPTIONS,
    )
    assert [figure(results, "due", price=each) for each in ("low", "high")] == pytest.approx([4000, 8000])
    assert figure(results, "due", "se", price="low") == pytest.approx(20_000 * 0.2 / 12**0.5, rel=0.05)
    assert figure(results, "one_way_high", term="share", price="low") > 5500
    assert (results.headline.quantity, results.answer.startswith("The levy is EUR 4,000")) == ("due", True)
    page = (results.save(tmp_path / "out") / "report.html").read_text(encoding="utf-8")
    assert ("What is levied" in page, "From health lost to levy" in page) == (True, True)
    assert qolframe.load(tmp_path / "out").answer == results.answer


def test_it_is_in_the_schema_and_its_slips_are_refused_as_any_stages_are():
    schema = spec_schema(Registry(OPTIONS["plugins"]))
    assert schema["$defs"][schema["properties"]["levy"]["$ref"].rpartition("/")[2]]["properties"]["method"]["enum"]
    assert "needs the stage `monetization`" in refusal(levy={"method": "flat", "rate": 0.1}, options=OPTIONS)
    assert "It belongs under levy" in refusal(burden={"method": "flat"}, options=OPTIONS)
    assert "Did you mean levy?" in refusal(levi={"method": "flat", "rate": 0.1}, options=OPTIONS)
