# The remarks of the methods of effect. A code stands under the loudest voice that it takes.
qolframe: 1
warnings:
  baseline.ages-seem-codes: >-
    Nobody's age reaches 20, so the column may hold the codes of age groups, and the norms would be those of the wrong ages.
    Derive an age for each group, and name that as `age_column`.
  baseline.tariffs-differ: >-
    Health and its norms are scored by different value sets, so the effect includes the gap between the two. Use one
    value set for both.
  contrast.beyond-treated: >-
    The effect is asked for at a value that none of the treated has, in `at` or as the cohorts' years since onset. The data
    cannot check it there, so keep within the values of the treated.
  contrast.ignores-age: >-
    Cohorts grow older, but the scaling model does not use their column of age, so the effect is the same at every age. Add
    age to `covariates`, or give its name as the burden's `age_column`.
  contrast.onset-not-followed: >-
    A term of the scaling model seems to be the time since onset, and does not advance as the cohorts live on. Name its
    column of years as the burden's `since_onset_column`.
  contrast.onset-not-in-years: >-
    The time since onset exceeds some people's age, so it may count months or days. Derive a column of years, and name that
    as `since_onset_column`.
  contrast.sex-not-followed: >-
    The cohorts have a sex and the effect may differ by sex, but no column of the scaling model is known to be sex. Say who is
    male with the burden's key `male`.
  contrast.term-left-in-place: >-
    Only the treated have some term of the scaling model, and it stays when their treatment is taken away. If it is part of
    the effect, derive it from the treatment, or enter it as a product with the treatment.
  controls.hold-answers: >-
    The controls include an answer from which health is scaled, so the part of the effect that shows in that answer is lost.
    Take it out of `controls`.
  controls.hold-outcome: The controls predict health exactly, so no effect is left to find. Take the outcome out of `controls`.
  controls.rest-on-treatment: >-
    A control is derived from the treatment, or is a product with it, so the estimate is not the effect on the treated. Take
    that term out of `controls`, and use `by` for effects by group.
  effect.changes-sign: >-
    A stated effect is a loss at some ages and a gain at others, and the two offset each other. If it should stop at 0, bound
    it in `value`.
  effect.none-for-group: >-
    The effect cannot be estimated in one group of `by`, as when nobody in it is treated. Merge that group with another, or
    leave it out with `where`.
  effect.sexes-pooled: >-
    The effect is estimated by sex, but cohorts of either sex get that of both together. Use a `contrast`, or estimate one
    sex at a time with `where`.
  treatment.left-out-of-scaling: >-
    The scaling model does not have the treatment, so its effect shows only through the answers, or not at all, and is shrunk.
    Add it to the scaling's `covariates`. It is only an assumption where anchors measure that shrinking as part of the
    scaling error.
  weighting.imbalance: >-
    After weighting, the treated and the untreated still differ by more than 0.1 standard deviations in some control. Add terms
    such as squares or products to `controls`.
  weighting.poor-overlap: >-
    A propensity exceeds 0.95, or over 5% of the treated lie beyond every untreated row, so few people stand for their
    counterfactual. Simplify `controls`, or restrict the rows with `where`.
  weighting.small-effective-sample: >-
    The weights leave an effective sample of fewer than 30 untreated people, or of under 5% of them. Simplify `controls`.
assumptions:
  baseline.deaths-count-as-loss: >-
    The norm or level is counted over the whole follow-up, as if nobody would have died, so every death counts as a loss.
  baseline.full-health: >-
    The treated are compared with full health, which few people have, so the loss is overstated. Give `norms` or a `level`.
  contrast.same-for-both-sexes: The cohorts have a sex, but the scaling model does not let the effect differ by it.
  effect.conditions-adjusted: Each condition of a list is adjusted for the others, in the rows that are complete in all.
  effect.groups-pooled: The effect is estimated by group, but every cohort of the burden gets that of all rows together.
notes:
  effect.errors-need-draws: >-
    Health comes from a fitted model, which analytic errors of the effect would ignore. Ask for draws under `uncertainty`.
  effect.no-calibration: >-
    The treatment cannot be read in the reference survey, so its gap in scaled health is not set beside that in observed
    utility.
  weighting.category-without-treated: Nobody in some category of the controls is treated, so its rows get no weight.
refusals:
  contrast.needs-model: A contrast needs a scaling model that predicts health from covariates. Otherwise use `regression` or `ipw`.
  contrast.too-many-points: >-
    A contrast is asked for at no values or at too many, in `at` or as the ages of the cohorts. Give fewer, or round them.
  contrast.unusable-column: >-
    A contrast cannot set this column, since the scaling model does not use it, it is the treatment itself, or it does not hold
    the years that it should.
  effect.off-scale: A stated effect is too large for the QALY scale. Write a loss of 12% as -0.12.
  treatment.nobody-has-it: Nobody in the rows used has the condition. Check how it is derived, and `where`.
  weighting.no-overlap: >-
    Some of the treated have nobody untreated to be compared with. Merge their category, simplify `controls`, or leave them out
    with `where`.
