qolframe: 1
kind: value_set
id: eq5d-y-3l/be-2022
instrument: eq5d-y-3l
title: Belgium, EQ-5D-Y-3L, 2022
source: >-
  Dewilde et al. (2022), An EQ-5D-Y-3L value set for Belgium, doi:10.1007/s40273-022-01187-x
country: BE
year: 2022
method: IVP (a general label for Y-3L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.06427099
  MO3: 0.20284167
  SC2: 0.04580016
  SC3: 0.17435497
  UA2: 0.1037746
  UA3: 0.28138339
  PD2: 0.15670509
  PD3: 0.48665879
  AD2: 0.10455303
  AD3: 0.33023667
check:
  '11111': 1
  '12312': 0.568263
  '23123': 0.274432
  '22222': 0.524896
  '33333': -0.475475
