qolframe: 1
kind: value_set
id: eq5d-3l/tw-tto-2013
instrument: eq5d-3l
title: Taiwan, EQ-5D-3L, TTO, 2013
source: >-
  Lee et al. (2013), Estimating quality weights for EQ-5D (EuroQol-5 dimensions) health states with the time trade-off
  method in Taiwan, doi:10.1016/j.jfma.2012.12.015
country: TW
year: 2013
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.185
  MO2: 0.123
  MO3: 0.272
  SC2: 0.167
  SC3: 0.276
  UA2: 0.085
  UA3: 0.208
  PD2: 0.121
  PD3: 0.261
  AD2: 0.154
  AD3: 0.282
  N3: 0.19
check:
  '11111': 1
  '12312': 0.096
  '23123': -0.177
  '22222': 0.165
  '33333': -0.674
