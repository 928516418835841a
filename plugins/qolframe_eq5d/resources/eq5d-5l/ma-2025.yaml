qolframe: 1
kind: value_set
id: eq5d-5l/ma-2025
instrument: eq5d-5l
title: Morocco, EQ-5D-5L, 2025
source: >-
  Azizi et al. (2025), Valuing health-related quality of life: an EQ-5D-5L value set for Morocco,
  doi:10.1007/s11136-025-03930-1
country: MA
year: 2025
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.021
  MO3: 0.11
  MO4: 0.262
  MO5: 0.565
  SC2: 0.038
  SC3: 0.08
  SC4: 0.197
  SC5: 0.322
  UA2: 0.021
  UA3: 0.046
  UA4: 0.142
  UA5: 0.268
  PD2: 0.049
  PD3: 0.159
  PD4: 0.459
  PD5: 0.751
  AD2: 0.036
  AD3: 0.159
  AD4: 0.339
  AD5: 0.585
check:
  '11111': 1
  '12345': -0.128
  '54321': 0.143
  '33333': 0.446
  '55555': -1.491
