"""Guards of a weighted comparison: imbalance, a small effective sample, and poor overlap."""

from qolframe.plugin import Step, listed
from qolframe_effects.weighting.balance import Balance, Overlap

_IMBALANCE = 0.1
_NEARLY_CERTAIN = 0.95
_FEW = 30


def warn_of_comparability(step: Step, balance: Balance, overlap: Overlap, condition: str | None) -> None:
    """`condition` names one of several."""
    lead, largest = f"For {condition}: " if condition else "", overlap.propensity.max()
    if left := [name for name, gap in zip(balance.names, balance.after, strict=True) if abs(gap) > _IMBALANCE]:
        step.warn(
            f"{lead}After weighting, the treated still differ by more than {_IMBALANCE} standard deviations in "
            f"{listed(left, most=5)}. Consider further terms in `controls`.",
            "weighting.imbalance",
            "controls",
            largest=balance.largest,
        )
    if overlap.effective < max(_FEW, 0.05 * overlap.untreated):
        step.warn(
            f"{lead}The weights leave an effective sample of {overlap.effective:,.0f} of {overlap.untreated:,.0f} "
            "untreated. Simplify `controls`.",
            "weighting.small-effective-sample",
            "controls",
            effective=overlap.effective,
            untreated=overlap.untreated,
        )
    if largest > _NEARLY_CERTAIN or overlap.beyond > 0.05:
        step.warn(
            f"{lead}Overlap is poor: propensities reach {largest:.3f}, and {overlap.beyond:.1%} of the treated lie "
            "beyond every untreated row. Simplify `controls`, or restrict the rows with `where`.",
            "weighting.poor-overlap",
            "controls",
            largest=largest,
            beyond=overlap.beyond,
        )
