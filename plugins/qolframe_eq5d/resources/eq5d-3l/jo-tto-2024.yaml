qolframe: 1
kind: value_set
id: eq5d-3l/jo-tto-2024
instrument: eq5d-3l
title: Jordan, EQ-5D-3L, TTO, 2024
source: >-
  Al Rabayah et al. (2024), Valuation of the EQ-5D-3L in Jordan, doi:10.1007/s10198-024-01712-z
country: JO
year: 2024
method: TTO
evidence: >-
  Second-hand. It matches one of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
status: disputed
caveats:
  - eq5dsuite puts states 22121 and 31131 0.101 lower, a pattern that an additive model cannot give.
decrements:
  MO2: 0.119
  MO3: 0.503
  SC2: 0.174
  SC3: 0.29
  UA2: 0.09
  UA3: 0.135
  PD2: 0.085
  PD3: 0.295
  AD2: 0.101
  AD3: 0.34
check:
  '11111': 1
  '12312': 0.59
  '23123': 0.166
  '22222': 0.431
  '33333': -0.563
