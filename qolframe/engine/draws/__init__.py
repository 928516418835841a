"""Draws through every stage, and the workers that make them."""
