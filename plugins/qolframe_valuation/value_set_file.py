"""Writing a tariff as value_set.yaml, which later studies can score with."""

import hashlib
from typing import Any

import numpy as np
import yaml
from pydantic import Field

from qolframe.plugin import Floats, ResourceId, Settings, Step, listed
from qolframe_valuation.panel import Panel
from qolframe_valuation.tariff import Tariff


class Export(Settings):
    id: ResourceId | None = Field(None, description="By default, one that is made from the coefficients.")
    title: str = ""
    source: str = Field("", description="The citation of the valuation study.")
    country: str | None = None
    method: str = Field("", description="How the values were elicited, such as TTO.")
    duration: float | None = Field(None, gt=0, description="The years for which the states were said to last.")
    at: dict[str, float] = Field({}, description="The value of each respondent term, with 1 or 0 for true or false.")


def write_value_set(
    step: Step, tariff: Tariff, export: Export, model: str, panel: Panel, basis: str = "", *, is_hybrid: bool = False
) -> None:
    """`basis` says what the `model` was fitted to, if more than the panel."""
    if tariff.unstated:
        step.warn(
            f"No value set is written, since the model depends on {listed(tariff.unstated)}. State their values under "
            "`export.at`. The figures for all states are at their means.",
            "tariff.depends-on-respondent",
            "export.at",
        )
        return
    instrument, utilities, sample = tariff.instrument, tariff.utilities, panel.sample
    if tariff.worst > utilities[instrument.best] or np.abs(utilities).max() >= 10:
        step.warn(
            f"No value set is written, since the worst state has the value {tariff.worst:.3g}. The outcome must "
            "be a utility, not a loss.",
            "valuations.not-utilities",
            worst=tariff.worst,
        )
        return
    if export.method.casefold() == "hybrid" and not is_hybrid:
        step.warn(
            f"The value set is labelled hybrid, but was fitted by {model}. Correct `export.method`.",
            "tariff.mislabelled",
            "export.method",
        )
    decrements = dict(zip(tariff.terms, _rounded(tariff.decrements), strict=True))
    people = "" if panel.respondent is None else f" by {panel.respondent.max() + 1:,} respondents"
    basis = basis or f"{sample.counts.sum():,.0f} valuations of {len(np.unique(panel.states))} states{people}"
    caveats = ["It was estimated from simulated data."] * sample.is_simulated
    caveats += [f"It is for respondents with {listed(f'{k} = {float(v):g}' for k, v in export.at.items())}."] * bool(
        export.at
    )
    head = {
        "qolframe": 1,
        "kind": "value_set",
        "id": export.id or f"{instrument.id}/estimated-{hashlib.sha256(repr(decrements).encode()).hexdigest()[:8]}",
        "instrument": instrument.reference,
        "title": export.title,
        "source": export.source
        or "Estimated with qolframe; run.json beside this file records the study and its inputs.",
        "evidence": f"Fitted by {model} to {basis}.",
        **{key: getattr(export, key) for key in ("country", "method")},
        "duration": export.duration and float(export.duration),
        "caveats": caveats,
        "decrements": decrements,
        "check": {
            instrument.spell(at): round(float(utilities[at]), 6)
            for at in (instrument.best, len(utilities) // 2, instrument.worst)
        },
    }
    text = yaml.safe_dump(
        {key: value for key, value in head.items() if value}, sort_keys=False, allow_unicode=True, width=118
    )
    if tariff.covariance is not None:
        rows = [_rounded(row) for row in (tariff.covariance + tariff.covariance.T) / 2]
        text += yaml.safe_dump({"covariance": rows}, default_flow_style=None, width=10**6)
    step.write("value_set.yaml", text)


def _rounded(values: Floats) -> list[Any]:
    return [float(f"{value:.12g}") for value in values]
