qolframe: 1
kind: value_set
id: eq5d-5l/se-2022
instrument: eq5d-5l
title: Sweden, EQ-5D-5L, cTTO, 2022
source: >-
  Sun et al. (2022), Estimating a social value set for EQ-5D-5L in Sweden, doi:10.1186/s12955-022-02083-w
country: SE
year: 2022
method: cTTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.022
  MO3: 0.026
  MO4: 0.087
  MO5: 0.132
  SC2: 0.019
  SC3: 0.056
  SC4: 0.113
  SC5: 0.159
  UA2: 0.022
  UA3: 0.048
  UA4: 0.131
  UA5: 0.187
  PD2: 0.01
  PD3: 0.047
  PD4: 0.319
  PD5: 0.442
  AD2: 0.031
  AD3: 0.122
  AD4: 0.277
  AD5: 0.394
check:
  '11111': 1
  '12345': 0.22
  '54321': 0.697
  '33333': 0.701
  '55555': -0.314
