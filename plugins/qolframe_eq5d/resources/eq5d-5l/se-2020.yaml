qolframe: 1
kind: value_set
id: eq5d-5l/se-2020
instrument: eq5d-5l
title: Sweden, EQ-5D-5L, TTO, 2020
source: >-
  Burström et al. (2020), Experience-based Swedish TTO and VAS value sets for EQ-5D-5L health states,
  doi:10.1007/s40273-020-00905-7
country: SE
year: 2020
method: TTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - People valued their own health, not described states.
  - Full health is 0.9755.
decrements:
  ALWAYS: 0.0245
  MO2: 0.0287
  MO3: 0.0346
  MO4: 0.0523
  MO5: 0.0523
  SC2: 0.0254
  SC3: 0.0817
  SC4: 0.0824
  SC5: 0.0824
  UA2: 0.0549
  UA3: 0.1143
  UA4: 0.1639
  UA5: 0.1639
  PD2: 0.0108
  PD3: 0.0428
  PD4: 0.1024
  PD5: 0.1974
  AD2: 0.0325
  AD3: 0.0868
  AD4: 0.2002
  AD5: 0.2339
  N5: 0.0023
check:
  '11111': 0.9755
  '12345': 0.4972
  '54321': 0.7134
  '33333': 0.6153
  '55555': 0.2433
