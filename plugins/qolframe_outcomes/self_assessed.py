"""Self-assessed health."""

import re
import unicodedata
from itertools import pairwise

import numpy as np
from pydantic import Field

from qolframe.plugin import ColumnName, Levels, OutcomeMethod, Page, Ratings, Sample, Step, listed

_BAD, _GOOD = re.compile(r"poor|bad|mal[oa]", re.IGNORECASE), re.compile(r"excel|good|buen", re.IGNORECASE)
# The usual answers from worst to best, in English, Spanish, Portuguese, French and German, without accents.
_USUAL = (
    "very (poor|bad)|muy mal[oa]|muito (ruim|ma|mau)|tres mauvaise?|sehr schlecht",
    "poor|bad|mal[oa]|ruim|mau?|mauvaise?|schlecht",
    "fair|average|moderate|regular|razoavel|passable|moyen(ne)?|assez bon(ne)?|mittelmassig|weniger gut",
    "good|buen[oa]|bo[am]|bon(ne)?|gut",
    "very good|muy buen[oa]|muito bo[am]|tres bon(ne)?|sehr gut",
    "excellente?|excelente|ausgezeichnet",
)


class SelfAssessedHealth(OutcomeMethod):
    """Ordered answers to a question such as "How is your health in general?".

    They need a `scaling` stage to become utilities. It reports the weighted `share` of each level.
    Stata: svy: tabulate. R: survey::svymean.
    """

    name = "self_assessed_health"

    column: ColumnName = Field(description="The column of answers.")
    levels: Levels

    def run(self, step: Step) -> Ratings:
        sample = step.sample(self.column)
        category = step.shared(Sample.match, sample, self.column, self.levels)
        labels = tuple("+".join(map(str, level)) for level in self.levels)
        weights = step.weights(sample)
        shares, se = np.bincount(category, weights, len(labels)) / weights.sum(), None
        if not step.is_draw:
            scores = ((category[:, None] == np.arange(len(labels))) - shares) / weights.sum()
            se = np.sqrt(np.diag(sample.variance(scores)))
            positions, names = sample.categories(self.column)
            pairs = np.unique(category * len(names) + positions)
            _check_order(step, [(pair // len(names), names[pair % len(names)]) for pair in pairs.tolist()])
        step.record("share", shares, group={"level": labels}, se=se, is_share=True)
        return Ratings(sample, category, labels, column=self.column)

    def write_up(self, page: Page) -> None:
        answers = {
            each.group["level"]: " or ".join(page.name(self.column, str(answer)) for answer in level)
            for each, level in zip(page.estimates("share", "level"), self.levels, strict=True)
        }
        # Later stages know the answers by the same names.
        names = {f"{key}={level}": name for level, name in answers.items() for key in ("level", "answer")}
        page.label({"share": "share"}, percent=["share"], names=names | {"level": "answer"})
        worst, *_, best = answers.values()
        page.say(
            f"Respondents rated their health in {len(answers)} categories, from “{worst}” (worst) to “{best}” (best)."
        )
        page.table(
            "Self-assessed health",
            "share",
            "level",
            note="Shares use the survey's weights." * page.output.sample.is_survey,
        )


def usual_rank(label: str) -> int | None:
    """The place of an answer among the usual ones, from 0 for the worst."""
    letters = unicodedata.normalize("NFKD", label.casefold()).encode("ascii", "ignore").decode()
    words = " ".join(re.findall("[a-z]+", letters)).removesuffix(" health")
    return next((rank for rank, pattern in enumerate(_USUAL) if re.fullmatch(pattern, words)), None)


def _check_order(step: Step, answers: list[tuple[int, str]]) -> None:
    """`answers` are the position in `levels` and the label of each answer given, in that order."""
    worst, best = answers[0][1], answers[-1][1]
    ranked = sorted((at, rank, label) for at, label in answers if (rank := usual_rank(label)) is not None)
    steps = [after[1] - before[1] for before, after in pairwise(ranked) if before[0] != after[0]]
    if _GOOD.search(worst) and _BAD.search(best) and all(step <= 0 for step in steps):
        step.warn(
            f"`levels` must run from worst to best, but start at {worst!r} and end at {best!r}. Reverse them.",
            "ratings.levels-out-of-order",
            "levels",
        )
    elif any(step < 0 for step in steps):
        given = listed(repr(label) for _, label in answers)
        order = listed(repr(label) for _, _, label in sorted(ranked, key=lambda each: each[1]))
        step.warn(
            f"`levels` must run from worst to best, but by their labels they are {given}. "
            f"Put them in the order {order}.",
            "ratings.levels-out-of-order",
            "levels",
        )
