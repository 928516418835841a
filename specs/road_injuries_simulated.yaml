# First run: python data/road_injuries/simulate.py
qolframe: 1
title: Quality of life lost to road injuries, on simulated surveys
description: >
  The full grid of Cubí-Mollá and Herrero (2012): 2 tariffs, 3 kinds of threshold, 3 groups of the injured and 3 sets of
  controls, with every stage refitted in each of 1,500 draws. Both surveys are simulated from the paper's tables, so
  this shows the method and is not a replication.

labels:
  survey: {label: the health survey, unit: adults}
  reference: {label: the reference survey, unit: adults}
  health: {label: self-assessed health, levels: {1: very good, 2: good, 3: fair, 4: bad or very bad}}
  injured: {label: a road injury}
  severe: severe injury
  slight: slight injury
  age_band: age
  male: {levels: {0: "no", 1: "yes"}}
  fear: fear of going out at night
  other_accident: another kind of accident
  controls: {levels: {xvars1: age and sex, xvars2: plus education and region, xvars3: plus behaviour}}

data:
  survey:
    path: data/road_injuries/simulated_survey.csv
    simulated: true
    derive: &derived
      age_band: bins(age, [15, 25, 35, 45, 55, 65, 76])
      age_group: bins(age, [15, 30, 45, 60, 76])
      severe: injury == "severe"
      slight: injury == "slight"
      injured: severe or slight
  reference:
    path: data/road_injuries/simulated_reference.csv
    simulated: true
    derive: *derived

outcome:
  method: self_assessed_health
  column: health
  levels: [4, 3, 2, 1]

scaling:
  method: interval_regression
  prediction: covariates  # The paper's equation 4.
  covariates: severe + slight + age_band * male + C(education) + C(region) + other_accident + smoker
  reference:
    data: reference
    column: health
    levels: [4, 3, 2, 1]
    utility: {method: eq5d, state: state, value_set: eq5d-3l/es-vas-1998}

effect:
  method: ipw
  treatment: injured
  controls: age_band * male
  normalize: false  # The paper's equation 1.

vary:
  tariff:
    VAS: {}
    TTO: {scaling.reference.utility.value_set: eq5d-3l/es-tto-2001}
  thresholds:
    pooled: {}
    by age and sex: {scaling.reference.by: [age_group, male]}
    by injury: {scaling.reference.by: injury}
  injured:
    any: {}
    severe: {effect.treatment: severe, effect.where: not slight}
    slight: {effect.treatment: slight, effect.where: not severe}
  controls:
    xvars1: {}
    xvars2: {effect.controls: age_band * male + C(education) + C(region)}
    xvars3: {effect.controls: age_band * male + C(education) + C(region) + other_accident + fear + smoker}

uncertainty: {draws: 1500, seed: 1, interval: bias_corrected}
