"""Data with repeated visits: reshaping it, reading it visit by visit, and checking it."""
