qolframe: 1
kind: value_set
id: eq5d-5l/gh-2024
instrument: eq5d-5l
title: Ghana, EQ-5D-5L, 2024
source: >-
  Addo et al. (2024), An EQ-5D-5L value set for Ghana using an adapted EuroQol Valuation Technology protocol,
  doi:10.1016/j.vhri.2024.101045
country: GH
year: 2024
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.06
  MO3: 0.077
  MO4: 0.233
  MO5: 0.367
  SC2: 0.053
  SC3: 0.089
  SC4: 0.228
  SC5: 0.273
  UA2: 0.037
  UA3: 0.075
  UA4: 0.187
  UA5: 0.268
  PD2: 0.05
  PD3: 0.086
  PD4: 0.223
  PD5: 0.312
  AD2: 0.032
  AD3: 0.09
  AD4: 0.216
  AD5: 0.273
check:
  '11111': 1
  '12345': 0.376
  '54321': 0.28
  '33333': 0.583
  '55555': -0.493
