qolframe: 1
kind: value_set
id: eq5d-5l/kr-2016
instrument: eq5d-5l
title: South Korea, EQ-5D-5L, 2016
source: >-
  Kim et al. (2016), The EQ-5D-5L valuation study in Korea, doi:10.1007/s11136-015-1205-2
country: KR
year: 2016
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.096
  MO2: 0.046
  MO3: 0.058
  MO4: 0.133
  MO5: 0.251
  SC2: 0.032
  SC3: 0.05
  SC4: 0.078
  SC5: 0.122
  UA2: 0.021
  UA3: 0.051
  UA4: 0.1
  UA5: 0.175
  PD2: 0.042
  PD3: 0.053
  PD4: 0.166
  PD5: 0.207
  AD2: 0.033
  AD3: 0.046
  AD4: 0.102
  AD5: 0.137
  N45: 0.078
check:
  '11111': 1
  '12345': 0.44
  '54321': 0.404
  '33333': 0.646
  '55555': -0.066
