qolframe: 1
kind: value_set
id: eq5d-5l/eg-2021
instrument: eq5d-5l
title: Egypt, EQ-5D-5L, 2021
source: >-
  Al Shabasy et al. (2021), The EQ-5D-5L valuation study in Egypt, doi:10.1007/s40273-021-01100-y
country: EG
year: 2021
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches one of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - This is not the earlier Egyptian value set, whose paper (PMID 34129227) was retracted.
decrements:
  MO2: 0.074
  MO3: 0.208
  MO4: 0.401
  MO5: 0.604
  SC2: 0.053
  SC3: 0.106
  SC4: 0.248
  SC5: 0.283
  UA2: 0.052
  UA3: 0.078
  UA4: 0.23
  UA5: 0.23
  PD2: 0.054
  PD3: 0.106
  PD4: 0.274
  PD5: 0.434
  AD2: 0.054
  AD3: 0.181
  AD4: 0.331
  AD5: 0.413
check:
  '11111': 1
  '12345': 0.182
  '54321': 0.016
  '33333': 0.321
  '55555': -0.964
