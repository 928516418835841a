qolframe: 1
kind: value_set
id: eq5d-5l/ph-2022
instrument: eq5d-5l
title: Philippines, EQ-5D-5L, 2022
source: >-
  Miguel et al. (2022), Estimating the EQ-5D-5L value set for the Philippines, doi:10.1007/s11136-022-03143-w
country: PH
year: 2022
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.041965695
  MO3: 0.052572511
  MO4: 0.219569721
  MO5: 0.308558226
  SC2: 0.039998585
  SC3: 0.050108214
  SC4: 0.209277555
  SC5: 0.294094791
  UA2: 0.034330067
  UA3: 0.04300698
  UA4: 0.179619169
  UA5: 0.252416279
  PD2: 0.051080548
  PD3: 0.06399114
  PD4: 0.267259764
  PD5: 0.375576368
  AD2: 0.0282
  AD3: 0.035346848
  AD4: 0.147626536
  AD5: 0.207457484
check:
  '11111': 1
  '12345': 0.442277
  '54321': 0.388077
  '33333': 0.754974
  '55555': -0.438103
