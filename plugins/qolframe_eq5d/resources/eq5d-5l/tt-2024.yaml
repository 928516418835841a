qolframe: 1
kind: value_set
id: eq5d-5l/tt-2024
instrument: eq5d-5l
title: Trinidad and Tobago, EQ-5D-5L, 2024
source: >-
  Bailey et al. (2024), The EQ-5D-5L valuation study for Trinidad and Tobago, doi:10.1186/s12955-024-02266-7
country: TT
year: 2024
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.027
  MO3: 0.085
  MO4: 0.187
  MO5: 0.368
  SC2: 0.024
  SC3: 0.072
  SC4: 0.15
  SC5: 0.232
  UA2: 0.011
  UA3: 0.065
  UA4: 0.146
  UA5: 0.219
  PD2: 0.044
  PD3: 0.128
  PD4: 0.311
  PD5: 0.48
  AD2: 0.02
  AD3: 0.074
  AD4: 0.161
  AD5: 0.264
check:
  '11111': 1
  '12345': 0.336
  '54321': 0.373
  '33333': 0.576
  '55555': -0.563
