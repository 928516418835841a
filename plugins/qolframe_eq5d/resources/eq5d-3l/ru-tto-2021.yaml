qolframe: 1
kind: value_set
id: eq5d-3l/ru-tto-2021
instrument: eq5d-3l
title: Russia, EQ-5D-3L, TTO, 2021
source: >-
  Omelyanovskiy et al. (2021), Valuation of the EQ-5D-3L in Russia, doi:10.1007/s11136-021-02804-6
country: RU
year: 2021
method: TTO
evidence: >-
  Second-hand. It matches one of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.041
  MO3: 0.458
  SC2: 0.075
  SC3: 0.246
  UA2: 0.073
  UA3: 0.242
  PD2: 0.066
  PD3: 0.377
  AD2: 0.041
  AD3: 0.179
check:
  '11111': 1
  '12312': 0.642
  '23123': 0.468
  '22222': 0.704
  '33333': -0.502
