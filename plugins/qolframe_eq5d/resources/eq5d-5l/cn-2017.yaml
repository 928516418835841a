qolframe: 1
kind: value_set
id: eq5d-5l/cn-2017
instrument: eq5d-5l
title: China, EQ-5D-5L, 2017
source: >-
  Luo et al. (2017), Estimating an EQ-5D-5L value set for China, doi:10.1016/j.jval.2016.11.016
country: CN
year: 2017
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.066
  MO3: 0.158
  MO4: 0.287
  MO5: 0.345
  SC2: 0.048
  SC3: 0.116
  SC4: 0.21
  SC5: 0.253
  UA2: 0.045
  UA3: 0.107
  UA4: 0.194
  UA5: 0.233
  PD2: 0.058
  PD3: 0.138
  PD4: 0.252
  PD5: 0.302
  AD2: 0.049
  AD3: 0.118
  AD4: 0.215
  AD5: 0.258
check:
  '11111': 1
  '12345': 0.335
  '54321': 0.28
  '33333': 0.363
  '55555': -0.391
