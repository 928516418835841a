"""Draws on a Dask cluster, for `--scheduler ADDRESS`. Every run loads this, so Dask is loaded late."""

from collections.abc import Callable

from qolframe.plugin import Scheduler, StudyError, hookimpl


def connect(address: str) -> Scheduler:
    try:
        from qolframe_dask.cluster import Cluster
    except ImportError:
        text = 'this needs Dask. Install qolframe with its extra, "qolframe[dask]".'
        raise StudyError(text, "scheduler.unavailable", place="--scheduler") from None
    return Cluster(address)


@hookimpl
def qolframe_schedulers() -> list[tuple[str, Callable[[str], Scheduler]]]:
    return [("", connect)]
