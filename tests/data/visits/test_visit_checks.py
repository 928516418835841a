"""The checks on visits serve any outcome that declares its visits, and speak in that outcome's keys."""

import pandas as pd
from pydantic import Field

from qolframe.plugin import AnyOutcome, OutcomeMethod
from tests.support import DIMENSIONS, plugin_of, refusal, run, said
from tests.trials import QALYS, trial


class LastWave(OutcomeMethod):
    """A stranger's outcome, whose keys are not those of `qalys`."""

    name = "last_wave"
    health: AnyOutcome = Field(description="What is measured.")
    waves: list[int] = Field(description="When.")

    def visit_suffixes(self):
        return {"health": list(map(str, self.waves))}

    def run(self, step):
        return [step.measure(self.health, step.sample().visit(str(wave))) for wave in self.waves][-1]


def test_a_visit_that_is_left_out_is_told_by_the_key_that_lists_the_visits():
    frame = pd.DataFrame({f"u_{wave}": [0.5, 0.6, 0.8] for wave in (1, 2, 3)})
    outcome = {"method": "last_wave", "health": {"method": "score", "column": "u"}, "waves": [1, 3]}
    (warning,) = said(run(frame, outcome=outcome, options={"plugins": [plugin_of(LastWave)]}), "visits.not-listed")
    assert warning.path == "outcome.waves"
    assert "at visit 2, which `waves` does not list" in warning.text


def test_a_shifted_level_of_an_instrument_is_laid_to_the_shift_too():
    frame = pd.DataFrame({f"{name}_{visit}": [1, 2, 3, 2] * 5 for name in DIMENSIONS for visit in (0, 6)}, dtype=float)
    frame.loc[0, "mo_6"] = None
    design = {"imputation": {"columns": "mo_6", "count": 2, "shift": {"mo_6": 7}}}
    utility = {"method": "eq5d", "value_set": "eq5d-3l/gb-tto-1997", "columns": DIMENSIONS}
    outcome = QALYS | {"utility": utility, "visits": {0: 0, 6: 0.5}}
    assert "`shift` made that value" in refusal(frame, design=design, outcome=outcome)


def test_a_refused_value_is_laid_to_the_shift_only_if_there_is_one():
    imputation = {"columns": "u_*", "count": 2}
    shifted = {"imputation": imputation | {"shift": {"u_6": 500}}}
    assert "`shift` made that value" in refusal(trial(missing=0.2), design=shifted, outcome=QALYS)
    assert "`shift`" not in refusal(trial(missing=0.2).fillna(500), design={"imputation": imputation}, outcome=QALYS)
