"""Cohorts that are the survey's own cases, by age and sex."""

from dataclasses import dataclass

import numpy as np
from pydantic import Field

from qolframe.plugin import ColumnName, Condition, Floats, Integers, Rows, Sample, Settings, Step, StudyError
from qolframe_burden.cohorts import Years
from qolframe_burden.lifetime_qalys.sexes import usual_male
from qolframe_burden.prevalence import answers_of, assume_like_the_rest, count, people_per_weight


class SurveyCases(Settings):
    cases_of: str = Field(description="In place of a table: the survey whose cases, by age and sex, are the cohorts.")
    width: int = Field(5, ge=1, le=150, description="With `cases_of`: the years of age in a cohort.")
    years: Years | None = Field(None, description="With `cases_of`: how long the loss lasts from now.")
    until_age: Years | None = Field(None, description="With `cases_of`: the age at which it ends.")


class SurveyCohorts(Rows):
    def __init__(self, numbers: dict[str, Floats], texts: dict[str, tuple[str, ...]]) -> None:
        self._numbers, self._texts = numbers, texts

    def __len__(self) -> int:
        return len(self._numbers["age"])

    def numbers(self, key: str) -> Floats:
        return self._numbers[key]

    def texts(self, key: str) -> tuple[str, ...]:
        return self._texts[key]

    def _refuse(self, row: int, key: str, complaint: str) -> None:
        raise StudyError(f"{key} {complaint}", "cohorts.no-end", setting="cohorts")


@dataclass(frozen=True, eq=False)
class _Bands:
    """Each case's age and cohort, and each cohort's name and sex."""

    ages: Floats
    cohort: Integers
    names: tuple[str, ...]
    sexes: tuple[str, ...]


def survey_cohorts(step: Step, given: SurveyCases, age_column: str, male: Condition | None) -> Rows:
    treatment, people = _cases(step, given)
    if not people.has(age_column):
        raise StudyError(
            f"the data has no column {age_column}. Name its column of ages as the burden's `age_column`.",
            "cohorts.no-age-column",
        )
    male = male or step.shared(usual_male, people)
    cases = step.shared(_treated, people, treatment)
    known = step.shared(Sample.complete, cases, ColumnName(age_column), *filter(None, [male]))
    bands, weights = step.shared(_bands, known, age_column, male, given.width), step.weights(known)
    ages, size = step.fit(_mean_ages, bands, weights), len(bands.names)
    if not step.is_draw:
        step.assume(
            "The cohorts are those who have the condition now, each at its mean age. Their loss is counted from now, "
            "which also stands for the onset.",
            "cohorts.counted-from-now",
            "cohorts",
        )
        if left := cases.counts.sum() - known.counts.sum():
            step.assume(
                f"{left:,.0f} cases lack an age or a sex, and are spread over the cohorts as the others are.",
                "cohorts.cases-lack-age-or-sex",
                "cohorts",
                cases=left,
            )
        if male is None:
            step.assume(
                "No column is known to be sex, so the cohorts are by age alone. The key `male` would name one.",
                "cohorts.by-age-alone",
                "male",
            )
    numbers = {
        "age": ages,
        "share": np.bincount(bands.cohort, weights, size) / weights.sum(),
        "years": np.full(size, np.nan if given.years is None else given.years),
        "until_age": np.maximum(np.nan if given.until_age is None else given.until_age, ages),
    }
    return SurveyCohorts(numbers, {"name": bands.names, "sex": bands.sexes})


def survey_cases(step: Step, given: SurveyCases) -> float:
    """The number of cases in the population."""
    treatment, people = _cases(step, given)
    answers = step.shared(answers_of, people, treatment)
    scale = people_per_weight(step, people, None, "Give the burden the number of `cases`.")
    counted = count(step, people, answers, np.ones(len(people)), scale, is_total_known=False)
    if not step.is_draw:
        assume_like_the_rest(step, people, answers, treatment.strip("`"))
    step.record("cases", counted.cases, se=counted.cases_se)
    return counted.cases


def _cases(step: Step, given: SurveyCases) -> tuple[Condition, Sample]:
    effect = step.effect
    if effect.treatment is None:
        raise StudyError(
            "the cases are the treated of an estimated effect, and this one has none.",
            "burden.cases-unknown",
            setting="cohorts",
        )
    return effect.treatment, step.sample(data=given.cases_of, where=effect.where)


def _treated(people: Sample, treatment: Condition) -> Sample:
    return people.subset(answers_of(people, treatment).has > 0)


def _bands(cases: Sample, age_column: str, male: Condition | None, width: int) -> _Bands:
    ages = cases.numbers(age_column)
    if (impossible := (ages < 0) | (ages > 125)).any():
        cases.refuse(impossible, age_column, "which is no age. Correct it, or list it under `missing`.")
    is_male = cases.flag(male) if male else np.zeros(len(cases), dtype=bool)
    keys, cohort = np.unique(np.column_stack([is_male, ages // width * width]), axis=0, return_inverse=True)
    sexes = tuple(("male" if code else "female") if male else "" for code, _ in keys)
    spans = (f"{start:g}" + f" to {start + width - 1:g}" * (width > 1) for _, start in keys)
    names = tuple(f"{sex} {span}".strip() for sex, span in zip(sexes, spans, strict=True))
    return _Bands(ages, cohort.ravel(), names, sexes)


def _mean_ages(bands: _Bands, weights: Floats, start: Floats | None) -> Floats:
    """Draws keep the ages of the full sample, and change the shares."""
    if start is not None:
        return start
    return np.bincount(bands.cohort, weights * bands.ages) / np.bincount(bands.cohort, weights)
