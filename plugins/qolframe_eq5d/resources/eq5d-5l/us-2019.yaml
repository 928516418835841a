qolframe: 1
kind: value_set
id: eq5d-5l/us-2019
instrument: eq5d-5l
title: United States, EQ-5D-5L, 2019
source: >-
  Pickard et al. (2019), United States valuation of EQ-5D-5L health states using an international protocol,
  doi:10.1016/j.jval.2019.02.009
country: US
year: 2019
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.096
  MO3: 0.122
  MO4: 0.237
  MO5: 0.322
  SC2: 0.089
  SC3: 0.107
  SC4: 0.22
  SC5: 0.261
  UA2: 0.068
  UA3: 0.101
  UA4: 0.255
  UA5: 0.255
  PD2: 0.06
  PD3: 0.098
  PD4: 0.318
  PD5: 0.414
  AD2: 0.057
  AD3: 0.123
  AD4: 0.299
  AD5: 0.321
check:
  '11111': 1
  '12345': 0.171
  '54321': 0.297
  '33333': 0.449
  '55555': -0.573
