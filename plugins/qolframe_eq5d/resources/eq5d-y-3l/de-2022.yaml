qolframe: 1
kind: value_set
id: eq5d-y-3l/de-2022
instrument: eq5d-y-3l
title: Germany, EQ-5D-Y-3L, 2022
source: >-
  Kreimeier et al. (2022), EQ-5D-Y value set for Germany, doi:10.1007/s40273-022-01143-9
country: DE
year: 2022
method: IVP (a general label for Y-3L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.0242
  MO3: 0.1175
  SC2: 0.0191
  SC3: 0.145
  UA2: 0.0837
  UA3: 0.1993
  PD2: 0.1337
  PD3: 0.419
  AD2: 0.1254
  AD3: 0.4019
check:
  '11111': 1
  '12312': 0.6562
  '23123': 0.2952
  '22222': 0.6139
  '33333': -0.2827
