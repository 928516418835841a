qolframe: 1
kind: value_set
id: eq5d-3l/zw-tto-2003
instrument: eq5d-3l
title: Zimbabwe, EQ-5D-3L, TTO, 2003
source: >-
  Jelsma et al. (2003), How do Zimbabweans value health states? doi:10.1186/1478-7954-1-11
country: ZW
year: 2003
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - All three R packages put full health at 1, as here, although eq5d's crosswalk table has 0.9 for it.
decrements:
  ANY: 0.1
  MO2: 0.056
  MO3: 0.204
  SC2: 0.092
  SC3: 0.231
  UA2: 0.043
  UA3: 0.135
  PD2: 0.067
  PD3: 0.302
  AD2: 0.046
  AD3: 0.173
check:
  '11111': 1
  '12312': 0.627
  '23123': 0.373
  '22222': 0.596
  '33333': -0.145
