"""Datasets with different rows of the same people, which share one survey design and so one resampling."""

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from functools import cache

import numpy as np

from qolframe.arrays import Integers
from qolframe.data.dataset import Dataset
from qolframe.data.survey.design import SurveyDesign
from qolframe.remarks.errors import StudyError, coded

Member = tuple[Dataset, str]  # With its column of people.


class Links:
    def __init__(self) -> None:
        self._joined = cache(_joined)
        self._following = cache(Dataset.following)

    @coded("survey.designs-differ")
    def linked(self, datasets: Mapping[str, Dataset], units: Mapping[str, str]) -> dict[str, Dataset]:
        """`units` has the column of people in each of the datasets to be linked."""
        linked, members = dict(datasets), tuple((datasets[name], unit) for name, unit in units.items())
        for data, unit in members:
            data.columns.variable(unit)
        for key in ("weight", "strata", "cluster", "fpc", "replicates"):
            stated = {bool(getattr(data.spec, key)): data.name for data, _ in members}
            if len(stated) > 1:
                raise StudyError(
                    f"{stated[True]} and {stated[False]} are of the same people, but only {stated[True]} has `{key}`. "
                    f"Give both the same survey design; `join` can add its columns to {stated[False]}."
                )
        if len({data.resampled_with for data, _ in members}) > 1:
            joined = dict(zip((data for data, _ in members), self._joined(members), strict=True))
            for name, data in datasets.items():
                if lead := joined.get(data.resampled_with):
                    linked[name] = self._following(data, lead, True)
            linked |= {data.name: data for data in joined.values()}
        return linked


def _joined(members: tuple[Member, ...]) -> list[Dataset]:
    """Each dataset under the design of all their rows together. Strata and clusters are matched by their names."""
    first, names = members[0][0], [data.name for data, _ in members]
    if first.spec.replicates or first.spec.fpc:
        raise StudyError(
            f"`{'fpc' if first.spec.fpc else 'replicates'}` can serve {' and '.join(names)} together only if they are "
            "rows of one table. List the same files under the `path` of each, and tell them apart with `where`."
        )
    counts = np.concatenate([np.where(data.in_design, data.counts, 0) for data, _ in members])
    strata = _numbered([(data, data.spec.strata or "") for data, _ in members]) if first.spec.strata else None
    clusters = _numbered([(data, data.spec.cluster or unit) for data, unit in members])
    design = replace(SurveyDesign.of(counts, strata, clusters), lonely=first.spec.lonely)
    joined, start = [], 0
    for data, _ in members:
        joined.append(own := copy(data))
        own.survey = replace(design, unit_of_row=design.unit_of_row[start : (start := start + data.source.size)])
        own.resampled_with, own.drawn_as, own.samples = own, first.name, {}
        own.twin = None if data.twin and data.twin.name in names else data.twin
    return joined


def _numbered(members: list[Member]) -> Integers:
    return np.unique(np.concatenate([data.columns.identities(name) for data, name in members]), return_inverse=True)[1]
