qolframe: 1
kind: value_set
id: eq5d-5l/pe-dce-2020
instrument: eq5d-5l
title: Peru, EQ-5D-5L, DCE, 2020
source: >-
  Augustovski et al. (2020), Peruvian valuation of the EQ-5D-5L: a direct comparison of time trade-off and discrete
  choice experiments, doi:10.1016/j.jval.2020.05.004
country: PE
year: 2020
method: DCE
evidence: >-
  Second-hand. It matches one of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.0484702
  MO3: 0.0824689
  MO4: 0.1754041
  MO5: 0.3041742
  SC2: 0.0375383
  SC3: 0.0673528
  SC4: 0.1152879
  SC5: 0.1772135
  UA2: 0.0281353
  UA3: 0.0528601
  UA4: 0.1198497
  UA5: 0.2468121
  PD2: 0.0356734
  PD3: 0.0787855
  PD4: 0.1484229
  PD5: 0.2562385
  AD2: 0.0396973
  AD3: 0.0789043
  AD4: 0.1418575
  AD5: 0.2289756
check:
  '11111': 1
  '12345': 0.532203
  '54321': 0.492004
  '33333': 0.639628
  '55555': -0.213414
