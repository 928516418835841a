"""Moving a sum to another year's prices."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from qolframe.health import PriceIndex
from qolframe.plugin import Amount, Settings, StudyError


class Inflation(Settings):
    price_year: str = Field(description="The year to whose prices to move.")
    index: PriceIndex | None = Field(None, description="A price index.")
    levels: dict[str, Annotated[float, Field(gt=0)]] = Field({}, description="In its place: the index's level by year.")

    @model_validator(mode="after")
    def _one_index(self) -> Self:
        if bool(self.index) == bool(self.levels):
            raise ValueError("needs either an `index` or its `levels`.")
        return self

    def factor(self, start: str | None) -> Amount:
        if start is None:
            raise StudyError(
                "the sum's own price year is not known. State `price_year` beside `currency`.",
                "money.needs-unit",
                setting="inflate",
            )
        levels = self.index.index if self.index else self.levels
        for year in (start, self.price_year):
            if year not in levels:
                raise StudyError(
                    f"the index has no year {year}; it runs from {min(levels)} to {max(levels)}. Give its `levels`.",
                    "inflate.unusable-index",
                    setting="inflate",
                )
        return levels[self.price_year] / levels[start]
