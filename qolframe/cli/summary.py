"""What `run` prints."""

from qolframe.cli.terminal import print_table, say, tell
from qolframe.report import summary
from qolframe.results import Results
from qolframe.words import counted

_MOST_ROWS = 60
_ROWS_OF_A_STEP = 8


def print_summary(results: Results) -> None:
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
    tell(results.warnings, record["notes"])
