"""The commands `run`, `check` and `compare`."""

from pathlib import Path

from qolframe.cli.terminal import print_table, progress_bar, say, tell
from qolframe.engine.study import Study
from qolframe.report import summary
from qolframe.results import Results, compare
from qolframe.results.folder import check_destination
from qolframe.results.notices import notices
from qolframe.results.record import results_of
from qolframe.spec.scenarios import parse_assignment
from qolframe.words import counted, listed

_MOST_ROWS = 60
_ROWS_OF_A_STEP = 8


def run_study(
    spec: Path, out: Path, draws: int | None, jobs: int | None, scheduler: str | None, changes: list[str]
) -> None:
    check_destination(out)
    study = Study(spec, None, list(map(parse_assignment, changes)), draws)
    with progress_bar() as progress:
        results = results_of(study.run(jobs, scheduler, progress))
    results.save(out)
    _print_summary(results)
    say(f"Wrote {out}. Open {out / 'report.html'} to read it all.")
    tell(results.warnings, results._record["notes"])


def _print_summary(results: Results) -> None:
    record, table = results._record, results.table
    if record["title"]:
        say(record["title"])
        say()
    for data in (record["datasets"][at] for at in record["scenarios"][0]["datasets"]):
        flows = [flow for at in record["scenarios"][0]["steps"] for flow in record["steps"][at]["flows"]]
        used = min((flow["used"] for flow in flows if flow["data"] == data["name"]), default=data["used"])
        read = data["used"] + sum(count for _, count in data["dropped"])
        say(
            f"{data['name']}: {used:,.0f} of {counted(read, 'observation')} used; the report says why any were dropped."
        )
    chosen: list[int] = []
    for step in (record["steps"][at] for at in record["scenarios"][0]["steps"]):
        rows = table.iloc[slice(*step["rows"])]
        is_last = step is record["steps"][record["scenarios"][0]["steps"][-1]]
        totals = rows[(rows["term"] == "") & (rows["group"].str.count("=") <= bool(step["part"]))]
        chosen += list((rows if len(rows) <= (_MOST_ROWS // 2 if is_last else _ROWS_OF_A_STEP) else totals).index)
    if chosen:
        names = ("stage", "quantity", "term", "group", "estimate", "low", "high", "unit")
        say("Base case:" if record["axes"] else "")
        print_table(
            summary.estimate_columns({name: table.loc[chosen, name].tolist() for name in names}, record),
            most=_MOST_ROWS,
        )
        say()
    if record["axes"]:
        say("Scenarios:")
        print_table(summary.estimate_columns(summary.scenario_table(record), record), most=_MOST_ROWS)
        say()
    if record["expect"]:
        say("Published and computed:")
        print_table(
            {name: cells for name, cells in summary.expect_table(record).items() if name != "source"}, most=_MOST_ROWS
        )
        say()
    say(results.answer)


def check_study(spec: Path, changes: list[str]) -> None:
    computed = Study(spec, None, list(map(parse_assignment, changes))).check()
    sizes = listed(f"{name} ({counted(len(data.rows), 'row')})" for name, data in computed.cases[0].datasets.items())
    say(f"{spec}: no errors in {counted(len(computed.cases), 'scenario')}{f', with {sizes}' if sizes else ''}.")
    tell(notices(computed)[0])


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
