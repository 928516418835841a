qolframe: 1
kind: value_set
id: eq5d-5l/tw-2018
instrument: eq5d-5l
title: Taiwan, EQ-5D-5L, 2018
source: >-
  Lin et al. (2018), Valuation of the EQ-5D-5L in Taiwan, doi:10.1371/journal.pone.0209344
country: TW
year: 2018
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.1076
  MO3: 0.1996
  MO4: 0.3652
  MO5: 0.4767
  SC2: 0.0757
  SC3: 0.1322
  SC4: 0.2644
  SC5: 0.3241
  UA2: 0.0726
  UA3: 0.1234
  UA4: 0.2802
  UA5: 0.3505
  PD2: 0.0868
  PD3: 0.1578
  PD4: 0.3402
  PD5: 0.4534
  AD2: 0.0637
  AD3: 0.1829
  AD4: 0.3401
  AD5: 0.4212
check:
  '11111': 1
  '12345': 0.0395
  '54321': 0.0487
  '33333': 0.2041
  '55555': -1.0259
