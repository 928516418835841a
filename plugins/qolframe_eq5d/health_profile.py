"""QALYs of a sequence of episodes, each valued for its own length."""

from dataclasses import replace
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Discount, Discounting, Scoring, ValueSet
from qolframe.plugin import (
    Burden,
    BurdenMethod,
    Chart,
    Component,
    Floats,
    Page,
    Rows,
    RowsOf,
    Series,
    Settings,
    Spells,
    Step,
    StudyError,
    Table,
)

_PROFILE_CHART = "The health profile"
_PER_YEAR = {"years": 1, "months": 12, "weeks": 365.25 / 7, "days": 365.25}


class Episode(Settings):
    state: str = Field(description="The health state, such as 11223.")
    name: str = ""
    years: float | None = Field(
        None, gt=0, le=150, description="Its length. Give one of years, months, weeks and days."
    )
    months: float | None = Field(None, gt=0)
    weeks: float | None = Field(None, gt=0)
    days: float | None = Field(None, gt=0)


class HealthProfile(BurdenMethod):
    """QALYs of consecutive episodes, each valued by the tariff for its own length.

    A state's value is interpolated between the tariffs in the log of duration, and held flat outside the shortest and
    the longest. QALYs flow evenly through an episode and are discounted to the start of the first. The conventional
    figure, with one tariff for every episode, stands beside it.
    """

    name = "health_profile"
    citation = (
        "Dolan (1996), Modelling valuations for health states: the effect of duration. "
        "Health Policy 38(3), 189-203, doi:10.1016/0168-8510(96)00853-6."
    )
    vectorized = True

    episodes: RowsOf[Episode] = Field(description="In the order in which they occur.")
    value_sets: list[ValueSet] = Field(min_length=1, description="Tariffs that each state their `duration`.")
    conventional: ValueSet | None = Field(None, description="The one tariff to compare with. By default the longest.")
    baseline: float = Field(
        1, gt=0, le=1, description="The utility without the episodes, from which the loss is counted."
    )
    cases: float = Field(1, ge=0, description="How many people go through the profile.")
    discount: Discount = Field(Discount.NONE, description="A rate, compounded yearly, or a schedule.")

    @model_validator(mode="after")
    def _comparable(self) -> Self:
        durations = [each.duration for each in self.value_sets]
        if len(durations) > 1 and (None in durations or len(set(durations)) < len(durations)):
            raise StudyError("each of these must state a `duration` of its own.", setting="value_sets")
        if len({each.instrument.id for each in [*self.value_sets, self.conventional] if each}) > 1:
            raise StudyError("the value sets must all be of one instrument.", setting="value_sets")
        return self

    def run(self, step: Step) -> Burden:
        episodes = step.rows("episodes", Episode)
        tariffs = sorted(self.value_sets, key=lambda each: each.duration or 0)
        states, years = _states(episodes, tariffs[0]), _years(episodes)
        *values, conventional = (_utilities(step, x)[states] for x in [*tariffs, self.conventional or tariffs[-1]])
        utility = by_duration(np.array(values), np.array([each.duration or 1 for each in tariffs]), years)
        ends = np.cumsum(years, axis=-1)
        time = self.discount.integral(ends - years, ends)
        baseline, cases = np.asarray(self.baseline)[..., None], np.asarray(self.cases)

        written = zip(episodes.texts("name"), episodes.texts("state"), strict=True)
        names = [name or f"{at} ({state})" for at, (name, state) in enumerate(written, 1)]
        for prefix, valued in (("", utility), ("conventional_", conventional)):
            step.record(f"{prefix}qalys", cases * (valued * time).sum(axis=-1), unit="QALYs")
            step.record(f"{prefix}qalys_lost", cases * ((baseline - valued) * time).sum(axis=-1), unit="QALYs")
            step.record(f"{prefix}utility", valued, group={"episode": names}, unit="utility")
        if not step.is_draw:
            moments = np.column_stack([ends - years, ends]).ravel()
            series = [
                Series("by duration", moments, np.repeat(utility, 2)),
                Series("one tariff", moments, np.repeat(conventional, 2)),
            ]
            step.show(Chart(_PROFILE_CHART, "line", series, x_label="years", y_label="utility"))

        def spells() -> Spells:
            return Spells(
                np.full((1, 1), np.nan), *(x[..., None, :] for x in (ends - years, years, baseline - utility))
            )

        lost = ((baseline - utility) * time).sum(axis=-1)
        is_discounted = not self.discount.is_zero
        component = Component(
            "illness", ("all",), cases[..., None], lost[..., None], is_discounted=is_discounted, spells=spells
        )
        discounting = Discounting(
            self.discount,
            lambda other: cases * ((baseline - utility) * other.integral(ends - years, ends)).sum(axis=-1),
        )
        return Burden(cases * lost, "QALYs", cases, (component,), discounting=discounting)

    def write_up(self, page: Page) -> None:
        rate, episodes = self.discount.in_words, page.estimates("utility", "episode")
        years = page.output.components[0].spells().duration[0]
        who = "one person" if self.cases == 1 else f"{page.quote(self.cases)} people"
        span = page.quote(float(f"{years.sum():.3g}"), "years")
        page.phrase(who=who, time=f"through {page.quote(len(episodes), 'episodes')} over {span}", rate=rate)
        one = self.conventional or max(self.value_sets, key=lambda each: each.duration or 0)
        page.say(
            f"Each episode is valued by the tariff for its own length, and its QALYs are {rate}. The conventional "
            f"figure values all of them by one tariff, “{one.title or one.id}”."
        )
        page.rests_on(f"a utility of {self.baseline:.3g} without the episodes")
        page.rests_on("values between two tariffs following the log of duration")
        labels = {
            "qalys": "QALYs lived",
            "qalys_lost": "QALYs lost",
            "conventional_qalys": "QALYs lived, by one tariff for all episodes",
            "conventional_qalys_lost": "QALYs lost, by one tariff for all episodes",
        }
        page.label(labels | {"utility": "utility for its length", "conventional_utility": "utility by one tariff"})
        page.link("length of the episodes", float(years.sum()), "years")
        for quantity in ("qalys", "qalys_lost", "conventional_qalys_lost"):
            page.link(labels[quantity], page.estimate(quantity))
        states = {"State": [each.state for each in self.episodes]} if isinstance(self.episodes, list) else {}
        inputs = {**states, "Length, years": years.tolist()}
        page.table("The episodes and their utilities", ["utility", "conventional_utility"], "episode", inputs=inputs)
        columns: dict[str, object] = {"Valued by": ["The tariff for each length", "One tariff"]}
        for key in ("qalys", "qalys_lost"):
            both = page.estimate(key), page.estimate(f"conventional_{key}")
            columns[labels[key]] = [each and replace(each, quantity=key) for each in both]
        page.show(Table("QALYs, by how the episodes are valued", columns))
        page.omit(*labels)
        chart = page.take(_PROFILE_CHART)
        names = ["the tariff for each length", "one tariff"]
        page.show(
            replace(
                chart, series=[Series(name, x.x, x.y) for name, x in zip(names, chart.series, strict=True)], reference=0
            )
        )


def by_duration(values: Floats, durations: Floats, years: Floats) -> Floats:
    """Interpolate each episode's `values`, a row for each of the rising `durations`, in the log of its `years`."""
    shares = [np.interp(np.log(years), np.log(durations), peak) for peak in np.eye(len(durations))]
    return np.asarray(sum(share * row for share, row in zip(shares, values, strict=True)))


def _utilities(step: Step, tariff: ValueSet) -> Floats:
    return Scoring(tariff).utilities(step.random(f"value set {tariff.id}") if tariff.covariance else None)


def _states(episodes: Rows, tariff: ValueSet) -> list[int]:
    states = []
    for at, name in enumerate(episodes.texts("state")):
        try:
            states.append(tariff.instrument.number(name))
        except StudyError as error:
            episodes.require(np.arange(len(episodes)) != at, "state", str(error))
    return states


def _years(episodes: Rows) -> Floats:
    lengths = np.array(np.broadcast_arrays(*(episodes.numbers(key) / per_year for key, per_year in _PER_YEAR.items())))
    episodes.require((~np.isnan(lengths)).sum(axis=0) == 1, "years", "or months, weeks or days is needed: exactly one.")
    return np.asarray(np.nansum(lengths, axis=0))
