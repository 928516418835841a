qolframe: 1
kind: value_set
id: eq5d-y-3l/id-2022
instrument: eq5d-y-3l
title: Indonesia, EQ-5D-Y-3L, 2022
source: >-
  Fitriana et al. (2022), Estimating an EQ-5D-Y-3L value set for Indonesia by mapping the DCE onto TTO values,
  doi:10.1007/s40273-022-01210-1
country: ID
year: 2022
method: IVP (a general label for Y-3L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - Utility is 1 less a power of the summed decrements.
decrements:
  MO2: 0.1317
  MO3: 0.2265
  SC2: 0.1017
  SC3: 0.1793
  UA2: 0.1441
  UA3: 0.2093
  PD2: 0.1256
  PD3: 0.2277
  AD2: 0.1283
  AD3: 0.2016
power: 1.9013
check:
  '11111': 1
  '12312': 0.790694
  '23123': 0.57424
  '22222': 0.582824
  '33333': -0.086104
