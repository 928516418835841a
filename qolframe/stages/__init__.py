"""The table of stages, and the totals of those that have parts."""
