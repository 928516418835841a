"""Draws and replicate weights through every stage, and the intervals that they give."""
