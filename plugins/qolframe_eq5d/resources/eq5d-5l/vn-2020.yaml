qolframe: 1
kind: value_set
id: eq5d-5l/vn-2020
instrument: eq5d-5l
title: Vietnam, EQ-5D-5L, 2020
source: >-
  Mai et al. (2020), An EQ-5D-5L value set for Vietnam, doi:10.1007/s11136-020-02469-7
country: VN
year: 2020
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.0692
  MO3: 0.0785
  MO4: 0.2064
  MO5: 0.3761
  SC2: 0.0428
  SC3: 0.046
  SC4: 0.147
  SC5: 0.2311
  UA2: 0.0464
  UA3: 0.0587
  UA4: 0.1735
  UA5: 0.2989
  PD2: 0.0839
  PD3: 0.1521
  PD4: 0.27
  PD5: 0.3666
  AD2: 0.0638
  AD3: 0.1126
  AD4: 0.1713
  AD5: 0.2388
check:
  '11111': 1
  '12345': 0.3897
  '54321': 0.3343
  '33333': 0.5521
  '55555': -0.5115
