qolframe: 1
kind: value_set
id: eq5d-5l/et-2020
instrument: eq5d-5l
title: Ethiopia, EQ-5D-5L, 2020
source: >-
  Welie et al. (2020), Valuing health state: an EQ-5D-5L value set for Ethiopians, doi:10.1016/j.vhri.2019.08.475
country: ET
year: 2020
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.0337
  MO3: 0.0644
  MO4: 0.2276
  MO5: 0.3598
  SC2: 0.0235
  SC3: 0.0395
  SC4: 0.1419
  SC5: 0.2223
  UA2: 0.0323
  UA3: 0.0483
  UA4: 0.1574
  UA5: 0.2721
  PD2: 0.0361
  PD3: 0.0516
  PD4: 0.2703
  PD5: 0.4064
  AD2: 0.0259
  AD3: 0.0848
  AD4: 0.2987
  AD5: 0.4578
check:
  '11111': 1
  '12345': 0.2001
  '54321': 0.4139
  '33333': 0.7114
  '55555': -0.7184
