qolframe: 1
kind: value_set
id: eq5d-5l/nz-2020
instrument: eq5d-5l
title: New Zealand, EQ-5D-5L, DCE, 2020
source: >-
  Sullivan et al. (2020), A new tool for creating personal and social EQ-5D-5L value sets, including valuing 'dead',
  doi:10.1016/j.socscimed.2019.112707
country: NZ
year: 2020
method: DCE
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.056
  MO3: 0.129
  MO4: 0.229
  MO5: 0.35
  SC2: 0.066
  SC3: 0.145
  SC4: 0.249
  SC5: 0.37
  UA2: 0.05
  UA3: 0.117
  UA4: 0.217
  UA5: 0.34
  PD2: 0.055
  PD3: 0.13
  PD4: 0.242
  PD5: 0.381
  AD2: 0.072
  AD3: 0.157
  AD4: 0.265
  AD5: 0.389
check:
  '11111': 1
  '12345': 0.186
  '54321': 0.229
  '33333': 0.322
  '55555': -0.83
