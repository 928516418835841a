"""What people read of a run, made from its long table and its record alone."""
