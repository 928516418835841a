"""What the record of a run holds. The fields are the keys of run.json, which may gain keys but never loses one."""

from math import nan
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, NonNegativeInt, PlainSerializer, model_validator

from qolframe.data.dropped import Dropped
from qolframe.plugin import Estimate
from qolframe.record.exhibits import Exhibit, StoredLink
from qolframe.record.plain import plain
from qolframe.remarks.remark import Remark, dotted
from qolframe.stages.table import STAGES, Stage

Number = Annotated[float | None, AfterValidator(plain)]  # None if it is lacking or infinite.
StoredRemark = Annotated[Remark, PlainSerializer(lambda x: x.summary() | {k: v for k, v in plain(x).items() if v})]


class Stored(BaseModel):
    """A field that was never set is not written."""

    model_config = ConfigDict(defer_build=True, coerce_numbers_to_str=True)


class Label(Stored):
    """What a reader calls a name. `is_column` marks an axis that is named after a column, whose label this is."""

    label: str = ""
    levels: dict[str, str] = {}
    unit: str = ""
    is_column: bool = False


class Uncertainty(Stored):
    draws: NonNegativeInt
    seed: int
    level: float = Field(gt=0, lt=1)
    interval: str
    failed: int

    @property
    def interval_name(self) -> str:
        return f"{100 * self.level:g}% interval"


class Origin(Stored):
    """The spec's file, if it had one, and the changes that were made to it by `--set`."""

    file: str = ""
    sha256: str = ""
    set: list[tuple[str, Any]]


class Input(Stored, extra="allow"):
    """A data file. Its reader adds what it detected."""

    file: str
    sha256: str


class Resource(Stored):
    id: str
    kind: str
    title: str
    source: str
    year: int | None
    evidence: str
    caveats: list[str]
    status: str
    sha256: str
    provider: str | None = Field(alias="from")


class Design(Stored):
    """`weights` are the least and the greatest, over their mean. `effective` is Kish's effective sample.

    `outline` is the design in words, where its counts are not known.
    """

    weights: tuple[float, float] | None = None
    effective: float | None = None
    strata: int = 0
    clusters: int = 0
    replicates: int = 0
    is_finite: bool = False
    degrees: Number = None
    outline: str | None = None


class Attrition(Stored):
    """How many observations were used, and why others were not. `dropped` has those `reasons` in words."""

    used: float
    dropped: list[tuple[str, float]]
    reasons: list[Dropped]


class Dataset(Attrition):
    name: str
    simulated: bool
    design: Design
    is_widened: bool = False
    imputations: int = 0


class Flow(Attrition):
    """What a step took of a dataset."""

    data: str


class Terms(Stored):
    """A method's `labels` for its quantities, and its `names` for terms, groups and levels."""

    labels: dict[str, str] = {}
    names: dict[str, str] = {}


class WriteUp(Terms):
    """What a method put on its `Page`. `taken` are the positions of those of the step's exhibits that it took out.

    `years` are the first and the last whose cases its sum of money counts, if it has said.
    """

    paragraphs: list[str] = []
    rests_on: list[str] = []
    compared: list[str] = []
    percent: list[str] = []
    phrases: dict[str, str] = {}
    chain: list[StoredLink] = []
    exhibits: list[Exhibit] = []
    taken: list[int] = []
    years: tuple[float, float] | None = None


class Step(Stored):
    """One computation of a stage or a part, which scenarios may share. `rows` is where it first is in the long table.

    A step of the base case, or the first of another method, has a `page`. The steps of the first few scenarios have
    their `wording`, for tables that set them side by side. `resources` are the ids of those that its settings name.
    """

    stage: str
    part: str
    is_total: bool
    of: list[str] | None
    by: list[str] = []
    method: str
    summary: str
    citation: str
    headline: tuple[str, str]
    other_headlines: list[str] = []  # Quantities that may be it, where only the stage's usual one is known.
    settings: dict[str, Any]
    resources: list[str]
    flows: list[Flow]
    exhibits: list[Exhibit]
    rows: tuple[NonNegativeInt, NonNegativeInt]
    page: WriteUp | None = None
    wording: Terms | None = None

    @property
    def kind(self) -> Stage:
        return STAGES[self.stage]

    @property
    def path(self) -> str:
        return dotted(self.stage, self.part)


