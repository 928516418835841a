"""What is said of a run as a whole: of its resources, its simulated data, its parameters and its draws."""

import numpy as np

from qolframe.engine.computed_study import Run
from qolframe.engine.fit.executor import Case
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import listed
from qolframe.spec.resource import dispute_of

SIMULATED = "data.simulated"
_ENOUGH_DRAWS = 200


def check_run(computed: Run) -> Remarks:
    said, cases = Remarks(), computed.cases
    for path, each in computed.resources:
        if dispute := dispute_of(each):
            said.warn(dispute, "resource.disputed" if each.status == "disputed" else "resource.own-warning", path)
        if each.evidence:
            said.note(f"{each.id}: {each.source} Evidence: {each.evidence}", "resource.evidence", path)
    if simulated := list(
        dict.fromkeys(name for x in cases for name, data in x.datasets.items() if data.spec.simulated)
    ):
        text = f"The data is simulated ({listed(simulated)}). These are not findings about real people."
        said.warn(text, SIMULATED, f"data.{simulated[0]}.simulated")
    used = {name for case in cases for name in case.used_parameters}
    if unused := list(dict.fromkeys(name for case in cases for name in case.plan.parameters if name not in used)):
        path = f"parameters.{unused[0]}" if len(unused) == 1 else "parameters"
        said.warn(f"No setting uses the parameter {listed(unused)}.", "unused.parameter", path)
    _check_draws(computed, said)
    return said


def _check_draws(computed: Run, said: Remarks) -> None:
    nodes, count, answer = computed.nodes, computed.uncertainty.draws, computed.cases[0].answer
    if not count:
        if answer and answer[0].varies and np.isnan(answer[1].low[0]) and answer[1].se[0] != 0:
            said.note(
                "The answer has no interval, since no analytic one holds all that is uncertain in it. "
                "Draws give it: use --draws 1000, or ask for them under `uncertainty`.",
                "interval.needs-draws",
                "uncertainty",
            )
        return
    if not any(node.varies or node.lacks_error or node.replicated for node in nodes) and computed.is_fitted:
        text = "Nothing varies from draw to draw: there is no microdata, and no parameter has a distribution."
        said.warn(text, "draws.nothing-varies", "uncertainty")
    elif count < _ENOUGH_DRAWS and not all(node.replicated and not node.varies for node in nodes):
        text = f"Intervals from {count} draws are rough. Use 1000 or more for a result to publish."
        said.warn(text, "draws.few", "uncertainty.draws", draws=count)
    uncertain = dict.fromkeys(name for node in nodes for name in node.uncertain)
    if uncertain and computed.uncertainty.interval == "bias_corrected":
        said.warn(
            f"Bias correction is meant for resampling: it takes the skew of {listed(uncertain)} for bias. "
            "Prefer percentile intervals when parameters are uncertain.",
            "draws.bias-correction-of-parameters",
            "uncertainty.interval",
        )


def check_twins(case: Case) -> Remarks:
    """Of datasets with the same rows that are both resampled."""
    said, resampled = Remarks(), {flow.data for node in case.nodes if node.is_resampled for flow in node.flows}
    for name, data in case.datasets.items():
        if data.twin and {name, data.twin.name} <= resampled:
            same = f"The datasets {data.twin.name} and {name} have the same rows"
            if data.resampled_with is data.twin:
                said.assume(f"{same}, so each draw takes the same people for both.", "draws.same-rows", f"data.{name}")
            else:
                said.warn(
                    f"{same} but different survey designs, so draws resample them apart, as if they were two surveys, "
                    "and intervals may be wrong. Give both the same `weight`, `strata`, `cluster` and `frequency`.",
                    "draws.same-rows-apart",
                    f"data.{name}",
                )
    return said
