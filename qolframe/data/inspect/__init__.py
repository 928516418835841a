"""A first look at a file that no study describes yet: its columns, and guesses at what they are for."""
