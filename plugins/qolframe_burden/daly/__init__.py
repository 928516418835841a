"""Disability-adjusted life years."""
