"""The contract of each stage."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, ClassVar

from pydantic import Field, PlainValidator, ValidationInfo, WithJsonSchema

from qolframe.plugin.outputs import Burden, Effect, Health, Money, Ratings
from qolframe.plugin.page import Page
from qolframe.plugin.step import Step
from qolframe.remarks.errors import StudyError, about
from qolframe.spec.document import Section
from qolframe.spec.settings import Settings, context_of, described


class Method(Settings):
    """One way to carry out a stage. Its fields are its keys in a spec, and its docstring is its reference page.

    name: what a spec calls it.
    citation: its source, with author, year and title. Several sources take a line each.
    headline: the quantity that answers the study when this is its last stage, and a phrase for it.
    vectorized: a promise that `run` also works when numbers that depend on parameters are arrays of draws, with
        that axis first in every output and figure. Studies without microdata then take all draws at once.
    remedies: by the code of one of the core's checks, a sentence on how to settle it with this method's keys.
    """

    stage: ClassVar[str]
    name: ClassVar[str]
    citation: ClassVar[str] = ""
    headline: ClassVar[tuple[str, str]]
    vectorized: ClassVar[bool] = False
    remedies: ClassVar[Mapping[str, str]] = {}

    @abstractmethod
    def run(self, step: Step) -> Any:
        """Compute the stage's output and record its figures. It is called on the full sample and again in each draw."""

    def write_up(self, page: Page) -> None:
        """Give the report this stage's words, tables and charts. It is called once, after the draws.

        Whatever it leaves unsaid gets a default, so a method need not have it.
        """

    def resampling_unit(self) -> str | None:
        """A column whose values are resampled whole, such as respondents, when the dataset has no `cluster`."""
        return None

    def linked_units(self) -> Mapping[str, str]:
        """Other datasets with rows of those same units, and the column that names them in each.

        A draw then takes or leaves a unit in all of them together.
        """
        return {}


class _OnData(Method):
    data: str | None = Field(None, description="The dataset. By default the outcome's, which is by default the first.")


class OutcomeMethod(_OnData):
    """Reads health, or ordered answers about it, from the data."""

    stage = "outcome"
    headline = ("mean", "Mean health")

    @abstractmethod
    def run(self, step: Step) -> Health | Ratings: ...

    def added_columns(self) -> Sequence[str]:
        """The columns that `run` adds to its sample with `Sample.with_columns`, so that later stages may name them."""
        return ()

    def visit_suffixes(self) -> Mapping[str, Sequence[str]]:
        """The settings whose columns are read through `Sample.visit`, and under which suffixes."""
        return {}


class ScalingMethod(_OnData):
    """Puts `step.ratings` on the QALY scale."""

    stage = "scaling"
    headline = ("mean", "Mean scaled health")

    @abstractmethod
    def run(self, step: Step) -> Health: ...


class EffectMethod(_OnData):
    """Finds the change in health that a condition brings, usually from `step.health`."""

    stage = "effect"
    headline = ("effect", "The effect on health")

    @abstractmethod
    def run(self, step: Step) -> Effect: ...


class ValuationMethod(_OnData):
    """Models how people value health states, from `step.health`, and writes a value set."""

    stage = "valuation"
    headline = ("worst_state", "The value of the worst state")

    @abstractmethod
    def run(self, step: Step) -> None: ...


class BurdenMethod(Method):
    """Adds up the health that is lost over cases and years."""

    stage = "burden"
    headline = ("qalys_lost", "The health lost")

    @abstractmethod
    def run(self, step: Step) -> Burden: ...


class MonetizationMethod(Method):
    """Puts a price on `step.burdens`. A part that returns None reports figures but adds nothing to the total.

    concludes: it draws a conclusion from `step.money`, and so runs after the other parts wherever it is listed.
    """

    stage = "monetization"
    headline = ("value", "The value of the loss")
    concludes: ClassVar[bool] = False

    @abstractmethod
    def run(self, step: Step) -> Money | None: ...


def _any_outcome(given: Any, info: ValidationInfo) -> OutcomeMethod:
    if not isinstance(given, Section) or "method" not in given:
        raise StudyError(
            f"name an outcome's `method` and its settings here, not {described(given)}.", "spec.missing-key"
        )
    context = context_of(info)
    with about("method"):
        kind: type[OutcomeMethod] = context.registry.method(OutcomeMethod.stage, given["method"])
    return kind.model_validate(given.without("method"), context=context)


AnyOutcome = Annotated[
    OutcomeMethod, PlainValidator(_any_outcome), WithJsonSchema({"type": "object", "x-stage": OutcomeMethod.stage})
]
