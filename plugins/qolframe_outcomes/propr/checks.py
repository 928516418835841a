"""Guards of `propr`: columns in the wrong order, and scores in the wrong metric or direction."""

import re
from collections.abc import Mapping

import numpy as np

from qolframe.plugin import ColumnName, Floats, Sample, Step, StudyError, listed
from qolframe_outcomes.propr.model import METRICS, DomainValues

# The two do not overlap, and they leave out codes such as 9, -9 and 99.
_RANGES = {"theta": (-5.0, 5.0), "t_score": (9.5, 95.0)}
_LOWEST_SYMPTOM = 25  # Having no symptom at all gives a T-score above this, and the sums of short forms lie below it.
_HIGHEST_SUM = 20  # Of four answers. As the median T-score of an ability, it is three standard deviations down.
_INITIALS = {"cf": "cognition", "pi": "pain", "pf": "physical", "sr": "social", "sra": "social"}
_NOT_IN_PROPR = {"anx": "anxiety", "intens": "pain intensity"}


def in_order(columns: list[ColumnName], tariff: DomainValues) -> list[ColumnName]:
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


def require_in_range(sample: Sample, columns: list[ColumnName], scores: Floats, metric: str) -> None:
    (low, high), other = _RANGES[metric], next(each for each in _RANGES if each != metric)
    for column, values in zip(columns, scores.T, strict=True):
        if (faulty := (values < low) | (values > high)).any():
            remedy = "Correct it, or list it under `missing` if it is a code."
            if _RANGES[other][0] <= np.median(values) <= _RANGES[other][1]:
                remedy = f"The column looks like {METRICS[other]}s: if all are, set `metric: {other}`."
            sample.refuse(faulty, column, f"but a {METRICS[metric]} lies between {low:g} and {high:g}. {remedy}")


def warn_of_names(step: Step, columns: list[ColumnName], keys: Mapping[ColumnName, str], domains: list[str]) -> None:
    """Initials are too slight a sign by which to reorder the columns. `keys` has the place of each in the spec."""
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
                "in that order. PROPr uses neither anxiety nor pain intensity.",
                "propr.name-suggests-other-domain",
                keys[column],
            )


def warn_of_slips(
    step: Step, columns: list[ColumnName], keys: Mapping[ColumnName, str], thetas: Floats, directions: Floats
) -> None:
    oriented = thetas * directions
    for column, own, direction in zip(columns, oriented.T, directions, strict=True):
        rest = oriented.sum(axis=1) - own
        if direction < 0 and len(own) >= 10 and (middle := 50 - 10 * np.median(own)) < _LOWEST_SYMPTOM:
            step.warn(
                f"Half of {column} is at a T-score of {middle:.3g} or less, which is below that of no symptom at all. "
                "If these are sums of answers, convert them to T-scores first.",
                "propr.sums-of-answers",
                keys[column],
                median=middle,
            )
        elif direction > 0 and len(own) >= 10 and (middle := 50 + 10 * np.median(own)) <= _HIGHEST_SUM + 1e-9:
            step.warn(
                f"Half of {column} is at a T-score of {middle:.3g} or less, which even the very ill seldom are. "
                "If these are sums of answers, convert them to T-scores first.",
                "propr.sums-of-answers",
                keys[column],
                median=middle,
            )
        elif len(own) >= 30 and np.ptp(own) > 0 and np.ptp(rest) > 1e-9:
            correlation = np.corrcoef(own, rest)[0, 1]
            if correlation < -max(0.3, 3.5 / np.sqrt(len(own))):
                step.warn(
                    f"{column} is better where the other domains are worse (correlation {correlation:.2f}). A higher "
                    f"score must mean {'better' if direction > 0 else 'worse'} health there. Check the order of "
                    "`columns`, or turn it round under `derive`.",
                    "propr.domain-reversed",
                    keys[column],
                    correlation=correlation,
                )
