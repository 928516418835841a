qolframe: 1
kind: value_set
id: eq5d-3l/be-vas-2010
instrument: eq5d-3l
title: Belgium, EQ-5D-3L, VAS, 2010
source: >-
  Cleemput (2010), A social preference valuations set for EQ-5D health states in Flanders, Belgium,
  doi:10.1007/s10198-009-0167-0
country: BE
year: 2010
method: VAS
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.152
  MO2: 0.074
  MO3: 0.148
  SC2: 0.083
  SC3: 0.166
  UA2: 0.031
  UA3: 0.062
  PD2: 0.084
  PD3: 0.168
  AD2: 0.103
  AD3: 0.206
  N3: 0.256
check:
  '11111': 1
  '12312': 0.344
  '23123': 0.062
  '22222': 0.473
  '33333': -0.158
