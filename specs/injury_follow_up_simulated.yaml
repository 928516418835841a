qolframe: 1
title: QALYs lost in the two years after an injury, on simulated visits
description: >
  Patients answer EQ-5D-3L in hospital and after 1, 4, 12 and 24 months. Their QALYs are set against the health that they
  recall from before the injury, and against population norms. The data is simulated, so this shows the method alone.

labels:
  cohort: {label: the injury cohort, unit: patients}
  injured: {label: an injury}
  recalled_utility: recalled utility
  visit: {label: month}

data:
  cohort:
    path: data/injury_follow_up/simulated_visits.csv.gz
    simulated: true
    widen: {id: patient, by: visit}
    imputation:
      columns: [mo_*, sc_*, ua_*, pd_*, ad_*]
      predictors: age + sex + injury + has_died
      count: 20
    derive:
      injured: true
      male: sex == "male"
      has_died: not is_missing(died)

outcome:
  method: qalys
  utility: {method: eq5d, columns: [mo, sc, ua, pd, ad], value_set: eq5d-3l/gb-tto-1997}
  visits: {0: 0, 1: 1 / 12, 4: 4 / 12, 12: 1, 24: 2}
  recalled: before
  death: died
  discount: 0.035

effect:
  method: baseline
  treatment: injured
  level: recalled_utility
  by: injury

vary:
  against:
    recalled health: {}
    population norms: {effect.level: null, effect.norms: gb/england-dsu-2022}
