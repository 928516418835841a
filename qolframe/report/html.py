"""report.html. It knows no method: all that it shows comes from the long table and the record of the run."""

import json
import re
import shlex
from dataclasses import dataclass
from itertools import count
from pathlib import Path, PureWindowsPath
from typing import Any

import pandas as pd
import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from qolframe.report import summary
from qolframe.report.summary import Columns, Record
from qolframe.rounding import is_absent, rounded
from qolframe.words import printable

_MOST_ROWS = 150
_MOST_OTHER_STEPS = 100


@dataclass(frozen=True)
class _Grid:
    """A table as it is shown."""

    headings: list[str]
    is_number: list[bool]
    rows: list[tuple[str, ...]]
    hidden: int


def _grid(columns: Columns) -> _Grid:
    cells = [column[:_MOST_ROWS] for column in columns.values()]
    is_number = [
        name.endswith("% interval") or all(is_absent(cell) or type(cell) in (int, float) for cell in column)
        for name, column in zip(columns, cells, strict=True)
    ]
    rows = list(zip(*([rounded(cell) for cell in column] for column in cells), strict=True))
    return _Grid(list(columns), is_number, rows, len(next(iter(columns.values()), [])) - len(rows))


def _estimates(rows: pd.DataFrame, record: Record, *, with_stage: bool = False) -> _Grid:
    shown = rows.head(_MOST_ROWS)
    columns = {
        str(name): shown[name].tolist() for name in shown if with_stage or name not in (*record["axes"], "stage")
    }
    columns["group"] = [group.replace(";", "; ") for group in columns["group"]]
    columns["unit"] = [unit.replace(" ", "\N{NO-BREAK SPACE}") for unit in columns["unit"]]
    grid = _grid(summary.estimate_columns(columns, record))
    return _Grid(grid.headings, grid.is_number, grid.rows, len(rows) - len(shown))


def _settings(settings: Record, unless: Record | None = None) -> tuple[list[tuple[str, str]], dict[str, _Grid]]:
    """Plain settings, and those that are tables. With `unless`, only the ones that differ from it."""
    plain, tables = [], {}
    for key, value in settings.items():
        if value in ([], {}) or (unless and unless.get(key) == value):
            continue
        if isinstance(value, list) and all(isinstance(row, dict) for row in value):
            names = dict.fromkeys(name for row in value for name in row)
            tables[key] = _grid(summary.without_empty({name: [row.get(name) for row in value] for name in names}))
        else:
            before = dict(summary.flattened(unless.get(key), key)) if unless else {}
            plain += [
                (path, _shortened(text))
                for path, text in summary.flattened(value, key)
                if text not in ("[]", "{}", "", before.get(path))
            ]
    return plain, tables


def _shortened(setting: str) -> str:
    """A setting that was computed, such as 1 / 3, to six digits. The spec at the end of the report has it whole."""
    return f"{float(setting):.6g}" if re.fullmatch(r"-?[0-9]{1,5}\.[0-9]{10,}", setting) else setting


def _forest(record: Record) -> Record | None:
    base = record["scenarios"][0]["answer"]
    alike = [
        (", ".join(each["levels"].values()), each["answer"])
        for each in record["scenarios"]
        if base and each["answer"] and all(each["answer"][key] == base[key] for key in ("quantity", "unit"))
    ]
    if len(alike) < 2:
        return None
    series = {
        key: [answer[field] for _, answer in alike]
        for key, field in (("y", "estimate"), ("low", "low"), ("high", "high"))
    }
    return {
        "type": "chart",
        "title": f"{base['phrase']}, by {', '.join(record['axes'])}",
        "kind": "dot",
        "series": [{"name": "", "x": [name for name, _ in alike], **series}],
        "y_label": base["unit"],
        "reference": base["estimate"],
        "note": "The vertical line marks the base case.",
    }


def _stripped(value: Any) -> Any:
    """Without the line ends of folded text, which YAML would otherwise print as empty lines."""
    if isinstance(value, dict):
        return {key: _stripped(child) for key, child in value.items()}
    return value.removesuffix("\n") if isinstance(value, str) else value


def _command(record: Record) -> str:
    origin = record["origin"]
    words = ["qolframe", "run", PureWindowsPath(origin.get("file", "study.yaml")).name]
    for path, value in origin["set"] if "file" in origin else ():
        words += ["--set", f"{path}={json.dumps(value, ensure_ascii=False)}"]
    return shlex.join([*words, "--draws", str(record["uncertainty"]["draws"])])


def _render(template: str, **values: Any) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    return environment.get_template(template).render(**values)


def render_report(table: pd.DataFrame, record: Record) -> str:
    salts = count()

    def chart(exhibit: Record) -> Markup:
        from qolframe.report.charts import render_chart

        return Markup(render_chart(exhibit, next(salts)))

    base, steps = record["scenarios"][0], record["steps"]
    counterparts = {summary.step_name(steps[at]): steps[at] for at in base["steps"]}
    others = [(steps[at], first) for at, first in summary.first_scenarios(record).items() if first is not base]
    known = {step["method"] for step in counterparts.values()}
    charted = {step["method"]: step for step, _ in reversed(others) if step["method"] not in known}
    sources = tuple(f"{each['id']}: {each['source']}" for each in record["resources"])
    parameters = {
        name: summary.inline(x["value"] if list(x) == ["value"] else x) for name, x in base["parameters"].items()
    }
    return _render(
        "report.html.j2",
        record=record,
        base=base,
        summary=summary,
        grid=_grid,
        chart=chart,
        settings=_settings,
        estimates=lambda step: _estimates(table.iloc[slice(*step["rows"])], record),
        counterparts=counterparts,
        charted=charted,
        notes=[note for note in record["notes"] if not note.startswith(sources)],
        others=others[:_MOST_OTHER_STEPS],
        more_others=max(0, len(others) - _MOST_OTHER_STEPS),
        forest=_forest(record),
        scenarios=_grid(summary.estimate_columns(summary.scenario_table(record), record)),
        parameters=parameters,
        command=_command(record),
        spec=yaml.safe_dump(
            _stripped(record["spec"]), sort_keys=False, allow_unicode=True, default_flow_style=None, width=100
        ),
    )


def render_notebook(table: pd.DataFrame, record: Record) -> str:
    return _render(
        "notebook.html.j2", record=record, summary=summary, estimates=_estimates(table, record, with_stage=True)
    )
