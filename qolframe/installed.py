"""The entry points of the installed packages."""

import sys
from functools import lru_cache
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path


def installed(group: str) -> tuple[EntryPoint, ...]:
    """Reading every package's metadata takes longer than scoring a million rows, so it is redone only on a change."""
    return _scan(
        group, tuple((folder, Path(folder).stat().st_mtime_ns) for folder in sys.path if Path(folder).is_dir())
    )


@lru_cache(maxsize=8)
def _scan(group: str, _folders: tuple[tuple[str, int], ...]) -> tuple[EntryPoint, ...]:
    return tuple(sorted(entry_points(group=group), key=lambda point: (point.name, point.value)))
