"""Which inputs move the answer: one at a time over their ranges, and all together in the draws."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from qolframe.arrays import Floats
from qolframe.engine.draws.monte_carlo import Drawn
from qolframe.engine.fit.executor import Case
from qolframe.engine.fit.recorded_figures import Block
from qolframe.engine.sensitivity.variance_shares import draws_needed, variance_shares
from qolframe.plugin import Chart, Series, Table
from qolframe.plugin.workspace import Group
from qolframe.record.models import Influence, Swing
from qolframe.record.plain import plain
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Remarks
from qolframe.remarks.rounding import rounded
from qolframe.remarks.words import listed
from qolframe.spec.parameters import Empirical, group_of
from qolframe.spec.scenarios import Scenario

_WIDER = 1.1  # A range that would widen the interval by less is only listed.
_NEGLIGIBLE = 0.005
_FEW_ROWS = 200


@dataclass
class Sensitivity:
    """The report lays out `influence`. `exhibits` are the same figures under the spec's names, for programs."""

    influence: Influence = field(default_factory=Influence)
    blocks: list[Block] = field(default_factory=list)
    exhibits: list[Table | Chart] = field(default_factory=list)
    remarks: Remarks = field(default_factory=Remarks)
    without: dict[str, tuple[float, float]] = field(default_factory=dict)  # The answer's interval, less each source.

    def record(
        self, quantity: str, values: object, terms: list[str] | str, unit: str = "", group: Group | None = None
    ) -> None:
        self.blocks.append(Block.of(quantity, np.asarray(values), terms, group, unit, None, None))


def analyse(case: Case, recompute: Callable[[Scenario, str], Case], drawn: Drawn) -> Sensitivity:
    found = Sensitivity()
    if case.answer is not None:
        node, block = case.answer
        swings = _one_way(case, block, recompute, found)
        _say_what_is_held(case, block, swings, found)
        groups = _groups(case, found)
        keys = [(name, case.plan.parameters[name]) for name in case.used_parameters]
        parameters = {key[0]: drawn.parameters[key] for key in keys if key in drawn.parameters}
        added = {source: part[:, 0] for source, part in drawn.added.get(block, {}).items() if np.nan_to_num(part).any()}
        if (parameters or added) and block in drawn.blocks and np.isfinite(block.se[0]):
            note = f"The answer is that of {_whose(block)} in every draw." if block.groups[0] else ""
            _shares(drawn.blocks[block][:, 0], parameters, groups, added, node.has_sampling_error, note, found)
            for source in added:
                _record_without(source, drawn.without[block][source], found)
        if node.all_sources and block not in drawn.blocks and np.isfinite(block.low[0]):
            found.remarks.assume(
                f"The interval leaves out the {listed(node.all_sources)}, which only draws add. Ask for some under "
                "`uncertainty`.",
                "interval.leaves-out-source",
                "uncertainty",
            )
    return found


def _record_without(source: str, answer: Block, found: Sensitivity) -> None:
    interval = answer.low, answer.high
    block = Block.of("answer_without", answer.estimate, "", {"source": source}, answer.unit, answer.se, interval)
    found.blocks.append(block)
    found.without[source] = float(answer.low[0]), float(answer.high[0])


def _groups(case: Case, found: Sensitivity) -> list[list[str]]:
    """The parameters that are drawn together, and each of the others alone."""
    groups: dict[str, list[str]] = {}
    for name in case.used_parameters:
        parameter = case.plan.parameters[name]
        groups.setdefault(group_of(name, parameter), []).append(name)
        for other in parameter.correlation or ():
            if not case.plan.parameters[other].distribution:
                found.remarks.assume(
                    f"{other} has no distribution, so its correlation with {name} has no effect.",
                    "unused.correlation",
                    f"parameters.{name}.correlation",
                )
        for warning in parameter.warnings if isinstance(parameter, Empirical) else ():
            found.remarks.warn(
                f"{warning} A file of draws takes no such keys, so save it as a plain CSV file.",
                "parameter.doubtful-file",
                f"parameters.{name}.path",
            )
        if isinstance(parameter, Empirical) and parameter.rows < _FEW_ROWS:
            found.remarks.warn(
                f"{listed(parameter.path or ())} has only {parameter.rows} draws, so intervals that rest on it are "
                "rough. Give 1000 or more for a result to publish.",
                "parameter.few-draws",
                f"parameters.{name}.path",
                draws=parameter.rows,
            )
    for names in groups.values():
        if len(names) > 1:
            found.remarks.note(
                f"{listed(names)} are drawn together. They have one share of the variance, which cannot be split among "
                "them, and the one-way analysis moves each as if the others stayed.",
                "sensitivity.drawn-together",
                "parameters",
            )
    return list(groups.values())


def _fixed(scenario: Scenario, name: str, value: float) -> Scenario:
    tree = scenario.tree.without()
    tree["parameters"] = tree["parameters"].without()
    tree["parameters"][name] = value
    return Scenario(scenario.levels, tree)


def _like(base: Block, case: Case) -> float:
    """The base case's own row, even where another has become the answer."""
    if case.answer is None:
        return np.nan
    node, answer = case.answer
    return float(next((block for block in node.blocks if block.key == base.key), answer).estimate[0])


def _answer_like(base: Block, case: Case) -> Block:
    """The case's own answer, which may be another group's, as when another option has become the best."""
    return case.answer[1] if case.answer and case.answer[1].quantity == base.quantity else base


def _whose(block: Block) -> str:
    key, _, value = block.groups[0].partition("=")
    return f"the {key} “{value}”"


