"""PROPr: a utility from seven PROMIS scores."""

import re
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.plugin import ColumnName, Floats, Health, OutcomeMethod, Page, Sample, Step, StudyError, listed
from qolframe_outcomes.domain_values import DomainValues
from qolframe_outcomes.means import record_mean, write_mean

# The two do not overlap, and they leave out codes such as 9, -9 and 99.
_RANGES = {"theta": (-5.0, 5.0), "t_score": (9.5, 95.0)}
_NAMES = {"theta": "theta", "t_score": "T-score"}
_LOWEST_SYMPTOM = 25  # Having no symptom at all gives a T-score above this, and the sums of short forms lie below it.
_HIGHEST_SUM = 20  # Of four answers. As the median T-score of an ability, it is three standard deviations down.
_INITIALS = {"cf": "cognition", "pi": "pain", "pf": "physical", "sr": "social", "sra": "social"}
_NOT_IN_PROPR = {"anx": "anxiety", "intens": "pain intensity"}


class Propr(OutcomeMethod):
    """The PROMIS-Preference score, from seven PROMIS domains.

    A domain's disutility d is piecewise linear in its theta, which is (T-score - 50) / 10, and
    utility = 1 - to_dead x (product of (1 + C x weight x d) - 1) / C. It is not rounded. Scores run as PROMIS gives
    them: higher is better for cognition, physical function and social roles, and worse for the four symptoms.
    """

    name = "propr"
    citation = ""  # The value set credits its authors.

    columns: list[ColumnName] = Field(
        description="The scores of cognition, depression, fatigue, pain interference, physical function, sleep "
        "disturbance and social roles, in that order."
    )
    metric: Literal["theta", "t_score"] = Field(description="Thetas are about 0, and T-scores about 50.")
    value_set: DomainValues = Field(
        "propr/hanmer-dewitt",
        validate_default=True,
        description="The scoring function.",
    )

    @model_validator(mode="after")
    def _has_each_domain(self) -> Self:
        _in_order(self.columns, self.value_set)
        return self

    def run(self, step: Step) -> Health:
        tariff = self.value_set
        columns = step.shared(_in_order, self.columns, tariff)
        sample = step.sample(*columns)
        thetas = step.shared(_thetas, sample, columns, self.metric)
        values, worst, losses = step.shared(_scored, tariff, thetas)
        if not step.is_draw:
            if columns != self.columns:
                step.assume(f"By their names, the scores of {listed(tariff.domains)} are in {listed(columns)}.")
            _warn_of_names(step, columns, list(tariff.domains))
            _warn_of_slips(step, columns, thetas, tariff.directions)
        health = record_mean(step, Health(sample, values, worst=worst))
        weights = step.weights(sample)
        means = weights @ losses / weights.sum()
        se = None if step.is_draw else np.sqrt(np.diag(sample.variance((losses - means) / weights.sum())))
        step.record("domain_utility", 1 - means, group={"domain": list(tariff.domains)}, se=se)
        return health

    def write_up(self, page: Page) -> None:
        pairs = zip(self.value_set.domains, _in_order(self.columns, self.value_set), strict=True)
        scores = listed((x if x == column else f"{x} (column {column})" for x, column in pairs), most=len(self.columns))
        write_mean(page, f"PROMIS {_NAMES[self.metric]}s of {scores} are scored as PROPr.")
        page.rests_on(f"the value set “{self.value_set.title or self.value_set.id}”")
        page.label({"domain_utility": "mean score"})
        note = "Each domain is on its own scale, from 0 for its worst level to 1 for its best."
        page.table("The domains of PROPr", "domain_utility", "domain", note=note)
        page.chart("The domains of PROPr", "domain_utility", "domain", note=note)


