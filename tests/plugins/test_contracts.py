"""Every first-party method and resource passes the test kit."""

import importlib

import pandas as pd
import pytest

from qolframe.plugin.testing import check_method, check_resources
from qolframe.registry.plugins import Registry
from tests.support import DIMENSIONS, LIFETIME, PRICE, PROBIT, RATED, REFERENCE, ROOT, SCORED, SPECS, survey
from tests.trials import ADJUSTED, COSTED, QALYS, trial

PEOPLE = {"survey": survey(400)}
BOTH = PEOPLE | {"reference": survey(500, seed=1)}
TTO, VAS = (
    {"survey": pd.read_csv(SPECS / "data" / "interviews" / f"simulated_{x}.csv.gz").query("respondent <= 40")}
    for x in ("tto", "vas")
)
INTERVIEWS = {
    name: pd.read_csv(SPECS / "data" / "interviews" / f"simulated_5l_{x}.csv.gz").query("respondent <= 40")
    for name, x in (("survey", "tto"), ("pairs", "choices"))
}
CHOSEN = {
    "instrument": "eq5d-5l", "state": "state", "respondent": "respondent", "terms": ["MOSTEPS", "PDSTEPS", "ADSTEPS"],
    "choices": {"data": "pairs", "task": "pair", "chosen": "chosen"},
}  # fmt: skip
SURVEYED = {"data": {"survey": {"weight": "w", "strata": "stratum", "cluster": "psu"}}}
TRADE_OFF = {"outcome": {"method": "tto", "column": "years", "worse_than_dead": "worse_than_dead"}}
VALUED = {"instrument": "eq5d-3l", "state": "state", "respondent": "respondent", "terms": ["ANY", "MO3", "PDSTEPS"]}
CONTRAST = {
    "effect": {"method": "contrast", "treatment": "ill", "at": {"age": 50}},
    "burden": LIFETIME | {"cohorts": [{"name": "all", "age": 40, "years": 3}]},
}
INTERVAL = {"covariates": "ill + age + region", "reference": REFERENCE | {"by": "male"}}
COMPARED = {"treatment": "ill", "by": "male"}
# Every kind of number in a burden or a price is uncertain, to try each as an array of draws.
UNCERTAIN = {
    "parameters": {
        name: {"distribution": "uniform", "low": low, "high": high}
        for name, (low, high) in {
            "rate": (0.01, 0.05),
            "onset": (30, 50),
            "span": (2, 9),
            "share": (0.2, 0.6),
            "n": (5, 9),
        }.items()
    }
}
ENGLAND = {"life_table": "gb/england-2017-2019", "discount": "rate"}
COHORTS = [{"age": "onset", "share": "share", "sex": "male"}, {"age": 70, "share": 0.6, "sex": "female"}]
ILLNESS = {
    "method": "lifetime_qalys",
    "loss": "share / (1 + since_onset)",
    "cases": "n",
    "cohorts": [COHORTS[0] | {"years": "span"}, COHORTS[1]],
    **ENGLAND,
}
DEATHS = {
    "method": "death_qalys",
    "cohorts": COHORTS,
    "cases": "n",
    "norms": "gb/ara-brazier-2010",
    "utility": "share",
    **ENGLAND,
}
DALYS = {
    "method": "daly",
    "deaths": [
        {"age": "onset", "count": "n", "sex": "male"},
        {"age": 60, "onset_age": "onset", "weight": "share", "count": 2, "years": "span"},
    ],
    "disabilities": [{"age": "onset", "count": "n", "sex": "male"}, {"age": 5, "count": 3, "years": "span"}],
    "conditions": [
        {"name": "a", "weight": "share", "share": "share"},
        {"name": "b", "weight": 0.2, "share": 0.6, "lifelong_share": "share", "temporary_years": "span / 2"},
    ],
    "age_weighting": {"k": "share", "beta": "rate"},
    **ENGLAND,
}
PROFILE = {
    "method": "health_profile", "discount": "rate", "cases": "n", "baseline": "0.4 + share",
    "episodes": [{"state": 22222, "months": "span"}, {"state": 11121, "years": 2}],
    "value_sets": ["eq5d-3l/gb-vas-1996-1m", "eq5d-3l/gb-vas-1996-10y"],
}  # fmt: skip
PARTS = [each | {"name": each["method"]} for each in (ILLNESS, DEATHS, DALYS)]
MONEY = {
    "currency": "EUR",
    "convert": {"currency": "USD", "rate": "1 + share"},
    "stream": {"discount": "rate", "first_year": "span", "multiples": ["n", 1], "growth": "rate"},
}
VSL = {
    "method": "value_of_statistical_life",
    "value": "n * 1e6",
    "transfer": {"base_income": 2, "income": 1, "elasticity": "share"},
    **MONEY,
}
OUTPUT = {"method": "lost_output", "discount": "rate", **MONEY}

