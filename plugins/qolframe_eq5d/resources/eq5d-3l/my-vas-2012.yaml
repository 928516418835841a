qolframe: 1
kind: value_set
id: eq5d-3l/my-vas-2012
instrument: eq5d-3l
title: Malaysia, EQ-5D-3L, VAS, 2012
source: >-
  Yusof et al. (2012), Estimating an EQ-5D value set for Malaysia using time trade-off and visual analogue scale
  methods, doi:10.1016/j.jval.2011.11.024
country: MY
year: 2012
method: VAS
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.067
  MO2: 0.084
  MO3: 0.191
  SC2: 0.097
  SC3: 0.16
  UA2: 0.053
  UA3: 0.122
  PD2: 0.054
  PD3: 0.127
  AD2: 0.081
  AD3: 0.086
  N3: 0.116
check:
  '11111': 1
  '12312': 0.517
  '23123': 0.433
  '22222': 0.564
  '33333': 0.131
