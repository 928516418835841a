"""Every country's life table, incomes, prices and exchange rates, and the rules that move a VSL to it. Data only."""

from pathlib import Path

from qolframe.plugin import hookimpl


@hookimpl
def qolframe_resources() -> list[Path]:
    return [Path(__file__).parent / "resources"]
