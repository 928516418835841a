"""The public address of the test kit, which runs whole studies and so lives above the engine."""

from qolframe.authoring.testkit import check_method, check_resources

__all__ = ["check_method", "check_resources"]
