qolframe: 1
kind: value_set
id: eq5d-5l/ug-2021
instrument: eq5d-5l
title: Uganda, EQ-5D-5L, 2021
source: >-
  Yang et al. (2021), Developing the EQ-5D-5L value set for Uganda using the 'lite' protocol,
  doi:10.1007/s40273-021-01101-x
country: UG
year: 2021
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.073
  MO3: 0.146
  MO4: 0.245
  MO5: 0.376
  SC2: 0.068
  SC3: 0.11
  SC4: 0.24
  SC5: 0.354
  UA2: 0.06
  UA3: 0.081
  UA4: 0.243
  UA5: 0.306
  PD2: 0.082
  PD3: 0.138
  PD4: 0.58
  PD5: 0.798
  AD2: 0.05
  AD3: 0.127
  AD4: 0.235
  AD5: 0.282
check:
  '11111': 1
  '12345': -0.011
  '54321': 0.221
  '33333': 0.398
  '55555': -1.116
