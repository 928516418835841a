qolframe: 1
title: A tariff for each duration, from simulated VAS interviews
description: >
  Dolan's (1996) three random-effects models, on ratings that are simulated from his Table 2. Each scenario writes a
  value set that states its duration, ready for health_profile, and is regressed on the tariff it was simulated from.

labels:
  interviews: {label: the VAS interviews, unit: ratings}

data:
  interviews:
    path: data/interviews/simulated_vas.csv.gz
    simulated: true

outcome:
  method: vas_rating
  column: rating
  respondent: respondent
  state: state
  duration: duration

valuation:
  method: random_effects
  estimator: gls
  instrument: eq5d-3l
  state: state
  respondent: respondent
  terms: dolan
  export: {title: Simulated example, method: VAS}

vary:
  duration:
    1 month:
      valuation.where: duration == "1m"
      valuation.export.duration: 1 / 12
      valuation.compare_with: eq5d-3l/gb-vas-1996-1m
    1 year:
      valuation.where: duration == "1y"
      valuation.export.duration: 1
      valuation.compare_with: eq5d-3l/gb-vas-1996-1y
    10 years:
      valuation.where: duration == "10y"
      valuation.export.duration: 10
      valuation.compare_with: eq5d-3l/gb-vas-1996-10y
