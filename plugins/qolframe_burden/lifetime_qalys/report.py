"""What the report says of a loss over the rest of life."""

from collections.abc import Sequence

import numpy as np

from qolframe.health import Discount, LifeTable
from qolframe.plugin import Chart, Component, Floats, Integers, Page, Series, Step
from qolframe_burden.cohort_report import in_number, spells_of, stated_cases, title_of, write_qalys_by_cohort

_CHARTED = 8


def show_losses(step: Step, names: Sequence[str], cohort: Integers, ages: Floats, loss: Floats) -> None:
    lines = [Series(name, ages[cohort == at], loss[cohort == at]) for at, name in enumerate(names[:_CHARTED])]
    step.show(Chart("Yearly loss by age", "line", lines, x_label="age", y_label="QALYs lost a year", reference=0))


def time_counted(page: Page, ends: Sequence[tuple[float | None, float | None]], *, is_from_now: bool) -> str:
    """How long the loss lasts, in words. `ends` has the `years` and `until_age` of cohorts that the spec lists."""
    years, lengths = spells_of(page.output.components[0])[1].sum(axis=1), {length for length, _ in ends}
    if len(lengths) == 1 and (length := lengths.pop()) is not None:
        return "over one year" if length == 1 else f"over {length:g} years"
    if set(ends) == {(None, None)}:
        return "over the rest of life"
    if np.ptp(years) >= 1:
        return f"over {years.min():.0f} to {years.max():.0f} years from {'now' if is_from_now else 'onset'}"
    return f"over {page.quote(float(f'{years[0]:.3g}'), 'years')}"


def write_lifetime(
    page: Page, stated: float, time: str, discount: Discount, life_table: LifeTable | None, *, is_own_loss: bool
) -> None:
    (component,), rate = page.output.components, discount.in_words
    cases = stated_cases(page, stated)
    _, parts, losses = spells_of(component)
    change, how = ("gain", "gained") if page.output.is_gain else ("loss", "lost")
    cause = (page.earlier("cause") if not is_own_loss else "") or page.part
    years = parts.sum(axis=1)
    who = in_number(page, cases, "case") + (f" {'with' if page.output.is_gain else 'of'} {cause}" if cause else "")
    page.phrase(who=who, time=time, rate=rate)
    weighted = f" Each year is weighted by survival, from the life table {title_of(life_table)}." if life_table else ""
    page.say(f"Each cohort's yearly {change} is summed {time}, {rate}.{weighted}")
    if not is_own_loss:
        page.rests_on(f"the yearly {change} lasting for all the years counted")
    total = page.estimate(f"qalys_{how}")
    lived = float(component.cases @ years)
    if total and np.isnan(total.low) and lived > 0:
        page.link(
            f"mean yearly {change} of each case", float(component.cases @ (parts * losses).sum(axis=1)) / lived, "QALYs"
        )
    write_qalys_by_cohort(page, cases, ("Years counted", years), f"QALYs are {rate}, and years are not discounted.")
    _chart_losses(page, component, change, how)


def _chart_losses(page: Page, component: Component, change: str, how: str) -> None:
    ages, parts, losses = spells_of(component)
    page.take("Yearly loss by age")
    # A loss that changes smoothly with age would look like a saw if it were drawn in steps.
    changes = np.abs(np.diff(losses))[parts[:, 1:] > 0]
    has_steps, series = changes.size < 12 * len(ages) or changes.max() > 5 * np.median(changes), []
    for name, age, part, loss in list(zip(component.cohorts, ages, parts, losses, strict=True))[:_CHARTED]:
        count = max(1, int((part > 0).sum()))
        kept = np.append(loss[:count], loss[count - 1]) if has_steps else loss[:count]
        series.append(Series(name, age + np.arange(len(kept)), kept))
    series = _merged(series) if not has_steps else series
    note = f"The {change} before discounting, at its estimate."
    note += f" These are the first {_CHARTED} cohorts." * (len(ages) > _CHARTED)
    page.show(
        Chart(
            f"Yearly {change} by age",
            "step" if has_steps else "line",
            series,
            x_label="age",
            y_label=f"QALYs {how} a year",
            reference=0,
            note=note,
        )
    )


def _merged(series: list[Series]) -> list[Series]:
    """Where the loss depends on age alone, the cohorts lie on one curve."""
    curve: dict[float, float] = {}
    for each in series:
        for age, loss in zip(np.asarray(each.x).tolist(), np.asarray(each.y).tolist(), strict=True):
            if abs(curve.setdefault(age, loss) - loss) > 1e-9:
                return series
    ages = sorted(curve)
    is_one = (
        len(series) > 1 and len(ages) < sum(np.size(each.y) for each in series) and np.diff(ages).min(initial=1) > 0.99
    )
    return [Series("every cohort", ages, [curve[age] for age in ages])] if is_one else series
