"""What the report shows of a mapping, fitted or from a file."""

from collections.abc import Sequence

import numpy as np

from qolframe.plugin import Design, Page, Sample, Step, Table, listed
from qolframe_scaling.anchors import write_accuracy
from qolframe_scaling.mapping.checks import item_answers
from qolframe_scaling.mapping.file_format import MappingFunction
from qolframe_scaling.model_tables import FIT, write_model

_ITEMS, _ANSWERS = "The items' answers in both surveys", "The mapping's answers"


def show_items(step: Step, items: Design, reference: Sample, study: Sample) -> None:
    sides = [(study, item_answers(items, items.on(study))), (reference, item_answers(items, items.matrix))]
    rows = list[tuple[str, str, float, float]]()
    for item, levels in items.levels.items():
        ours, theirs = (np.bincount(given[item], step.weights(sample), len(levels)) for sample, given in sides)
        rows += zip([item] * len(levels), levels, ours / ours.sum(), theirs / theirs.sum(), strict=True)
    step.show(_table(_ITEMS, ["item", "answer", "share in the study", "share in the reference"], rows))


def show_answers(step: Step, rows: Sequence[tuple[str, str, str, float]]) -> None:
    step.show(_table(_ANSWERS, ["variable", "answer in the mapping", "answer in the study", "share"], rows))


def _table(title: str, headings: Sequence[str], rows: Sequence[Sequence[object]]) -> Table:
    return Table(title, dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True)))


def write_fit(page: Page, items: Sequence[str], anchor_weight: float, record: str) -> None:
    """`anchor_weight` is 1 without anchors, and `record` says how wrong such a mapping has been."""
    asked = listed(["the answer", *map(page.name, items), "any covariates"])
    anchored = (
        " The answers' scores are drawn towards those that reproduce the observed losses of the anchors, which "
        f"count {anchor_weight:g} times as much as in least squares."
    )
    page.say(
        f"Utility is regressed on {asked} in the reference survey, and that regression "
        f"predicts the utility of each respondent of the study.{anchored if anchor_weight > 1 else ''}"
    )
    page.rests_on("an answer meaning the same utility as in the reference survey")
    write_accuracy(page, record, "Each is scaled by a mapping that was fitted without it. ")
    _write_items(page)
    write_model(page, "Regression of utility in the reference survey", "The worst answer is the base.")


def _write_items(page: Page) -> None:
    if table := page.take(_ITEMS):
        items, answers, *shares = table.columns.values()
        ours, theirs = ([round(100 * float(share), 1) for share in each] for each in shares)
        columns = {
            "Item": [page.name(item).capitalize() for item in items],
            "Answer": [page.name(item, answer) for item, answer in zip(items, answers, strict=True)],
            "In the study, %": ours,
            "In the reference, %": theirs,
        }
        page.show(Table(table.title, columns, "An answer gets the same score in both, so it must mean the same."))


def write_file(page: Page, function: MappingFunction, record: str) -> None:
    page.say(
        f"Each respondent's {function.utility} is predicted from their answers by a mapping that was fitted in another "
        f"survey: “{function.title or function.id}”."
    )
    page.rests_on("an answer meaning the same utility as in the survey of the mapping")
    table = page.take(_ANSWERS)
    columns = {
        "Variable": [page.name(name).capitalize() for name in table.columns["variable"]],
        "In the mapping": table.columns["answer in the mapping"],
        "In the study": table.columns["answer in the study"],
        "Share, %": [round(100 * share, 1) for share in table.columns["share"]],
    }
    page.show(Table("How the study's answers are read", columns))
    page.label(FIT)
    page.table("Scaled health", list(FIT))
    write_accuracy(page, record, "", function.caveats)
