"""`interval_regression`: health scaled by a regression on intervals between outside thresholds."""
