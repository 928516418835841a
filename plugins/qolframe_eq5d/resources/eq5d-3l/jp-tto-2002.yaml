qolframe: 1
kind: value_set
id: eq5d-3l/jp-tto-2002
instrument: eq5d-3l
title: Japan, EQ-5D-3L, TTO, 2002
source: >-
  Tsuchiya et al. (2002), Estimating an EQ-5D population value set: the case of Japan, doi:10.1002/hec.673
country: JP
year: 2002
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.152
  MO2: 0.075
  MO3: 0.418
  SC2: 0.054
  SC3: 0.102
  UA2: 0.044
  UA3: 0.133
  PD2: 0.08
  PD3: 0.194
  AD2: 0.063
  AD3: 0.112
check:
  '11111': 1
  '12312': 0.598
  '23123': 0.479
  '22222': 0.532
  '33333': -0.111
