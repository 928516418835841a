"""A crosswalk that comes as a table of utilities, by age and sex."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from qolframe.arrays import Floats, Integers
from qolframe.column import Column, as_number
from qolframe.health.instrument import Instrument
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import clipped, fold, listed
from qolframe.tables.row_labels import Band, band_of, sex_of

Nested = Mapping[str, Mapping[str, Mapping[str, float]]]
_ALL_AGES = "all"
_OLDEST = 120  # Above this an age is a code.
_HEADINGS = {
    "state": "state|profile|domain",
    "age": "age(?:[ _]?(?:band|group))?",
    "sex": "sex|gender|male",
    "utility": "utilit.*",
}


@dataclass(frozen=True, eq=False)
class GroupTable:
    """`utilities` has a column for each state, and a row for each band of age: by sex, women's and then men's."""

    bands: Mapping[str, Band]
    is_by_sex: bool
    utilities: Floats

    @property
    def is_by_age(self) -> bool:
        return list(self.bands) != [_ALL_AGES]

    def rows(self, owner: str, age: Column | None, male: Column | None) -> Integers:
        """Each person's row, or -1 where age or sex is missing."""
        row = np.zeros(1)
        if age is not None:
            years = age.numbers()
            low, high = np.array([(band.low, band.high) for band in self.bands.values()]).T
            band = np.searchsorted(low, years, side="right") - 1
            if (outside := ((band < 0) | (years >= high[band]) | (years > _OLDEST)) & ~np.isnan(years)).any():
                age.refuse(
                    outside,
                    f"which is not an age in the bands of {owner} ({listed(self.bands)}). Give ages in years; leave "
                    f"out people of other ages, or list it {age.missing_key} if it is a code.",
                    "crosswalk.age-not-covered",
                )
            row = np.where(np.isnan(years), np.nan, band)
        if male is not None:
            row = 2 * row + male.truth()
        return np.nan_to_num(row, nan=-1).astype(np.intp)


def nested_in(rows: Sequence[Sequence[str]]) -> Nested:
    """The utilities in a sheet with a row for each state, band and sex. Without states and utilities, none."""
    header, *body = [row for row in rows if any(row)] or [[]]
    found = {
        key: [at for at, name in enumerate(header) if re.fullmatch(pattern, fold(name))]
        for key, pattern in _HEADINGS.items()
    }
    if not (found["state"] and found["utility"]):
        return {}
    for key, places in found.items():
        if len(places) > 1:
            names = listed((header[at] for at in places), "or")
            raise StudyError(f"{names} could be the column of {key}. Choose one with the table's `columns`.")
    (state,), (utility,) = found["state"], found["utility"]
    # Only the heading can tell that 1 is a man.
    codes = {"1": "male", "0": "female", "true": "male", "false": "female"}
    codes = codes if found["sex"] and fold(header[found["sex"][0]]) == "male" else {}
    nested: dict[str, dict[str, dict[str, float]]] = {}
    for row in body:
        age = row[found["age"][0]] if found["age"] else _ALL_AGES
        sex = codes.get(row[found["sex"][0]].lower(), row[found["sex"][0]]) if found["sex"] else "both"
        own = nested.setdefault(age, {}).setdefault(sex, {})
        if row[state] in own:
            raise StudyError(
                f"two rows give state {row[state]} for the age {age} and the sex {sex}. Keep one, or name the columns "
                "of age and sex with the table's `columns`."
            )
        if (value := as_number(row[utility])) is None:
            raise StudyError(f"state {row[state]} has the utility {clipped(row[utility])!r}. Give a number.")
        own[row[state]] = value
    return nested


def table_of(nested: Nested, ages: Mapping[str, str], instrument: Instrument) -> GroupTable:
    written = _bands(list(nested), ages)
    sexes = [{sex_of(name): name for name in nested[key]} for key in written]
    for key, own in zip(written, sexes, strict=True):
        if len(own) < len(nested[key]) or set(own) != set(sexes[0]) or set(own) not in ({"both"}, {"male", "female"}):
            raise StudyError(
                f"every age needs the sexes male and female, or else both, and {key} has {listed(nested[key])}. "
                "If 1 is a man and 0 a woman, call that column `male`."
            )
    is_by_sex, numbers = "both" not in sexes[0], dict[str, int]()
    rows = []
    for key, own in zip(written, sexes, strict=True):
        for sex in ("female", "male") if is_by_sex else ("both",):
            given = nested[key][own[sex]]
            numbers |= {name: instrument.number(name) for name in given if name not in numbers}
            rows.append(row := np.full(math.prod(instrument.shape), np.nan))
            row[[numbers[name] for name in given]] = list(given.values())
            if (faulty := ~((row > -10) & (row <= 1.001))).any():
                state = int(np.argmax(faulty))
                held = "no utility" if np.isnan(row[state]) else f"the utility {row[state]:g}"
                raise StudyError(
                    f"state {instrument.spell(state)} has {held} for the age {key} and the sex {sex}. Every state of "
                    f"{instrument.id} needs one, of at most 1. Check `answers`, and the table."
                )
    return GroupTable({ages.get(key, key): band for key, band in written.items()}, is_by_sex, np.array(rows))


def _bands(keys: list[str], ages: Mapping[str, str]) -> dict[str, Band]:
    """From the youngest to the oldest."""
    if keys == [_ALL_AGES]:
        return {_ALL_AGES: Band(0)}
    bands = {}
    for key in keys:
        if (band := band_of(ages.get(key, key))) is None or (key not in ages and all(len(x) == 1 for x in keys)):
            raise StudyError(
                f"{clipped(key)} is not a band of age, such as 18-34 or 65+. If it is a code, say under `ages` which "
                "band each code stands for."
            )
        bands[key] = band
    bands = dict(sorted(bands.items(), key=lambda each: each[1].low))
    for (first, younger), (second, older) in pairwise(bands.items()):
        if younger.high > older.low:
            raise StudyError(f"the ages {first} and {second} overlap. Restate them under `ages`, as 18-34 and 35-44.")
    return bands
