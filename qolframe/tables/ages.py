"""The age that stands for each row of a table that is kept in bands of age."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from qolframe.column import Column, as_number
from qolframe.remarks.errors import Collector
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import fold, listed, shown, suggest
from qolframe.tables.row_labels import Band, band_of, is_date, is_unknown, may_be_total

_MOST_FAULTS = 5


@dataclass(frozen=True)
class Age:
    """`value` is None for an open band that `ages` does not place. `stated` is the key of `ages` that gives it."""

    value: float | None
    label: str = ""
    band: Band | None = None
    stated: str = ""


def is_banded(column: Column) -> bool:
    """Whether a column of ages holds anything but numbers, also in the labels of its codes."""
    return column.kind != "number" or bool(column.labels)


def ages_in(column: Column, stated: Mapping[str, float], remarks: Remarks) -> list[Age | None]:
    """Each row's age, or None where it is unknown."""
    positions, names = column.categories()
    if column.kind == "number":
        codes = column.distinct().tolist()
        if not all(code in column.labels for code in codes):  # They are ages, and only a few have a label.
            names = tuple(name if is_unknown(name) else shown(code) for code, name in zip(codes, names, strict=True))
            # Any other code that is labelled as no answer is then warned of.
            column.take(np.flatnonzero(~np.array([*map(is_unknown, names), True])[positions])).numbers()
    bands = _fitted_together(_bands_of(names), remarks)
    ages: list[Age | None] = []
    faults = Collector()
    for at, name in enumerate(names):
        band, key = bands.get(name), next((key for key in stated if _is_same(key, name)), None)
        if key is not None:
            if band and not band.low <= stated[key] <= band.high:
                column.refuse(positions == at, f"for which `ages` gives {stated[key]:g}. Give an age within the band.")
            ages.append(Age(float(stated[key]), name, band, key))
        elif band:
            ages.append(Age((band.low + band.high) / 2 if math.isfinite(band.high) else None, name, band))
        elif is_unknown(name):
            ages.append(None)
        elif (number := as_number(name)) is not None and not is_date(name):
            ages.append(Age(number))
        elif len(faults.refusals) < _MOST_FAULTS:
            with faults.catching():
                column.refuse(positions == at, _complaint(name, column.missing_key))
    faults.raise_any()
    for key in stated.keys() - {age.stated for age in ages if age}:
        text = f"`ages` has {key}, which {column.name} does not hold, so it has no effect.{suggest(key, names)}"
        remarks.warn(text, "sheet.unused-age")
    if middles := sorted((x.value, x.label) for x in ages if x and x.band and x.value and not x.stated):
        examples = listed((f"{label} at {value:.3g}" for value, label in middles), most=20)
        text = f"each band of age stands at the middle of its years: {examples}. `ages` gives others."
        remarks.assume(text, "sheet.band-at-middle")
    ages.append(None)
    return [ages[at] for at in positions.tolist()]


def _complaint(name: str, missing_key: str) -> str:
    if is_date(name):
        return (
            "which is a date. A spreadsheet makes one of a band such as 5-9 or 10-14. Format the column as text and "
            "retype the band."
        )
    if may_be_total(name):
        return "and a total alone does not say how old people are. Give the age that stands for it under `ages`."
    return (
        "which is not a number or a band such as 15-24, Under 5 or 65+. If the row sums others, write Total there. "
        f"If it means that the age is unknown, list it {missing_key}. Otherwise correct it, or give its age under "
        "`ages`, as one number."
    )


def _is_same(key: str, name: str) -> bool:
    return fold(key) == fold(name) or (band_of(key) is not None and band_of(key) == band_of(name))


def _bands_of(names: Sequence[str]) -> dict[str, Band]:
    """Among bands, a bare 0 is the band of one year. Among other numbers it is an exact age."""
    bands = {name: band for name in names if as_number(name) is None and (band := band_of(name))}
    if any(1 < band.high - band.low < math.inf for band in bands.values()):
        bands |= {name: band for name in names if name.isdecimal() and (band := band_of(name))}
    return bands


def _fitted_together(bands: dict[str, Band], remarks: Remarks) -> dict[str, Band]:
    starts, ends = ({getattr(band, side) for band in bands.values()} for side in ("low", "high"))
    ranges = {name: x for name, x in bands.items() if name[0].isdecimal() and 1 < x.high - x.low < math.inf}
    followed = [band for band in ranges.values() if band.high - 1 <= max(starts)]
    if len(followed) > 1 and all(band.high - 1 in starts for band in followed):
        text = f"each band of age ends where the next begins, so {next(iter(ranges))} lacks its last age."
        remarks.assume(text, "sheet.bands-share-ends")
        return bands | {name: replace(band, high=band.high - 1) for name, band in ranges.items()}
    return {name: Band(x.low + 1) if x.is_above and x.low + 1 in ends else x for name, x in bands.items()}
