"""Guards of a contrast: columns that its model lacks, and values that its data cannot speak for."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from qolframe.plugin import Answer, HealthModel, Sample, StudyError, Workspace, listed

_MARGIN = 0.05  # Of the treated's range. Their extremes fall that far short of the population's by chance.
_FEW_VALUES = 2
_MOST_GRADES = 4
_DURATION = re.compile("since|onset|duration|diagnos", re.IGNORECASE)


def uses(sample: Sample, formula: str, column: str) -> bool:
    return sample.has(column) and sample.depends_on(formula, column)


def require_used(sample: Sample, formula: str, column: str, setting: str) -> None:
    if not uses(sample, formula, column):
        raise StudyError(
            f"the scaling model does not use {column}. Add it to `covariates`.",
            "contrast.unusable-column",
            setting=setting,
        )


def require_years(treated: Sample, formula: str, column: str) -> None:
    require_used(treated, formula, column, "since_onset_column")
    if np.isin(treated.numbers(column), [0, 1]).all():
        raise StudyError(
            f"{column} must hold years since onset, not true or false. Name the years, and derive any dummy from them.",
            "contrast.unusable-column",
            setting="since_onset_column",
        )


def warn_of_leftovers(step: Workspace, model: HealthModel, sample: Sample, treatment: str) -> None:
    """A term that only the treated have, and that stays when the treatment goes, is part of its effect."""
    is_treated = sample.flag(treatment)
    without = abs(model.design.on(sample.changed({treatment: False})))
    among_treated, among_others = (without.T @ rows.astype(float) for rows in (is_treated, ~is_treated))
    if (only := (among_others == 0) & (among_treated > 0)).any():
        step.warn(
            f"Only people with {treatment} have {listed(np.array(model.design.names)[only].tolist())}, which "
            f"the contrast leaves in place. If it is part of the effect, derive it from {treatment}, or enter "
            f"it as {treatment}:TERM.",
            "contrast.term-left-in-place",
            "treatment",
        )


def warn_of_constant_age(step: Workspace, age: str) -> None:
    step.warn(
        f"The scaling model does not use {age}, so the effect is the same at every age. "
        "If it has age under another name, set `age_column`.",
        "contrast.ignores-age",
        "age_column",
    )


def warn_if_not_years(step: Workspace, treated: Sample, onset: str, age: str) -> None:
    if treated.has(age) and (treated.numbers(onset) > treated.numbers(age) + 1).any():
        step.warn(
            f"{onset} is taken as years since onset, but is more than some people's {age}. If it counts "
            "months or days, derive a column of years from it and name that.",
            "contrast.onset-not-in-years",
            "since_onset_column",
        )


def warn_beyond_treated(
    step: Workspace, treated: Sample, column: str, values: Sequence[Answer], lead: str, setting: str
) -> None:
    absent = [value for value in values if not treated.is_answer(column, value).any()]
    known = treated.complete(column)
    names = known.categories(column)[1]
    held, extremes = f"have only {listed(names, most=5)}", {}
    if len(names) > _FEW_VALUES and absent and not any(isinstance(value, str | bool) for value in absent):
        numbers = known.numbers(column)
        margin = _MARGIN * np.ptp(numbers)
        absent = [value for value in absent if not numbers.min() - margin <= float(value) <= numbers.max() + margin]
        held = f"run from {numbers.min():g} to {numbers.max():g}"
        extremes = {"lowest": numbers.min(), "highest": numbers.max()}
    if absent:
        step.warn(
            f"{lead} {column} {listed(absent, most=5)}, but the treated {held}. The effect there is an "
            "extrapolation that the data cannot check. Keep within their values.",
            "contrast.beyond-treated",
            setting,
            **extremes,
        )


def say_sex_is_not_followed(
    step: Workspace, model: HealthModel, treated: Sample, treatment: str, male: str | None
) -> None:
    """Warn if a two-valued term that changes the effect is sex, or could be."""
    without = model.design.on(treated.changed({treatment: False}))
    matrix = (model.design.on(treated) - without if model.is_linear else without).tocsc()
    families = Counter(name.rpartition("[")[0] or name for name in model.design.names)
    known = treated.complete(male) if male else treated
    suspects = []
    for at, name in enumerate(model.design.names):
        values = matrix[:, [at]].toarray()[known.positions_in(treated), 0]
        is_binary = families[name.rpartition("[")[0] or name] == 1 and len(np.unique(values)) == 2
        if is_binary and (male is None or len(np.unique((values == values[0]) == known.flag(male))) == 1):
            suspects.append(name)
    if suspects:
        step.warn(
            f"The cohorts have a sex, and the effect differs by {listed(suspects, most=5)}, but no column of the "
            "scaling model is known to be sex, so both sexes get the same effect. Say who is male with the key `male`.",
            "contrast.sex-not-followed",
            "male",
        )
    else:
        step.assume(
            "The effect is the same for both sexes, since the scaling model does not let it differ.",
            "contrast.same-for-both-sexes",
            "male",
        )


def warn_of_duration(step: Workspace, model: HealthModel, sample: Sample, treated: Sample, treatment: str) -> None:
    """A term that varies among the treated, and is nothing in others even if they are treated, is often a duration."""
    names, own = model.design.names, model.design.on(treated).tocsc()
    try:
        others = model.design.on(sample.subset(~sample.flag(treatment)).changed({treatment: True})).tocsc()
    except StudyError:  # They lack what the treated have, such as a date of diagnosis.
        others = None
    suspects = []
    for at, name in enumerate(names):
        if len(np.unique(own[:, [at]].toarray())) > _MOST_GRADES:
            is_theirs = treatment in name if others is None else np.ptp(others[:, [at]].toarray()) == 0
            suspects += [name] if is_theirs or _DURATION.search(name) else []
    if suspects:
        step.warn(
            f"If {listed(suspects, 'or', 3)} measures the time since onset, it does not follow the cohorts through "
            "their years: each of the treated keeps their own. Name its column of years as `since_onset_column`.",
            "contrast.onset-not-followed",
            "since_onset_column",
        )
