"""`mapping`: health predicted by a regression, which is fitted in a reference survey or read from a file."""
