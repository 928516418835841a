# The checks of a whole study, its draws and its intervals. A code stands under the loudest voice that it takes.
qolframe: 1
warnings:
  accept.ambiguous: >-
    Words quoted under `accept` fit warnings of two kinds, or about two keys, and silence them all. Name each that you
    have weighed by its `code` and `path`.
  burden.gains-and-losses: >-
    Some parts of the burden are gains and others losses, and money adds them as if both were benefits. Give a harm of
    the programme as a negative gain.
  burden.negative-gain: >-
    A burden that counts gains comes out negative, in all or for a cohort. Check the sign of the effect, or count it as
    a loss.
  burden.negative-loss: >-
    The health lost comes out negative, in all or for a cohort. A loss is written as a negative effect, and an outcome
    runs from worst to best.
  burden.parts-differ-in-discount: Parts of the burden are discounted differently and added. Give them one rate.
  burden.units-differ: The parts of the burden are in QALYs and DALYs, or other units that have a total each.
  data.many-missing: >-
    More than a tenth of a dataset's rows lack something that a stage needs, and the rest may not be representative. Leave
    out a column with many gaps, or fill them by `imputation`.
  data.simulated: A dataset is marked `simulated`, so the results are not findings. This never fails `--strict`.
  draws.bias-correction-of-parameters: >-
    Bias-corrected intervals take the skew of an uncertain parameter for bias. Use `interval: percentile`.
  draws.extreme: >-
    A few extreme draws make most of a standard error, as when a fit rests on a few rows. Cap outliers, and merge rare
    categories.
  draws.failed: >-
    A model could not be fitted in some draws. Intervals rest on the others, and may be too narrow. Simplify the model, or
    merge rare categories.
  draws.few: Fewer than 200 draws give rough intervals. Use 1000 or more for a result to publish.
  draws.figure-lacking: >-
    Some draws miss a small group or a rare category, and so give no value for a figure. It gets no interval if over a
    quarter lack it. Merge such groups.
  draws.mostly-failed: More than a quarter of the draws failed, so there are no intervals. Simplify the model.
  draws.nothing-varies: Draws are asked for, but there is no microdata and no parameter has a `distribution`.
  draws.same-rows-apart: >-
    Two datasets have the same rows but different survey designs, so draws treat them as two surveys. Give both one
    design.
  effect.is-gain: A stated effect is positive, which is a gain in health. A loss is written as negative.
  expect.missed: A figure under `expect` is not within its `tolerance` of the computed one, or names no row of the results.
  imputation.answers-differ: >-
    The completed datasets do not agree on which row is the answer, such as the best option. Choose by the pooled figures.
  imputation.categories-as-numbers: >-
    A column is imputed as a number and analysed as categories. List it under the imputation's `categories` or `ordinal`.
  imputation.figure-lacking: >-
    Only some completed datasets give a value for a figure, so it has no pooled one. Merge small groups that rest on imputed
    values.
  imputation.file-not-pooled: A file that a method writes is from the first completed dataset alone.
  imputation.leaves-out-analysis: >-
    The imputation does not know the outcome or the treatment, so imputed values are unrelated to it and dilute the effect.
    Add it to the imputation.
  imputation.too-few: So much is missing that another seed would change the error. Raise the imputation's `count`.
  interval.dominant-weight: >-
    One sampling weight is a large part of the total, or lies far above all others as a missing code would. List it under
    `missing`, or cap it.
  interval.few-clusters: >-
    A figure has fewer than 8 degrees of freedom, or compares people who are in fewer than 5 clusters, so its interval is
    rough. Widen `where`, or merge groups.
  interval.few-people: >-
    A figure compares fewer than 10 people on one side, so its interval is likely too narrow. Widen `where`, or merge groups.
  interval.holds-range: >-
    A parameter has a range but no `distribution`, so the interval leaves out its uncertainty. It is a warning if the range
    would widen the interval by a tenth. Give it a distribution, or show it with `vary`.
  interval.misses-estimate: >-
    An estimate lies outside its own interval, usually because a parameter's `value` is far from its distribution. Make
    them agree.
  interval.one-unit: >-
    A figure rests on one person or one cluster, so it has no error or interval, and nor has any later stage. Widen `where`,
    or merge groups.
  interval.open-ratio: >-
    The denominator of a ratio is not positive in some draws. Those rank highest, so the interval may have no upper limit.
    Judge by a difference, such as the net benefit.
  money.burden-not-valued: No part of `monetization` values a part of the burden. Add it to a part's `of`, or remove it.
  money.burden-without-groups: >-
    Money is given by group, but one of the burdens that it values has no such groups and is in none. Value that one in a part
    of its own, with `of`.
  money.conclusion-too-early: A part that draws a conclusion sees only the parts before it. List it last.
  money.deaths-valued-twice: >-
    One part values the burden's deaths and another has deaths of its own. If they are the same, leave them out of the first
    with `of`.
  money.groups-differ-from-total: >-
    The groups of the burden do not add up to its total, as when some people are in none or each group has its own effect.
    So neither does their money. It is a warning if they are more than a tenth apart: give everyone a group.
  money.health-valued-twice: >-
    Two parts price the same loss of health, and the total adds them. Give each its own burden parts with `of`, or compare
    them with `vary`.
  money.parts-differ-in-discount: Parts of `monetization` are discounted differently and added. Give them one rate.
  money.parts-differ-in-year-0: Parts of `monetization` are discounted to different calendar years and added. Give them one.
  money.parts-differ-in-years: >-
    Parts of `monetization` count the cases of different years, such as one year's and ten years', and are added. Give them
    the same years.
  money.two-countries: Lives are counted by one country's life table and valued with another's figures. Name one country.
  parameter.doubtful-file: A parameter's file of draws could be read in more than one way. Save it as a plain CSV file.
  parameter.few-draws: A parameter's file has fewer than 200 draws, so intervals are rough. Give 1000 or more.
  plugin.unused-hook: >-
    A plugin has a hook that is never called, since its name is misspelt or it lacks `@hookimpl`. What it offers is
    missing. Tell its author.
  plugin.write-up-failed: A method failed to word its results, so the report has plain tables. The figures are not affected.
  replicates.failed: A model cannot be fitted under some replicate weights, so there are no intervals. Simplify the model.
  replicates.figure-lacking: >-
    Some replicate weights leave out a small group or a rare category, so its figures have no interval. Merge such groups.
  resource.disputed: The sources of a resource disagree on its figures. `qolframe describe ID` says how.
  resource.own-warning: A resource carries a warning for all who use it. `qolframe describe ID` gives its source.
  sensitivity.left-out: >-
    The study cannot be run at an end of a parameter's distribution, so the one-way analysis lacks it. Narrow the
    distribution, or state `low` and `high`.
  unused.change: A `--set` is replaced by a level of `vary` or by a later flag. Change that instead.
  unused.change-of-estimate: A `--set` moves a parameter's distribution, but the estimate uses its `value`. Set that too.
  unused.dataset: No stage uses a dataset. Name it in a stage, or remove it.
  unused.label: "`labels` names something that the study does not have. Correct the name, or remove it."
  unused.level: A change in a level of `vary` is always replaced by a later axis. Reorder the axes, or remove one.
  unused.parameter: No setting uses a parameter. Use it where its number is written, or remove it.
  unused.path-of-frame: A dataset is given as a frame from Python, so a change of its `path` or `rows` has no effect.
  unused.setting: A key has no effect beside the study's other keys, in any scenario. Remove it, or add what it goes with.
  unused.stage: A stage is not used by the next, which has figures of its own. Remove one or the other.
