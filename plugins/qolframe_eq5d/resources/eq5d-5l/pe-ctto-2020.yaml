qolframe: 1
kind: value_set
id: eq5d-5l/pe-ctto-2020
instrument: eq5d-5l
title: Peru, EQ-5D-5L, cTTO, 2020
source: >-
  Augustovski et al. (2020), Peruvian valuation of the EQ-5D-5L: a direct comparison of time trade-off and discrete
  choice experiments, doi:10.1016/j.jval.2020.05.004
country: PE
year: 2020
method: cTTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.1038673
  MO3: 0.2231343
  MO4: 0.3124068
  MO5: 0.4730524
  SC2: 0.1172395
  SC3: 0.214734
  SC4: 0.2648015
  SC5: 0.3560665
  UA2: 0.1431948
  UA3: 0.1575486
  UA4: 0.2318117
  UA5: 0.3482739
  PD2: 0.0720386
  PD3: 0.1323077
  PD4: 0.2876003
  PD5: 0.4761364
  AD2: 0.1230526
  AD3: 0.1259986
  AD4: 0.1883762
  AD5: 0.4223345
check:
  '11111': 1
  '12345': 0.015277
  '54321': 0.032559
  '33333': 0.146277
  '55555': -1.075864
