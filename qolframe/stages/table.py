"""The stages of a study, in the order in which they run. A new one is a row here, and a base class for its methods."""

from dataclasses import dataclass
from types import NoneType
from typing import Any

from qolframe.plugin import method, outputs
from qolframe.stages.totals import BurdenTotal, MoneyTotal, Total


@dataclass(frozen=True)
class Stage:
    """What the spec, the engine, the commands and the report know of a stage.

    base: the class of its methods, which has its name and its usual headline.
    returns: what their `run` may return.
    inputs: the stages that it builds on. It is among them itself if a part builds on those before it.
    title, noun: the heading of its section in the report, and its word in "From effect to money".
    total: what adds its parts up, if it may be a list of them.
    of: the stage among whose parts one of its own chooses, by the key `of`. It then takes `by` as well.
    stated_as: what the next stage has of its own if it does without this one. Having both is warned of.
    is_change: its figures are changes, so that charts of them show zero.
    """

    base: Any  # A subclass of `Method`, which is abstract.
    returns: tuple[type, ...]
    inputs: tuple[str, ...]
    title: str
    noun: str
    total: type[Total] | None = None
    of: str = ""
    stated_as: str = ""
    is_change: bool = False

    @property
    def name(self) -> str:
        return str(self.base.stage)

    @property
    def is_on_data(self) -> bool:
        """Whether it is about the people of a dataset."""
        return "data" in self.base.model_fields

    @property
    def measures_health(self) -> bool:
        return outputs.Health in self.returns


# fmt: off
OUTCOME = Stage(method.OutcomeMethod, (outputs.Health, outputs.Ratings), (), "Health as measured", "answers")
SCALING = Stage(method.ScalingMethod, (outputs.Health,), ("outcome",), "Health on the QALY scale", "answers")
EFFECT = Stage(method.EffectMethod, (outputs.Effect,), ("outcome", "scaling"), "Effect on health", "effect",
               stated_as="losses", is_change=True)
VALUATION = Stage(method.ValuationMethod, (NoneType,), ("outcome",), "Valuation", "value set")
BURDEN = Stage(method.BurdenMethod, (outputs.Burden,), ("effect",), "Health lost", "health lost",
               total=BurdenTotal, is_change=True)
MONEY = Stage(method.MonetizationMethod, (outputs.Money, NoneType), ("burden", "monetization"), "Money", "money",
              total=MoneyTotal, of="burden", is_change=True)
# fmt: on

STAGES = {each.name: each for each in (OUTCOME, SCALING, EFFECT, VALUATION, BURDEN, MONEY)}


def core_keys(kind: type[method.Method]) -> list[str]:
    """The keys in a method's section that are not the method's. It may have a `by` for its own use."""
    stage = STAGES[kind.stage]
    chosen = ["of", *["by"] * ("by" not in kind.model_fields)] if stage.of else []
    return ["method", *["name"] * bool(stage.total), *chosen]
