"""The keys of a dataset that give its survey design."""

from typing import Literal, Self

from pydantic import Field, model_validator

from qolframe.remarks.errors import StudyError
from qolframe.spec.settings import ColumnName, OneOrMany, Settings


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