assumptions:
  burden.effect-made-yearly: An effect in QALYs over a follow-up is divided by its years, to give a change in utility.
  draws.same-rows: Two datasets have the same rows, so each draw takes the same people for both.
  imputation.unused-predictors: The analysis uses columns that the imputation does not. Its `predictors` could hold them.
  interval.leaves-out-source: A method has an error of its own that only draws add, and there are none.
  sensitivity.answer-changes: At an end of a parameter's range, another row is the answer, such as another option.
  unused.correlation: A parameter is correlated with one that has no distribution, to no effect.
notes:
  accept.unused: An entry of `accept` fits no warning. Correct it, or remove it.
  interval.analytic: Draws do not compute some figures again, so those keep their analytic errors.
  interval.needs-draws: Only draws can give the answer an interval. Ask for them under `uncertainty`.
  resource.evidence: How directly a resource's figures were read from their source.
  sensitivity.drawn-together: Correlated parameters have one share of the variance, and are moved alone in the one-way analysis.
  sensitivity.few-draws: There are too few draws to split the answer's variance among the parameters.
refusals:
  argument.invalid: A flag of the command, or an argument in Python, has a value that it cannot take.
  data.no-rows: No rows are left after the conditions and the missing values.
  data.unknown-dataset: A stage needs a dataset that is not under `data`.
  expect.no-such-row: An entry of `expect` names a stage, an axis or a level that the study cannot have.
  fit.failed: A model cannot be fitted to these rows. Simplify it, or merge rare categories.
  imputation.counts-differ: Completed datasets are paired one to one, so every `imputation` needs the same `count`.
  input.refused: A fault in the input that has no code of its own. Its message says how to mend it.
  machine.failed: A worker, a scheduler or a disk failed. The study may well run next time.
  money.no-groups: "`by` names an axis that the burden lacks, or stands in a part that has cases or deaths of its own."
  money.not-divisible: A sum is not that of its groups, each valued alone, or a group cannot be valued. Remove `by`.
  money.units-differ: Parts of `monetization` are in different currencies or price years, and cannot be added.
  parameter.draw-out-of-range: A distribution gives a setting a value that it cannot take. Choose one that stays in range.
  parameter.invalid-correlation: A `correlation` names no other parameter, or the correlations cannot all hold.
  parameter.invalid-draws: A parameter's file lacks its column, or holds something other than draws.
  plugin.name-taken: Two plugins offer a method of one name. Uninstall one.
  plugin.no-reader: No plugin could read a publisher's life table, since one failed or none is installed.
  result.names-clash: Two rows of the results would have one name. Name the cohorts, options or groups apart.
  result.not-a-number: A figure cannot be computed, or is too large. Check the sizes and units of the inputs.
  scheduler.unavailable: The cluster's library is not installed, or its scheduler cannot be reached or has no workers.
  spec.invalid-value: A key has a value of the wrong kind, out of its range, or at odds with another key.
  spec.invalid-vary: An axis of `vary` must name its levels, and each level must map dotted paths to values.
  spec.missing-key: A section lacks a key that it needs.
  spec.no-stage: The study has no stage to run.
  spec.open-choice: A drafted study still has a choice that only its author can make.
  spec.unknown-key: A section has a key that it does not take, usually by a slip in spelling or indenting.
  spec.unknown-method: No installed plugin offers this method for this stage. See `qolframe list methods`.
  spec.unknown-part: "`of` must name parts of the burden, each once."
  spec.unnamed-part: Each part in a list needs a `name` of its own.
  spec.wrong-kind-of-file: The file is a resource, and a study is needed.
  stage.missing: A method needs an earlier stage that the study lacks.
  stage.needless-scaling: The outcome is on the QALY scale already, so there is nothing to scale.
  stage.needs-utilities: An outcome that gives ordered answers stands where utilities are needed.
  stage.other-dataset: A stage names another dataset than that in which health is measured.
  stage.several-effects: The effect is of several conditions, and the method after it takes one.
  strict.warnings: Under `--strict`, a warning must be mended or answered under `accept`.
  survey.designs-differ: Two datasets of the same people need one survey design.
  table.has-design: A dataset that serves as a table, such as of cohorts, takes no weights, clusters or frequency.
