qolframe: 1
kind: value_set
id: eq5d-3l/tt-tto-2016
instrument: eq5d-3l
title: Trinidad and Tobago, EQ-5D-3L, TTO, 2016
source: >-
  Bailey et al. (2016), Toward explicit prioritization for the Caribbean: an EQ-5D value set for Trinidad and Tobago,
  doi:10.1016/j.vhri.2016.07.010
country: TT
year: 2016
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.093
  MO2: 0.045
  MO3: 0.412
  SC2: 0.064
  SC3: 0.172
  UA2: 0.043
  UA3: 0.117
  PD2: 0.064
  PD3: 0.23
  AD2: 0.011
  AD3: 0.139
check:
  '11111': 1
  '12312': 0.715
  '23123': 0.487
  '22222': 0.68
  '33333': -0.163