def _one_way(
    case: Case, base: Block, recompute: Callable[[Scenario, str], Case], found: Sensitivity
) -> dict[str, tuple[float, float]]:
    """Return the base case's own row, which is what its interval is of, at the two ends of each parameter."""
    scenario, rows, changes = case.plan.scenario, list[tuple[str, float, float, float, float]](), list[str]()
    held: dict[str, tuple[float, float]] = {}
    for name in case.used_parameters:
        parameter = case.plan.parameters[name]
        if (span := parameter.span) is None:
            continue
        try:
            cases = [recompute(_fixed(scenario, name, end), f"with {name} at {end:.4g}, ") for end in span]
        except StudyError as error:
            if parameter.low is not None:
                raise
            found.remarks.warn(
                f"{name} is left out of the one-way analysis: {error}", "sensitivity.left-out", f"parameters.{name}"
            )
        else:
            ends = [_like(base, each) for each in cases]
            held[name] = ends[0], ends[1]
            for at, each in enumerate(cases):
                if (answer := _answer_like(base, each)).groups[0] != base.groups[0]:
                    ends[at] = float(answer.estimate[0])
                    changes.append(f"with {name} at {rounded(span[at])}, that of {_whose(answer)}")
            rows.append((name, span[0], span[1], ends[0], ends[1]))
    if not rows:
        return {}
    rows.sort(key=lambda row: -abs(row[4] - row[3]))
    names, lows, highs, at_low, at_high = map(list, zip(*rows, strict=True))
    found.record("one_way_low", at_low, names, base.unit)
    found.record("one_way_high", at_high, names, base.unit)
    labels = [f"{name} ({rounded(low)} to {rounded(high)})" for name, low, high in zip(names, lows, highs, strict=True)]
    series = [Series("at its low value", labels, at_low), Series("at its high value", labels, at_high)]
    changed = f"The answer is that of {_whose(base)}, but {'; '.join(changes)}." if changes else ""
    if changed:
        found.remarks.assume(changed, "sensitivity.answer-changes", "parameters")
    found.influence.swings = [Swing(**dict(zip(Swing.model_fields, row, strict=True))) for row in rows]
    found.influence.swings_note, reference = changed, float(base.estimate[0])
    found.exhibits += [
        Chart("One parameter at a time", "bar", series, y_label=base.unit, reference=reference, note=changed),
        Table(
            "One-way analysis",
            {"parameter": names, "low": lows, "high": highs, "answer at low": at_low, "answer at high": at_high},
            f"A distribution without bounds is taken over its middle 95%. {changed}".strip(),
        ),
    ]
    return {name: held[name] for name in names}


def _say_what_is_held(case: Case, answer: Block, swings: Mapping[str, tuple[float, float]], found: Sensitivity) -> None:
    """Of the ranges that have no distribution, and so are no part of the answer's interval."""
    width = answer.high[0] - answer.low[0]
    for name, ends in swings.items():
        parameter, swing = case.plan.parameters[name], abs(ends[1] - ends[0])
        if parameter.distribution or not (width > 0 and swing > 0):
            continue
        held = (
            f"The interval holds {name} at {rounded(parameter.point)}, though its range of {rounded(parameter.low)} "
            f"to {rounded(parameter.high)} alone moves the answer from {rounded(ends[0], 3)} to {rounded(ends[1], 3)}."
        )
        remedy = "Give it a `distribution`, such as triangular, to have it in the interval."
        if any(name in data.parameters.read for data in case.datasets.values()):
            remedy = "Draws cannot vary what defines the data: show its values with `vary`."
        is_small = np.hypot(width, swing) < _WIDER * width
        say, text = (found.remarks.assume, held) if is_small else (found.remarks.warn, f"{held} {remedy}")
        say(text, "interval.holds-range", f"parameters.{name}", at_low=ends[0], at_high=ends[1])


def _shares(
    answers: Floats,
    parameters: Mapping[str, Floats],
    groups: list[list[str]],
    added: Mapping[str, Floats],
    has_sampling: bool,
    note: str,
    found: Sensitivity,
) -> None:
    """A named source of error gets the variance of what it adds, and the rest is split as if there were none."""
    answers = answers - sum(added.values())
    kept = np.isfinite(answers)
    if kept.sum() < (needed := draws_needed(len(parameters))):
        found.remarks.note(
            f"The shares of the variance need at least {needed:,} draws, and are not given.",
            "sensitivity.few-draws",
            "uncertainty.draws",
        )
        return
    drawn = {" + ".join(names): [parameters[x][kept] for x in names] for names in groups if names[0] in parameters}
    own, joint, unexplained = variance_shares(answers[kept], list(drawn.values()))
    rest = {"interactions": joint} if parameters else {}
    if has_sampling or unexplained > _NEGLIGIBLE:
        rest["sampling" if has_sampling else "unexplained"] = unexplained
    parts = np.array([*own, *rest.values()]) / (sum(own) + sum(rest.values())) * answers[kept].var()
    rest |= {source: part[kept].var() for source, part in added.items()}
    shares = np.append(parts, [rest[source] for source in added])
    shares /= shares.sum()
    if parameters:
        found.record("variance_share", shares[: len(own)], list(drawn))
    found.record("variance_share", shares[len(own) :], "", group={"source": list(rest)})
    order = np.argsort(-shares)
    names = np.array([*drawn, *(f"({name})" for name in rest)])[order]
    found.influence.shares = [([*drawn, *rest][at], plain(shares[at])) for at in order]
    found.influence.shares_note = note
    found.exhibits.append(
        Chart("Share of the answer's variance", "bar", [Series("", names, shares[order])], y_label="share", note=note)
    )
