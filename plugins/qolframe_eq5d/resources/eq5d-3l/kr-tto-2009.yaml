qolframe: 1
kind: value_set
id: eq5d-3l/kr-tto-2009
instrument: eq5d-3l
title: South Korea, EQ-5D-3L, TTO, 2009
source: >-
  Lee et al. (2009), South Korean time trade-off values for EQ-5D health states: modeling with observed values for 101
  health states, doi:10.1111/j.1524-4733.2009.00579.x
country: KR
year: 2009
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.05
  MO2: 0.096
  MO3: 0.418
  SC2: 0.046
  SC3: 0.136
  UA2: 0.051
  UA3: 0.208
  PD2: 0.037
  PD3: 0.151
  AD2: 0.043
  AD3: 0.158
  N3: 0.05
check:
  '11111': 1
  '12312': 0.603
  '23123': 0.473
  '22222': 0.677
  '33333': -0.171
