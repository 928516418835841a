"""The keys of a dataset."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from qolframe.remarks.errors import StudyError
from qolframe.spec.reading import Reading
from qolframe.spec.settings import Answer, ColumnName, Condition, Formula, OneOrMany, Settings, names_in


def _as_mapping(given: Any) -> Any:
    if isinstance(given, dict):
        return given
    names = given if isinstance(given, list) else [given]
    if not all(isinstance(name, str | int) for name in names):
        raise ValueError("must be a column, a list of columns, or a mapping such as {id: person_id}.")
    return {str(name): str(name) for name in names}


class Join(Reading):
    """A file whose columns are added to the rows that have the same key. Rows without a match stay."""

    path: OneOrMany[str] = Field(min_length=1, description="The file. A list of files is stacked first.")
    on: Annotated[dict[str, str], BeforeValidator(_as_mapping, str | list[str] | dict[str, str])] = Field(
        min_length=1, description="The key's column or columns, or a mapping of the dataset's names to this file's."
    )
    columns: OneOrMany[str] = Field([], description="The columns to take. By default all.")
    suffix: str = Field("", description="Added to their names.")


class Widen(Settings):
    """Makes a row for each person of a row for each visit. A column that varies within people becomes COLUMN_VISIT."""

    id: str = Field(description="The column that tells people apart.")
    by: str = Field(description="The column that numbers or names the visits.")


class ImputationSpec(Settings):
    """Multiple imputation by chained equations with predictive mean matching. R: mice. Stata: mi impute chained (pmm).

    Every stage is fitted to each completed dataset, and the figures are pooled by Rubin's rules.
    """

    columns: OneOrMany[str] = Field(
        min_length=1, description="The columns to fill, by name or pattern such as cost_*. They predict each other."
    )
    predictors: Formula | None = Field(None, description="More terms to predict them by, which have no gaps.")
    by: OneOrMany[ColumnName] = Field([], description="Columns in whose groups to impute apart, such as a trial's arm.")
    count: int = Field(50, ge=2, description="How many completed datasets.")
    iterations: int = Field(10, ge=1, le=1000, description="How many rounds each chain makes through the columns.")
    categories: OneOrMany[str] = Field([], description="Those of `columns` whose bare codes have no order.")
    ordinal: OneOrMany[str] = Field([], description="Those whose labelled codes are in order, and count as numbers.")
    shift: dict[str, Condition] = Field(
        {}, description="By column or pattern, what is added to imputed values: a number, a parameter or an expression."
    )

    @property
    def predictors_used(self) -> tuple[str, ...]:
        return names_in(self.predictors) if self.predictors else ()


class ReplicateSpec(Settings):
    """Replicate weights. The variance is `scale` x the sum of squares about the full-sample estimate."""

    columns: OneOrMany[str] = Field(min_length=1, description="Their columns: a list, or a pattern such as repwt*.")
    method: Literal["brr", "fay", "jackknife", "bootstrap", "successive_difference"] = Field(
        description="How the agency made them."
    )
    scale: float | None = Field(None, gt=0, description="The factor of the sum of squares, if not the method's own.")
    rho: float | None = Field(None, ge=0, lt=1, description="Fay's coefficient, such as 0.5.")
    multipliers: bool = Field(False, description="True if the columns multiply `weight`, and are not whole weights.")

    @model_validator(mode="after")
    def _fay(self) -> Self:
        if self.rho is not None and (self.method != "fay" or self.scale is not None):
            raise StudyError("this gives the scale of `method: fay`, and has no other use. Remove it.", setting="rho")
        if self.method == "fay" and self.rho is None and self.scale is None:
            raise ValueError("needs Fay's coefficient `rho`, as the survey's guide states it.")
        return self

    def scale_for(self, count: int) -> float:
        usual = {"fay": 1 / (1 - (self.rho or 0)) ** 2, "jackknife": count - 1, "successive_difference": 4}
        return self.scale or usual.get(self.method, 1) / count


class SurveySpec(Settings):
    """The keys of a dataset that give its survey design."""

    weight: ColumnName | None = Field(None, description="The sampling weight.")
    strata: ColumnName | None = Field(None, description="The strata of the survey design.")
    cluster: ColumnName | None = Field(None, description="The primary sampling unit, nested in strata.")
    lonely: Literal["error", "certainty", "center"] = Field(
        "error", description="What a stratum with one cluster adds to the variance."
    )
    fpc: ColumnName | None = Field(
        None, description="For a finite population: how many clusters each stratum has in it, or the fraction sampled."
    )
    replicates: ReplicateSpec | None = Field(None, description="Replicate weights, in place of strata and clusters.")
    frequency: ColumnName | None = Field(None, description="How many observations each row stands for.")

    @model_validator(mode="after")
    def _one_design(self) -> Self:
        for key in ("strata", "cluster", "fpc") if self.replicates else ():
            if getattr(self, key):
                raise StudyError("replicate weights already hold the design. Keep them or this.", setting=key)
        if self.replicates and not self.replicates.multipliers and not self.weight:
            raise StudyError("whole replicate weights need the full-sample `weight`. Name it.", setting="replicates")
        if self.lonely != "error" and not self.strata:
            raise StudyError("this is for strata with one cluster. Name the `strata`, or remove it.", setting="lonely")
        return self


class DataSpec(SurveySpec, Reading):
    """A dataset, and how to prepare it."""

    path: OneOrMany[str] | None = Field(
        None, min_length=1, description="The file, relative to the spec. A list of files is stacked."
    )
    rows: list[dict[str, Answer | None]] | None = Field(None, min_length=1, description="Rows, in place of a file.")
    join: OneOrMany[Join] = Field([], description="More files, whose columns are added by a key.")
    widen: Widen | None = Field(None, description="For a file with a row for each visit: makes a row for each person.")
    missing: dict[str, OneOrMany[Answer]] = Field(
        {}, description="Codes that mean no answer, by column or prefix* pattern."
    )
    impute: dict[str, Answer] = Field(
        {}, description="What fills a column's missing values: mean (weighted), or a value."
    )
    imputation: ImputationSpec | None = Field(None, description="Fills gaps many times over, and pools the results.")
    derive: dict[str, Condition] = Field({}, description="New columns, each an expression over earlier ones.")
    where: Condition | None = Field(None, description="The rows to keep.")
    case_sensitive: bool = Field(False, description="Keep answers apart that differ only in letter case.")
    simulated: bool = Field(False, description="Mark the data as simulated in every output.")

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.path and self.rows:
            raise ValueError("has both `path` and `rows`. Keep one.")
        return self
