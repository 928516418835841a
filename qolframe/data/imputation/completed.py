"""One of the datasets that an imputation completes."""

from qolframe.data.dataset import Dataset
from qolframe.data.imputation.model import Imputation
from qolframe.remarks.remark import Remarks


class Completed(Dataset):
    """A scenario is given the first. The others are made from it when they are wanted, and are not kept."""

    imputation: Imputation

    @classmethod
    def first(cls, data: Dataset, imputation: Imputation) -> "Completed":
        first = cls.__new__(cls)
        first.__dict__.update(data.__dict__, imputation=imputation, resampled_with=first)
        return first._filled(0, data.remarks)

    def other(self, number: int) -> "Completed":
        """It is drawn with the first, whose design it has."""
        return self.with_columns(self.columns)._filled(number, Remarks())

    def _filled(self, number: int, remarks: Remarks) -> "Completed":
        self.refill(self.columns.with_values(self.imputation.values(number), remarks))
        return self
