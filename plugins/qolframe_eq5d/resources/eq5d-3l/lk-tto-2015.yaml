qolframe: 1
kind: value_set
id: eq5d-3l/lk-tto-2015
instrument: eq5d-3l
title: Sri Lanka, EQ-5D-3L, TTO, 2015
source: >-
  Kularatna et al. (2015), Valuing EQ-5D health states for Sri Lanka, doi:10.1007/s11136-014-0906-2
country: LK
year: 2015
method: TTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
status: disputed
caveats:
  - eq5dsuite puts state 11331 0.337 lower. eq5d and valueEQ5D have the value used here.
decrements:
  ANY: 0.152
  MO2: 0.166
  MO3: 1.071
  SC2: 0.119
  SC3: 0.337
  UA2: 0.071
  UA3: 0.419
  PD2: 0.057
  PD3: 0.3
  AD2: 0.044
  AD3: 0.194
  MO2*UA2: 0.053
  MO3*SC3: -0.182
  MO3*UA3: -0.208
  MO3*PD3: -0.181
  MO3*AD3: -0.113
  SC3*UA2: 0.048
  UA3*PD3: -0.078
check:
  '11111': 1
  '12312': 0.266
  '23123': 0.094
  '22222': 0.338
  '33333': -0.711
