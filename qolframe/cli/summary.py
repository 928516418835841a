"""What `run` prints: the chain and the answer, then the warnings."""

from qolframe.cli.terminal import print_grid, say, tell_remarks
from qolframe.report.material import Material
from qolframe.report.sections.body import agreement
from qolframe.report.sections.chain import chain
from qolframe.report.sections.scenarios import answers_table
from qolframe.results import Results

_MOST_SCENARIO_ROWS = 20


def print_summary(results: Results) -> None:
    record = results._record
    material = Material(results.table, record)
    if record.title:
        say(record.title)
        say()
    grids = [chain(material), material.grid(answers_table(material)) if record.axes else None]
    for at, grid in enumerate(grids):
        if grid and (not at or len(grid.rows) <= _MOST_SCENARIO_ROWS):
            print_grid(grid)
            say()
    say(results.answer)
    if record.expect:
        say(agreement(record))
    tell_remarks(results.remarks)
