"""The sex of cohorts, and of the people in whom an effect was estimated."""

import numpy as np

from qolframe.plugin import Condition, Floats, Rows, Sample

_MALE = {"male", "males", "m", "man", "men", "hombre"}
_FEMALE = {"female", "females", "f", "woman", "women", "mujer"}


def is_male_of(cohorts: Rows, sex: str | None) -> Floats | None:
    """1 or 0 for each cohort, and NaN for one of both sexes. None if no cohort is of one sex."""
    codes = np.array([{"male": 1, "female": 0}.get(own or sex or "", np.nan) for own in cohorts.texts("sex")], float)
    return None if np.isnan(codes).all() else codes


def usual_male(sample: Sample) -> Condition | None:
    """Who is male, where a column's name or its answers leave no doubt."""
    for column, condition in (("male", "male"), ("female", "not female")):
        if sample.has(column):
            known = sample.complete(column)
            if (known.is_answer(column, 0) | known.is_answer(column, 1)).all():
                return Condition(condition)
    for column in ("sex", "gender", "sexo"):
        if sample.has(column):
            answers = sample.complete(column).categories(column)[1]
            for words, comparison in ((_MALE, "=="), (_FEMALE, "!=")):
                if found := [answer for answer in answers if answer.casefold() in words]:
                    return Condition(f'{column} {comparison} "{found[0]}"')
    return None
