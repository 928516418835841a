qolframe: 1
kind: value_set
id: eq5d-5l/si-2023
instrument: eq5d-5l
title: Slovenia, EQ-5D-5L, cTTO, 2023
source: >-
  Prevolnik Rupel and Ogorevc (2023), EQ-5D-5L value set for Slovenia, doi:10.1007/s40273-023-01280-9
country: SI
year: 2023
method: cTTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.044
  MO3: 0.082
  MO4: 0.211
  MO5: 0.369
  SC2: 0.048
  SC3: 0.1
  SC4: 0.192
  SC5: 0.289
  UA2: 0.048
  UA3: 0.091
  UA4: 0.203
  UA5: 0.217
  PD2: 0.039
  PD3: 0.104
  PD4: 0.395
  PD5: 0.751
  AD2: 0.057
  AD3: 0.118
  AD4: 0.359
  AD5: 0.463
check:
  '11111': 1
  '12345': 0.003
  '54321': 0.309
  '33333': 0.505
  '55555': -1.089
