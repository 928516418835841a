qolframe: 1
kind: value_set
id: eq5d-5l/fr-2020
instrument: eq5d-5l
title: France, EQ-5D-5L, 2020
source: >-
  Andrade et al. (2020), A French value set for the EQ-5D-5L, doi:10.1007/s40273-019-00876-4
country: FR
year: 2020
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.03759
  MO3: 0.04774
  MO4: 0.17949
  MO5: 0.32509
  SC2: 0.03656
  SC3: 0.050781
  SC4: 0.172251
  SC5: 0.258331
  UA2: 0.03313
  UA3: 0.03979
  UA4: 0.15689
  UA5: 0.24005
  PD2: 0.02198
  PD3: 0.04704
  PD4: 0.26374
  PD5: 0.44399
  AD2: 0.02046
  AD3: 0.04683
  AD4: 0.20005
  AD5: 0.25803
check:
  '11111': 1
  '12345': 0.40188
  '54321': 0.440889
  '33333': 0.767819
  '55555': -0.525491
