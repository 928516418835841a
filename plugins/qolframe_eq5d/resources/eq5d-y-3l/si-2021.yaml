qolframe: 1
kind: value_set
id: eq5d-y-3l/si-2021
instrument: eq5d-y-3l
title: Slovenia, EQ-5D-Y-3L, 2021
source: >-
  Prevolnik Rupel and Ogorevc (2021), EQ-5D-Y value set for Slovenia, doi:10.1007/s40273-020-00994-4
country: SI
year: 2021
method: IVP (a general label for Y-3L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.083
  MO3: 0.305
  SC2: 0.046
  SC3: 0.221
  UA2: 0.106
  UA3: 0.322
  PD2: 0.162
  PD3: 0.463
  AD2: 0.117
  AD3: 0.38
check:
  '11111': 1
  '12312': 0.515
  '23123': 0.154
  '22222': 0.486
  '33333': -0.691
