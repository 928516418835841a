"""The model matrix of states and their respondents, and the estimate that a fit to it gives."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from qolframe.health import Instrument, read_states
from qolframe.numerics import dependent_columns
from qolframe.plugin import FitError, Floats, Integers, Sample, Sparse, listed
from qolframe_valuation.cross_products import gram
from qolframe_valuation.terms import OWN, Term


@dataclass(frozen=True, eq=False)
class Panel:
    """`matrix` has a column for each term. `characteristics` are the respondents' factors, for each row."""

    sample: Sample
    instrument: Instrument
    terms: Sequence[Term]
    matrix: Floats
    states: Integers
    respondent: Integers | None
    characteristics: dict[str, Floats]

    @property
    def names(self) -> list[str]:
        return [term.name for term in self.terms]

    @cached_property
    def by_respondent(self) -> Sparse:
        """Sums rows within respondents."""
        assert self.respondent is not None
        return sparse.csr_array((np.ones(len(self.states)), (self.respondent, np.arange(len(self.states)))))

    @cached_property
    def in_worst_state(self) -> dict[str, float]:
        """The value there of each term's factors of the state."""
        terms = [term.state for term in self.terms]
        return dict(zip(terms, terms_in(self.instrument, terms, self.instrument.worst).tolist(), strict=True))

    def keeping(self, columns: Sequence[int]) -> "Panel":
        return replace(self, terms=[self.terms[at] for at in columns], matrix=self.matrix[:, columns])


@dataclass(frozen=True, eq=False)
class Estimate:
    """Decrements, so that disutility = matrix @ coefficients. The covariance may be left out in a draw.

    `statistics` are further quantities, and `variance_ratio` is that of respondents' intercepts to the noise.
    `basis` says what it was fitted to, if more than the panel.
    """

    coefficients: Floats
    covariance: Floats | None
    statistics: dict[str, float] = field(default_factory=dict)
    variance_ratio: float = 0.0
    basis: str = ""

    @property
    def errors(self) -> Floats | None:
        return None if self.covariance is None else np.sqrt(np.diag(self.covariance))


def terms_in(instrument: Instrument, terms: Sequence[str], state: int) -> Floats:
    return np.concatenate([instrument.term(term, np.array([state])) for term in terms])


def panel_of(
    sample: Sample,
    instrument: Instrument,
    state: Sequence[str],
    respondent: str | None,
    terms: Sequence[Term],
    own_health: Sequence[str],
) -> Panel:
    states = read_states(sample, instrument, state)
    own = instrument.severity(read_states(sample, instrument, own_health)) > 1 if own_health else None
    characteristics = {
        name: own[:, instrument.codes.index(name.upper().removeprefix(OWN))].astype(float)
        if own is not None and is_own(name, instrument)
        else sample.numbers(name)
        for name in dict.fromkeys(factor for term in terms for factor in term.respondent)
    }
    valued, position = np.unique(states, return_inverse=True)
    matrix = np.column_stack([instrument.term(term.state, valued) for term in terms])[position]
    for at, term in enumerate(terms):
        for factor in term.respondent:
            matrix[:, at] *= characteristics[factor]
    return Panel(
        sample,
        instrument,
        terms,
        matrix,
        states,
        sample.identifiers(respondent) if respondent else None,
        characteristics,
    )


def require_enough(panel: Panel) -> None:
    terms, sample = panel.terms, panel.sample
    require_identified(panel, gram(panel.matrix, sample.counts))
    if sample.counts.sum() <= len(terms):
        raise FitError(
            f"{len(terms)} terms need more than {sample.counts.sum():.0f} valuations. Use fewer terms.",
            "valuations.too-few",
            setting="terms",
        )


def is_own(factor: str, instrument: Instrument) -> bool:
    return factor.upper() in (f"{OWN}{code}" for code in instrument.codes)


def require_identified(panel: Panel, cross_products: Floats, evidence: str = "valued states") -> None:
    faults = [
        f"{panel.names[column]} from {listed(panel.names[at] for at in others)}"
        if others
        else f"{panel.names[column]} from 0"
        for column, others in dependent_columns(cross_products).items()
    ]
    if faults:
        raise FitError(
            f"the {evidence} cannot tell {'; '.join(faults[:6])}. Remove such terms, or value more states.",
            "tariff.terms-not-identified",
            setting="terms",
        )
