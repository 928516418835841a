"""Data with repeated visits: reshaping it, and the slips that it invites."""