TRIAL = {"survey": trial(missing=0.1)}

STUDIES = {
    "qalys": (TRIAL, {"outcome": QALYS | {"discount": 0.03, "bridge": True}, "effect": ADJUSTED}),
    "cost_effectiveness": (TRIAL, {"outcome": QALYS, "effect": ADJUSTED, "monetization": COSTED}),
    "self_assessed_health": (PEOPLE, {"outcome": RATED}),
    "score": (PEOPLE, SURVEYED | {"outcome": SCORED}),
    "eq5d": (
        PEOPLE,
        {"outcome": {"method": "eq5d", "columns": DIMENSIONS, "value_set": "eq5d-3l/gb-tto-1997", "by": "male"}},
    ),
    "health_states": (
        {"survey": survey(100).eval("state = mo * 10**7 + pd * 10 + 1111101")},
        {"outcome": {"method": "health_states", "state": "state", "value_set": "hui3/ca-2002"}},
    ),
    "propr": (
        {"survey": survey(100).eval("a = utility - 1").eval("b = w - 2")},
        {"outcome": {"method": "propr", "columns": [*DIMENSIONS, "a", "b"], "metric": "theta"}},
    ),
    "discrete_choice": (
        {"pairs": INTERVIEWS["pairs"]},
        {"valuation": {"method": "discrete_choice", **CHOSEN, "anchor": {"value": -0.4, "se": 0.02}}},
    ),
    "hybrid": (
        INTERVIEWS,
        {
            "data": {"survey": {}, "pairs": {}},
            "outcome": {"method": "tto", "column": "years", "lead_time": 10},
            "valuation": {"method": "hybrid", **CHOSEN, "censored_at": -0.5, "heteroscedastic": True},
        },
    ),
    "tto": (TTO, TRADE_OFF),
    "vas_rating": (
        VAS,
        {
            "outcome": {
                "method": "vas_rating",
                "column": "rating",
                **{x: x for x in ("respondent", "state", "duration")},
            }
        },
    ),
    "ordered_probit": (PEOPLE, SURVEYED | {"outcome": RATED, "scaling": PROBIT}),
    "interval_regression": (
        BOTH,
        {"outcome": RATED, "scaling": {"method": "interval_regression", **INTERVAL}, **CONTRAST},
    ),
    "mapping": (
        BOTH,
        {"outcome": RATED, "scaling": {"method": "mapping", "covariates": "age", "reference": REFERENCE}},
    ),
    "contrast": (PEOPLE, {"outcome": RATED, "scaling": PROBIT, **CONTRAST}),
    "difference": (PEOPLE, {"outcome": SCORED, "effect": {"method": "difference", **COMPARED}}),
    "baseline": (
        PEOPLE,
        {"outcome": SCORED, "effect": {"method": "baseline", "norms": "gb/england-dsu-2022", **COMPARED}},
    ),
    **{
        x: (PEOPLE, {"outcome": SCORED, "effect": {"method": x, "controls": "age + region", **COMPARED}})
        for x in ("regression", "ipw", "aipw")
    },
    **{x: (TTO, TRADE_OFF | {"valuation": {"method": x, **VALUED}}) for x in ("pooled", "random_effects", "tobit")},
    "random_parameters": (
        TTO,
        TRADE_OFF | {"valuation": {"method": "random_parameters", "iterations": 30, "warmup": 50, **VALUED}},
    ),
    "given": (
        {},
        {
            "effect": {"method": "given", "value": "-share * age / 99", "at": {"age": 9}},
            "burden": ILLNESS | {"loss": None},
        },
    ),
    "lifetime_qalys": ({}, {"burden": ILLNESS | {"timing": "whole_ages"}}),
    "death_qalys": ({}, {"burden": DEATHS}),
    "population_qalys": (
        PEOPLE,
        {
            "outcome": SCORED,
            "effect": {"method": "difference", **COMPARED},
            "burden": {"method": "population_qalys", "population": 1e6},
        },
    ),
    "daly": ({}, {"burden": DALYS}),
    "shortfall": (
        {},
        {
            "burden": {
                "method": "shortfall",
                "age": "onset",
                "share_female": "share",
                "remaining_qalys": "span",
                "norms": "gb/england-dsu-2022",
                **ENGLAND,
            }
        },
    ),
    "health_profile": (
        {},
        {"burden": PROFILE, "monetization": OUTPUT | {"output_per_person": "n", "years": "calendar"}},
    ),
    "value_per_qaly": (
        {},
        {"burden": PARTS, "monetization": PRICE | MONEY | {"value": {"low": "share", "central": "n", "high": 99}}},
    ),
    "cost_per_case": ({}, {"burden": PARTS, "monetization": {"method": "cost_per_case", "value": "n", **MONEY}}),
    "value_of_statistical_life": (
        {},
        {
            "burden": PARTS,
            "monetization": [
                VSL | {"name": "cases", "fraction": "share"},
                VSL | {"name": "years", "years": "span", "discount": "rate"},
                VSL | {"name": "table", "age": "onset", "norms": "gb/england-dsu-2022", **ENGLAND},
                VSL | {"name": "counts", "deaths": "n", "injuries": [{"name": "x", "count": "n", "fraction": "share"}]},
            ],
        },
    ),
    "lost_output": (
        {},
        {
            "burden": PARTS,
            "monetization": [
                OUTPUT | {"name": "paper", "series": ["n", *[1] * 110]},
                OUTPUT
                | {
                    "name": "once",
                    "output_per_person": "n",
                    "growth": "rate",
                    "years": "calendar",
                    "working_ages": [18, "onset + 20"],
                },
            ],
        },
    ),
    "net_benefit": (
        {},
        {
            "burden": ILLNESS,
            "monetization": [
                PRICE | MONEY | {"name": "a"},
                {"name": "b", "method": "net_benefit", "cost": "n", "share_averted": "share"},
            ],
        },
    ),
}


