qolframe: 1
kind: value_set
id: eq5d-5l/ro-2022
instrument: eq5d-5l
title: Romania, EQ-5D-5L, 2022
source: >-
  Olariu et al. (2022), EQ-5D-5L: a value set for Romania, doi:10.1007/s10198-022-01481-7
country: RO
year: 2022
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.0388384
  MO3: 0.0556765
  MO4: 0.1071543
  MO5: 0.2932752
  SC2: 0.0477504
  SC3: 0.0516962
  SC4: 0.097835
  SC5: 0.2326452
  UA2: 0.0391763
  UA3: 0.057702
  UA4: 0.1112542
  UA5: 0.2033237
  PD2: 0.0531187
  PD3: 0.0774331
  PD4: 0.1556527
  PD5: 0.3752472
  AD2: 0.037992
  AD3: 0.0592041
  AD4: 0.1101765
  AD5: 0.2184153
check:
  '11111': 1
  '12345': 0.52048
  '54321': 0.498069
  '33333': 0.698288
  '55555': -0.322907
