import numpy as np
import pandas as pd
import pytest
import yaml

import qolframe
from tests.support import DIMENSIONS
from tests.trials import ADJUSTED, COSTED, QALYS, long, trial

WIDEN = {"widen": {"id": "id", "by": "month"}}


@pytest.fixture
def study(tmp_path):
    def run(frame, data=None, draws=0, **stages):
        frame.to_csv(tmp_path / "t.csv", index=False)
        spec = {"qolframe": 1, "data": {"t": {"path": "t.csv"} | (data or {})}, "outcome": QALYS} | stages
        (tmp_path / "s.yaml").write_text(yaml.safe_dump(spec, sort_keys=False))
        return qolframe.run(tmp_path / "s.yaml", draws=draws)

    return run


def said(results):
    return " ".join(map(str, results.warnings))


def costed(deaths=0):
    frame, random = trial(80), np.random.default_rng(1)
    frame = frame.assign(c_6=random.gamma(4, 200, 80), c_12=random.gamma(4, 200, 80), died=np.nan)
    frame.loc[frame.id < deaths, ["u_6", "u_12", "c_6", "c_12", "died"]] = [np.nan] * 4 + [0.25]
    return frame


def stages(cost):
    return {"outcome": QALYS | {"death": "died"}, "effect": ADJUSTED, "monetization": COSTED | {"cost": cost}}


def test_the_dead_must_have_neither_imputed_nor_blank_costs(study):
    frame, imputed = costed(3), {"imputation": {"columns": ["u_*", "c_*"], "by": "arm", "count": 5}}
    right = "if_else(is_missing(died), c_6 + c_12, 0)"
    assert "3 of the people who were already dead" in said(study(frame, imputed, **stages("c_6 + c_12")))
    assert "Of them, 3 died" in said(study(frame, **stages("c_6 + c_12")))
    assert said(study(frame, imputed, **stages(right))) == said(study(frame, **stages(right))) == ""


def test_running_totals_are_not_added_up_in_silence(study):
    frame = costed().eval("c_12 = c_6 + c_12")
    assert "running totals" in said(study(frame, **stages("c_6 + c_12")))
    assert said(study(frame, **stages("c_12 - c_6"))) == ""


def test_an_answer_needs_a_column_for_each_visit(study):
    random = np.random.default_rng(0)
    frame = pd.DataFrame({f"{name}_{visit}": random.integers(1, 4, 40) for visit in (0, 6, 12) for name in DIMENSIONS})
    outcome, name = (
        QALYS | {"utility": {"method": "eq5d", "value_set": "eq5d-3l/gb-tto-1997", "columns": list(DIMENSIONS)}},
        DIMENSIONS[3],
    )
    slipped = frame.rename(columns={f"{name}_0": name, f"{name}_6": "x_6", f"{name}_12": "x_12"})
    assert f"The one column {name} is used" in said(study(slipped, outcome=outcome))
    assert "The one column" not in said(study(frame, outcome=outcome))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"visits": {6: 0.5, 12: 1}}, "answers at visit 0"),
        ({"visits": {0: 0, 12: 0.5, 6: 1}}, "not swapped"),
        ({"visits": {0: 0, 6: 6, 12: 12}, "discount": 0.035}, "If those are months"),
        ({"visits": {0: 0, 6: 0.5}}, ""),
        ({"visits": {0: 0, 6: 5, 12: 10}, "discount": 0.035}, ""),
    ],
)
def test_visits_that_are_not_the_files_are_warned_of_but_a_shorter_or_longer_study_is_not(study, keys, words):
    for frame, data in ((trial(40), None), (long(trial(40)), WIDEN)):
        found = said(study(frame, data, outcome=QALYS | keys))
        assert words in found if words else not found


def test_repeated_people_and_a_very_late_visit_are_warned_of(study):
    frame, outcome = trial(40).assign(t_0=0, t_6=0.55, t_12=1.2), QALYS | {"times": "t"}
    assert said(study(frame, outcome=outcome)) == ""
    assert "come again in 5 rows" in said(study(pd.concat([frame, frame[:5]])))
    assert "at year 11" in said(study(frame.assign(t_12=np.where(frame.id == 3, 11, 1)), outcome=outcome))


def test_a_category_of_the_analysis_is_not_imputed_as_a_number_in_silence(study):
    frame = trial(90).assign(job=lambda x: (x.id % 3).where(x.id > 4))
    model, effect = {"columns": ["u_*", "job"], "by": "arm", "count": 3}, ADJUSTED | {"controls": "C(job)"}
    assert "takes job as categories" in said(study(frame, {"imputation": model}, effect=effect))
    assert "as categories" not in said(study(frame, {"imputation": model | {"categories": "job"}}, effect=effect))


def test_the_qalys_gained_have_one_interval_under_imputation(study):
    data = {"imputation": {"columns": ["u_*", "cost"], "by": "arm", "count": 4}}
    table = study(trial(80, missing=0.2), data, 40, effect=ADJUSTED, monetization=COSTED).table
    effect, gained = (table[table.quantity == x][["low", "high"]].to_numpy() for x in ("effect", "incremental_qalys"))
    assert gained == pytest.approx(effect)


def test_a_refused_outcome_is_not_blamed_on_the_columns_that_it_would_add(study):
    with pytest.raises(qolframe.StudyError, match="discount") as refusal:
        study(trial(40), outcome=QALYS | {"discount": 3.5}, effect=ADJUSTED)
    assert "baseline_utility" not in str(refusal.value)


def test_a_value_that_a_shift_puts_off_the_scale_is_not_blamed_on_the_file_alone(study):
    frame, model = trial(80, missing=0.1), {"columns": "u_*", "by": "arm", "count": 3}
    with pytest.raises(qolframe.StudyError, match="`shift`"):
        study(frame, {"imputation": model | {"shift": {"u_*": 5}}})
    with pytest.raises(qolframe.StudyError, match="u_0 holds") as refusal:
        study(frame.assign(u_0=frame.u_0.mask(frame.id < 3, 66)), {"imputation": model})
    assert "`shift`" not in str(refusal.value)
