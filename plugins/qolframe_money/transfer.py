"""Moving the value of a statistical life (VSL) to another income."""

import numpy as np
from pydantic import Field

from qolframe.plugin import Floats, Settings


class Transfer(Settings):
    """VSL x (income / base_income) ** elasticity, then any floor."""

    base_income: float = Field(gt=0, description="Income per head where the VSL was measured.")
    income: float = Field(gt=0, description="Income per head here, in the same currency and prices.")
    elasticity: float = Field(ge=0, le=5, description="The income elasticity of the VSL.")
    floor_multiple: float = Field(0, ge=0, description="The VSL is at least this many times `income`.")

    def apply(self, vsl: Floats) -> Floats:
        moved = vsl * (self.income / self.base_income) ** self.elasticity
        return np.asarray(np.maximum(moved, self.floor_multiple * self.income))
