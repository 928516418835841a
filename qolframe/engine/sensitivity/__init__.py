"""Which inputs move the answer."""
