qolframe: 1
kind: value_set
id: eq5d-5l/uy-2016
instrument: eq5d-5l
title: Uruguay, EQ-5D-5L, 2016
source: >-
  Augustovski et al. (2016), An EQ-5D-5L value set based on Uruguayan population preferences,
  doi:10.1007/s11136-015-1086-4
country: UY
year: 2016
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.0126
  MO2: 0.014
  MO3: 0.0322
  MO4: 0.1077
  MO5: 0.2987
  SC2: 0.0256
  SC3: 0.0609
  SC4: 0.1169
  SC5: 0.2734
  UA2: 0.0424
  UA3: 0.0455
  UA4: 0.1183
  UA5: 0.2315
  PD2: 0.0171
  PD3: 0.0607
  PD4: 0.187
  PD5: 0.2705
  AD2: 0.0095
  AD3: 0.0435
  AD4: 0.1043
  AD5: 0.1771
check:
  '11111': 1
  '12345': 0.5522
  '54321': 0.5092
  '33333': 0.7446
  '55555': -0.2638
