"""Checks on a whole scenario or run. They hold for every method, also a stranger's."""
