qolframe: 1
kind: value_set
id: eq5d-5l/de-2018
instrument: eq5d-5l
title: Germany, EQ-5D-5L, 2018
source: >-
  Ludwig et al. (2018), German value set for the EQ-5D-5L, doi:10.1007/s40273-018-0615-8
country: DE
year: 2018
method: VT (a general label for 5L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
status: disputed
caveats:
  - >-
    eq5dsuite has 0.224 for AD4. This uses 0.244, as do eq5d, valueEQ5D and its copy of the paper's supplement.
decrements:
  MO2: 0.026
  MO3: 0.042
  MO4: 0.139
  MO5: 0.224
  SC2: 0.05
  SC3: 0.056
  SC4: 0.169
  SC5: 0.26
  UA2: 0.036
  UA3: 0.049
  UA4: 0.129
  UA5: 0.209
  PD2: 0.057
  PD3: 0.109
  PD4: 0.404
  PD5: 0.612
  AD2: 0.03
  AD3: 0.082
  AD4: 0.244
  AD5: 0.356
check:
  '11111': 1
  '12345': 0.141
  '54321': 0.501
  '33333': 0.662
  '55555': -0.661
