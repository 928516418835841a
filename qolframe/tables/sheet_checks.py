"""Warnings that a casualty sheet may be misread: merged cells, codes taken for ages, and unlike rows summed."""

import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from qolframe.arrays import Floats, Integers
from qolframe.column import Column
from qolframe.remarks.words import fold, listed
from qolframe.tables.column_matching import TableColumns
from qolframe.tables.row_labels import band_of, is_unknown, sex_of

_MOST_LEVELS = 60  # A column of more is a name or a number for each row, and no way of dividing people.
_GROUPED = re.compile("group|grp|band|class|cat|range|bracket")
_DEAD = re.compile(r"killed|dead|died|deaths?|fatal(?:ity|ities)?")
_ALIVE = re.compile(r"injured|injuries|non-? ?fatal|survived|wounded|^(?:serious|slight|minor)$")
_PART = re.compile(r"\W*(?:of wh(?:ich|om)|including|incl\.|dont|davon)\s")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def examine_sheet(table: TableColumns, amount: str, keys: Mapping[str, object]) -> None:
    """`keys` holds each row's value of all that is read, but for the amounts."""
    amounts, unread = table.column(amount).numbers(), table.unread_columns()
    _examine_ages(table, table.column("age"))
    if amount == "count":
        _examine_counts(table, amounts, unread)
    groups = np.asarray(pd.DataFrame(dict(keys)).groupby(list(keys), dropna=False, sort=False).ngroup(), np.intp)
    if len(groups) and groups.max() + 1 < len(groups):
        _examine_sums(table, groups, np.nan_to_num(amounts), unread)


def _examine_ages(table: TableColumns, column: Column) -> None:
    blank = np.isnan(column.values)
    if blank.sum() >= (~blank).sum() > 1 and not blank[0] and not (~blank[1:] & ~blank[:-1]).any():
        table.warn(
            f"{column.name} is blank below each row that has it, and those people are taken to be of unknown age. If a "
            "blank means the same as above, fill it in.",
            "sheet.ages-blank-below",
            rows=table.count(blank),
        )
    if column.kind != "number" or column.labels:
        return
    ages = np.unique(column.values[~blank])
    are_codes = 2 < len(ages) <= 25 and ages[0] in (0, 1) and (np.diff(ages) == 1).all()
    are_starts = len(ages) > 3 and ages[0] == 0 and ((ages % 5 == 0) | (ages == 1)).all()
    text = f"{column.name} holds {listed((f'{age:g}' for age in ages), most=6)}, which are read as exact ages."
    remedy = "If they stand for bands, write those, such as 15-24, or give each its age under `ages`."
    if (are_codes or are_starts) and _GROUPED.search(fold(column.name)) and not table.states_ages:
        table.warn(f"{text} {remedy}", "sheet.ages-may-be-bands")
    elif are_starts and not table.states_ages:
        table.assume(f"{text} {remedy}", "sheet.ages-may-be-bands")


def _examine_counts(table: TableColumns, counts: Floats, unread: Mapping[str, Column]) -> None:
    for name, column in unread.items() if table.wide else ():
        is_like = is_unknown(name) or sex_of(name) in ("male", "female") or band_of(name)
        if is_like and column.kind == "number" and (people := np.nansum(column.values) / len(table.wide)) > 0:
            text = f"the column {name} is not read, so {people:,.6g} people are left out. Add it to `count`."
            table.warn(text, "sheet.counts-not-read", people=people)
    is_whole = counts == np.round(counts)
    if is_whole.all() or not (counts[is_whole] >= 10).any() or (counts >= 1000).any():
        return
    written = [text for column in table.as_written("count") for text in column.categories()[1] if "." in text]
    if written and all(map(_THOUSANDS.fullmatch, written)):
        table.warn(
            f"among whole counts, {written[0]} is read as {float(written[0]):g} people. If the point separates "
            f'thousands, add `decimal: ","` to data.{table.data.name}.',
            "sheet.counts-may-be-thousands",
            "decimal",
        )


def _examine_sums(table: TableColumns, groups: Integers, amounts: Floats, unread: Mapping[str, Column]) -> None:
    """Rows that are alike in every key are summed, over whatever else tells them apart."""
    cells = pd.DataFrame({at: column.values for at, column in enumerate(unread.values())}, index=range(len(groups)))
    repeated = cells.assign(group=groups, amount=amounts).duplicated().to_numpy() & (amounts > 1)
    if repeated.any() and (np.bincount(groups) == 1).mean() > 0.5:
        text = f"{table.where(repeated)} repeat an earlier row, and are counted again. Remove any that is a copy."
        table.warn(text, "sheet.rows-repeated", rows=table.count(repeated))
    dividing = []
    for name, column in unread.items():
        if column.kind == "number" and not column.labels and not _holds_years(column.values):
            continue
        positions, levels = column.categories()
        if (
            1 < len(levels) <= _MOST_LEVELS
            and len(np.unique(groups * (len(levels) + 1) + positions)) > groups.max() + 1
        ):
            dividing.append(f"{name} ({listed(levels, most=4)})")
            for doubt, code in _doubts(levels, positions, groups, amounts):
                table.warn(
                    f"rows are summed over {name}, {doubt}. Keep the rows that are meant, with `where`.", code, "where"
                )
    if dividing:
        table.assume(f"rows are summed over {listed(dividing, most=4)}.", "sheet.rows-summed", "where")


def _holds_years(values: Floats) -> bool:
    return bool(np.isin(values, np.arange(1950, 2101)).all())


def _doubts(levels: Sequence[str], positions: Integers, groups: Integers, amounts: Floats) -> Iterator[tuple[str, str]]:
    """Why these levels of a column may not be parts of one whole, each with its code."""
    alive = [level for level in levels if _ALIVE.search(fold(level))]
    if alive and (dead := [level for level in levels if _DEAD.fullmatch(fold(level))]):
        yield f"so that {dead[0]} and {alive[0]} count alike", "sheet.dead-and-injured-summed"
    if parts := [level for level in levels if _PART.match(fold(level))]:
        yield f"although '{parts[0]}' is a part of another row", "sheet.part-summed-with-whole"
    sums = np.zeros((groups.max() + 1, len(levels) + 1))
    np.add.at(sums, (groups, positions), amounts)
    for level, own in zip(levels, sums.T, strict=False):
        is_half = np.allclose(2 * own, sums.sum(axis=1))
        if len(levels) > 2 and is_half and np.count_nonzero(own) > 1 and own.sum() >= 20:
            yield f"although {level} is the sum of the others at every age", "sheet.totals-may-be-counted"
