qolframe: 1
kind: value_set
id: eq5d-5l/jp-hybrid-2016
instrument: eq5d-5l
title: Japan, EQ-5D-5L, hybrid, 2016
source: >-
  Shiroiwa et al. (2016), Comparison of value set based on DCE and/or TTO data: scoring for EQ-5D-5L health states in
  Japan, doi:10.1016/j.jval.2016.03.1834
country: JP
year: 2016
method: hybrid
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - Of the paper's two sets, valueEQ5D uses this one for Japan, and eq5d calls it Japan_DCE.
decrements:
  ANY: 0.0616
  MO2: 0.0654
  MO3: 0.1125
  MO4: 0.1792
  MO5: 0.2397
  SC2: 0.038
  SC3: 0.0701
  SC4: 0.1175
  SC5: 0.1606
  UA2: 0.0572
  UA3: 0.0918
  UA4: 0.1551
  UA5: 0.1729
  PD2: 0.0406
  PD3: 0.068
  PD4: 0.124
  PD5: 0.193
  AD2: 0.0781
  AD3: 0.1111
  AD4: 0.173
  AD5: 0.1968
check:
  '11111': 1
  '12345': 0.4878
  '54321': 0.4488
  '33333': 0.4849
  '55555': -0.0246
