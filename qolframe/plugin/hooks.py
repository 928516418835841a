"""The hooks of the `qolframe` entry-point group. They only register things."""

from collections.abc import Callable, Iterable
from pathlib import Path

import pluggy

from qolframe.plugin.document import Format
from qolframe.plugin.method import Method
from qolframe.plugin.scheduler import Scheduler
from qolframe.plugin.spotting import Spotter
from qolframe.spec.resource import Resource

GROUP = "qolframe"
hookimpl = pluggy.HookimplMarker(GROUP)
_hookspec = pluggy.HookspecMarker(GROUP)


@_hookspec
def qolframe_methods() -> Iterable[type[Method]]:
    """The method classes that the plugin offers."""
    raise NotImplementedError


@_hookspec
def qolframe_resources() -> Iterable[Path]:
    """Folders of resource files, each stored as ID.yaml."""
    raise NotImplementedError


@_hookspec
def qolframe_resource_kinds() -> Iterable[type[Resource]]:
    """New kinds of resource file, beyond those of `qolframe.health`."""
    raise NotImplementedError


@_hookspec
def qolframe_codes() -> Iterable[Path]:
    """YAML files that explain the codes of the plugin's remarks."""
    raise NotImplementedError


@_hookspec
def qolframe_formats() -> Iterable[type[Format]]:
    """Classes that draw the report as files of the output folder."""
    raise NotImplementedError


@_hookspec
def qolframe_schedulers() -> Iterable[tuple[str, Callable[[str], Scheduler]]]:
    """Pairs of a scheme, as in SCHEME://HOST or "" for any other, and a function that connects to such an address."""
    raise NotImplementedError


@_hookspec
def qolframe_spotters() -> Iterable[Spotter]:
    """Functions that take a `FileSummary` of a user's file, and give a `Finding` for each guess at its columns."""
    raise NotImplementedError
