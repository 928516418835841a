# Answers to EQ-5D and other instruments with levels. A code stands under the loudest voice that it takes.
qolframe: 1
refusals:
  change.no-pairs: >-
    Nobody has complete answers at both visits, or one of the visits is not in the data. Check `visits.column`,
    `visits.before` and `visits.after`.
warnings:
  change.few-pairs: >-
    Fewer than half of the respondents at the smaller visit can be paired. Check that `visits.respondent` is written
    alike at both.
  states.dimension-reversed: >-
    The answers on one dimension are better where the others are worse. If its codes run the other way, list them from
    level 1 under its code in `levels`.
  states.level-has-no-term: >-
    The value set has no term for some level, and so values it above a milder one. Give each level its whole loss.
  states.levels-reversed: >-
    The worst level is over twice as common as the best, which is rare even among the very ill. If the codes run the
    other way, give `levels` from level 1.
  states.male-true-for-women: >-
    The condition under `male` reads as if it were true for women. Give one that is true for men.
assumptions:
  states.all-of-one-sex: >-
    By the condition under `male`, the crosswalk scores everyone as of one sex. Check the condition if the sample has
    both.
notes:
  change.some-unpaired: >-
    Respondents with complete answers at only one of the two visits are left out of the classification of change.
  states.value-set-is-drawn: >-
    The value set has a covariance. Draws carry that uncertainty, and analytic errors do not.
