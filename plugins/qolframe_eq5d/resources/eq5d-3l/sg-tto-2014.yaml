qolframe: 1
kind: value_set
id: eq5d-3l/sg-tto-2014
instrument: eq5d-3l
title: Singapore, EQ-5D-3L, TTO, 2014
source: >-
  Luo et al. (2014), Valuation of EQ-5D-3L health states in Singapore: modeling of time trade-off values for 80
  empirically observed health states, doi:10.1007/s40273-014-0142-1
country: SG
year: 2014
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.1678
  MO3: 0.304
  SC2: 0.1615
  SC3: 0.3465
  UA2: 0.2555
  UA3: 0.3209
  PD2: 0.1462
  PD3: 0.2291
  AD2: 0.1501
  AD3: 0.2784
  N3: 0.2905
check:
  '11111': 1
  '12312': 0.077
  '23123': -0.2294
  '22222': 0.1189
  '33333': -0.7694
