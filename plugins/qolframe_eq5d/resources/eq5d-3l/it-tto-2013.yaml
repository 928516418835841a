qolframe: 1
kind: value_set
id: eq5d-3l/it-tto-2013
instrument: eq5d-3l
title: Italy, EQ-5D-3L, TTO, 2013
source: >-
  Scalone et al. (2013), Italian population-based values of EQ-5D health states, doi:10.1016/j.jval.2013.04.008
country: IT
year: 2013
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.076
  MO3: 0.518
  SC2: 0.1
  SC3: 0.289
  UA2: 0.085
  UA3: 0.198
  PD2: 0.098
  PD3: 0.334
  AD2: 0.095
  AD3: 0.213
  D1: -0.043
check:
  '11111': 1
  '12312': 0.693
  '23123': 0.453
  '22222': 0.718
  '33333': -0.38
