"""The keys that all six methods have, whether they fit valuations or choices."""

from collections.abc import Sequence
from typing import ClassVar, Self

from pydantic import Field, model_validator

from qolframe.health import Instrument, ValueSet
from qolframe.plugin import ColumnName, Condition, OneOrMany, Sample, StudyError, ValuationMethod, suggest
from qolframe_valuation.cleaning import Cleaning
from qolframe_valuation.panel import is_own
from qolframe_valuation.terms import Term, expand, presets
from qolframe_valuation.value_set_file import Export


class TariffModel(ValuationMethod):
    """The settings of every model whose coefficients are the decrements of terms."""

    citation = (
        "Dolan (1996), Modelling valuations for health states: the effect of duration. "
        "Health Policy 38(3), 189-203, doi:10.1016/0168-8510(96)00853-6.\n"
        "Jakubczyk (2009), Impact of complementarity and heterogeneity on health related utility of life. "
        "Central European Journal of Economic Modelling and Econometrics 1, 139-156."
    )
    in_words: ClassVar[str] = "regression"

    instrument: Instrument = Field(description="The instrument whose states were valued.")
    state: OneOrMany[ColumnName] = Field(description="The column of valued states, or a column for each dimension.")
    respondent: ColumnName | None = Field(None, description="Who gave each valuation.")
    terms: OneOrMany[str] = Field(
        min_length=1,
        description="Terms of value sets, columns of respondents' characteristics, OWN_ and a dimension, products of "
        "these, and the presets main_effects, n3_model, dolan, d1_model, pairs and own_health.",
    )
    own_health: OneOrMany[ColumnName] = Field([], description="The respondent's own state, for OWN_ terms.")
    where: Condition | None = Field(None, description="The valuations to use, if not all.")
    clean: Cleaning | None = Field(None, description="Drops outliers, then inconsistent respondents.")
    export: Export = Field(Export.model_construct(), description="What value_set.yaml says of itself.")
    compare_with: ValueSet | None = Field(None, description="A tariff on which to regress this one, over all states.")

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if not self.own_health and any(
            is_own(x, self.instrument) for term in expand(self.terms, self.instrument) for x in term.respondent
        ):
            raise StudyError(
                "OWN_ terms need the respondent's own state. Name its columns under `own_health`.", setting="terms"
            )
        if self.clean and self.clean.violations is not None and self.respondent is None:
            raise StudyError("violations are counted by respondent. Name the `respondent` column.", setting="clean")
        if self.compare_with and self.compare_with.instrument.id != self.instrument.id:
            raise StudyError(f"choose a value set of {self.instrument.id}.", setting="compare_with")
        return self

    def resampling_unit(self) -> str | None:
        return self.respondent

    def _characteristics(self, sample: Sample, terms: Sequence[Term]) -> list[str]:
        """The columns that the terms use."""
        columns = [
            x for x in dict.fromkeys(x for term in terms for x in term.respondent) if not is_own(x, self.instrument)
        ]
        for column in columns:
            if not sample.has(column):
                named = presets(self.instrument)
                near = suggest(
                    column, [*named, *(term for terms in named.values() for term in terms if "*" not in term)]
                )
                raise StudyError(
                    f"{column} is neither a term of {self.instrument.id} nor a column of the data.{near}",
                    "tariff.invalid-term",
                    setting="terms",
                )
        return columns


def below_full_health(value: object) -> object:
    """Runs before a field's bound of 1, whose own message would take the number for a percentage."""
    if isinstance(value, int | float) and value >= 1:
        raise ValueError(
            f"must be less than 1, not {value:g}. It is a utility: full health is 1, dead is 0, and worse than dead is "
            f"negative. A loss of {value:g} from full health is a utility of {1 - value:g}."
        )
    return value
