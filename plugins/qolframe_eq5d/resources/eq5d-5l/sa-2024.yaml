qolframe: 1
kind: value_set
id: eq5d-5l/sa-2024
instrument: eq5d-5l
title: Saudi Arabia, EQ-5D-5L, 2024
source: >-
  Al-Jedai et al. (2024), Valuation of EQ-5D-5L in the Kingdom of Saudi Arabia: a national representative study,
  doi:10.1016/j.jval.2024.01.017
country: SA
year: 2024
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.046
  MO3: 0.074
  MO4: 0.226
  MO5: 0.427
  SC2: 0.036
  SC3: 0.06
  SC4: 0.172
  SC5: 0.268
  UA2: 0.024
  UA3: 0.048
  UA4: 0.12
  UA5: 0.191
  PD2: 0.039
  PD3: 0.093
  PD4: 0.341
  PD5: 0.445
  AD2: 0.042
  AD3: 0.111
  AD4: 0.268
  AD5: 0.352
check:
  '11111': 1
  '12345': 0.223
  '54321': 0.314
  '33333': 0.614
  '55555': -0.683
