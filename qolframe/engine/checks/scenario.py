"""The checks that every scenario gets once its stages have run. A new one is a file here, and a line in this one."""

from qolframe.engine.checks.imputation_model import check_imputations
from qolframe.engine.checks.parts_add_up import check_accounts, check_total
from qolframe.engine.checks.signs import check_signs
from qolframe.engine.fit.executor import Case
from qolframe.remarks.errors import Collector


def check_scenario(case: Case, faults: Collector) -> None:
    """Warnings go to the nodes that they are about, and refusals to `faults`."""
    for node in (each for each in case.nodes if each.part.is_total and each.is_done):
        with faults.catching(), node.part.locating():
            check_total(node)
    check_signs(case.nodes, case.plan.is_whole)
    if case.plan.is_whole:
        check_accounts(case.nodes)
    if all(node.is_done for node in case.nodes):
        check_imputations(case.nodes)
