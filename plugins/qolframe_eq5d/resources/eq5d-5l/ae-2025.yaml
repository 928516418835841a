qolframe: 1
kind: value_set
id: eq5d-5l/ae-2025
instrument: eq5d-5l
title: United Arab Emirates, EQ-5D-5L, 2025
source: >-
  Al Sayah et al. (2025), A value set for the EQ-5D-5L for United Arab Emirates, doi:10.1016/j.jval.2025.01.003
country: AE
year: 2025
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.075
  MO3: 0.1
  MO4: 0.261
  MO5: 0.438
  SC2: 0.057
  SC3: 0.082
  SC4: 0.196
  SC5: 0.268
  UA2: 0.038
  UA3: 0.062
  UA4: 0.159
  UA5: 0.232
  PD2: 0.047
  PD3: 0.072
  PD4: 0.261
  PD5: 0.359
  AD2: 0.062
  AD3: 0.129
  AD4: 0.268
  AD5: 0.357
check:
  '11111': 1
  '12345': 0.263
  '54321': 0.257
  '33333': 0.555
  '55555': -0.654
