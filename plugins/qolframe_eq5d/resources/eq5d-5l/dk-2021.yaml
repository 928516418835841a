qolframe: 1
kind: value_set
id: eq5d-5l/dk-2021
instrument: eq5d-5l
title: Denmark, EQ-5D-5L, hybrid, 2021
source: >-
  Jensen et al. (2021), The Danish EQ-5D-5L value set: a hybrid model using cTTO and DCE data,
  doi:10.1007/s40258-021-00639-3
country: DK
year: 2021
method: hybrid
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.041
  MO3: 0.054
  MO4: 0.157
  MO5: 0.22
  SC2: 0.035
  SC3: 0.05
  SC4: 0.144
  SC5: 0.209
  UA2: 0.033
  UA3: 0.04
  UA4: 0.139
  UA5: 0.174
  PD2: 0.048
  PD3: 0.094
  PD4: 0.381
  PD5: 0.537
  AD2: 0.072
  AD3: 0.191
  AD4: 0.43
  AD5: 0.618
check:
  '11111': 1
  '12345': -0.074
  '54321': 0.548
  '33333': 0.571
  '55555': -0.758
