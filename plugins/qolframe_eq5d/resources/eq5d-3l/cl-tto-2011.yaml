qolframe: 1
kind: value_set
id: eq5d-3l/cl-tto-2011
instrument: eq5d-3l
title: Chile, EQ-5D-3L, TTO, 2011
source: >-
  Zarate et al. (2011), Social valuation of EQ-5D health states: the Chilean case, doi:10.1016/j.jval.2011.09.002
country: CL
year: 2011
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.092
  MO2: 0.108
  MO3: 0.448
  SC2: 0.118
  SC3: 0.421
  UA2: 0.126
  UA3: 0.411
  PD2: 0.11
  PD3: 0.398
  AD2: 0.1
  AD3: 0.353
  C3SQ: -0.027
  X5: 0.049
check:
  '11111': 1
  '12312': 0.306
  '23123': 0.024
  '22222': 0.297
  '33333': -0.497
