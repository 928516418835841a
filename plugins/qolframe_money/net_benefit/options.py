"""A programme: its cost, and the share of the burden that it averts."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from qolframe.plugin import OneOrMany, Settings


def _not_by_name(given: Any) -> Any:
    if isinstance(given, Mapping):
        raise ValueError(
            "must be a present value, or a list by year such as [500, 0, 100]. The list starts in year 0, which is the "
            "streams' `base_year`."
        )
    return given


Cost = Annotated[OneOrMany[float], Field(min_length=1, max_length=301), BeforeValidator(_not_by_name)]
COST = "A present value, or a list by year from year 0. A saving is negative."


class Option(Settings):
    name: str = Field(min_length=1, description="Its rows of the results carry it.")
    share_averted: float = Field(ge=0, le=1, description="The share of the burden that it prevents.")
    cost: Cost = Field(description=COST)
