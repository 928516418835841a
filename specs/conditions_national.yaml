qolframe: 1
title: A catalogue of the health that US adults lose to six conditions
description: >
  Each condition is adjusted for the other five, and for age, sex, and race and ethnicity, on NHANES 2017-18 with its
  weights, strata and clusters. Health is one question, scaled by an ordered probit, so the sizes and even the order of
  the losses rest on that scaling.

labels:
  survey: {label: NHANES 2017-18, unit: adults}
  population: US adults
  HUQ010:
    label: self-assessed health
    levels: {1: Excellent, 2: Very good, 3: Good, 4: Fair, 5: Poor}
  RIDRETH1:
    label: race and ethnicity
    levels: {1: Mexican American, 2: Other Hispanic, 3: Non-Hispanic White, 4: Non-Hispanic Black, 5: Other}

data:
  survey:
    path: data/nhanes/weighted.csv.gz
    join:
      - {path: data/nhanes/adults.csv.gz, on: {SEQN: id}}
    missing:
      HUQ010: [7, 9]
    derive:
      male: RIAGENDR == 1
      diabetes: told_diabetes == "Yes"
    weight: WTINT2YR
    strata: SDMVSTRA
    cluster: SDMVPSU

outcome:
  method: self_assessed_health
  column: HUQ010
  levels: [5, 4, 3, 2, 1]  # From worst to best.

scaling:
  method: ordered_probit
  covariates: arthritis + asthma + cancer + diabetes + heart_attack + stroke + age + male + C(RIDRETH1)

effect:
  method: contrast
  treatment: [arthritis, asthma, cancer, diabetes, heart_attack, stroke]

burden:
  method: population_qalys

monetization:
  method: value_per_qaly
  value: 100000
  currency: USD

uncertainty: {draws: 1000, seed: 1}
