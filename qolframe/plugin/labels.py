"""Reading the cells of a publisher's table as the core reads them."""

from qolframe.column import as_number
from qolframe.remarks.words import fold
from qolframe.tables.row_labels import band_of, is_date, sex_of

__all__ = ["as_number", "band_of", "fold", "is_date", "sex_of"]
