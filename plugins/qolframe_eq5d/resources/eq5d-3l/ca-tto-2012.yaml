qolframe: 1
kind: value_set
id: eq5d-3l/ca-tto-2012
instrument: eq5d-3l
title: Canada, EQ-5D-3L, TTO, 2012
source: >-
  Bansback et al. (2012), Canadian valuation of EQ-5D health states: preliminary value set and considerations for
  future valuation studies, doi:10.1371/journal.pone.0031115
country: CA
year: 2012
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.111
  MO2: 0.046
  MO3: 0.322
  SC2: 0.071
  SC3: 0.224
  UA2: 0.072
  UA3: 0.105
  PD2: 0.045
  PD3: 0.298
  AD2: 0.063
  AD3: 0.28
check:
  '11111': 1
  '12312': 0.65
  '23123': 0.294
  '22222': 0.592
  '33333': -0.34
