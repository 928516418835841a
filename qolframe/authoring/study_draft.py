"""The spec that `new study --data` writes. Whatever is guessed is left open, with its candidates in comments."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from qolframe.authoring.file_overview import CONDITION, Examined, candidates_for, tally
from qolframe.authoring.yaml_writing import comment, one_line, written
from qolframe.data.inspect.condition_and_controls import conditions
from qolframe.plugin.spotting import Choice, Finding
from qolframe.remarks.words import clipped, listed
from qolframe.spec.document import FORMAT
from qolframe.spec.open_choices import OPEN
from qolframe.spec.reading import Reading

_MOST_CANDIDATES = 40
_MOST_OTHERS = 3
_DESIGN = {
    "weight": "Which column is the sampling weight? Delete the line if there is none.",
    "strata": "Which column holds the strata of the survey design? Delete the line if there are none.",
    "cluster": "Which column holds the clusters, whose rows are not independent? Delete the line if there are none.",
    "replicates": "Are these replicate weights? The survey's guide gives their method: brr, fay, jackknife, bootstrap "
    "or successive_difference. Keep either them, or strata and cluster.",
}


def draft(examined: Examined, path: Path, options: Reading, folder: Path) -> str:
    lines = [
        *comment(
            f"A draft from {path.name}. Each {OPEN} is a choice that only you can make: put your answer in its place. "
            "The candidates under it are guesses, so check them against the codebook. `qolframe check` lists what is "
            "still open, and `qolframe inspect` shows every column."
        ),
        f"qolframe: {FORMAT}",
        f"title: {written(f'A study of {path.name}')}",
        "",
        "data:",
        "  survey:",
        *_settings(_source(examined, path, options, folder), "    "),
        *_design(examined),
        *_missing(examined),
        "",
        "    derive:",
        *_settings({CONDITION: _condition(examined)}, "      "),
        "",
        *(_outcomes(examined.outcomes) if examined.outcomes else _unknown_outcome(examined)),
        *comment(
            "To add the effect up over cases and years, and to price it, add the stages `burden` and `monetization`. "
            "`qolframe list methods` shows their methods, and `qolframe describe NAME` the settings of one."
        ),
    ]
    return "\n".join(lines) + "\n"


def _settings(settings: Mapping[str, Any], indent: str) -> Iterator[str]:
    for key, value in settings.items():
        if not isinstance(value, Choice):
            yield f"{indent}{written(key)}: {written(value)}"
            continue
        yield from comment(value.question, indent)
        yield f"{indent}{written(key)}: {OPEN}"
        for candidate, remark in value.candidates[:_MOST_CANDIDATES]:
            yield f"{indent}#   {written(candidate)}{f'   # {one_line(remark)}' if remark else ''}"
        if (more := len(value.candidates) - _MOST_CANDIDATES) > 0:
            yield f"{indent}# There are {more:,} more candidates, which `qolframe inspect` helps to find."


def _source(examined: Examined, path: Path, options: Reading, folder: Path) -> dict[str, Any]:
    # The file may be a link into a store, whose own name says nothing of its format.
    file, start = path.parent.resolve() / path.name, folder.resolve()
    is_near = any(start.is_relative_to(parent) for parent in file.parents[:-1])
    keys = {"path": Path(os.path.relpath(file, start) if is_near else file).as_posix()}
    detected = examined.source.tables[0].detected
    return keys | options.model_dump(exclude_none=True) | {key: detected[key] for key in ["sheet"] if key in detected}


def _design(examined: Examined) -> Iterator[str]:
    titles = {column.name: clipped(column.title, 60) for column in examined.columns}
    for key, question in _DESIGN.items():
        candidates = [
            (
                {**value, "method": OPEN} if key == "replicates" else value,
                "; ".join(filter(None, [titles.get(each.columns[0]), each.because])),
            )
            for each, value in candidates_for(key, examined.findings)
        ]
        if candidates:
            yield ""
            yield from _settings({key: Choice(question, candidates)}, "    ")
    if unseen := [f"`{key}`" for key in list(_DESIGN)[:3] if not candidates_for(key, examined.findings)]:
        yield ""
        yield from comment(f"No column looks like the {listed(unseen, 'or')}. If the survey has any, add it.", "    ")


def _missing(examined: Examined) -> Iterator[str]:
    coded = [column for column in examined.columns if column.missing]
    # As keys of `missing`, these names would mean something else.
    odd = [column for column in coded if "*" in column.name or column.name in ("<<", OPEN)]
    yield ""
    if len(odd) == len(coded):
        yield from comment("List any codes that mean no answer, as in `missing: {COLUMN: [8, 9]}`.", "    ")
    else:
        yield from comment(
            "Do these codes mean no answer? A row that holds one is left out where its column is used.",
            "    ",
        )
        yield "    missing:"
        yield f"      {OPEN}: Correct the list, then delete this line."
    for column in coded:
        tallies = one_line(", ".join(tally(column, code) for code in column.missing))
        if column in odd:
            yield from comment(f"{column.name} may have such codes too: {tallies}.", "      ")
        else:
            yield f"      {written(column.name)}: {written(list(column.missing))}   # {tallies}"


def _condition(examined: Examined) -> Choice:
    taken = {name for each in examined.findings for name in each.columns}
    candidates = conditions([column for column in examined.columns if column.name not in taken])
    return Choice(
        "Who has the condition or injury? Write an expression that is true for them. All others who answered are the "
        "comparison.",
        list(candidates.items()),
    )


def _stages(stages: Mapping[str, Mapping[str, Any]]) -> Iterator[str]:
    for stage, settings in stages.items():
        yield f"{stage}:"
        yield from _settings(settings, "  ")
        yield ""


def _outcomes(findings: list[Finding]) -> Iterator[str]:
    first, *others = findings
    yield from comment(f"These stages rest on a guess: {first.what} in {listed(first.columns)}, {first.because}.")
    yield from _stages(first.stages)
    for other in others[:_MOST_OTHERS]:
        yield from comment(f"Or, in their place: {other.what} in {listed(other.columns)}, {other.because}.")
        yield from (line and f"# {line}" for line in _stages(other.stages))
    if rest := others[_MOST_OTHERS:]:
        yield from comment(f"Health may also be in {listed(each.columns[0] for each in rest)}.")
        yield ""


def _unknown_outcome(examined: Examined) -> Iterator[str]:
    def method(stage: str, question: str) -> dict[str, Choice]:
        claims = examined.registry.methods
        about = [(name, next(iter(claims[stage, name])).__doc__ or "") for name in examined.registry.names(stage)]
        candidates = [(name, clipped(text.strip().partition("\n\n")[0], 90)) for name, text in about]
        return {"method": Choice(f"{question} Add the settings that `qolframe describe NAME` shows.", candidates)}

    yield from _stages(
        {
            "outcome": method("outcome", "No column looks like a measure of health. How does the file record it?"),
            "effect": method("effect", f"How are those with {CONDITION} to be compared with the others?"),
        }
    )
