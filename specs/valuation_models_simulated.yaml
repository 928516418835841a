qolframe: 1
title: Four valuation models on simulated TTO interviews
description: >
  Jakubczyk's (2009) models M1 to M4, on interviews that are simulated from his tables: main effects, interactions,
  respondents' characteristics, and random parameters. The task bounds values at -1 and 1, so the fits are flatter than
  the coefficients that were simulated. Each scenario writes a value set.

labels:
  interviews: {label: the TTO interviews, unit: valuations}
  faith: belief in life after death
  educated: higher education

data:
  interviews:
    path: data/interviews/simulated_tto.csv.gz
    simulated: true

outcome:
  method: tto
  column: years
  worse_than_dead: worse_than_dead

valuation:
  method: random_effects
  estimator: gls
  instrument: eq5d-3l
  state: state
  respondent: respondent
  clean: {outlier_sd: 3, violations: 10, margin: 0.2}
  terms: main_effects
  export: {title: Simulated example, method: TTO, duration: 10}

vary:
  model:
    M1: {}
    M2:
      valuation.terms: [main_effects, pairs, N3, D1SQ]
      valuation.eliminate: 0.05
    M3:
      valuation.terms: [main_effects, MO3*PD3, male*PD3, faith*MO3, educated*PD3, OWN_MO*MO2, OWN_MO*MO3]
      valuation.own_health: own_state
      valuation.export.at: {male: 0.479, faith: 0.299, educated: 0.432, OWN_MO: 0}
    M4:
      valuation.method: random_parameters
      valuation.estimator: null
      valuation.terms: [main_effects, pairs]
