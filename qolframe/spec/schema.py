"""The sections of a spec that belong to the core."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from qolframe.spec.parameters import Parameter
from qolframe.spec.settings import Settings

RESULT_COLUMNS = ("stage", "quantity", "term", "group", "estimate", "se", "low", "high", "unit")


class Uncertainty(Settings):
    """Draws through every stage."""

    draws: int = Field(1000, ge=0, description="How many draws; 0 turns them off.")
    seed: int = Field(0, ge=0, description="The same seed gives the same numbers.")
    level: float = Field(0.95, gt=0, lt=1, description="The coverage of intervals.")
    interval: Literal["percentile", "bias_corrected", "normal"] = "percentile"

    @model_validator(mode="after")
    def _enough(self) -> Self:
        if self.draws == 1:
            raise ValueError("needs at least 2 draws to show a spread. Use 1000 or more for a result to publish.")
        return self


class Expectation(Settings):
    """A published figure to show beside the computed one."""

    stage: str = Field(description="The stage of the figure.")
    quantity: str = Field(description="The quantity, as in results.csv.")
    term: str = ""
    group: str = ""
    scenario: Annotated[dict[str, str], BeforeValidator(lambda given: _pairs(given), dict[str, Any] | str)] = Field(
        {}, description="A level for each axis; an axis left out is at its first level."
    )
    value: float = Field(description="The published figure.")
    tolerance: float = Field(0, ge=0, description="The largest difference that counts as agreement.")
    source: str = ""


def _pairs(given: Any) -> Any:
    if not isinstance(given, str):
        return given
    pairs = (pair.partition("=") for pair in given.split(";") if pair.strip())
    return {axis.strip(): level.strip() for axis, _, level in pairs}


class Acceptance(Settings):
    """A warning that has been weighed. It is then listed among the assumptions, with its reason."""

    code: str | None = Field(None, description="The code of the warning, which is printed after it.")
    path: str | None = Field(
        None, description="The key or section that it is about, if the code is raised of others too."
    )
    warning: str | None = Field(None, min_length=4, description="In place of `code`: some words of the warning.")
    because: str = Field(min_length=1, description="Why the result stands all the same.")

    @model_validator(mode="after")
    def _names_one(self) -> Self:
        if not (self.code or self.warning):
            raise ValueError("needs the `code` of the warning, which is printed after it in square brackets.")
        return self


class Label(Settings):
    """What the report calls a column, a dataset, a parameter, a part or an axis. Text alone is its `label`."""

    label: str = Field("", description="Its name, as in the middle of a sentence. Headings give it a capital.")
    levels: dict[str, str] = Field({}, description="The names of its levels, by code or by answer.")
    unit: str = Field("", description="What a dataset's rows are, such as adults, or what a parameter is counted in.")


def _label(given: Any) -> Any:
    return given if isinstance(given, dict | Label) else {"label": given}


class StudySpec(Settings):
    """The top level of a spec. The planner adds a key for each stage. Those and the datasets are validated apart."""

    qolframe: int = Field(description="The format version, 1.")
    title: str = ""
    description: str = ""
    labels: dict[str, Annotated[Label, BeforeValidator(lambda given: _label(given), Label | str)]] = {}
    parameters: dict[str, Parameter] = {}
    data: dict[str, Any] = {}
    vary: dict[str, dict[str, dict[str, Any] | None]] = {}
    uncertainty: Uncertainty | None = None
    expect: list[Expectation] = []
    accept: list[Acceptance] = []
