qolframe: 1
kind: value_set
id: eq5d-3l/fr-tto-2013
instrument: eq5d-3l
title: France, EQ-5D-3L, TTO, 2013
source: >-
  Chevalier and de Pouvourville (2013), Valuing EQ-5D using time trade-off in France, doi:10.1007/s10198-011-0351-x
country: FR
year: 2013
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.155
  MO3: 0.372
  SC2: 0.212
  SC3: 0.326
  UA2: 0.156
  UA3: 0.189
  PD2: 0.112
  PD3: 0.265
  AD2: 0.09
  AD3: 0.204
  N3: 0.174
check:
  '11111': 1
  '12312': 0.335
  '23123': 0.029
  '22222': 0.275
  '33333': -0.53
