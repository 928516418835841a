"""QALYs lost over the rest of life."""
