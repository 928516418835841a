qolframe: 1
kind: value_set
id: eq5d-5l/ie-2018
instrument: eq5d-5l
title: Ireland, EQ-5D-5L, 2018
source: >-
  Hobbins et al. (2018), Utility values for health states in Ireland: a value set for the EQ-5D-5L,
  doi:10.1007/s40273-018-0690-x
country: IE
year: 2018
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.063
  MO3: 0.097
  MO4: 0.215
  MO5: 0.344
  SC2: 0.055
  SC3: 0.088
  SC4: 0.229
  SC5: 0.287
  UA2: 0.049
  UA3: 0.072
  UA4: 0.154
  UA5: 0.187
  PD2: 0.068
  PD3: 0.093
  PD4: 0.373
  PD5: 0.51
  AD2: 0.08
  AD3: 0.202
  AD4: 0.535
  AD5: 0.646
check:
  '11111': 1
  '12345': -0.146
  '54321': 0.287
  '33333': 0.448
  '55555': -0.974