@pytest.mark.usefixtures("coarse_pictures")
@pytest.mark.parametrize("name", STUDIES)
def test_a_method_keeps_the_contract(name):
    data, sections = STUDIES[name]
    tolerance = 1e-2 if name == "random_parameters" else 1e-5  # R-hat uses ranks, and rounding can swap two draws.
    check_method(
        name,
        {"qolframe": 1, **({} if data else UNCERTAIN), **sections},
        data,
        tolerance=tolerance,
        unrepeated=["pairs"],
    )


def test_no_first_party_method_is_left_out():
    registry = Registry()
    own = {
        name
        for (_, name), claims in registry.methods.items()
        if registry.version(*claims.values()).startswith("qolframe ")
    }
    assert own == set(STUDIES)


@pytest.mark.parametrize("folder", sorted(ROOT.glob("plugins/*/resources")), ids=lambda folder: folder.parent.name)
def test_resources_keep_the_contract(folder):
    assert len(check_resources(importlib.import_module(folder.parent.name))) >= len(list(folder.rglob("*.yaml")))


@pytest.mark.parametrize("pack", ["us", "uk", "who"])
def test_a_countrys_pack_has_no_methods(pack):
    assert not hasattr(importlib.import_module(f"qolframe_{pack}"), "qolframe_methods")
