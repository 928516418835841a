qolframe: 1
kind: value_set
id: eq5d-5l/th-2018
instrument: eq5d-5l
title: Thailand, EQ-5D-5L, 2018
source: >-
  Pattanaphesaj et al. (2018), The EQ-5D-5L valuation study in Thailand, doi:10.1080/14737167.2018.1494574
country: TH
year: 2018
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.0661
  MO3: 0.0866
  MO4: 0.211
  MO5: 0.3712
  SC2: 0.0581
  SC3: 0.0706
  SC4: 0.1925
  SC5: 0.2499
  UA2: 0.0583
  UA3: 0.0712
  UA4: 0.1535
  UA5: 0.2483
  PD2: 0.0564
  PD3: 0.0665
  PD4: 0.2069
  PD5: 0.2564
  AD2: 0.0581
  AD3: 0.0958
  AD4: 0.2327
  AD5: 0.2953
check:
  '11111': 1
  '12345': 0.3685
  '54321': 0.3087
  '33333': 0.6093
  '55555': -0.4211
