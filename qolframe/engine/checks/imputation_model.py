"""Whether an imputation knows the columns that the analysis relates to the imputed ones."""

from collections.abc import Iterable, Sequence

import numpy as np

from qolframe.data.prepare.columns import Variable
from qolframe.data.prepare.dependence import sources_of
from qolframe.data.selection import selection_of
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.refitting import imputed_data
from qolframe.engine.plan.needed_columns import column_settings
from qolframe.plugin import Condition, Effect, Formula
from qolframe.remarks.words import listed
from qolframe.spec.formula import parse_formula
from qolframe.stages.table import OUTCOME


def check_imputations(nodes: Sequence[Node]) -> None:
    """Of one scenario. Imputed values are unrelated to whatever their model leaves out, which dilutes an effect."""
    for data in dict.fromkeys(data for node in nodes for data in imputed_data(node)):
        used = {node: _names(node.columns.get(data.name, ())) for node in nodes}
        if not any(name in data.imputation.filled for names in used.values() for name in names):
            continue
        known = set(data.imputation.modelled)
        for node, names in used.items():
            numbers = data.imputation.taken_as_numbers & set(data.imputation.filled) & set(names)
            if mistaken := sorted(numbers & _categories(node)):
                node.remarks.warn(
                    f"The analysis takes {listed(mistaken)} as categories, but the imputation as a number. List it "
                    "under the imputation's `categories`, or under `ordinal` if its answers have an order.",
                    "imputation.categories-as-numbers",
                )
            role, vital = ("the outcome", names) if node.part.stage is OUTCOME else ("", [])
            if isinstance(node.output, Effect):
                role, vital = "the treatment", _treatments(node.output, data.name)
            if left := [name for name in vital if name not in known]:
                node.remarks.warn(
                    f"The imputation of {data.name} leaves out {role} ({listed(left)}), so imputed values are "
                    "unrelated to it, which biases the effect. Add it to the imputation's "
                    f"{'`columns`' if node.part.stage is OUTCOME else '`by` or `predictors`'}.",
                    "imputation.leaves-out-analysis",
                )
            known.update(left)
            if left := [name for name in names if name not in known]:
                node.remarks.assume(
                    f"The imputation does not use {listed(left)}, which its `predictors` could hold.",
                    "imputation.unused-predictors",
                )
            known.update(left)


def _categories(node: Node) -> set[str]:
    formulas = [text for _, _, text in column_settings(node.part.method, "") if isinstance(text, Formula)]
    return {each.subject for text in formulas for each in parse_formula(text).used if each.transform == "C"}


def _treatments(effect: Effect, data: str) -> list[str]:
    rows = [(selection_of(x.sample), x.treatment) for x in effect.conditions.values() or [effect] if x.sample]
    return _names(x.data.variable(Condition(text)) for x, text in rows if text and x.data.name == data)


def _names(variables: Iterable[Variable]) -> list[str]:
    """The file's columns behind these, as far as they vary."""
    sources = {source for each in variables for source in sources_of(each) if not source.is_added}
    varying = (x.column for x in sources if np.fmax.reduce(x.column.values) > np.fmin.reduce(x.column.values))
    return sorted(column.name for column in varying)
