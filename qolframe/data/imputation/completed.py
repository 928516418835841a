"""One of the datasets that an imputation completes."""

import numpy as np

from qolframe.data.dataset import Dataset
from qolframe.data.imputation.model import Imputation
from qolframe.data.prepare.dependence import sources_of
from qolframe.remarks.remark import Remarks
from qolframe.spec.expression import parse_expression


class Completed(Dataset):
    """A scenario is given the first. The others are made from it when they are wanted, and are not kept."""

    imputation: Imputation

    @classmethod
    def first(cls, data: Dataset, imputation: Imputation) -> "Completed":
        first = cls.__new__(cls)
        first.__dict__.update(data.__dict__, imputation=imputation)
        first = first._filled(0, data.remarks)
        first.resampled_with = first
        return first

    def other(self, number: int) -> "Completed":
        """It is drawn with the first, whose design it has."""
        return self._filled(number, Remarks())

    def _filled(self, number: int, remarks: Remarks) -> "Completed":
        """A copy with the gaps filled, and with the rows that `where` then keeps."""
        data = self.with_columns(self.columns.with_values(self.imputation.values(number), remarks))
        with data.columns.at("where"):
            where = data.columns.derive(parse_expression(self.spec.where), self.spec.where) if self.spec.where else None
        if where is None or all(each.imputed is None for each in sources_of(where)):
            data._refuse_undefined(np.bincount(self.rows, minlength=self.source.size) > 0)
        else:
            data._keep(where.column.truth())
        return data
