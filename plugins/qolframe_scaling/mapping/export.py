"""Writing a fitted mapping to a file, which another study can use without the reference survey."""

import hashlib
import re
from typing import Any

import numpy as np
import yaml
from pydantic import Field, ValidationError

from qolframe.plugin import ColumnName, Condition, Floats, OneOrMany, ResourceId, Settings, Step, StudyError, suggest
from qolframe_scaling.anchors import Anchors
from qolframe_scaling.answer_order import correlation, mean_ratings
from qolframe_scaling.formula_columns import names_in
from qolframe_scaling.mapping.checks import item_answers
from qolframe_scaling.mapping.file_format import CONSTANT, MappingFunction, factors_of
from qolframe_scaling.mapping.matrices import Problem
from qolframe_scaling.reference_survey import Answers


class Export(Settings):
    id: ResourceId | None = Field(None, description="By default, one that is made from the coefficients.")
    title: str = ""
    source: str = Field("", description="The citation of the reference survey.")
    country: str | None = None
    utility: str = Field("utility", description="The name of the measure, such as HUI3.")
    meanings: dict[str, str] = Field({}, description="By variable: the question's wording, or what it is and its unit.")
    caveats: OneOrMany[str] = Field([], description="What its users should know. Their first page shows them.")


def write_function(
    step: Step,
    export: Export | None,
    problem: Problem,
    answers: Answers,
    column: str,
    estimate: tuple[Floats, Floats],
    anchors: Anchors | None,
) -> None:
    """`estimate` has the coefficients and their covariance."""
    about, (coefficients, covariance) = export or Export(), estimate
    try:
        variables, terms = _variables(problem, answers, column)
        stated = dict(zip(terms, _rounded(coefficients), strict=True))
        head = _head(about, answers, stated, anchors) | variables | {"coefficients": stated}
        function = MappingFunction.model_validate(head)
    except (StudyError, ValidationError) as error:
        reason = _cause(error) if isinstance(error, ValidationError) else error
        say = step.warn if export else step.note
        say(f"No mapping file is written: {reason}", "mapping.file-not-written", "export")
        return
    _add_meanings(variables, about)
    person = function.someone()
    head["check"] = [{"person": person, "utility": round(function.of(person), 6)}]
    if anchors:
        pairs = zip(anchors.names, _rounded(anchors.scaled), _rounded(anchors.observed), strict=True)
        head["anchors"] = {str(name): {"scaled": scaled, "observed": observed} for name, scaled, observed in pairs}
    if np.isfinite(covariance).all() and covariance.any():
        head["covariance"] = [_rounded(row) for row in (covariance + covariance.T) / 2]
    step.write("mapping.yaml", as_text({"qolframe": 1, "kind": MappingFunction.kind, **head}))


def _cause(invalid: ValidationError) -> object:
    first = invalid.errors()[0]
    return first.get("ctx", {}).get("error", first["msg"])


def as_text(content: dict[str, Any]) -> str:
    """A line for each coefficient, anchor and row of the covariance."""
    text = ""
    for key, value in content.items():
        is_nested = key in ("question", "items", "covariates", "check", "anchors", "covariance")
        flow, width = None if is_nested else False, 10**6 if key == "covariance" else 118
        if value not in (None, "", [], {}):
            text += yaml.safe_dump(
                {key: value}, sort_keys=False, allow_unicode=True, default_flow_style=flow, width=width
            )
    return text


def _head(about: Export, answers: Answers, coefficients: dict[str, float], anchors: Anchors | None) -> dict[str, Any]:
    observed, caveats = answers.observed, list(about.caveats) or ["The mapping's use on another survey is untried."]
    return {
        "id": about.id or f"mapping/estimated-{hashlib.sha256(repr(coefficients).encode()).hexdigest()[:8]}",
        "title": about.title,
        "source": about.source
        or "Estimated with qolframe; run.json beside this file records the study and its inputs.",
        "country": about.country,
        "evidence": f"Fitted to {observed.sample.counts.sum():,.0f} observations"
        + (f", and tried on {len(anchors.names)} anchors." if anchors else "."),
        "caveats": caveats + ["The mapping was fitted to simulated data."] * observed.sample.is_simulated,
        "utility": about.utility,
        "worst": None if observed.worst is None else round(float(observed.worst), 6),
    }


def _variables(problem: Problem, answers: Answers, column: str) -> tuple[dict[str, Any], list[str]]:
    """The question, the items and the covariates, and the terms over them."""
    sample, weights = answers.observed.sample, answers.observed.sample.fixed_weights
    shares = np.bincount(answers.category, weights) / weights.sum()
    question = {"name": str(column), "answers": list(answers.labels), "shares": shares.round(4).tolist()}
    items = {}
    if design := problem.items:
        for item, given in item_answers(design, design.matrix).items():
            levels = design.levels[item]
            order = np.argsort(mean_ratings(sample, given, len(levels), answers.category), kind="stable")
            items[item] = {"answers": [levels[at] for at in order]}
    covariates: dict[str, Any] = {name: {"answers": list(each)} for name, each in problem.covariates.levels.items()}
    categories = {name: each["answers"] for name, each in {str(column): question, **items, **covariates}.items()}
    terms = [CONSTANT]
    for term in problem.names[1:]:
        factors = [
            f"{x[0]}[{categories[x[0]][x[1]]}]" if isinstance(x, tuple) else _number(answers, x, covariates)
            for x in factors_of(term, categories)
        ]
        terms.append(":".join(factors))
    return {"question": question, "items": items, "covariates": covariates}, terms


def _number(answers: Answers, factor: str, covariates: dict[str, Any]) -> str:
    """Add the variables of a factor to `covariates`, and return it as an expression over them."""
    sample = answers.observed.sample
    if sample.has(ColumnName(factor)):
        columns: dict[str, str] = {factor: ColumnName(factor)}
    elif re.match(r"(poly|bs)\(", factor):
        raise StudyError(
            "a file cannot hold poly() or bs(). Write powers such as I(age ** 2) in `covariates`.",
            "mapping.file-not-written",
        )
    else:
        factor = re.sub(r"^I\((.*)\)$|^\{(.*)\}$", lambda found: (found[1] or found[2]).strip(), factor)
        names = [str(name) for name in names_in(factor)]
        columns = {name: ColumnName(name) for name in names}
        # What compares words or dates cannot be computed from numbers, so its user is asked for the result.
        is_sum = not re.search(r"""["'“‘]|is_missing|year\(""", factor) and sample.has(*columns.values())
        if not is_sum or any("answers" in covariates.get(name, ()) for name in names):
            columns = {factor: Condition(factor)}
    for name, column in columns.items():
        values = sample.numbers(column)
        is_flag = np.isin(values, [0, 1]).all()
        covariates[name] = {"true_or_false": True} if is_flag else {"range": _rounded([values.min(), values.max()])}
        covariates[name]["correlation"] = round(correlation(values, answers.category, sample.fixed_weights), 3)
    return factor


def _add_meanings(variables: dict[str, Any], about: Export) -> None:
    named = {variables["question"]["name"]: variables["question"], **variables["items"], **variables["covariates"]}
    for name, meaning in about.meanings.items():
        if name not in named:
            raise StudyError(
                f"the mapping has no variable {name}.{suggest(name, named)}",
                "spec.unknown-key",
                setting=f"export.meanings.{name}",
            )
        stated = dict(named[name])
        named[name].clear()
        named[name].update(meaning=meaning, **stated)


def _rounded(values: Any) -> list[float]:
    return [float(f"{value:.10g}") for value in values]
