"""The costs of a treatment against its QALYs, in the same people."""
