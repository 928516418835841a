"""The methods `health_states` and `eq5d`: answers to an instrument with levels, as an outcome."""
