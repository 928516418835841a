qolframe: 1
kind: value_set
id: eq5d-5l/id-2017
instrument: eq5d-5l
title: Indonesia, EQ-5D-5L, 2017
source: >-
  Purba et al. (2017), The Indonesian EQ-5D-5L value set, doi:10.1007/s40273-017-0538-9
country: ID
year: 2017
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.119
  MO3: 0.192
  MO4: 0.41
  MO5: 0.613
  SC2: 0.101
  SC3: 0.14
  SC4: 0.248
  SC5: 0.316
  UA2: 0.09
  UA3: 0.156
  UA4: 0.301
  UA5: 0.385
  PD2: 0.086
  PD3: 0.095
  PD4: 0.198
  PD5: 0.246
  AD2: 0.079
  AD3: 0.134
  AD4: 0.227
  AD5: 0.305
check:
  '11111': 1
  '12345': 0.24
  '54321': -0.103
  '33333': 0.283
  '55555': -0.865
