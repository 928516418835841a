"""The labels of a run: the data files' own, and over them the spec's."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

import pandas as pd

from qolframe.data.dataset import Dataset
from qolframe.engine.computed_study import Run
from qolframe.record.models import Label
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import fold, nearest, shown
from qolframe.report.estimates import group_of
from qolframe.report.names import spelt_out
from qolframe.spec.settings import ColumnName, Condition, Formula, names_in, walk

# As in "diabetes, 1=yes, 0=no", where the codes are no part of the name.
_CODING = re.compile(r"[\s,;:(]*(?<!\w)\d+ *(?:=|if\b).*", re.DOTALL)
# The manual offers these to every study, whether or not its methods speak of them.
_ALWAYS_KNOWN = ("population", "visit")


def _mentioned(settings: object) -> Iterator[str]:
    for _, value in walk(settings):
        if isinstance(value, ColumnName | Condition | Formula):
            yield from names_in(value)


def _at_visit(data: Dataset, name: str) -> str:
    """The words for a column that `widen` made, such as cost at month 6. Any other column gets none."""
    stem, _, visit = name.rpartition("_")
    if not data.spec.widen or name in data.spec.derive or name not in data.source.visits_of(stem):
        return ""
    return f"{spelt_out(stem)} at {spelt_out(data.spec.widen.by)} {visit}"


def _of_files(data: Dataset, names: list[str]) -> dict[str, Label]:
    found: dict[str, Label] = {}
    for name in dict.fromkeys([*names, *_mentioned(data.spec), *data.spec.derive]):
        try:
            column = data.columns.variable(name).column
        except StudyError:  # A parameter, or a column of another dataset.
            continue
        title = "" if name in data.spec.derive else _CODING.sub("", column.title).strip()
        title = title or _at_visit(data, name)
        levels = {shown(float(code)): label for code, label in column.labels.items()}
        if not levels and name not in data.spec.derive:
            form = "{code} ({label})" if "..." in column.title else "{label}"
            coded = re.findall(r"(?<![\w.])(\d+) *= *([^\W\d][^,;=)]*)(?=[,;)]|$)", column.title)
            levels = {code: form.format(code=code, label=label.strip()) for code, label in coded}
        found[name] = Label(label=title.capitalize() if title.isupper() and " " in title else title, levels=levels)
    repeats = Counter(each.label for each in found.values())
    for name, each in found.items():
        if each.label and repeats[each.label] > 1:
            each.label += f" ({name})"
    return found


def labels_of(computed: Run, datasets: Sequence[Dataset], table: pd.DataFrame) -> tuple[dict[str, Label], Remarks]:
    """An entry for every name that the study knows, and warnings of labels that name nothing."""
    cases = computed.cases
    used = list(dict.fromkeys(name for node in computed.nodes for name in _mentioned(node.part.method)))
    own = [*cases[0].plan.scenario.levels, *(node.part.name for node in computed.nodes if node.part.name)]
    own += [name for case in cases for name in (*case.plan.parameters, *case.datasets)]
    labels = {name: Label() for name in own}
    columns: dict[str, Label] = {}
    for data in reversed(datasets):
        columns |= _of_files(data, [name for name in used if data.columns.has(name)])
    labels |= columns
    methods = {node.part.method.name for node in computed.nodes}
    for axis in cases[0].plan.scenario.levels:
        # A level that is named after a method of four letters or fewer, such as ipw, is an acronym.
        short = {x: x.upper() for case in cases if (x := case.plan.scenario.levels[axis]) in methods and len(x) <= 4}
        labels[axis].is_column, labels[axis].levels = axis in columns, labels[axis].levels | short
    given, warnings = cases[0].plan.study.labels, Remarks()
    for name, label in given.items():
        if name not in labels:
            known = {*labels, *used, *table["term"], *table["quantity"]}
            known.update(column for data in datasets for column in data.source.names)
            known.update(key for group in set(table["group"]) for key in group_of(group))
            if name not in known and name not in _ALWAYS_KNOWN:
                near = nearest(name, sorted(each for each in known - set(given) if each and not each.isdecimal()))
                remedy = near or " Remove it, or correct the name."
                warnings.warn(
                    f"`labels` has {name}, which this study does not have.{remedy}", "unused.label", f"labels.{name}"
                )
        entry = labels.setdefault(name, Label())
        # A level is known by its code and by the file's label for it, and the spec may use either.
        levels, wanted = dict(entry.levels), {fold(key): text for key, text in label.levels.items()}
        for code, text in list(levels.items()):
            if chosen := wanted.get(code) or wanted.get(fold(text)):
                levels[code] = levels[text] = chosen
        entry.label, entry.levels, entry.unit = label.label or entry.label, levels | label.levels, label.unit
    return labels, warnings
