"""The error of scaling, as measured on conditions whose loss of utility a reference survey shows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.special import stdtrit

from qolframe.plugin import (
    Accuracy,
    Chart,
    Condition,
    Floats,
    Page,
    Sample,
    Series,
    Sparse,
    StudyError,
    Table,
    Workspace,
    listed,
)

FEWEST = 3
_FEWEST_CASES = 20
_TITLE = "Anchors"
_UNSEEN = "cannot see a condition that is unlike all anchors and items, or a population unlike the reference's"
_SOURCE = "scaling error"


@dataclass(frozen=True, eq=False)
class Anchors(Accuracy):
    """Each anchor's effect on scaled health, m, and on observed utility. With e the difference, and K anchors,

        half-width = t(K) x rms(e) x max(1, |effect| / rms(m))

    `reference` has the rows in which they were measured, and is None for those of a file. `are_covariates` tells that
    the model knew each anchor when it scaled it.
    """

    names: Sequence[str]
    scaled: Floats
    observed: Floats
    reference: Sample | None = None
    are_covariates: bool = False

    @property
    def covers_omission(self) -> bool:
        return not self.are_covariates

    @property
    def typical_error(self) -> float:
        return _rms(self.scaled - self.observed)

    def _scale(self, effect: ArrayLike) -> Floats:
        return np.asarray(self.typical_error * np.maximum(1, np.abs(effect) / (_rms(self.scaled) or np.inf)))

    def half_width(self, effect: ArrayLike, level: float) -> Floats:
        return float(stdtrit(len(self.names), (1 + level) / 2)) * self._scale(effect)

    def draw(self, step: Workspace, treatment: str) -> Callable[[ArrayLike], Floats]:
        """Each condition's error is t(K). Conditions share the part of it that the anchors' errors have in common."""
        common, own = (step.random(each, source=_SOURCE) for each in (_SOURCE, f"{_SOURCE} of {treatment}"))
        if common is None or own is None:
            return partial(self._moved, 0.0)
        share = min(1.0, (float(np.mean(self.scaled - self.observed)) / (self.typical_error or np.inf)) ** 2)
        normal = share**0.5 * common.standard_normal() + (1 - share) ** 0.5 * own.standard_normal()
        return partial(self._moved, normal / (common.chisquare(len(self.names)) / len(self.names)) ** 0.5)

    def _moved(self, deviate: float, effect: ArrayLike) -> Floats:
        return np.asarray(np.add(effect, deviate * self._scale(effect)))

    def examine(self, step: Workspace, sample: Sample, treatment: str) -> None:
        for name, scaled, observed in zip(self.names, self.scaled, self.observed, strict=True):
            if self.reference is not None:
                _keep_apart(step, Condition(name), treatment, [sample, self.reference])
            elif name.casefold() == treatment.casefold():
                step.assume(
                    f"{name} is among the anchors of the mapping. When its own survey left that anchor out, the scaled "
                    f"effect there was {scaled:.3f} and the observed one {observed:.3f}.",
                    "anchors.treatment-among-them",
                    "treatment",
                    scaled=scaled,
                    observed=observed,
                )

    def record(self, step: Workspace) -> None:
        step.record("anchor_scaled", self.scaled, term=self.names, unit="utility")
        step.record("anchor_observed", self.observed, term=self.names, unit="utility")
        if not step.is_draw:
            columns = {"scaled": self.scaled, "observed": self.observed, "error": self.scaled - self.observed}
            step.show(Table(_TITLE, {"anchor": list(self.names), **columns}))
            apart, setting = "", "function"
            if self.reference is not None:
                _warn_of_few_cases(step, self.reference, self.names)
                setting = "reference.anchors"
                apart = (
                    " No anchor is taken to be the treatment under another name, which can be checked only in a survey "
                    "that has both."
                )
            step.assume(
                f"Scaled effects miss the observed ones of {len(self.names)} anchors by {self.typical_error:.3f} (root "
                f"mean square). The scaling error rests on that, and {_UNSEEN}.{apart}",
                "scaling.error-measured",
                setting,
                anchors=len(self.names),
                error=self.typical_error,
            )


def flags_of(sample: Sample, anchors: Sequence[Condition]) -> Sparse:
    flags = np.array([sample.flag(anchor) for anchor in anchors], dtype=float).reshape(len(anchors), len(sample))
    for at, flag in enumerate(flags):
        if flag.min() == flag.max():
            raise StudyError(
                f"{'everybody' if flag[0] else 'nobody'} in the reference survey has {anchors[at]}. Check how it is "
                "derived, or remove it.",
                "anchors.unusable",
                setting=f"reference.anchors.{at}",
            )
    return sparse.csr_array(flags.T)


def _warn_of_few_cases(step: Workspace, reference: Sample, anchors: Sequence[str]) -> None:
    few, size = [], reference.counts.sum()
    for anchor in anchors:
        cases = reference.counts @ reference.flag(Condition(anchor))
        if min(cases, size - cases) < _FEWEST_CASES:
            few.append(f"{anchor} ({cases:,.0f} of {size:,.0f})")
    if few:
        step.warn(
            f"In the reference survey fewer than {_FEWEST_CASES} people have, or lack, the anchor {listed(few, 'or')}. "
            "Such an anchor's error is mostly chance, yet counts in the scaling error as much as any other. Remove it "
            "from `reference.anchors`, or join it to a like condition with `or`.",
            "anchors.few-cases",
            "reference.anchors",
            anchors=len(few),
            observations=size,
        )


def _rms(values: Floats) -> float:
    return float(np.sqrt(np.mean(values**2)))


def _keep_apart(step: Workspace, anchor: Condition, treatment: str, samples: Sequence[Sample]) -> None:
    """An anchor may be the treatment under another name, which shows in any survey that has both."""
    is_same, is_nested = anchor.casefold() == treatment.casefold(), False
    for sample in samples:
        if not sample.has(anchor, treatment):
            continue
        try:
            both = sample.complete(anchor, treatment)
            one, other = both.flag(anchor), both.flag(treatment)
        except StudyError:  # The other survey may use the name for something else.
            continue
        if one.any() and other.any() and not (one.all() or other.all()):
            is_same |= bool((one == other).all() or (one != other).all())
            # A few people may all have a common condition by chance.
            chance = max(one.mean(), other.mean()) ** min(one.sum(), other.sum())
            is_nested |= bool((one <= other).all() or (other <= one).all()) and chance < 1e-6
    if is_same:
        raise StudyError(
            f"the anchor {anchor} is the study's own treatment, so the anchors would be no test of its scaling. Remove "
            "it from `scaling.reference.anchors`.",
            "anchors.unusable",
            setting="treatment",
        )
    if is_nested:
        step.warn(
            f"Of the anchor {anchor} and the treatment {treatment}, one is a part of the other, so the scaling error "
            "may be understated. Remove it from `scaling.reference.anchors`.",
            "anchors.overlap-treatment",
            "treatment",
        )


def write_accuracy(page: Page, record: str, how: str = "", caveats: Sequence[str] = ()) -> None:
    """The anchors, or else how wrong the method has been. `how` says how an anchor was scaled."""
    scaled, observed = page.estimates("anchor_scaled"), page.estimates("anchor_observed")
    unseen = [f"The scaling error is measured on {len(scaled)} conditions, and {_UNSEEN}."] * bool(scaled)
    if unseen or caveats:
        page.phrase(caveat=" ".join([*unseen, *caveats]))
    if not scaled:
        page.rests_on(f"no error of scaling, which the interval leaves out ({record})")
        return
    page.take(_TITLE)
    page.omit("anchor_scaled", "anchor_observed")
    pairs = sorted(zip(scaled, observed, strict=True), key=lambda pair: pair[1].value)
    names = [(name := page.name(each.term))[0].upper() + name[1:] for each, _ in pairs]
    sides = {"scaled": [each for each, _ in pairs], "observed": [each for _, each in pairs]}
    title, errors = "Effects of the anchors, scaled and observed", [round(a.value - b.value, 3) + 0 for a, b in pairs]
    note = f"{how}Effects are those in the reference survey, controlling for the covariates and the other anchors."
    columns = {"Anchor": names, "Scaled": sides["scaled"], "Observed": sides["observed"], "Error, utility": errors}
    page.show(Table(title, columns, note))
    series = [
        Series(side, names, *([getattr(each, key) for each in rows] for key in ("value", "low", "high")))
        for side, rows in sides.items()
    ]
    page.show(Chart(title, "dot", series, y_label="effect on health, utility", reference=0))
