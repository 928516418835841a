"""The respondents whom a dataset of valuations and one of choices have in common."""

import numpy as np
from pydantic import Field

from qolframe.plugin import ColumnName, Condition, Mask, Sample
from qolframe_valuation.choice_tasks import Choices


class LinkedChoices(Choices):
    data: str = Field(description="The dataset, which has a row for each alternative of each task.")
    respondent: ColumnName | None = Field(None, description="Who chose, if the column has another name here.")
    same_people: bool | None = Field(
        None, description="False for a sample of its own. True confirms the identifiers where many have no match."
    )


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
