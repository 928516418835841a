"""The commands `run`, `check` and `compare`."""

from pathlib import Path

from qolframe.cli.summary import print_summary
from qolframe.cli.terminal import print_table, progress_bar, say, tell
from qolframe.engine.study import Study
from qolframe.report import summary
from qolframe.results import compare
from qolframe.results.folder import check_destination
from qolframe.results.notices import notices
from qolframe.results.record import results_of
from qolframe.spec.scenarios import parse_assignment
from qolframe.words import counted, listed

_MOST_ROWS = 60


def run_study(
    spec: Path, out: Path, draws: int | None, jobs: int | None, scheduler: str | None, changes: list[str]
) -> None:
    check_destination(out)
    study = Study(spec, None, list(map(parse_assignment, changes)), draws)
    with progress_bar() as progress:
        results = results_of(study.run(jobs, scheduler, progress))
    results.save(out)
    print_summary(results)
    say(f"Wrote {out}. Open {out / 'report.html'} to read it all.")


def check_study(spec: Path, changes: list[str]) -> None:
    computed = Study(spec, None, list(map(parse_assignment, changes))).check()
    sizes = listed(f"{name} ({counted(len(data.rows), 'row')})" for name, data in computed.cases[0].datasets.items())
    say(f"{spec}: no errors in {counted(len(computed.cases), 'scenario')}{f', with {sizes}' if sizes else ''}.")
    tell(notices(computed).warnings)


def compare_runs(a: Path, b: Path, show_all: bool) -> None:
    comparison = compare(a, b)
    if not comparison:
        say("The runs have the same figures, settings and inputs.")
        return
    for heading, frame in (
        ("Settings", comparison.settings),
        ("Inputs", comparison.inputs),
        ("Figures", comparison.figures),
    ):
        say(f"{heading}: {counted(len(frame), 'difference') if len(frame) else 'the same'}")
        columns = {str(name): frame[name].tolist() for name in frame}
        if len(frame):
            print_table(summary.without_empty(columns), most=None if show_all else _MOST_ROWS, digits=7)
