"""What a run says to its user: refusals, warnings, assumptions and notes. `codes/` explains each kind."""
