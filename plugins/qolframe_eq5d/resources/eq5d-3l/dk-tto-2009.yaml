qolframe: 1
kind: value_set
id: eq5d-3l/dk-tto-2009
instrument: eq5d-3l
title: Denmark, EQ-5D-3L, TTO, 2009
source: >-
  Wittrup-Jensen et al. (2009), Generation of a Danish TTO value set for EQ-5D health states,
  doi:10.1177/1403494809105287
country: DK
year: 2009
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.114
  MO2: 0.053
  MO3: 0.411
  SC2: 0.063
  SC3: 0.192
  UA2: 0.048
  UA3: 0.144
  PD2: 0.062
  PD3: 0.396
  AD2: 0.068
  AD3: 0.367
check:
  '11111': 1
  '12312': 0.611
  '23123': 0.212
  '22222': 0.592
  '33333': -0.624
