qolframe: 1
kind: value_set
id: eq5d-3l/pk-tto-2023
instrument: eq5d-3l
title: Pakistan, EQ-5D-3L, TTO, 2023
source: >-
  Malik et al. (2023), The EQ-5D-3L valuation study in Pakistan, doi:10.1007/s41669-023-00437-8
country: PK
year: 2023
method: TTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.049
  MO3: 0.279
  SC2: 0.057
  SC3: 0.217
  UA2: 0.04
  UA3: 0.28
  PD2: 0.035
  PD3: 0.214
  AD2: 0.036
  AD3: 0.181
check:
  '11111': 1
  '12312': 0.627
  '23123': 0.518
  '22222': 0.783
  '33333': -0.171
