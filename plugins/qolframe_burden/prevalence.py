"""How many people have a condition in the population that a survey's weights stand for."""

from dataclasses import dataclass

import numpy as np

from qolframe.plugin import Floats, Sample, Step, StudyError

_LEAST_WEIGHT = 1.5  # Weights that average less have been scaled to the sample, or to 1.
_MANY = 0.1


@dataclass(frozen=True, eq=False)
class Answers:
    """For each row, as 1 or 0: whether it says if it has the condition, and whether it has."""

    answered: Floats
    has: Floats


@dataclass(frozen=True)
class Count:
    prevalence: float
    cases: float
    prevalence_se: float = np.nan
    cases_se: float = np.nan


def answers_of(people: Sample, treatment: str) -> Answers:
    known = people.complete(treatment)
    answered, has = np.zeros((2, len(people)))
    answered[known.positions_in(people)], has[known.positions_in(people)] = 1, known.flag(treatment)
    return Answers(answered, has)


def people_per_weight(step: Step, people: Sample, stated: float | None, remedy: str) -> float:
    """What turns `step.weights` into people. `stated` is the size of the population, if the spec gives it."""
    if stated is not None:
        return stated / float(step.weights(people).sum())
    if people.mean_weight is None and (people.counts == 1).all():
        raise StudyError(
            f"the dataset has no `weight`, so the survey does not say how many people it stands for. {remedy}",
            "population.size-unknown",
        )
    if people.mean_weight is not None and people.mean_weight < _LEAST_WEIGHT and (people.counts == 1).all():
        step.warn(
            f"The weights average {people.mean_weight:.3g}, so they seem scaled to the sample and not to the "
            f"population, and the cases are then far too few. {remedy}",
            "population.weights-scaled-to-sample",
            mean_weight=people.mean_weight,
        )
    if not step.is_draw:
        _warn_of_coverage(step, people)
    return people.mean_weight or 1.0


def _warn_of_coverage(step: Step, people: Sample) -> None:
    if (times := people.times_counted) > 1.01:
        step.warn(
            f"The weights of {times:g} stacked files are added up. If each is a cycle that stands for the whole "
            f"population, that counts everyone {times:g} times: divide the weight by {times:g} under `derive`.",
            "population.counted-several-times",
            times=times,
        )
    elif times < 0.99:
        step.warn(
            f"The weight is divided among the stacked files, and `where` keeps only some, so it counts {times:.0%} of "
            "the population. Divide it among the files that are kept.",
            "population.counted-in-part",
            share=times,
        )
    if (undecided := people.undecided) > _MANY * people.counts.sum():
        step.warn(
            f"The dataset's `where` cannot be told for {undecided:,.0f} respondents, who are left out of the "
            "population and its cases. If some belong in it, give the size of the `population`. If none do, say so "
            "with `impute` or is_missing().",
            "population.where-undecided",
            respondents=undecided,
        )


def count(step: Step, people: Sample, answers: Answers, inside: Floats, scale: float, is_total_known: bool) -> Count:
    """Among the rows that are `inside`: the people they stand for x the share with it among those who answered."""
    weights = step.weights(people)
    total, answered = weights @ inside, weights @ (inside * answers.answered)
    prevalence = weights @ (inside * answers.has) / answered
    found = float(prevalence), float(scale * total * prevalence)
    if step.is_draw:
        return Count(*found)
    of_share = inside * answers.answered * (answers.has - prevalence) / answered
    of_total = inside - is_total_known * total / weights.sum()
    influence = np.column_stack([of_share, scale * (prevalence * of_total + total * of_share)])
    return Count(*found, *np.sqrt(np.abs(np.diag(people.variance(influence)))))


def assume_like_the_rest(step: Step, people: Sample, answers: Answers, name: str) -> None:
    if silent := float(people.counts @ (1 - answers.answered)):
        share = silent / people.counts.sum()
        text = (
            f"{silent:,.0f} respondents ({share:.0%}) do not say if they have {name}, and count as having it as "
            "often as the rest."
        )
        if share > _MANY:
            step.warn(
                f"{text} If they were not asked, leave them out with `where`, or `impute` their answer.",
                "population.condition-unanswered",
                respondents=silent,
                share=share,
            )
        else:
            step.assume(text, "population.condition-unanswered", respondents=silent, share=share)
