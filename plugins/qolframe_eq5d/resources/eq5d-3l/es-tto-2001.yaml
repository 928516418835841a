qolframe: 1
kind: value_set
id: eq5d-3l/es-tto-2001
instrument: eq5d-3l
title: Spain, EQ-5D-3L, TTO, 2001
source: >-
  Badia et al. (2001), A comparison of United Kingdom and Spanish general population time trade-off values for EQ-5D
  health states, doi:10.1177/0272989X0102100102
country: ES
year: 2001
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.024
  MO2: 0.106
  MO3: 0.43
  SC2: 0.134
  SC3: 0.309
  UA2: 0.071
  UA3: 0.195
  PD2: 0.089
  PD3: 0.261
  AD2: 0.062
  AD3: 0.144
  N3: 0.291
check:
  '11111': 1
  '12312': 0.294
  '23123': 0.037
  '22222': 0.514
  '33333': -0.654
