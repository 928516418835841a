qolframe: 1
kind: value_set
id: eq5d-3l/de-tto-2005
instrument: eq5d-3l
title: Germany, EQ-5D-3L, TTO, 2005
source: >-
  Greiner et al. (2005), Validating the EQ-5D with time trade off for the German population,
  doi:10.1007/s10198-004-0264-z
country: DE
year: 2005
method: TTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
status: disputed
caveats:
  - >-
    valueEQ5D, citing the paper's Table 4, has 0.329 for MO3. This follows eq5d and eq5dsuite, with 0.327.
  - UA2, UA3 and AD2 cost nothing.
decrements:
  ANY: 0.001
  MO2: 0.099
  MO3: 0.327
  SC2: 0.087
  SC3: 0.174
  UA2: 0
  UA3: 0
  PD2: 0.112
  PD3: 0.315
  AD2: 0
  AD3: 0.065
  N3: 0.323
check:
  '11111': 1
  '12312': 0.589
  '23123': 0.226
  '22222': 0.701
  '33333': -0.205
