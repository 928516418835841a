"""Datasets that hold the same people under several names, and must be resampled as one."""

from collections.abc import Hashable, Mapping
from functools import cache

import numpy as np

from qolframe.data.dataset import Dataset
from qolframe.data.prepare.source import Source


class Twins:
    def __init__(self) -> None:
        self._content = cache(_content)
        self._following = cache(Dataset.following)

    def linked(self, datasets: Mapping[str, Dataset]) -> dict[str, Dataset]:
        """Of datasets with the same rows, all follow the one with the fullest survey design."""
        linked = dict(datasets)
        for name, data in datasets.items():
            same = [each for each in datasets.values() if each.source.size == data.source.size]
            if len(same) > 1:
                same = [each for each in same if self._content(each.source) == self._content(data.source)]
            lead = max(same, key=lambda x: (x.is_clustered, x.survey.is_stratified, x.in_design.sum()))
            if lead is not data:
                linked[name] = self._following(data, lead, _can_follow(data, lead))
        return linked


def _content(source: Source) -> Hashable:
    records = [each for each in source.records() if not each.get("joined")]
    return tuple((x["sha256"], *map(x["detected"].get, ("sheet", "unpacked", "member"))) for x in records)


def _can_follow(data: Dataset, lead: Dataset) -> bool:
    """Whether the lead's draws are draws of these rows too, under any design that they have of their own."""
    own, other, rows = data.survey, lead.survey, data.rows
    if not lead.in_design[rows].all() or not np.array_equal(data.counts[rows], lead.counts[rows]):
        return False
    if data.replicates or lead.replicates:
        return not data.is_clustered or data.spec.replicates == lead.spec.replicates
    if own.is_clustered:
        pairs = np.unique(np.column_stack([own.unit_of_row[rows], other.unit_of_row[rows]]), axis=0)
        return len(pairs) == len(np.unique(pairs[:, 0]))
    return True
