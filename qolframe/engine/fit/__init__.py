"""Fitting the full sample, each distinct stage once."""
