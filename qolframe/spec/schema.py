"""The sections of a spec that belong to the core."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from qolframe.spec.parameters import Parameter
from qolframe.spec.settings import Answer, ColumnName, Condition, OneOrMany, Settings

STAGES = ("outcome", "scaling", "effect", "valuation", "burden", "monetization")
STAGES_WITH_PARTS = ("burden", "monetization")
RESULT_COLUMNS = ("stage", "quantity", "term", "group", "estimate", "se", "low", "high", "unit")

Position = Annotated[int, Field(ge=1, le=1_000_000)]


def _separator(given: Any) -> Any:
    names = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "pipe": "|", "space": " "}
    separator = names.get(given, given) if isinstance(given, str) else None
    if not isinstance(separator, str) or len(separator) != 1 or separator in '"\r\n\0' or not separator.isascii():
        raise ValueError('must be one character in quotes, such as ";", or the word tab.')
    return separator


class Reading(Settings):
    """How to read a file, where detection is not enough."""

    sheet: str | None = Field(None, description="The sheet of a workbook, by name or by number from 1.")
    member: str | None = Field(None, description="The file to read inside a zip archive that holds several.")
    encoding: str | None = Field(None, description="The text encoding, such as cp1250.")
    separator: Annotated[str, BeforeValidator(_separator)] | None = Field(None, description="Between the columns.")
    decimal: Literal[".", ","] | None = Field(
        None, description="The decimal mark: a point or a comma. The other marks thousands."
    )
    header_row: Position | None = Field(None, description="The row that holds the column names, from 1.")
    last_row: Annotated[int, Field(ge=1)] | None = Field(None, description="The last row of the table.")
    layout: dict[str, Annotated[list[Position], Field(min_length=2, max_length=2)]] | None = Field(
        None, min_length=1, description="For fixed-width text: each column's first and last position, from 1."
    )

    @model_validator(mode="after")
    def _spans(self) -> Self:
        for name, (first, last) in (self.layout or {}).items():
            if last < first:
                raise ValueError(f"the layout of {name} ends before it starts. Give [first, last], not a width.")
        return self


class DataSpec(Reading):
    """A dataset, and how to prepare it."""

    path: OneOrMany[str] | None = Field(
        None, min_length=1, description="The file, relative to the spec. A list of files is stacked."
    )
    rows: list[dict[str, Answer | None]] | None = Field(None, min_length=1, description="Rows, in place of a file.")
    missing: dict[str, OneOrMany[Answer]] = Field(
        {}, description="Codes that mean no answer, by column or prefix* pattern."
    )
    impute: dict[str, Answer] = Field({}, description="What fills a column's missing values: mean, or a value.")
    derive: dict[str, Condition] = Field({}, description="New columns, each an expression over earlier ones.")
    where: Condition | None = Field(None, description="The rows to keep.")
    weight: ColumnName | None = Field(None, description="The sampling weight.")
    strata: ColumnName | None = Field(None, description="The strata of the survey design.")
    cluster: ColumnName | None = Field(None, description="The primary sampling unit, nested in strata.")
    frequency: ColumnName | None = Field(None, description="How many observations each row stands for.")
    case_sensitive: bool = Field(False, description="Keep answers apart that differ only in letter case.")
    simulated: bool = Field(False, description="Mark the data as simulated in every output.")

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.path and self.rows:
            raise ValueError("has both `path` and `rows`. Keep one.")
        return self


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


class StudySpec(Settings):
    """The top level of a spec. Datasets and stages are validated apart, so that each reports its own errors."""

    qolframe: int = Field(description="The format version, 1.")
    title: str = ""
    description: str = ""
    parameters: dict[str, Parameter] = {}
    data: dict[str, Any] = {}
    outcome: Any = None
    scaling: Any = None
    effect: Any = None
    valuation: Any = None
    burden: Any = None
    monetization: Any = None
    vary: dict[str, dict[str, dict[str, Any] | None]] = {}
    uncertainty: Uncertainty | None = None
    expect: list[Expectation] = []
