"""The keys of a dataset."""

from typing import Self

from pydantic import Field, model_validator

from qolframe.spec.reading import Reading
from qolframe.spec.settings import Answer, Condition, OneOrMany
from qolframe.spec.survey_spec import SurveySpec


class DataSpec(SurveySpec, Reading):
    """A dataset, and how to prepare it."""

    path: OneOrMany[str] | None = Field(
        None, min_length=1, description="The file, relative to the spec. A list of files is stacked."
    )
    rows: list[dict[str, Answer | None]] | None = Field(None, min_length=1, description="Rows, in place of a file.")
    missing: dict[str, OneOrMany[Answer]] = Field(
        {}, description="Codes that mean no answer, by column or prefix* pattern."
    )
    impute: dict[str, Answer] = Field(
        {}, description="What fills a column's missing values: mean (weighted), or a value."
    )
    derive: dict[str, Condition] = Field({}, description="New columns, each an expression over earlier ones.")
    where: Condition | None = Field(None, description="The rows to keep.")
    case_sensitive: bool = Field(False, description="Keep answers apart that differ only in letter case.")
    simulated: bool = Field(False, description="Mark the data as simulated in every output.")

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.path and self.rows:
            raise ValueError("has both `path` and `rows`. Keep one.")
        return self
