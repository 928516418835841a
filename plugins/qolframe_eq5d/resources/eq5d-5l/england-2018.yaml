qolframe: 1
kind: value_set
id: eq5d-5l/england-2018
instrument: eq5d-5l
title: England, EQ-5D-5L, 2018
source: >-
  Devlin et al. (2018), Valuing health-related quality of life: an EQ-5D-5L value set for England,
  doi:10.1002/hec.3564
country: GB
year: 2018
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - It is for England alone. The set for the United Kingdom is eq5d-5l/gb-2026.
decrements:
  MO2: 0.058
  MO3: 0.076
  MO4: 0.207
  MO5: 0.274
  SC2: 0.05
  SC3: 0.08
  SC4: 0.164
  SC5: 0.203
  UA2: 0.05
  UA3: 0.063
  UA4: 0.162
  UA5: 0.184
  PD2: 0.063
  PD3: 0.084
  PD4: 0.276
  PD5: 0.335
  AD2: 0.078
  AD3: 0.104
  AD4: 0.285
  AD5: 0.289
check:
  '11111': 1
  '12345': 0.322
  '54321': 0.436
  '33333': 0.593
  '55555': -0.285
