qolframe: 1
kind: value_set
id: eq5d-5l/wepp-2018
instrument: eq5d-5l
title: Western preference pattern, EQ-5D-5L, synthesis, 2018
source: >-
  Olsen et al. (2018), In search of a common currency: a comparison of seven EQ-5D-5L value sets, doi:10.1002/hec.3606
year: 2018
method: synthesis
evidence: >-
  Second-hand. It matches one of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - The Western preference pattern blends national sets, and so has no country code.
decrements:
  ANY: 0.03
  MO2: 0.04
  MO3: 0.07
  MO4: 0.17
  MO5: 0.22
  SC2: 0.04
  SC3: 0.07
  SC4: 0.17
  SC5: 0.2
  UA2: 0.03
  UA3: 0.06
  UA4: 0.16
  UA5: 0.19
  PD2: 0.06
  PD3: 0.1
  PD4: 0.25
  PD5: 0.3
  AD2: 0.06
  AD3: 0.1
  AD4: 0.25
  AD5: 0.3
check:
  '11111': 1
  '12345': 0.32
  '54321': 0.46
  '33333': 0.57
  '55555': -0.24
