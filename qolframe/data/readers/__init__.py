"""One reader for each family of formats. All give a `RawTable`, and say what they detected."""

from qolframe.data.readers.formats import read_table
from qolframe.data.readers.frames import from_frame, from_rows
from qolframe.data.readers.raw_table import Needs, RawTable, Request

__all__ = ["Needs", "RawTable", "Request", "from_frame", "from_rows", "read_table"]
