"""Whether the stated population, and the groups of `by`, are the people whom the survey counts."""

from collections.abc import Sequence

import numpy as np

from qolframe.plugin import Condition, Floats, Sample, Step, listed

_MANY_OUTSIDE = 0.1


def say_who_is_counted(step: Step, people: Sample, where: Condition | None, stated: float) -> None:
    text = f"`population` is taken as the number of those {f'for whom {where}' if where else 'whom `where` keeps'}."
    if where and people.mean_weight:
        kept, every = (people.mean_weight * step.weights(each).sum() for each in (people, step.health.sample))
        if 1.25 * kept < every and 0.8 < stated / every < 1.25:
            step.warn(
                f"{text} The weights make them {kept:,.0f}, and everyone {every:,.0f}. Give their number.",
                "population.size-is-of-everyone",
                "population",
                stated=stated,
                kept=kept,
                everyone=every,
            )
            return
    step.assume(text, "population.size-is-after-where", "population")


def say_who_has_no_group(step: Step, people: Sample, by: Sequence[str], groups: Sequence[Floats]) -> None:
    """Each group has 1 for the rows that are inside it."""
    outside, weights = np.ones(len(people)) - sum(groups), step.weights(people)
    if left := float(people.counts @ outside):
        text = f"{left:,.0f} respondents lack {listed(by, 'or')}. They count in the total, in no group."
        if (share := weights @ outside / weights.sum()) > _MANY_OUTSIDE:
            step.warn(
                f"{text} They are {share:.0%} of the population, so the groups fall well short of the total. Give "
                "them a group, as by widening the edges of bins(), or leave them out with `where`.",
                "population.some-in-no-group",
                "by",
                respondents=left,
                share=share,
            )
        else:
            step.assume(text, "population.some-in-no-group", "by", respondents=left, share=share)
