"""Fit the mappings of this folder: python fit.py CCHS.csv [FOLDER]

CCHS.csv has adults of the public-use file of the Canadian Community Health Survey 2010, which is not shipped, with:
hui3; health and mental_health, 1 excellent to 5 poor; limitation, 1 sometimes, 2 often and 3 never; age_group, 4 for
20 to 24 and so on in fives to 16 for 80 and over; and male and each of ANCHORS as 1 or 0.
"""

import sys
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

import qolframe
from qolframe_scaling.mapping.export import as_text

ANCHORS = [
    *("arthritis", "asthma", "hypertension", "diabetes", "heart_disease", "cancer", "stroke"),
    *("bowel_disorder", "mood_disorder"),
]
RATINGS = {5: "Poor", 4: "Fair", 3: "Good", 2: "Very good", 1: "Excellent"}
WORDS = {"health": RATINGS, "mental_health": RATINGS, "limitation": {2: "Often", 1: "Sometimes", 3: "Never"}}
MEANINGS = {
    "health": "Self-assessed health in general.",
    "limitation": "How often the person has difficulty with activities.",
    "mental_health": "Self-assessed mental health in general.",
    "age": "Age in years.",
    "male": "Whether the person is male.",
}
# Anchors have not helped the one question alone, so there they only measure the error.
MAPPINGS = {
    "health": ("self-assessed health", [], 1),
    "health-limitation": ("self-assessed health and limitation", ["limitation"], 30),
    "health-limitation-mental": (
        "self-assessed health, limitation and mental health",
        ["limitation", "mental_health"],
        30,
    ),
}
HUI3_WORST, OLDEST = -0.36, 120


def fitted(survey: pd.DataFrame, name: str) -> str:
    what, items, weight = MAPPINGS[name]
    question = {"column": "health", "levels": list(RATINGS.values())}
    export = {
        "id": f"ca/cchs-2010-{name}",
        "title": f"HUI3 from {what}, Canada 2010",
        "source": "Adapted from Statistics Canada, Canadian Community Health Survey 2010, public use microdata file. "
        "This does not constitute an endorsement by Statistics Canada of this product. Fitted with qolframe.",
        "country": "CA",
        "utility": "HUI3",
        "meanings": {key: MEANINGS[key] for key in ["health", *items, "age", "male"]},
        "caveats": "The mapping was fitted to Canadian adults of 2010, unweighted; its use on another survey is "
        "untried.",
    }
    scaling = {
        "method": "mapping",
        "covariates": [*(f"I(age >= {age})" for age in range(25, 85, 5)), "male"],
        "items": items,
        "anchor_weight": weight,
        "reference": {
            "data": "survey",
            **question,
            "utility": {"method": "score", "column": "hui3"},
            "anchors": ANCHORS,
        },
        "export": export,
    }
    spec = {"qolframe": 1, "data": {"survey": {}}, "outcome": {"method": "self_assessed_health", **question}}
    frame = survey.assign(age=5 * survey.age_group, **{key: survey[key].map(words) for key, words in WORDS.items()})
    content: dict[str, Any] = yaml.safe_load(
        qolframe.run(spec | {"scaling": scaling}, {"survey": frame}).files["mapping.yaml"]
    )
    content["covariates"]["age"]["range"][1] = OLDEST  # The last age group is open.
    entries = list(content.items())
    entries.insert(list(content).index("utility") + 1, ("worst", HUI3_WORST))
    return as_text(dict(entries))


def main(data: str, folder: str | Path = Path(__file__).parent) -> None:
    survey = pd.read_csv(data)
    for name in MAPPINGS:
        (Path(folder) / f"cchs-2010-{name}.yaml").write_text(fitted(survey, name), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
