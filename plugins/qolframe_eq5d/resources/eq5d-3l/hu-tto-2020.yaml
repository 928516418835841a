qolframe: 1
kind: value_set
id: eq5d-3l/hu-tto-2020
instrument: eq5d-3l
title: Hungary, EQ-5D-3L, TTO, 2020
source: >-
  Rencz et al. (2020), Parallel valuation of the EQ-5D-3L and EQ-5D-5L by time trade-off in Hungary,
  doi:10.1016/j.jval.2020.03.019
country: HU
year: 2020
method: TTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
status: disputed
caveats:
  - Full health is 1 here, as in eq5d and eq5dsuite, but 0.98 in valueEQ5D.
decrements:
  ANY: 0.02
  MO2: 0.022
  MO3: 0.648
  SC2: 0.051
  SC3: 0.355
  UA2: 0.025
  UA3: 0.246
  PD2: 0.08
  PD3: 0.338
  AD2: 0.078
  AD3: 0.258
check:
  '11111': 1
  '12312': 0.605
  '23123': 0.265
  '22222': 0.724
  '33333': -0.865
