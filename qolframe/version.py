"""The number of the release. docs/upgrading.md goes by it."""

__version__ = "1.2.0"
