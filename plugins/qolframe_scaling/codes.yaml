# The remarks of the methods of scaling. A code stands under the loudest voice that it takes.
qolframe: 1
warnings:
  anchors.few-cases: >-
    Fewer than 20 people in the reference survey have an anchor, or lack it, so its error is mostly chance. Remove it, or join
    it to a like condition with `or`.
  anchors.overlap-treatment: >-
    An anchor is a part of the treatment, or the treatment a part of it, so the scaling error may be understated. Remove it
    from `scaling.reference.anchors`.
  items.answer-absent: >-
    Nobody in the study gives an answer to an item that should be common. If your survey offers fewer answers, its codes get
    the wrong scores. Code the answers alike, or do without the item.
  items.answer-seems-a-code: >-
    An item has a value such as 9 or -1 that stands apart from its others, and gets a score like them. If it stands for no
    answer, list it under `missing` in both surveys.
  items.coded-differently: >-
    The answers to an item go with health one way in the study, and the other way in the reference survey or the mapping file.
    Code them alike, and check that all `levels` run from worst to best.
  mapping.file-not-written: >-
    The fitted mapping cannot be written as mapping.yaml, as when it has a spline. Write powers such as `I(age ** 2)` in
    `covariates`. It is only a note if the spec has no `export`.
  mapping.outside-range: >-
    Some people lie outside the range of a covariate that the mapping file is for. It is a warning if over 5% do. Check the
    column's unit, or leave them out with `where`.
  mapping.questions-differ: >-
    The study's answers are in the file's order, but a word would get the score that the file has for another. Check the
    `levels`, or choose a mapping of your own question.
  mapping.shares-reversed: >-
    The shares of the answers are far from those where the mapping was fitted, and nearer to their reverse. Either
    `outcome.levels` do not run from worst to best, or these people are unlike those of the mapping.
  mapping.utility-falls: >-
    A mapping file gives clearly more utility to an answer than to one that it lists as better. Check the signs of its
    `coefficients`, and the order of its `answers`.
  reference.utility-falls: >-
    In the reference survey, mean utility falls from one answer to the next better one. List `reference.levels` from worst to
    best, and check that `reference.utility` is not a loss of utility.
  reference.utility-seems-a-code: >-
    Some utilities in the reference survey are a negative whole number, far below all others. If that stands for no answer,
    list it under `missing`.
  scaling.answers-reversed: >-
    The answers to the health question seem to run one way in the study, and the other way in the reference survey or the
    mapping file, so a loss may come out as a gain. Check that all `levels` run from worst to best, above all `outcome.levels`.
  scaling.mean-off-scale: >-
    Mean scaled health is above full health or below dead. Check the mapping's coefficients, and the units of its covariates.
  scaling.miscalibrated: >-
    In the reference survey, mean scaled ill-health is over a fifth away from the observed, and effects may be as far out. Try
    `prediction: conditional`, another `distribution`, or a `mapping`.
  scaling.off-scale: >-
    Some predictions lie above full health or below the worst state. Check the coefficients and the units of the covariates, or
    use `prediction: conditional`. It is only an assumption where a sum of scores passes the scale by a little, since clipping
    would shrink effects.
assumptions:
  anchors.treatment-among-them: >-
    The treatment has the name of an anchor of the mapping file, so the file tells how well its effect was scaled there.
  mapping.answers-matched: The study's answers have other words than the mapping file's, and are matched by their order.
  mapping.caveat: The mapping file has a caveat that its users should know.
  mapping.no-covariance: The mapping file has no covariance, so draws take its coefficients as known.
  scaling.error-left-out: >-
    Without anchors the error of scaling cannot be measured, so the interval leaves it out. Name `anchors` in a reference
    survey, or use a mapping file that has them.
  scaling.error-measured: >-
    The scaling error is how far the anchors' scaled effects miss their observed ones. It cannot see a condition that is unlike
    them all, or a population that is unlike the reference's.
notes:
  scaling.errors-need-draws: >-
    Thresholds from a reference survey are estimates, which analytic errors would ignore. Ask for draws under `uncertainty`.
  scaling.no-reset-test: The model has too few distinct predictions for Ramsey's RESET test.
refusals:
  anchors.unusable: An anchor is the study's own treatment, or nobody or everybody in the reference survey has it. Remove it.
  items.unusable: An item must be a question with 2 to 30 answers, other than the health question itself.
  reference.lacks-group: One survey has nobody in a group of `reference.by` that the other has. Derive the groups alike in both.
  scaling.answers-do-not-match: >-
    The study's answers differ in number, words or order from those of the thresholds, the reference survey or the mapping
    file. Give `levels` that match, and merge answers by nested lists.
  scaling.empty-category: Nobody gives one of the answers, or is in a rare category. Merge it with a neighbour.
  scaling.too-few-answers: An ordered probit is scaled by its first and last cut, so the outcome needs three or more `levels`.
