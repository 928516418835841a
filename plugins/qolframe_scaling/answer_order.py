"""Whether answers run the same way in two surveys, judged by what they go with."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from qolframe.plugin import Condition, Floats, Integers, Mask, Ratings, Sample, Step, StudyError, listed

BEYOND_CHANCE = 3.5
TELLING_CORRELATION = 0.1
MOST_ANSWERS = 30


def mean_ratings(sample: Sample, answer: Integers, size: int, rating: Integers) -> Floats:
    """The mean position on the health question of those who give each answer."""
    return np.asarray(np.bincount(answer, sample.counts * rating, size) / np.bincount(answer, sample.counts, size))


def healthier(sample: Sample, answer: Integers, size: int, rating: Integers) -> Mask:
    """For each pair of answers, whether those who give the first clearly rate their health above the others."""
    means, sizes = mean_ratings(sample, answer, size, rating), np.bincount(answer, sample.counts, size)
    variance = np.average((rating - means[answer]) ** 2, weights=sample.counts)
    return np.asarray(means[:, None] - means > BEYOND_CHANCE * np.sqrt(variance * (1 / sizes[:, None] + 1 / sizes)))


def correlation(values: Floats, rating: Integers, weights: Floats) -> float:
    covariance = np.cov(values, rating, aweights=weights, ddof=0)
    return float(np.nan_to_num(covariance[0, 1] / np.sqrt(covariance[0, 0] * covariance[1, 1])))


def turned_pair(found: Mask, expected: Mask, names: Sequence[str]) -> tuple[str, str] | None:
    """Two answers of which the first goes with better health, although the second should."""
    pairs = np.argwhere(found & expected.T)
    return (names[pairs[0, 0]], names[pairs[0, 1]]) if len(pairs) else None


def warn_if_reversed(step: Step, own: Ratings, other: Ratings, columns: Sequence[str], flags: Sequence[str]) -> None:
    """What the answers go with is better evidence than their shares, which differ as the people do."""
    votes = {}
    for name in dict.fromkeys([*columns, *flags]):
        if own.sample.has(name) and other.sample.has(name):
            with suppress(StudyError):  # One survey may use the name for something else.
                votes[name] = _vote(own, other, name, is_flag=name in flags)
    alike, opposed = ([name for name, vote in votes.items() if vote == side] for side in (1, -1))
    if alike and not opposed:
        return
    signs = [_mirrored_shares(own, other)]
    if len(opposed) > len(alike):
        signs.append(
            f"The answers go with {listed(opposed, most=5)} one way in the study, and the opposite way in the "
            "reference survey, so a loss may come out as a gain."
        )
    if any(signs):
        coded = ", and that those columns are coded alike" * (len(signs) > 1)
        step.warn(
            f"{' '.join(filter(None, signs))} Check that both `levels` run from worst to best, above all "
            f"`outcome.levels`{coded}.",
            "scaling.answers-reversed",
            "reference.levels",
            opposed=len(opposed),
            alike=len(alike),
        )


def _vote(own: Ratings, other: Ratings, name: str, *, is_flag: bool) -> int:
    """1 if a column clearly goes with health alike in both surveys, -1 if in opposite ways, and otherwise 0."""
    (rows, rating), (known, known_rating) = (_complete(each, name) for each in (own, other))
    freedom = 1
    if is_flag:
        values, known_values = (each.flag(Condition(name)).astype(float) for each in (rows, known))
    elif len((coded := known.categories(name))[1]) > MOST_ANSWERS:
        values, known_values = rows.numbers(name), known.numbers(name)
    else:
        # Categories are matched by name, as a model matches them, and scored by the reference's health.
        means, freedom = mean_ratings(known, coded[0], len(coded[1]), known_rating), len(coded[1]) - 1
        score, (positions, names) = dict(zip(map(str.casefold, coded[1]), means, strict=True)), rows.categories(name)
        values, known_values = np.array([score.get(x.casefold(), np.nan) for x in names])[positions], means[coded[0]]
    if not (is_known := np.isfinite(values)).any():
        return 0
    counts = rows.counts[is_known]
    found = correlation(values[is_known], rating[is_known], counts)
    expected = correlation(known_values, known_rating, known.counts)
    # A study of one age group, or of the ill alone, shows less of a trend than the population does.
    is_clear = _is_clear(found, counts, TELLING_CORRELATION / 2)
    is_telling = _is_clear(expected, known.counts, TELLING_CORRELATION, freedom)
    return int(np.sign(found * expected)) if is_clear and is_telling else 0


def _complete(ratings: Ratings, name: str) -> tuple[Sample, Integers]:
    rows = ratings.sample.complete(name)
    return rows, ratings.category[rows.positions_in(ratings.sample)]


def _is_clear(found: float, counts: Floats, least: float, freedom: int = 1) -> bool:
    return bool(abs(found) >= least and abs(found) * counts.sum() ** 0.5 > BEYOND_CHANCE + max(freedom - 1, 0) ** 0.5)


def _mirrored_shares(own: Ratings, other: Ratings) -> str:
    ours, theirs = (
        np.bincount(each.category, each.sample.counts, len(own.labels)) / each.sample.counts.sum()
        for each in (own, other)
    )
    as_given, mirrored = (np.abs(ours - each).sum() / 2 for each in (theirs, theirs[::-1]))
    if not as_given > max(0.15, 2 * mirrored):
        return ""
    return (
        f"From worst to best, the answers have the shares {listed(f'{x:.0%}' for x in ours)} in the study, and "
        f"{listed(f'{x:.0%}' for x in theirs)} in the reference survey: nearly the reverse."
    )
