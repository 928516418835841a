# Ratings, scores, PROPr, QALYs over a follow-up, and valuation tasks. A code stands under the loudest voice that it takes.
qolframe: 1
refusals:
  qalys.group-means: >-
    QALYs need each person's own answers, and the rows are means of groups. Remove `sd` from the `utility`.
  score.needs-frequency: >-
    With `sd` each row is the mean of a group, whose size is needed. Give the dataset a `frequency`.
  vas.no-such-anchor: >-
    The column `state` never holds the name of dead or of full health. Give their names under `dead` and `full_health`.
warnings:
  propr.domain-reversed: >-
    One domain is better where the others are worse. Check the order of `columns`, or turn the score round under
    `derive`.
  propr.name-suggests-other-domain: >-
    A column's name suggests another domain than the one that it is scored as. Check the order of `columns`; PROPr uses
    neither anxiety nor pain intensity.
  propr.sums-of-answers: >-
    A column's scores are too low to be T-scores, and may be raw sums of answers. Convert them to T-scores first.
  qalys.answers-after-death: >-
    Some people answer at visits after their death, and those answers count as 0. `death` must be blank for the living.
    If the visits were early, give their `dates`.
  qalys.deaths-not-in-years: >-
    Most deaths come long after the last visit, and so do not count. If the column is in months or days, derive it in
    years.
  qalys.times-unlike-plan: >-
    People's own times of a visit are typically under half or over twice the planned one. Both must be in years.
  qalys.visits-far-later: >-
    Some visits came far later than planned. Correct their dates or times, or leave them blank to take them as planned.
  qalys.visits-seem-months: >-
    The times under `visits` look like months or weeks, and are read as years. Write 6 months as 6 / 12. If they are
    years, state a `discount`, and accept the warning if it remains.
  qalys.visits-swapped: >-
    The numbers in the visits' suffixes do not rise with their times. Check that the times under `visits` are not
    swapped.
  ratings.levels-out-of-order: >-
    By their labels, the `levels` do not run from worst to best. Put them in that order, since a reversal turns a loss
    into a gain.
  score.above-full-health: >-
    Some scores are above full health. Set `scale` to the score of full health.
  score.far-below-scale: >-
    No score is much above a tenth of `scale`, as when answers from 0 to 10 are read as from 0 to 100. Check `scale`.
  tto.lead-time-left-out: >-
    No answer exceeds the longer of the lead time and the horizon, so the years probably leave out the lead time. Say
    which answers are `worse_than_dead`, or use `score` if they are utilities already.
  vas.anchor-not-rated: >-
    Some respondents did not rate dead or full health, so their ratings cannot be rescaled and are dropped. Check the
    anchors' rows or columns.
  vas.dead-above-full-health: >-
    Some respondents rated dead at or above full health, so their ratings cannot be rescaled and are dropped. Check that
    the anchors are not swapped.
  vas.far-below-dead: >-
    Some rescaled values are below -2, because dead was rated near full health. Set a `floor`, such as -1, to keep them
    from dominating the means.
assumptions:
  propr.columns-reordered: >-
    Every column's name tells its domain, so they are scored by their names and not in the order given.
  qalys.counted-from-first-visit: >-
    The first visit is after year 0, and the time before it is not in the QALYs.
  qalys.deaths-counted: >-
    This counts the people who die within the follow-up. The others are taken to outlive it.
  qalys.missed-visits-bridged: >-
    With `bridge`, utility runs in a straight line across a missed visit. Use `imputation` if those who missed it may
    differ.
  qalys.own-column-used: >-
    The data has its own `baseline_utility` or `recalled_utility`, which later stages use. Rename it to use the
    outcome's.
  qalys.own-times: >-
    Visits are at each person's own times, and QALYs are counted to the last planned visit for all. A visit without a
    time is taken to be as planned.
  qalys.undiscounted: >-
    The follow-up ends after more than a year, and its QALYs are not discounted. Give a `discount`, even of 0.
  tto.all-better-than-dead: >-
    Every state is taken as better than dead. If the task allowed worse, say which answers were under `worse_than_dead`.
notes:
  vas.raised-to-floor: >-
    This counts the rescaled values that were below `floor`, and are raised to it.
