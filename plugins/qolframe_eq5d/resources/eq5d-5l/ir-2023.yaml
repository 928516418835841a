qolframe: 1
kind: value_set
id: eq5d-5l/ir-2023
instrument: eq5d-5l
title: Iran, EQ-5D-5L, 2023
source: >-
  Afshari et al. (2023), A national survey of Iranian general population to estimate a value set for the EQ-5D-5L,
  doi:10.1007/s11136-023-03378-1
country: IR
year: 2023
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches one of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - Rounding in eq5dsuite moves its values by up to 0.0028.
decrements:
  MO2: 0.1790608
  MO3: 0.2670965
  MO4: 0.3527689
  MO5: 0.6123861
  SC2: 0.1024525
  SC3: 0.1226921
  SC4: 0.2346768
  SC5: 0.3821812
  UA2: 0.0734862
  UA3: 0.1192836
  UA4: 0.1746317
  UA5: 0.3019187
  PD2: 0.1205432
  PD3: 0.2386432
  PD4: 0.3679216
  PD5: 0.4847186
  AD2: 0.0845726
  AD3: 0.2190237
  AD4: 0.3387707
  AD5: 0.4092182
check:
  '11111': 1
  '12345': 0.001124
  '54321': -0.08689
  '33333': 0.033261
  '55555': -1.190423
