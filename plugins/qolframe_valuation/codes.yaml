# Fitting a tariff to valuations and choices. A code stands under the loudest voice that it takes.
qolframe: 1
refusals:
  chains.too-large: >-
    The sampler would need too much memory. Use fewer `terms`, `chains` or `iterations`.
  choices.invalid-task: >-
    The rows do not make tasks with several alternatives, of which one is chosen. Give each alternative a row, and check
    `choices.task` and `choices.chosen`.
  choices.missing-column: >-
    The dataset of choices lacks a column that the terms need. Name its state under `choices.state`, or add the column
    with `join`.
  choices.reversed: >-
    The choices favour the worse states, or go against the valuations. Make `choices.chosen` true for the preferred
    state.
  choices.same-identifiers: >-
    `choices.same_people` is false, but some identifiers are in both datasets. Give one sample identifiers of its own.
  tariff.invalid-term: >-
    A term is misspelt, repeated or of a kind that cannot stand there, or there are too many. A term is a preset, a term
    of value sets, a column that describes the respondent, or a product of these.
  tariff.terms-not-identified: >-
    The states in the data cannot tell some of the model's coefficients apart. Change the `terms`, or value more states.
  tariff.unusable-anchor: >-
    The choices put the anchor's state no lower than full health, so it cannot set the scale. Choose a severe state, and
    check `choices.chosen`.
  valuations.are-group-means: >-
    The rows are means of groups, and this method or `clean` needs each valuation. Use `pooled`, without `clean`.
  valuations.too-few: >-
    There are too few valuations or respondents for this model. Use fewer terms, or a simpler method such as `pooled`.
  valuations.unusable-design: >-
    The model cannot use this survey design. `random_effects` needs one weight, stratum and cluster for each respondent,
    and `random_parameters` takes none.
warnings:
  valuations.not-utilities: >-
    The outcome seems to be a loss, since worse states have higher values, or is far off the scale of utilities. The
    hybrid refuses it, and other methods warn and write no value set. Derive a utility, with 1 for full health.
  censoring.nothing-censored: >-
    No utility is as low as `censored_at`, so the bound does nothing. Give the lowest utility that the task can record,
    or remove the key.
  censoring.values-below-bound: >-
    Some utilities lie below `censored_at`, which should be the lowest that the task can record. They count as censored
    there. Check the bound.
  chains.not-mixed: >-
    Some parameter has an R-hat of 1.01 or more, or fewer than 400 effective draws, so its posterior is not reliable.
    Raise `iterations`.
  choices.few-respondents-match: >-
    Over a tenth of the smaller sample has no match between the valuations and the choices, and counts as different
    people. Write the identifiers alike, or set `choices.same_people`.
  tariff.anchor-too-low: >-
    The anchor puts the worst state below -1.5. Check that `anchor.value` is the utility of `anchor.state`.
  tariff.depends-on-respondent: >-
    The model has terms that describe the respondent, so there is no single tariff and no value set is written. State
    their values under `export.at`.
  tariff.inconsistent: >-
    In the fitted tariff, a worse level raises utility. Merge those levels in the `terms`, or value more states.
  tariff.mislabelled: >-
    `export.method` says hybrid, but another method fitted the tariff. Correct the label.
  tariff.terms-chosen-on-same-data: >-
    `eliminate` chose the terms on the data that they are fitted to, so the intervals are too narrow. Fix the terms in
    advance, or report the full model too.
  valuations.respondents-alike: >-
    The variance between respondents is estimated as 0, so the fit is that of `pooled`. Check that `respondent` names
    the right column.
assumptions:
  censoring.bound-of-task: >-
    Utilities are censored at the lowest value that the outcome's task can record. Give `censored_at` for another bound.
  censoring.default-bound: >-
    The outcome does not know its lowest value, so utilities are censored at -1. Give `censored_at` if the task's bound
    is another.
  censoring.lowest-taken-as-exact: >-
    Many valuations have the lowest utility, and are taken as exact. If the task could record nothing lower, set
    `censored_at`.
  choices.constant-left-out: >-
    No task offers full health, so the term ANY cannot be estimated and is left out of the preset.
  choices.counted-as-one-person: >-
    Without a `respondent`, a draw takes all the choices that a task's `frequency` counts together. Give each choice its
    own rows if different people made them.
  tariff.anchor-taken-as-exact: >-
    The anchor's value has no error in the tariff's intervals. Give `anchor.se` to include it.
notes:
  censoring.predictions-are-latent: >-
    A censored model predicts latent values, which may lie below the bound. They differ from the observed means of the
    worst states by design.
  choices.respondents-matched: >-
    This counts the respondents who both valued states and made choices.
  tariff.latent-scale: >-
    Choices alone do not say where dead lies, so no value set is written. Give an `anchor` for one.
  tariff.states-not-cross-validated: >-
    Some states cannot be predicted by a fit without their own valuations, and `left_out_error` is that of the others.
  valuations.tests-ignore-design: >-
    The tests of the random-effects model use neither the weights nor the strata and clusters of the survey.
