qolframe: 1
title: Lifetime QALYs lost to arthritis, and their value
description: >
  The method of Scharff and Jessup on NHANES 2017-18, for 1,000 new cases in made-up cohorts. This is not a replication.
  The survey is another one, this extract has no survey weights, and with comorbidities it gives a smaller yearly loss
  than the paper's 0.12: about 0.08, or 0.07 for those who have arthritis once it may vary with age.

labels:
  survey: {label: NHANES 2017-18, unit: adults}
  health: self-assessed health
  race: race and ethnicity
  income_to_poverty: ratio of income to the poverty line
  told_diabetes: diagnosis of diabetes

data:
  survey:
    path: data/nhanes/adults.csv.gz
    missing:
      education: [Don't Know]
    impute:
      income_to_poverty: mean
    derive:
      male: sex == "Male"
      married: marital_status == "Married"
      diabetes: told_diabetes == "Yes"

outcome:
  method: self_assessed_health
  column: health
  levels: [Poor, Fair, Good, Very good, Excellent]

scaling:
  method: ordered_probit
  covariates: >
    arthritis * age + I(age ** 2) + male + married + race + education + income_to_poverty
    + asthma + heart_attack + stroke + cancer + diabetes

effect:
  method: contrast
  treatment: arthritis
  at: {age: [30, 50, 70]}

burden:
  method: lifetime_qalys
  cases: 1000
  discount: 0.03
  cohorts:
    - {name: onset at 20, age: 20, until_age: 77.7, share: 0.2}
    - {name: onset at 40, age: 40, until_age: 78.8, share: 0.4}
    - {name: onset at 55, age: 55, until_age: 80.8, share: 0.4}

monetization:
  method: value_per_qaly
  value: 100000
  currency: USD

uncertainty: {draws: 2000, seed: 1}
