qolframe: 1
kind: value_set
id: eq5d-3l/gb-tto-1997
instrument: eq5d-3l
title: United Kingdom, EQ-5D-3L, TTO, 1997
source: >-
  Dolan (1997), Modeling valuations for EuroQol health states, doi:10.1097/00005650-199711000-00002
country: GB
year: 1997
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.081
  MO2: 0.069
  MO3: 0.314
  SC2: 0.104
  SC3: 0.214
  UA2: 0.036
  UA3: 0.094
  PD2: 0.123
  PD3: 0.386
  AD2: 0.071
  AD3: 0.236
  N3: 0.269
check:
  '11111': 1
  '12312': 0.381
  '23123': 0.008
  '22222': 0.516
  '33333': -0.594
