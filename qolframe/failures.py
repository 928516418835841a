"""Failures that are nobody's slip."""

from qolframe.errors import StudyError


class MachineError(StudyError):
    """A worker, a scheduler or a disk failed. The command line exits with 1: the study may well run next time."""
