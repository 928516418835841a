"""Draws of large samples, solved in loops that Numba compiles. `refits` is its entry point."""
