qolframe: 1
kind: value_set
id: eq5d-y-3l/hu-2022
instrument: eq5d-y-3l
title: Hungary, EQ-5D-Y-3L, 2022
source: >-
  Rencz et al. (2022), Value set for the EQ-5D-Y-3L in Hungary, doi:10.1007/s40273-022-01190-2
country: HU
year: 2022
method: IVP (a general label for Y-3L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.054
  MO3: 0.257
  SC2: 0.038
  SC3: 0.189
  UA2: 0.078
  UA3: 0.252
  PD2: 0.133
  PD3: 0.481
  AD2: 0.083
  AD3: 0.306
check:
  '11111': 1
  '12312': 0.627
  '23123': 0.318
  '22222': 0.614
  '33333': -0.485
