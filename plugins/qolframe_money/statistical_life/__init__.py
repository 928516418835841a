"""The value of a statistical life (VSL)."""
