qolframe: 1
kind: value_set
id: eq5d-5l/hk-2018
instrument: eq5d-5l
title: Hong Kong, EQ-5D-5L, 2018
source: >-
  Wong et al. (2018), Assessing the use of a feedback module to model EQ-5D-5L health states values in Hong Kong,
  doi:10.1007/s40271-017-0278-0
country: HK
year: 2018
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.109
  MO3: 0.182
  MO4: 0.371
  MO5: 0.529
  SC2: 0.087
  SC3: 0.113
  SC4: 0.271
  SC5: 0.352
  UA2: 0.067
  UA3: 0.094
  UA4: 0.234
  UA5: 0.282
  PD2: 0.076
  PD3: 0.147
  PD4: 0.307
  PD5: 0.354
  AD2: 0.08
  AD3: 0.14
  AD4: 0.293
  AD5: 0.348
check:
  '11111': 1
  '12345': 0.164
  '54321': 0.03
  '33333': 0.324
  '55555': -0.865