class Answer(Stored):
    stage: str
    quantity: str
    group: str
    phrase: str
    unit: str
    degrees: Number = None
    estimate: Number
    se: Number
    low: Number
    high: Number

    @property
    def row(self) -> Estimate:
        value, low, high, se = (nan if x is None else x for x in (self.estimate, self.low, self.high, self.se))
        return Estimate(value, low, high, se=se, unit=self.unit, quantity=self.quantity)


class Parameter(Stored, extra="allow"):
    """As the spec gives it, with the number of `rows` in a file of draws."""

    distribution: str = ""
    mean: float | None = None
    sd: float | None = None
    low: float | None = None
    mode: float | None = None
    high: float | None = None
    shape: float | None = None
    scale: float | None = None
    correlation: dict[str, float] = {}
    path: list[str] = []
    column: str = ""
    rows: int = 0


class Swing(Stored):
    """The two ends of a parameter's range, and the answer at each."""

    parameter: str
    low: Number
    high: Number
    at_low: Number
    at_high: Number


class Influence(Stored):
    """What moves an answer: the one-way analysis, and each parameter's or other source's share of its variance.

    The notes say whose the answer is, where that is one of several options.
    """

    swings: list[Swing] = []
    swings_note: str = ""
    shares: list[tuple[str, Number]] = []
    shares_note: str = ""


class Scenario(Stored):
    """`datasets` and `steps` are positions in the record's. `without` is the interval less each named error."""

    levels: dict[str, str]
    parameters: dict[str, Parameter]
    points: dict[str, Number]
    datasets: list[NonNegativeInt]
    steps: list[NonNegativeInt]
    answer: Answer | None
    without: dict[str, tuple[Number, Number]] = {}
    influence: Influence
    exhibits: list[Exhibit]


class Expectation(Stored):
    """A published figure beside the computed one."""

    stage: str
    quantity: str
    term: str
    group: str
    scenario: str
    value: float
    tolerance: float
    source: str
    computed: Number
    holds: bool


def _holds_mappings(given: Any) -> bool:
    return isinstance(given, dict) and all(isinstance(each, dict | None) for each in given.values())


class Record(Stored):
    """`warnings`, `assumptions` and `notes` are the texts of the `remarks`. The first scenario is the base case."""

    qolframe: int
    kind: Literal["run"]
    version: str
    created: str
    title: str
    description: str
    seed: int
    uncertainty: Uncertainty
    warnings: list[str]
    assumptions: list[str]
    notes: list[str]
    remarks: list[StoredRemark]
    labels: dict[str, Annotated[Label, PlainSerializer(lambda x: x.model_dump(exclude_defaults=True))]]
    origin: Origin
    spec: dict[str, Any]
    inputs: list[Input]
    plugins: dict[str, str]
    libraries: dict[str, str]
    resources: list[Resource]
    datasets: list[Dataset]
    axes: list[str]
    scenarios: list[Scenario] = Field(min_length=1)
    steps: list[Step]
    expect: list[Expectation]
    _as_read: dict[str, Any] | None = None

    @model_validator(mode="after")
    def _holds_together(self) -> Self:
        if unknown := {step.stage for step in self.steps} - set(STAGES):
            raise ValueError(f"this qolframe has no stage {min(unknown)}")
        for at, each in enumerate(self.scenarios):
            if max(each.steps, default=-1) >= len(self.steps) or max(each.datasets, default=-1) >= len(self.datasets):
                raise ValueError(f"`scenarios.{at}` has a step or a dataset that is not listed")
            if list(each.levels) != self.axes:
                raise ValueError(f"`scenarios.{at}.levels` are not those of `axes`")
        vary = self.spec.get("vary") or {}
        if not _holds_mappings(vary) or not all(x is not None and _holds_mappings(x) for x in vary.values()):
            raise ValueError("`spec.vary` is not a mapping of axes to their levels")
        return self

    @property
    def base(self) -> Scenario:
        return self.scenarios[0]

    @property
    def first_uses(self) -> list[tuple[Scenario, Step]]:
        """Each step, with the first scenario that has it."""
        first = {at: scenario for scenario in reversed(self.scenarios) for at in scenario.steps}
        return [(first[at], self.steps[at]) for at in sorted(first)]
