"""The commands `run` and `compare`."""

import tempfile
from contextlib import suppress
from pathlib import Path

from qolframe.cli.checking import refuse_warnings
from qolframe.cli.terminal import print_grid, print_table, progress_bar, say, tell_remarks
from qolframe.engine.study import Study
from qolframe.remarks.errors import MachineError, StudyError, error_of
from qolframe.remarks.remark import Remark
from qolframe.remarks.rounding import rounded
from qolframe.remarks.words import counted
from qolframe.report.material import Material
from qolframe.report.sections.body import agreement
from qolframe.report.sections.chain import chain
from qolframe.report.sections.scenarios import answers_table
from qolframe.results import Results, compare
from qolframe.results.folder import check_destination
from qolframe.results.recording import results_of
from qolframe.spec.scenarios import parse_assignment

_MOST_ROWS = 60
_MOST_SCENARIO_ROWS = 20


def run_study(
    spec: Path,
    out: Path,
    draws: int | None,
    jobs: int | None,
    scheduler: str | None,
    changes: list[str],
    is_strict: bool,
) -> None:
    check_destination(out)
    study = Study(spec, None, list(map(parse_assignment, changes)), draws)
    with progress_bar() as progress:
        results = results_of(study.run(jobs, scheduler, progress))
    drawn, failures = _save(results, out)
    _print_summary(results)
    report = next((path for path in drawn if path.match("report.*")), None)
    say(f"Wrote {out}. Open {report} to read it all." if report else f"Wrote {out}.")
    if failures:
        raise error_of(failures, MachineError)
    if is_strict:
        refuse_warnings(results.remarks)


def _save(results: Results, out: Path) -> tuple[list[Path], list[Remark]]:
    """Finished results that cannot go where they should go to a new folder, which only this user can open."""
    try:
        return results._write(out)
    except (OSError, StudyError) as error:
        cause = f"{error.strerror or error}." if isinstance(error, OSError) else str(error)
        for near in (out.resolve().parent, Path(), None):
            with suppress(OSError, StudyError):
                spare = Path(tempfile.mkdtemp(prefix=f"{out.resolve().name[:100]}-rescued-", dir=near))
                try:
                    results._write(spare)
                    break
                finally:
                    with suppress(OSError):
                        spare.rmdir()  # Only if it is empty.
        else:
            raise
        _print_summary(results)
        raise MachineError(
            f"the results could not be saved here, and are in {spare} instead. The cause: {cause}", place=str(out)
        ) from None


def _print_summary(results: Results) -> None:
    """The chain and the answer, then the warnings."""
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


def compare_runs(a: Path, b: Path, show_all: bool) -> None:
    comparison = compare(a, b)
    if not comparison:
        say("The runs have the same figures, settings and inputs.")
        return
    frames = {"Settings": comparison.settings, "Inputs": comparison.inputs, "Figures": comparison.figures}
    for heading, frame in frames.items():
        say(f"{heading}: {counted(len(frame), 'difference') if len(frame) else 'the same'}")
        columns = {str(name): cells for name in frame if any(map(rounded, cells := frame[name].tolist()))}
        if len(frame):
            print_table(columns, most=None if show_all else _MOST_ROWS, digits=7)
