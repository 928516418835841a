"""How far each scaling method's effects lie from those on observed HUI3, in the Canadian Community Health Survey 2010.

The data is real, and is reference material from outside the repository. Each half of the survey is the other's
reference, without the condition in question, and the two results are averaged.
"""

import pandas as pd

from tests.support import SHARED, rows, run

CONDITIONS = [
    *("arthritis", "asthma", "hypertension", "diabetes", "heart_disease", "cancer", "stroke"),
    *("bowel_disorder", "mood_disorder"),
]
BASE, ITEMS = "C(age_group) + male", ["limitation", "mental_health"]
QUESTION, HUI3 = {"column": "health", "levels": [5, 4, 3, 2, 1]}, {"method": "score", "column": "hui3"}


def effects(study, reference, condition):
    """By method, and the half-width of the anchored mapping's scaling error."""
    others = [each for each in CONDITIONS if each != condition]
    everything, source = " + ".join([BASE, *CONDITIONS]), {"data": "reference", **QUESTION, "utility": HUI3}
    interval = {"method": "interval_regression", "covariates": everything, "reference": source}
    mapping = {"method": "mapping", "covariates": BASE, "reference": source}
    methods = {
        "observed_hui3": {"outcome": HUI3, "scaling": None},
        "ordered_probit": {
            "scaling": {"method": "ordered_probit", "covariates": everything},
            "effect": {"method": "contrast", "treatment": condition},
        },
        "interval_regression_covariates": {"scaling": interval | {"prediction": "covariates"}},
        "interval_regression_conditional": {"scaling": interval},
        "mapping": {},
        "mapping_with_items": {"scaling.items": ITEMS},
        "mapping_with_items_and_anchors": {"scaling.items": ITEMS, "scaling.reference.anchors": others},
    }
    results = run(
        study,
        reference=reference.drop(columns=condition),
        outcome={"method": "self_assessed_health", **QUESTION},
        scaling=mapping,
        effect={"method": "regression", "treatment": condition, "controls": " + ".join([BASE, *others])},
        vary={"way": methods},
    )
    found = rows(results, "effect").set_index("way").estimate
    return {**found, "scaling_error": rows(results, "scaling_error").estimate.item()}


def measured(conditions=CONDITIONS):
    """A row for each condition and half."""
    halves = [half for _, half in pd.read_csv(SHARED / "data" / "cchs2010.csv.gz").groupby("half")]
    found = {(each, at): effects(halves[at], halves[1 - at], each) for each in conditions for at in (0, 1)}
    return pd.DataFrame(found).T


def scaling_accuracy():
    if not SHARED.is_dir():
        print("scaling_accuracy: the Canadian survey is not beside the checkout, so this is skipped")
        return
    both = measured()
    misses = (both.mapping_with_items_and_anchors - both.observed_hui3).abs()
    table = both.drop(columns="scaling_error").groupby(level=0, sort=False).mean()
    stated = pd.read_csv(SHARED / "figures" / "scaling_accuracy.csv", index_col=0)
    summary = {
        "mean absolute error": table.sub(table.observed_hui3, axis=0).abs().mean(),
        "that of the whole survey": stated.sub(stated.observed_hui3, axis=0).abs().mean(),
        "largest gap to the whole survey": (table - stated).abs().max(),
    }
    print(table.T.round(3).to_string(), pd.DataFrame(summary).round(3).to_string(), sep="\n\n")
    print(
        f"the scaling error holds the observed effect in {(misses <= both.scaling_error).sum()} of {len(both)} halves"
    )
