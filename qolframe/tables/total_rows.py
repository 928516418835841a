"""Finding the rows of totals and subtotals in a sheet of counts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from qolframe.arrays import Floats, Mask
from qolframe.column import Column
from qolframe.remarks.words import listed
from qolframe.tables.row_labels import is_total, may_be_total, sex_of

_MOST_TIERS = 3  # Subtotals and a grand total count everyone several times.


@dataclass(frozen=True)
class Totals:
    """Rows that the words in one column call totals. `doubt` says why they may be something else, or be wrong."""

    rows: Mask
    words: str
    is_left_out: bool
    doubt: str = ""


def totals_in(columns: Mapping[str, Column], amounts: Floats) -> Iterator[Totals]:
    """`columns` go by their key, or by their name where no key reads them."""
    kept, amounts = np.ones(len(amounts), dtype=bool), np.nan_to_num(amounts)
    for key in sorted(columns, key=lambda each: (each != "age", each != "sex")):
        column = columns[key]
        words = [level for level in column.levels if may_be_total(level)]
        marked = kept & _holds(column, words)
        if not marked.any() or not (others := kept & ~marked).any():
            continue
        is_plain = bool((marked <= _holds(column, list(filter(is_total, words)))).all())
        if key == "sex":
            marked, others = _beside_both_sexes(columns, marked, others)
            if not marked.any():
                continue
        stated, summed = amounts[marked].sum(), amounts[others].sum()
        fits = summed > 0 and any(
            abs(stated - n * summed) <= 1e-3 * min(stated, 500) for n in range(1, _MOST_TIERS + 1)
        )
        label = f"{column.name} is {listed(column.take(np.flatnonzero(marked)).categories()[1], 'or', 3)}"
        has_no_age = "age" in columns and bool(np.isnan(columns["age"].values[marked]).all())
        is_sure = key == "age" or has_no_age or (is_plain or fits if key == "sex" else is_plain and fits)
        if is_sure or is_plain or fits or key == "sex":
            sums = f"They count {stated:,.6g}, and the other rows {summed:,.6g}."
            yield Totals(marked, label, is_sure, "" if is_sure and (fits or not stated) else sums)
        kept &= ~(marked & is_sure)


def _holds(column: Column, levels: list[str]) -> Mask:
    return np.isin(column.values, [column.levels.index(level) for level in levels])


def _beside_both_sexes(columns: Mapping[str, Column], marked: Mask, others: Mask) -> tuple[Mask, Mask]:
    """A row of both sexes is a total only where its age and condition also have rows of men and of women."""
    by = [np.nan_to_num(columns[key].values, nan=-1) for key in ("age", "condition") if key in columns]
    group = np.unique(np.column_stack([np.zeros(len(marked)), *by]), axis=0, return_inverse=True)[1].ravel()
    sex, inside = columns["sex"], np.ones(len(marked), dtype=bool)
    for each in ("male", "female"):
        inside &= np.isin(group, group[others & _holds(sex, [x for x in sex.levels if sex_of(x) == each])])
    if (named := marked & _holds(sex, list(filter(is_total, sex.levels)))).any():
        inside |= np.isin(group, group[others]) | (named & np.isnan(columns["age"].values))
    inside = np.isin(group, group[marked & inside])
    return marked & inside, others & inside if (others & inside).any() else others
