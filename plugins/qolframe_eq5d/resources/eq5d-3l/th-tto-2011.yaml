qolframe: 1
kind: value_set
id: eq5d-3l/th-tto-2011
instrument: eq5d-3l
title: Thailand, EQ-5D-3L, TTO, 2011
source: >-
  Tongsiri and Cairns (2011), Estimating population-based values for EQ-5D health states in Thailand,
  doi:10.1016/j.jval.2011.06.005
country: TH
year: 2011
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.202
  MO2: 0.121
  MO3: 0.432
  SC2: 0.121
  SC3: 0.242
  UA2: 0.059
  UA3: 0.118
  PD2: 0.072
  PD3: 0.209
  AD2: 0.032
  AD3: 0.11
  N3: 0.139
check:
  '11111': 1
  '12312': 0.388
  '23123': 0.114
  '22222': 0.393
  '33333': -0.452
