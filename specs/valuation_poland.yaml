qolframe: 1
title: A Polish EQ-5D-3L tariff from published mean TTO values
description: >
  Jakubczyk's (2009) models M1 and M2, fitted to the state means of his Table 2. The paper fits random effects to each
  respondent's answers, which are not public. A pooled fit to the means comes within 0.011 of its coefficients.

labels:
  states: {label: the Polish TTO study, unit: valuations}

data:
  states:
    path: data/jakubczyk/state_means.csv
    frequency: valuations

outcome:
  method: score
  column: mean_utility
  sd: sd

valuation:
  method: pooled
  instrument: eq5d-3l
  state: state
  terms: [ANY, MO2, MO3, SC2, SC3, UA2, UA3, PD2, PD3, AD3]
  compare_with: eq5d-3l/pl-tto-2010

vary:
  model:
    M1: {}
    M2:
      valuation.terms: [ANY, MO3, SC2, SC3, UA3, PD3, AD3, D1SQ, MO3*PD3, SC3*PD3, UA3*PD3, PD3*AD3]

expect:
  - {stage: valuation, quantity: observations, value: 6701, source: Section 2.3}
  - {stage: valuation, quantity: r_squared, value: 0.4005, tolerance: 0.001, source: Section 4.1}
  - {stage: valuation, quantity: r_squared, scenario: model=M2, value: 0.4047, tolerance: 0.001, source: Section 4.2}
  - &m1 {stage: valuation, quantity: coefficient, term: ANY, value: 0.0776, tolerance: 0.011, source: Table 4}
  - {<<: *m1, term: MO2, value: 0.0593}
  - {<<: *m1, term: MO3, value: 0.3208}
  - {<<: *m1, term: SC2, value: 0.0428}
  - {<<: *m1, term: SC3, value: 0.2258}
  - {<<: *m1, term: UA2, value: 0.0701}
  - {<<: *m1, term: UA3, value: 0.2165}
  - {<<: *m1, term: PD2, value: 0.0537}
  - {<<: *m1, term: PD3, value: 0.4529}
  - {<<: *m1, term: AD3, value: 0.1974}
  - &m2 {stage: valuation, quantity: coefficient, scenario: model=M2, term: ANY, value: 0.1033, tolerance: 0.011, source: Table 5}
  - {<<: *m2, term: MO3, value: 0.31}
  - {<<: *m2, term: SC2, value: 0.0359}
  - {<<: *m2, term: SC3, value: 0.2205}
  - {<<: *m2, term: UA3, value: 0.2034}
  - {<<: *m2, term: PD3, value: 0.5162}
  - {<<: *m2, term: AD3, value: 0.1936}
  - {<<: *m2, term: D1SQ, value: 0.0098, tolerance: 0.0005}
  - {<<: *m2, term: MO3*PD3, value: -0.1064}
  - {<<: *m2, term: SC3*PD3, value: -0.0493}
  - {<<: *m2, term: UA3*PD3, value: -0.0771}
  - {<<: *m2, term: PD3*AD3, value: -0.0805}
