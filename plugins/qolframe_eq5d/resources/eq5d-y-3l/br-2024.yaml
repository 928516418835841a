qolframe: 1
kind: value_set
id: eq5d-y-3l/br-2024
instrument: eq5d-y-3l
title: Brazil, EQ-5D-Y-3L, 2024
source: >-
  Espirito Santo et al. (2024), Estimating an EQ-5D-Y-3L value set for Brazil, doi:10.1007/s40273-024-01404-9
country: BR
year: 2024
method: IVP (a general label for Y-3L studies, which does not say what model was fitted)
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.124924673
  MO3: 0.228665295
  SC2: 0.102653598
  SC3: 0.190900384
  UA2: 0.103339847
  UA3: 0.185773946
  PD2: 0.109558484
  PD3: 0.236729081
  AD2: 0.060601154
  AD3: 0.163819483
check:
  '11111': 1
  '12312': 0.650971
  '23123': 0.410797
  '22222': 0.498922
  '33333': -0.005888
