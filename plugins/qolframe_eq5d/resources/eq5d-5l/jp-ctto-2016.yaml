qolframe: 1
kind: value_set
id: eq5d-5l/jp-ctto-2016
instrument: eq5d-5l
title: Japan, EQ-5D-5L, cTTO, 2016
source: >-
  Shiroiwa et al. (2016), Comparison of value set based on DCE and/or TTO data: scoring for EQ-5D-5L health states in
  Japan, doi:10.1016/j.jval.2016.03.1834
country: JP
year: 2016
method: cTTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - Of the paper's two sets, eq5dsuite uses this one for Japan.
decrements:
  ANY: 0.0609
  MO2: 0.0639
  MO3: 0.1126
  MO4: 0.179
  MO5: 0.2429
  SC2: 0.0436
  SC3: 0.0767
  SC4: 0.1243
  SC5: 0.1597
  UA2: 0.0504
  UA3: 0.0911
  UA4: 0.1479
  UA5: 0.1748
  PD2: 0.0445
  PD3: 0.0682
  PD4: 0.1314
  PD5: 0.1912
  AD2: 0.0718
  AD3: 0.1105
  AD4: 0.1682
  AD5: 0.196
check:
  '11111': 1
  '12345': 0.477
  '54321': 0.4363
  '33333': 0.48
  '55555': -0.0255
