"""Reading a life table as its publisher laid it out.

The sexes may lie side by side (ONS), in a file each (NCHS, the Human Mortality Database) or in a column, and the
quantities may head columns or be named in one (WHO).
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from qolframe.plugin import StudyError, listed
from qolframe.plugin.labels import as_number, band_of, fold, is_date, sex_of

Grid = Sequence[Sequence[str]]
_HEAD = 60
# Case matters in the symbols: Lx is the years lived.
_QUANTITIES = {
    "expectancy": r"(?<![A-Za-z])(?:[eE] ?\(?x\)?)(?![A-Za-z])|(?i:expectation of life|expectancy)",
    "survivors": r"(?<![A-Za-z])l ?\(?x\)?(?![A-Za-z])|(?i:number surviving|survivors|left alive|number of lives)",
    "dying": r"(?<![A-Za-z])n?q ?\(?x\b|(?<![A-Za-z])qx_|(?i:probability of d(?:ying|eath)|death probability)",
}
_AGE = re.compile(r"x|dim2|agegrp(?:start)?|(?:exact )?age(?:[ _]?(?:group|range))?(?:[ _](?:name|x)| ?\([^n]*\))?\d?")
_INDICATOR = ("indicator", "measure_name", "measure")
_VALUE = ("factvaluenumeric", "numericvalue", "numeric", "val", "value")


@dataclass(frozen=True)
class _Cell:
    quantity: str
    sex: str | None
    row: Sequence[str]
    age_column: int
    column: int


def read_life_table(rows: Grid, title: str) -> dict[str, Any]:
    """The keys of a life table, or none if the sheet has no life expectancies."""
    header, cells = _named_in_a_column(rows) or _heading_columns(rows) or (0, [])
    stated = next(filter(None, map(_sex_in, [" ".join(map(" ".join, rows[:header])), *title.split("\n")])), None)
    found: dict[str, dict[str, dict[float, _Cell]]] = {name: {} for name in _QUANTITIES}
    is_open = False
    for cell in cells:
        age, text = cell.row[cell.age_column], cell.row[cell.column]
        band = band_of(age)
        if text in ("", ".", "..", "...") or (band is None and as_number(text) is None):
            continue
        if band is None or as_number(text) is None:
            what = "is a date, which a spreadsheet has made of the band" if is_date(age) else "is not an age"
            raise StudyError(f"{age!r} {what}. Retype it." if band is None else f"{text!r} at {age} is not a number.")
        by_age = found[cell.quantity].setdefault(cell.sex or stated or "both", {})
        if band.low in by_age:
            raise StudyError(f"the age {age} comes twice. {_remedy(rows[header], by_age[band.low], cell)}")
        by_age[band.low], is_open = cell, is_open or band.high == float("inf")
    expectancy, survivors, dying = (
        {sex: {age: float(x.row[x.column]) for age, x in sorted(own.items())} for sex, own in found[name].items()}
        for name in _QUANTITIES
    )
    if not expectancy:
        return {}
    survivors = {sex: _until_none(own) for sex, own in (survivors or _surviving(dying)).items()}
    keys = {"expectancy": expectancy, "open_ended": is_open or bool(survivors)}
    if not stated and not any(cell.sex for cell in cells):
        keys["caveats"] = ["The file names no sex, so it is taken to be of both together."]
    return keys | ({"survivors": survivors} if survivors else {})


def _quantity(text: str) -> str | None:
    return next((name for name, words in _QUANTITIES.items() if re.search(words, text)), None)


def _sex_in(text: str) -> str | None:
    words = re.findall(r"[^\W\d_]{3,}", text)
    named = {sex for word in words if (sex := sex_of(word))}
    return one.pop() if len(one := named - {"both"}) == 1 else "both" if named == {"both"} else None


def _sex_column(header: Sequence[str]) -> int | None:
    return next((at for at, name in enumerate(header) if fold(name) in ("sex", "sex_name", "gender", "dim1")), None)


def _own_sex(row: Sequence[str], column: int | None) -> str | None:
    if column is None or not row[column]:
        return None
    if (sex := sex_of(row[column])) is None:
        raise StudyError(f"{row[column]!r} is not a sex. Write male, female or both.")
    return sex


def _named_in_a_column(rows: Grid) -> tuple[int, list[_Cell]] | None:
    for top, header in enumerate(rows[:_HEAD]):
        if not (named := [at for at, name in enumerate(header) if name.lower() in _INDICATOR]):
            continue
        names = [fold(name) for name in header]
        ages = [at for at, name in enumerate(names) if _AGE.fullmatch(name)]
        values = {at: sex for at, name in enumerate(names) if (sex := sex_of(name))}
        columns: dict[int, str | None] = {**values} or {names.index(x): None for x in _VALUE[::-1] if x in names}
        if ages and columns:
            by_sex = _sex_column(header)
            return top, [
                _Cell(quantity, sex or _own_sex(row, by_sex), row, ages[0], at)
                for row in rows[top + 1 :]
                if (quantity := _quantity(row[named[0]]))
                for at, sex in (list(columns.items()) if values else list(columns.items())[-1:])
            ]
    return None


def _heading_columns(rows: Grid) -> tuple[int, list[_Cell]] | None:
    for top, row in enumerate(rows[:_HEAD]):
        heads = [at for at, text in enumerate(row) if at and _quantity(text) == "expectancy"]
        below = range(top + 1, min(top + 4, len(rows)))
        if starts := [at for at in below if any(as_number(rows[at][x]) is not None for x in heads)]:
            # Headings may have several tiers, of which the lowest that names quantities is the header.
            header = max(at for at in range(top, starts[0]) if any(map(_quantity, rows[at])))
            return header, list(_under_headings(rows, header, starts[0]))
    return None


def _under_headings(rows: Grid, header: int, start: int) -> Iterator[_Cell]:
    tiers = rows[max(0, header - 2) : start]
    ages = sorted({at for row in tiers for at, name in enumerate(row) if _AGE.fullmatch(fold(name))}) or [0]
    blocks = max(([sex for cell in row if (sex := sex_of(cell))] for row in tiers), key=len)
    by_sex = _sex_column(rows[header])
    for quantity in _QUANTITIES:
        columns = [at for at, name in enumerate(rows[header]) if at not in ages and _quantity(name) == quantity]
        for number, at in enumerate(columns):
            sex = _sex_in(rows[header][at]) or (blocks[number] if len(blocks) == len(columns) else None)
            age = max([each for each in ages if each < at] or ages[:1])
            for row in rows[start:]:
                if row[at]:
                    yield _Cell(quantity, _own_sex(row, by_sex) or sex, row, age, at)


def _remedy(header: Sequence[str], first: _Cell, second: _Cell) -> str:
    if first.row is second.row:
        return "Head each set of columns with its sex or, if years head them, choose one: `where: {year: 2019}`."
    differing = [
        (name, value)
        for name, value, other in zip(header, second.row, first.row, strict=True)
        if value != other and (as_number(value) is None or re.search("(?i)year|period|time", name))
    ]
    choice = ", ".join(f"{name}: {value}" for name, value in differing[:1]) or "COLUMN: VALUE"
    lead = f"The rows differ in {listed((name for name, _ in differing), most=4)}. " if differing else ""
    return f"{lead}Keep one table, as in {{path: FILE, where: {{{choice}}}}}."


def _surviving(dying: dict[str, dict[float, float]]) -> dict[str, dict[float, float]]:
    survivors: dict[str, dict[float, float]] = {}
    for sex, chances in dying.items():
        alive = 100_000.0
        for age, chance in chances.items():
            if not 0 <= chance <= 1:
                raise StudyError(f"the probability of dying at {age:g} is {chance:g}. Give it between 0 and 1.")
            survivors.setdefault(sex, {})[age] = alive
            alive *= 1 - chance
    return survivors


def _until_none(survivors: dict[float, float]) -> dict[float, float]:
    """Rounded counts may be 0 at several of the last ages."""
    end = min((age for age, alive in survivors.items() if not alive), default=float("inf"))
    return {age: alive for age, alive in survivors.items() if age <= end}
