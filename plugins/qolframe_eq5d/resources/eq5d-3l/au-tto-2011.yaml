qolframe: 1
kind: value_set
id: eq5d-3l/au-tto-2011
instrument: eq5d-3l
title: Australia, EQ-5D-3L, TTO, 2011
source: >-
  Viney et al. (2011), Time trade-off derived EQ-5D weights for Australia, doi:10.1016/j.jval.2011.04.009
country: AU
year: 2011
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - The authors reordered 22 states, whose values stand under `states` in place of the model's.
decrements:
  ANY: 0.105
  MO2: 0.068
  MO3: 0.374
  SC2: 0.087
  SC3: 0.267
  UA2: 0.053
  UA3: 0.139
  PD2: 0.068
  PD3: 0.449
  AD2: 0.097
  AD3: 0.397
  MO3*SC3: -0.064
  MO3*UA3: 0.025
  MO3*PD3: -0.092
  MO3*AD3: -0.013
  SC3*UA3: 0.055
  SC3*PD3: -0.09
  SC3*AD3: -0.105
  UA3*PD3: -0.025
  UA3*AD3: -0.043
  PD3*AD3: -0.185
states:
  '12133': 0.154
  '12233': 0.101
  '13133': 0.154
  '13233': 0.101
  '13332': 0.02
  '13333': 0.02
  '22133': 0.086
  '22233': 0.033
  '23133': 0.086
  '23233': 0.033
  '23332': -0.048
  '23333': -0.048
  '32133': -0.083
  '32233': -0.136
  '32333': -0.206
  '33132': -0.045
  '33133': -0.083
  '33232': -0.098
  '33233': -0.136
  '33323': -0.199
  '33332': -0.217
  '33333': -0.217
check:
  '11111': 1
  '12312': 0.572
  '23123': 0.2
  '22222': 0.522
  '33333': -0.217
