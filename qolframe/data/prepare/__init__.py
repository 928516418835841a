"""From files to prepared columns: stacking, joining, missing values and derived columns."""
