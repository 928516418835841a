"""The output that lost years would have produced."""
