# The methods of burden. A code stands under the loudest voice that it takes.
qolframe: 1
warnings:
  burden.shares-do-not-sum-to-1: >-
    The shares of the cohorts or of a case mix are more than 1% from a sum of 1, and are scaled to it. Look for a
    missing row, or for percentages.
  daly.taken-as-lifelong: >-
    The disability weights do not say how long conditions last, so rows without `years` count for the rest of life. Give
    their `years`, or `lifelong_share: 1` if that is meant.
  deaths.counted-in-full-health: >-
    Every year that a death takes counts as one in full health, which overstates the QALYs lost. Give `norms` or a
    `utility`.
  life-table.ends-early: >-
    The life table stops while many are still alive, so the years of the old are undercounted. Use a table that runs to
    a higher age.
  lifetime.ages-outside-data: >-
    A cohort lives through ages that the data or its treated do not have, so the effect is extrapolated. Keep the
    cohorts within those ages. For a survey's own cases it is only an assumption.
  lifetime.loss-changes-within-year: >-
    Reading the loss only at each year's start misses its sum by more than 5%. Set `timing: continuous` to follow it, or
    `timing: exact` to keep the yearly rule.
  lifetime.sex-outside-data: >-
    None of the treated has a cohort's sex, so that cohort gets the other sex's effect. Check `where` and `male`.
  population.condition-unanswered: >-
    Some respondents do not say if they have the condition, and count as having it as often as the rest. It is a warning
    if they are over a tenth. Leave out those who were not asked, or `impute` their answer.
  population.counted-in-part: >-
    The weight is divided among more stacked files than `where` keeps, so it counts only part of the population. Divide
    it among those that are kept.
  population.counted-several-times: >-
    The weights of stacked files are added up, though each file may stand for the whole population. Divide the weight by
    the number of files.
  population.size-is-of-everyone: >-
    `population` is close to the number of all people, but the effect's `where` keeps far fewer. Give the number of
    those whom it keeps.
  population.some-in-no-group: >-
    Some respondents lack a column of `by`, so they count in the total and in no group. It is a warning if they are over
    a tenth of the population. Give them a group, or leave them out with `where`.
  population.weights-scaled-to-sample: >-
    The survey's weights average less than 1.5, so they do not count the population, and the cases are far too few. Give
    the burden the `population` or the `cases`.
  population.where-undecided: >-
    The dataset's `where` cannot be told for over a tenth of the respondents, who are left out of the population. Give
    the `population`, or settle them with `impute` or is_missing().
  shortfall.negative: >-
    The patients' `remaining_qalys` are more than the general population can expect. Check that both are discounted
    alike.
assumptions:
  burden.undiscounted: The burden has no `discount`, so future years count in full. Give a rate, or 0 if that is meant.
  cohorts.by-age-alone: >-
    No column of the survey is known to be sex, so its cases form cohorts by age alone. Say who is `male`.
  cohorts.cases-lack-age-or-sex: >-
    Some of the survey's cases lack an age or a sex, and are spread over the cohorts as the others are.
  cohorts.count-not-used: The cohorts have both a `share` and a `count`, and the share is used. Remove one.
  cohorts.counted-from-now: >-
    The cohorts are a survey's present cases, so their loss is counted from their mean age now and not from its onset.
  cohorts.open-band-at-mean-age: >-
    An open band of ages, such as 80+, stands at the mean age of the life table's living past its start. The table's
    `ages` can give another.
  cohorts.scaled-to-cases: >-
    The cohorts' counts do not sum to `cases`, and are scaled to it. Remove `cases` to use the counts as they are.
  daly.life-table-not-used: >-
    Every row of a table states its `years`, so the life table is not used for it. Remove `years` to have them looked
    up.
  daly.lifelong-share-looked-up: >-
    The disability weights make some conditions lifelong in only a share of cases. Set `lifelong_share: 1` if the counts
    are of lifelong cases.
  daly.weights-not-used: Every row states its `weight`, so `disability_weights` is not used. Remove one or the other.
  lifetime.effect-is-constant: >-
    The estimated effect is one number, so it is applied at every age, to both sexes and however long ago the onset was.
    A `contrast` can follow those.
  lifetime.loss-is-a-harm: >-
    A `loss` in a part with `gain: true` is a harm of the treatment, and counts as a negative gain.
  lifetime.men-by-usual-column: >-
    Who is male in the data is read from a column's name or its answers. If the condition shown is wrong, give `male`.
  population.groups-share-one-loss: >-
    Each group of `by` has its own cases, but the loss per case of all groups together. Give the effect the same `by`,
    if it takes one.
  population.losses-added: The losses of several conditions are added, so a person with two has both in full.
  population.size-is-after-where: >-
    `population` is taken as the number of those whom `where` keeps, and not as that of the whole country.
notes:
  shortfall.no-remaining-qalys: >-
    Without the patients' `remaining_qalys` there is no shortfall, and the burden is the whole quality-adjusted life
    expectancy.
refusals:
  burden.cases-unknown: >-
    The effect does not say who has the condition, so the survey's cases cannot be counted. Estimate the effect, or give
    `population_qalys` a `treatment`.
  cohorts.no-age-column: The data has no column of the name that the burden takes for age. Name it as `age_column`.
  cohorts.no-cases: The counts or shares of a table are all 0. Give each row its number of people, or its share.
  cohorts.no-end: >-
    A survey's cohorts need one end to their loss. Give `years`, `until_age` or a `life_table`, and not both of the
    first two.
  daly.prevalent-but-temporary: >-
    Prevalent cases have their disability now, so none can be temporary. Set `lifelong_share: 1`, or state a `weight`.
  lifetime.loss-out-of-range: >-
    `loss` is the utility lost in a year, from 0 to about 1. Write 12% as 0.12.
  population.effect-changes-with-age: >-
    A year's loss in a population needs one effect, and this one changes with age. Give a number.
  population.size-unknown: >-
    The survey has no `weight`, so it does not say how many people it stands for. Give the burden the `population` or
    the `cases`.
  shortfall.weight-needs-remaining-qalys: >-
    A severity weight comes from a shortfall, so `as_weight` needs the patients' `remaining_qalys`.
