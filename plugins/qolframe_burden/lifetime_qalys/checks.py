"""Whether the cohorts are like the people in whom the effect was estimated, and are followed closely enough."""

import numpy as np

from qolframe.health import LifeTable
from qolframe.plugin import Course, Floats, Rows, Sample, Step, StudyError, listed

_MISSED = 0.05  # Of the burden, by reading the loss only at the start of each year.
_MARGIN = 0.05  # Of the treated's range of ages. Their extremes fall that far short of the population's by chance.


def require_ages(sample: Sample, age_column: str) -> None:
    if not sample.has(age_column):
        raise StudyError(
            f"the data has no column {age_column}. Name its column of ages.",
            "cohorts.no-age-column",
            setting="age_column",
        )


def warn_of_ages(
    step: Step, sample: Sample, age_column: str, names: tuple[str, ...], first: Floats, last: Floats, *, is_survey: bool
) -> None:
    """`first` and `last` are the ages through which each cohort is followed."""
    if not sample.has(age_column):
        return
    for who, people, margin in (("data has", sample, 0), ("treated have", step.effect.treated or sample, _MARGIN)):
        observed = people.numbers(age_column)
        youngest, oldest = np.nanmin(observed), np.nanmax(observed)
        slack = margin * (oldest - youngest)
        if len(outside := np.flatnonzero((first < youngest - slack) | (last >= oldest + 1 + slack))):
            cohorts = listed((f"{names[at]} (ages {first[at]:g} to {last[at]:g})" for at in outside), most=5)
            text = f"The {who} ages {youngest:g} to {oldest:g}, so the effect is extrapolated outside it"
            figures = {"youngest": youngest, "oldest": oldest, "cohorts": len(outside)}
            if is_survey:
                step.assume(
                    f"{text}, as the survey's own cases grow older.", "lifetime.ages-outside-data", "cohorts", **figures
                )
            else:
                step.warn(
                    f"{text} for {cohorts}. Keep the cohorts within those ages, by `age` and `until_age`.",
                    "lifetime.ages-outside-data",
                    "cohorts",
                    **figures,
                )
            return


def warn_of_sexes(step: Step, course: Course, *, is_stated: bool) -> None:
    """With `is_stated`, the spec says who is male."""
    if course.is_male is None or course.male is None or (treated := step.effect.treated) is None:
        return
    if not is_stated:
        step.assume(
            f"The men in the data are those for whom `{course.male}` holds.", "lifetime.men-by-usual-column", "male"
        )
    is_male = treated.complete(course.male).flag(course.male)
    for sex, code in (("male", 1), ("female", 0)):
        if (course.is_male == code).any() and not (is_male == code).any():
            step.warn(
                f"A cohort's sex is {sex}, but none of the treated is, so it gets an effect that was estimated in "
                "the other sex. Check `where` and `male`.",
                "lifetime.sex-outside-data",
                "cohorts",
            )


def require_sexes(cohorts: Rows, table: LifeTable) -> None:
    """The table itself would ask for `sex`, which gives one sex to cases who each have their own."""
    if any(cohorts.texts("sex")):
        return
    try:
        table.remaining(cohorts.numbers("age"), None)
    except StudyError as error:
        if error.code != "life-table.needs-sex":
            raise
        raise StudyError(
            f"{table.id} is by sex, and no column of the survey is known to be sex. Say who is male, as in "
            '`male: gender == 1` or `male: gender == "M"`. Only if the survey does not tell, give all cases one `sex`.',
            "life-table.needs-sex",
            setting="male",
        ) from None


def warn_of_timing(step: Step, yearly: Floats, followed: Floats) -> None:
    if abs(yearly - followed) > _MISSED * abs(followed):
        step.warn(
            f"The loss changes within a year but is read only at each year's start, which gives {yearly:.3g} QALYs a "
            f"case in place of about {followed:.3g}. Set `timing: continuous` to follow it, or `timing: exact` to keep "
            "the yearly rule.",
            "lifetime.loss-changes-within-year",
            "timing",
            yearly=float(yearly),
            followed=float(followed),
        )