def _in_order(columns: list[ColumnName], tariff: DomainValues) -> list[ColumnName]:
    """As listed, unless every name tells its domain."""
    domains = list(tariff.domains)
    if len(columns) != len(domains) or len(set(columns)) < len(columns):
        raise StudyError(f"name {len(domains)} different columns, for {listed(domains)}.", setting="columns")
    told = []
    for column in columns:
        words = re.findall("[a-z]+", column.lower())
        starts = [(name, *each.words) for name, each in tariff.domains.items()]
        found = [at for at, own in enumerate(starts) if any(word.startswith(own) for word in words)]
        told.append(found[0] if len(found) == 1 else None)
    if set(told) == set(range(len(domains))):
        return [columns[told.index(at)] for at in range(len(domains))]
    for at, domain in enumerate(told):
        if domain not in (None, at):
            raise StudyError(
                f"{columns[at]} stands in the place of {domains[at]}. List the columns in the order {listed(domains)}.",
                setting="columns",
            )
    return columns


def _thetas(sample: Sample, columns: list[ColumnName], metric: str) -> Floats:
    scores = np.column_stack([sample.numbers(column) for column in columns])
    (low, high), other = _RANGES[metric], next(each for each in _RANGES if each != metric)
    for column, values in zip(columns, scores.T, strict=True):
        if (faulty := (values < low) | (values > high)).any():
            remedy = "Correct it, or list it under `missing` if it is a code."
            if _RANGES[other][0] <= np.median(values) <= _RANGES[other][1]:
                remedy = f"The column looks like {_NAMES[other]}s: if all are, set `metric: {other}`."
            sample.refuse(faulty, column, f"but a {_NAMES[metric]} lies between {low:g} and {high:g}. {remedy}")
    return scores if metric == "theta" else (scores - 50) / 10


def _scored(tariff: DomainValues, thetas: Floats) -> tuple[Floats, float, Floats]:
    return tariff.utilities(thetas), tariff.worst, tariff.disutilities(thetas)


def _warn_of_names(step: Step, columns: list[ColumnName], domains: list[str]) -> None:
    """Initials are too slight a sign by which to reorder the columns."""
    for column, domain in zip(columns, domains, strict=True):
        words = re.findall("[a-z]+", column.lower())
        told = [_INITIALS[word] for word in words if _INITIALS.get(word) in domains]
        if any(word.startswith(domain[:3]) for word in words):
            told = []
        told += [name for start, name in _NOT_IN_PROPR.items() if any(word.startswith(start) for word in words)]
        if told and domain not in told:
            scored = "pain interference" if domain == "pain" else domain
            step.warn(
                f"{column} is scored as {scored}, but its name suggests {told[0]}. `columns` takes {listed(domains)}, "
                "in that order. PROPr uses neither anxiety nor pain intensity."
            )


def _warn_of_slips(step: Step, columns: list[ColumnName], thetas: Floats, directions: Floats) -> None:
    oriented = thetas * directions
    for column, own, direction in zip(columns, oriented.T, directions, strict=True):
        rest = oriented.sum(axis=1) - own
        if direction < 0 and len(own) >= 10 and (middle := 50 - 10 * np.median(own)) < _LOWEST_SYMPTOM:
            step.warn(
                f"Half of {column} is at a T-score of {middle:.3g} or less, which is below that of no symptom at all. "
                "If these are sums of answers, convert them to T-scores first."
            )
        elif direction > 0 and len(own) >= 10 and (middle := 50 + 10 * np.median(own)) <= _HIGHEST_SUM + 1e-9:
            step.warn(
                f"Half of {column} is at a T-score of {middle:.3g} or less, which even the very ill seldom are. "
                "If these are sums of answers, convert them to T-scores first."
            )
        elif len(own) >= 30 and np.ptp(own) > 0 and np.ptp(rest) > 1e-9:
            correlation = np.corrcoef(own, rest)[0, 1]
            if correlation < -max(0.3, 3.5 / np.sqrt(len(own))):
                step.warn(
                    f"{column} is better where the other domains are worse (correlation {correlation:.2f}). A higher "
                    f"score must mean {'better' if direction > 0 else 'worse'} health there. Check the order of "
                    "`columns`, or turn it round under `derive`."
                )
