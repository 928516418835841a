"""Benefits against a programme's cost, and options against each other."""
