"""Signs that a table of people does not count what its reader takes it to."""

import re
from collections.abc import Iterator, Mapping
from itertools import starmap

import numpy as np
import pandas as pd

from qolframe.arrays import Floats, Integers
from qolframe.column import Column
from qolframe.remarks.words import fold, listed
from qolframe.tables.bands import band_of, is_unknown, sex_of
from qolframe.tables.columns import TableColumns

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
            "blank means the same as above, fill it in."
        )
    if column.kind != "number" or column.labels:
        return
    ages = np.unique(column.values[~blank])
    are_codes = 2 < len(ages) <= 25 and ages[0] in (0, 1) and (np.diff(ages) == 1).all()
    are_starts = len(ages) > 3 and ages[0] == 0 and ((ages % 5 == 0) | (ages == 1)).all()
    text = f"{column.name} holds {listed((f'{age:g}' for age in ages), most=6)}, which are read as exact ages."
    remedy = "If they stand for bands, write those, such as 15-24, or give each its age under `ages`."
    if (are_codes or are_starts) and _GROUPED.search(fold(column.name)) and not table.states_ages:
        table.warn(f"{text} {remedy}")
    elif are_starts and not table.states_ages:
        table.assume(f"{text} {remedy}")


def _examine_counts(table: TableColumns, counts: Floats, unread: Mapping[str, Column]) -> None:
    for name, column in unread.items() if table.wide else ():
        is_like = is_unknown(name) or sex_of(name) in ("male", "female") or band_of(name)
        if is_like and column.kind == "number" and (people := np.nansum(column.values) / len(table.wide)) > 0:
            table.warn(f"the column {name} is not read, so {people:,.6g} people are left out. Add it to `count`.")
    is_whole = counts == np.round(counts)
    if is_whole.all() or not (counts[is_whole] >= 10).any() or (counts >= 1000).any():
        return
    written = [text for column in table.as_written("count") for text in column.categories()[1] if "." in text]
    if written and all(map(_THOUSANDS.fullmatch, written)):
        table.warn(
            f"among whole counts, {written[0]} is read as {float(written[0]):g} people. If the point separates "
            f'thousands, add `decimal: ","` to data.{table.data.name}.'
        )


def _examine_sums(table: TableColumns, groups: Integers, amounts: Floats, unread: Mapping[str, Column]) -> None:
    """Rows that are alike in every key are summed, over whatever else tells them apart."""
    cells = pd.DataFrame({at: column.values for at, column in enumerate(unread.values())}, index=range(len(groups)))
    repeated = cells.assign(group=groups, amount=amounts).duplicated().to_numpy() & (amounts > 1)
    if repeated.any() and (np.bincount(groups) == 1).mean() > 0.5:
        table.warn(f"{table.where(repeated)} repeat an earlier row, and are counted again. Remove any that is a copy.")
    dividing = {}
    for name, column in unread.items():
        if column.kind == "number" and not column.labels and not _holds_years(column.values):
            continue
        positions, levels = column.categories()
        if (
            1 < len(levels) <= _MOST_LEVELS
            and len(np.unique(groups * (len(levels) + 1) + positions)) > groups.max() + 1
        ):
            dividing[name] = levels
            for doubt in _doubts(levels, positions, groups, amounts):
                table.warn(f"rows are summed over {name}, {doubt}. Keep the rows that are meant, with `where`.")
    if dividing:
        over = starmap(lambda name, levels: f"{name} ({listed(levels, most=4)})", dividing.items())
        table.assume(f"rows are summed over {listed(over, most=4)}.")


def _holds_years(values: Floats) -> bool:
    return bool(np.isin(values, np.arange(1950, 2101)).all())


def _doubts(levels: tuple[str, ...], positions: Integers, groups: Integers, amounts: Floats) -> Iterator[str]:
    alive = [level for level in levels if _ALIVE.search(fold(level))]
    if alive and (dead := [level for level in levels if _DEAD.fullmatch(fold(level))]):
        yield f"so that {dead[0]} and {alive[0]} count alike"
    if parts := [level for level in levels if _PART.match(fold(level))]:
        yield f"although '{parts[0]}' is a part of another row"
    sums = np.zeros((groups.max() + 1, len(levels) + 1))
    np.add.at(sums, (groups, positions), amounts)
    for level, own in zip(levels, sums.T, strict=False):
        is_half = np.allclose(2 * own, sums.sum(axis=1))
        if len(levels) > 2 and is_half and np.count_nonzero(own) > 1 and own.sum() >= 20:
            yield f"although {level} is the sum of the others at every age"
