qolframe: 1
kind: value_set
id: eq5d-5l/hu-2020
instrument: eq5d-5l
title: Hungary, EQ-5D-5L, 2020
source: >-
  Rencz et al. (2020), Parallel valuation of the EQ-5D-3L and EQ-5D-5L by time trade-off in Hungary,
  doi:10.1016/j.jval.2020.03.019
country: HU
year: 2020
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.035
  MO3: 0.089
  MO4: 0.263
  MO5: 0.455
  SC2: 0.045
  SC3: 0.089
  SC4: 0.241
  SC5: 0.366
  UA2: 0.035
  UA3: 0.085
  UA4: 0.217
  UA5: 0.276
  PD2: 0.043
  PD3: 0.073
  PD4: 0.288
  PD5: 0.411
  AD2: 0.04
  AD3: 0.093
  AD4: 0.261
  AD5: 0.34
check:
  '11111': 1
  '12345': 0.242
  '54321': 0.176
  '33333': 0.571
  '55555': -0.848
