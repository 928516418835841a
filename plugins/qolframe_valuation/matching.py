"""The respondents whom a dataset of valuations and one of choices have in common."""

import numpy as np
from pydantic import Field

from qolframe.plugin import ColumnName, Condition, Mask, Sample, Step, StudyError, listed
from qolframe_valuation.choices import Choices

_STRAYS = 0.1  # So many respondents may lack one part of the interview by chance.


class LinkedChoices(Choices):
    data: str = Field(description="The dataset, which has a row for each alternative of each task.")
    respondent: ColumnName | None = Field(None, description="Who chose, if the column has another name here.")
    same_people: bool | None = Field(
        None, description="False for a sample of its own. True confirms the identifiers where many have no match."
    )


def check_match(step: Step, valuations: Sample, column: str, alternatives: Sample, choices: LinkedChoices) -> None:
    """One dataset may hold many more people, but those of the smaller should be found in it."""
    valuing = set(valuations.complete(column).identities(column))
    choosing = set(alternatives.identities(choices.respondent or column))
    common, is_same = valuing & choosing, choices.same_people
    if is_same is False and common:
        raise StudyError(
            f"the two samples are said to be different people, but {len(common):,} identifiers are in both, such as "
            f"{min(common)}. Under `derive`, give one sample identifiers of its own.",
            setting="choices.same_people",
        )
    is_few = len(common) < (1 - _STRAYS) * min(len(valuing), len(choosing))
    if is_few and (is_same is None or (is_same and not common)):
        examples = [listed(sorted(each - common), most=3) for each in (valuing, choosing)]
        step.warn(
            f"Only {len(common):,} identifiers are shared by the {len(valuing):,} respondents with valuations and the "
            f"{len(choosing):,} with choices. The first alone have {examples[0]}; the second alone have {examples[1]}. "
            "The rest count as different people in errors, draws and cleaning. Write the identifiers alike, or set "
            f"`choices.same_people` to {'true if they are right' if common else 'false if the samples are separate'}."
        )
    else:
        step.note(f"{len(common):,} of the {len(valuing | choosing):,} respondents both valued states and chose.")


def left_out(
    measured: Sample, kept: Sample, column: str, where: Condition | None, alternatives: Sample, who: str
) -> Mask:
    """The alternatives of respondents who have no valuation left.

    Where `where` selects people, those who only chose are left out too, since they cannot be shown to meet it.
    """
    known, choosing = measured.complete(column), alternatives.identities(who)
    people, staying = np.array(known.identities(column)), set(kept.identities(column))
    gone = set(people.tolist()) - staying
    if where is not None:
        judged = known.complete(where)
        meets, whose = judged.flag(where), people[judged.positions_in(known)]
        if not meets.all() and not np.isin(whose[~meets], whose[meets]).any():
            gone = set(choosing) - staying
    return np.array([each in gone for each in choosing])
