"""Tables of cohorts: their names, shares and life tables, and their rows of the results."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from qolframe.health import LifeTable, Sex
from qolframe.plugin import Chart, Floats, Mask, Rows, Series, Settings, Step, StudyError

Share = Annotated[float, Field(ge=0, le=1)]
Years = Annotated[float, Field(ge=0, le=150)]


class AgeGroup(Settings):
    name: str = Field("", description="By default, its age.", json_schema_extra={"if_blank": "By default, its age."})
    age: Years = Field(description="The age at onset or death.")
    sex: Sex | None = Field(None, description="In place of the method's `sex`.")
    life_table: LifeTable | None = Field(None, description="In place of the method's `life_table`.")


def people_of(step: Step, setting: str, model: type[AgeGroup], table: LifeTable | None, sex: str | None) -> Rows:
    """A table in which an open band stands at the mean age of the life table's living past its start."""

    def age_of(band: str, start: float, own: str) -> float | None:
        if table is None:
            return None
        age = table.mean_age_from(start, own or sex)
        step.assume(
            f"In `{setting}`, {f'{own} {band}'.strip()} stands at {age:.1f}, the mean age of the living from {start:g} "
            f"on in {table.id}. `ages` gives another.",
            "cohorts.open-band-at-mean-age",
            setting,
            age=age,
        )
        return age

    return step.rows(setting, model).with_open_bands(age_of)


def names_of(rows: Rows) -> tuple[str, ...]:
    names = rows.texts("name")
    if all(names):
        return names
    ages = rows.nominal("age").tolist()
    labels = (
        f"{sex} {band or f'{age:g}'}".strip()
        for age, band, sex in zip(ages, rows.bands(), rows.texts("sex"), strict=True)
    )
    return tuple(name or label for name, label in zip(names, labels, strict=True))


def cases_and_shares(step: Step, rows: Rows, cases: float | None) -> tuple[Floats, Floats]:
    """Of cohorts with a `share` or a `count` each. `cases` is None if the study states none."""
    counts = rows.numbers("count")
    if np.isnan(counts).all() or not np.isnan(rows.numbers("share")).all():
        if not step.is_draw and not np.isnan(counts).all():
            step.assume(
                "The cohorts have a `share`, so their `count` is not used.", "cohorts.count-not-used", "cohorts"
            )
        return np.asarray(1.0 if cases is None else cases), shares_of(step, rows, "cohorts")
    rows.require(~np.isnan(counts), "count", "is needed in every row.")
    total = counts.sum(axis=-1)
    if not (total > 0).all():
        raise StudyError(
            "the counts are all 0. Give each row its number of people.", "cohorts.no-cases", setting="cohorts"
        )
    if cases is not None and not step.is_draw and not np.isclose(total, cases):
        step.assume(
            f"The cohorts' counts sum to {total:,.10g}, and are scaled to the {cases:,.10g} `cases`.",
            "cohorts.scaled-to-cases",
            "cases",
            counted=float(total),
            cases=cases,
        )
    return np.asarray(total if cases is None else cases), counts / total[..., None]


def shares_of(step: Step, rows: Rows, setting: str) -> Floats:
    """Shares that sum to 1."""
    shares = rows.numbers("share")
    if len(rows) == 1:
        shares = np.nan_to_num(shares, nan=1)
    rows.require(~np.isnan(shares), "share", "is needed in every row.")
    total = shares.sum(axis=-1, keepdims=True)
    if not (total > 0).all():
        raise StudyError(
            "the shares are all 0. Give each row its share of the cases.", "cohorts.no-cases", setting=setting
        )
    if not step.is_draw and abs(total[0] - 1) > 0.01 + 1e-12:
        step.warn(
            f"The shares of `{setting}` sum to {total[0]:.4g}, and are scaled to sum to 1.",
            "burden.shares-do-not-sum-to-1",
            setting,
            total=total[0],
        )
    return np.asarray(shares / total)


def by_life_table(
    rows: Rows, written: Any, table: LifeTable | None, sex: str | None
) -> Iterator[tuple[LifeTable, str | None, Mask]]:
    """Each life table and sex that some rows have, and which rows. `written` is the setting behind `rows`."""
    own: Sequence[LifeTable | None] = (
        [x.life_table for x in written] if isinstance(written, list) else [None] * len(rows)
    )
    sexes = np.array(rows.texts("sex"))
    for each in {id(x or table): x or table for x in own}.values():
        if each is not None:
            uses = np.array([(x or table) is each for x in own])
            yield from ((each, str(name) or sex, uses & (sexes == name)) for name in np.unique(sexes[uses]))


def note_if_undiscounted(step: Step, method: Settings) -> None:
    if "discount" not in method.model_fields_set:
        step.assume("No `discount` is given, so future years count in full.", "burden.undiscounted", "discount")


def record_qalys(
    step: Step, names: Sequence[str], cases: Floats, shares: Floats, per_case: Floats, how: str = "lost"
) -> Floats:
    """Record the QALYs lost or gained, in all and by cohort, and return their total."""
    mean = (per_case * shares).sum(axis=-1)
    step.record(f"qalys_{how}_per_case", mean, unit="QALYs")
    step.record(f"qalys_{how}", cases * mean, unit="QALYs")
    step.record(f"qalys_{how}_per_case", per_case, group={"cohort": names}, unit="QALYs")
    step.record(f"qalys_{how}", cases[..., None] * shares * per_case, group={"cohort": names}, unit="QALYs")
    return np.asarray(cases * mean)


def show_qalys(step: Step, names: Sequence[str], lost: Floats) -> None:
    if len(names) > 1:
        step.show(Chart("Burden by cohort", "bar", [Series("", names, lost)], y_label="QALYs lost"))
