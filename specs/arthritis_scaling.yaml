qolframe: 1
title: Health lost to arthritis, by two ways of scaling
description: >
  NHANES 2017-18 asks about health in five categories and measures no utility. Here a mapping that was fitted to a
  Canadian survey stands beside the ordered probit, for 1,000 made-up cases over ten years. The mapping brings a measured
  error, and with the one question alone it is large. This extract has no survey weights.

data:
  survey:
    path: data/nhanes/adults.csv.gz
    derive:
      male: sex == "Male"
      diabetes: told_diabetes == "Yes"

outcome:
  method: self_assessed_health
  column: health
  levels: [Poor, Fair, Good, Very good, Excellent]

scaling:
  method: mapping
  function: ca/cchs-2010-health
  columns: {age: age, male: male}

effect:
  method: regression
  treatment: arthritis
  controls: age + I(age ** 2) + male + asthma + heart_attack + stroke + cancer + diabetes

burden:
  method: lifetime_qalys
  cases: 1000
  discount: 0.03
  cohorts:
    - {name: onset at 55, age: 55, years: 10}

monetization:
  method: value_per_qaly
  value: 100000
  currency: USD

vary:
  scaled by:
    Canadian mapping: {}
    ordered probit:
      scaling:
        method: ordered_probit
        covariates: arthritis + age + I(age ** 2) + male + asthma + heart_attack + stroke + cancer + diabetes

uncertainty: {draws: 1000, seed: 1}
