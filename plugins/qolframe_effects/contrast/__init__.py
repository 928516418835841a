"""`contrast`: the scaling model's prediction with and without a treatment."""
