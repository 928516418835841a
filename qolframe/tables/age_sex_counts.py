"""People counted by age and sex: like rows summed, bands that overlap, and the unknown spread over the known."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from typing import Any

import numpy as np

from qolframe.arrays import Floats
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import listed
from qolframe.tables.ages import Age
from qolframe.tables.row_labels import Band

_MANY_UNKNOWN = 0.2
_SLACK = 0.02  # In years, since days and months do not divide one evenly.


@dataclass(frozen=True)
class Group:
    """People who are alike in every key. An age or a sex that is None is unknown."""

    age: Age | None
    sex: str | None
    condition: str
    name: str
    rest: tuple[Any, ...]


class Tally:
    """Each group's amounts, of which the first counts people or is their share, and the first row that has it."""

    def __init__(self, groups: Iterable[Group], amounts: Floats, is_share: bool, remarks: Remarks) -> None:
        self.amounts: dict[Group, Floats] = {}
        self.rows: dict[Group, int] = {}
        self._is_share, self._remarks = is_share, remarks
        for row, group in enumerate(groups):
            self._add(group, amounts[row], row)

    def _add(self, group: Group, amounts: Floats, row: int) -> None:
        self.amounts[group] = self.amounts.get(group, 0) + amounts
        self.rows.setdefault(group, row)

    def _size(self, groups: Iterable[Group]) -> float:
        return float(sum(self.amounts[group][0] for group in groups))

    def _figures(self, groups: Iterable[Group]) -> dict[str, Any]:
        size, total = self._size(groups), self._size(self.amounts)
        return {"share": size / (total or 1)} | ({} if self._is_share else {"people": size, "total": total})

    def _people(self, groups: Iterable[Group]) -> str:
        words = (
            "{share:.1%} of the people" if self._is_share else "{people:,.10g} of {total:,.10g} people ({share:.1%})"
        )
        return words.format(**self._figures(groups))

    def settle_overlaps(self) -> None:
        """A band that is exactly the sum of the bands within it is their subtotal."""
        tables: dict[Any, dict[Band, list[Group]]] = defaultdict(lambda: defaultdict(list))
        for group in self.amounts:
            if group.age and group.age.band:
                tables[group.sex, group.condition][group.age.band].append(group)
        subtotals, shared, pairs = list[Group](), set[Group](), dict[str, None]()
        for bands in tables.values():
            for band in sorted(bands, key=lambda each: (each.high - each.low, -each.low)):
                inner = sorted((x for x in bands if x != band and _is_within(x, band)), key=lambda x: x.low)
                edges = [(band.low, band.low), *((x.low, x.high) for x in inner), (band.high, band.high)]
                is_tiled = len(inner) > 1 and all(np.isclose(a[1], b[0], atol=_SLACK) for a, b in pairwise(edges))
                if is_tiled and np.isclose(self._size(bands[band]), sum(self._size(bands[x]) for x in inner)):
                    subtotals += bands.pop(band)
            for first, second in combinations(bands, 2):
                if min(first.high, second.high) - max(first.low, second.low) > _SLACK:
                    pairs[" with ".join(_labels([bands[first][0], bands[second][0]]))] = None
                    shared.update(min(bands[first], bands[second], key=self._size))
        if subtotals:
            text = f"{listed(_labels(subtotals))} is the sum of the bands within it, and is left out."
            self._remarks.assume(text, "sheet.totals-left-out")
            self.amounts = {group: x for group, x in self.amounts.items() if group not in subtotals}
        if pairs:
            self._remarks.warn(
                f"bands of age overlap ({listed(pairs, most=4)}), so up to {self._people(shared)} may be counted "
                "twice. Correct the bands, or leave rows out with `where`.",
                "sheet.bands-overlap",
                "where",
                **self._figures(shared),
            )

    def tell_of_gaps(self) -> None:
        ages = [group.age for group in self.amounts if group.age]
        bands = sorted({age.band for age in ages if age.band}, key=lambda band: band.low)
        reached = np.maximum.accumulate([band.high for band in bands])
        gaps = [(end, band.low) for end, band in zip(reached, bands[1:], strict=False) if band.low - end > _SLACK]
        if gaps and all(age.band for age in ages):
            spans = listed(f"{low:.3g} to under {high:.3g}" for low, high in gaps)
            self._remarks.assume(
                f"no band covers the ages {spans}, so there is nobody of those.", "sheet.ages-not-covered"
            )

    def spread_unknown(self) -> None:
        """Sex first, so that those people then count among the known of their age."""
        self._tell([x for x in self.amounts if x.sex is None], "sex", "sheet.unknown-sex")
        self._tell([x for x in self.amounts if x.age is None], "age", "sheet.unknown-age")
        self._spread([x for x in self.amounts if x.sex is None and x.age], lambda x: x.age)
        self._spread([x for x in self.amounts if x.age is None], lambda x: x.sex)

    def _tell(self, unknown: list[Group], what: str, code: str) -> None:
        known, figures = "ages" if what == "age" else "sexes", self._figures(unknown)
        alike = ["sex" if what == "age" else "age", *["condition"] * any(x.condition for x in unknown)]
        text = (
            f"{self._people(unknown)} are of unknown {what}. They are spread over the known {known} in proportion, "
            f"within their own {listed(alike)} where it has any."
        )
        if self._size(unknown) > _MANY_UNKNOWN * self._size(self.amounts):
            text += (
                f" That is many, and they may be unlike the others. Fill in the {what} where a blank cell means the "
                "same as above; otherwise list this under `accept`."
            )
            self._remarks.warn(text, code, **figures)
        elif self._size(unknown):
            self._remarks.assume(text, code, **figures)

    def _spread(self, unknown: list[Group], own: Callable[[Group], Any]) -> None:
        """`own` is what is known of them, beside their condition."""
        known = [x for x in self.amounts if x.age and x.sex is not None] if unknown else []
        names = {(x.age, x.sex, x.condition): x.name for x in known}
        pools: dict[Any, dict[tuple[Age | None, str | None], float]] = defaultdict(lambda: defaultdict(float))
        for group in (x for x in known if self.amounts[x][0] > 0):
            for pool in _pools(own(group), group.condition):
                pools[pool][group.age, group.sex] += self.amounts[group][0]
        for group in unknown:
            amounts = self.amounts.pop(group)
            sizes = next((pools[x] for x in _pools(own(group), group.condition) if x in pools), None)
            if sizes is None:
                text = "nobody has both a known age and a known sex, so the others cannot be spread."
                raise StudyError(text, "sheet.nobody-known")
            total = sum(sizes.values())
            for (age, sex), size in sizes.items():
                age, sex = group.age or age, sex if group.sex is None else group.sex
                placed = replace(group, age=age, sex=sex, name=names.get((age, sex, group.condition), ""))
                self._add(placed, amounts * size / total, self.rows[group])


def _pools(own: Any, condition: str) -> list[tuple[Any, str | None]]:
    """From the most alike to everyone."""
    return list(dict.fromkeys([(own, condition), (None, condition), (own, None), (None, None)]))


def _is_within(inner: Band, outer: Band) -> bool:
    return outer.low - _SLACK <= inner.low and inner.high <= outer.high + _SLACK


def _labels(groups: Iterable[Group]) -> list[str]:
    return list(dict.fromkeys(group.age.label for group in groups if group.age))
