qolframe: 1
kind: value_set
id: eq5d-3l/pl-tto-2010
instrument: eq5d-3l
title: Poland, EQ-5D-3L, TTO, 2010
source: >-
  Golicki et al. (2010), Valuation of EQ-5D health states in Poland: first TTO-based social value set in Central and
  Eastern Europe, doi:10.1111/j.1524-4733.2009.00596.x
country: PL
year: 2010
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.049
  MO2: 0.052
  MO3: 0.331
  SC2: 0.054
  SC3: 0.235
  UA2: 0.046
  UA3: 0.212
  PD2: 0.057
  PD3: 0.489
  AD2: 0.026
  AD3: 0.207
check:
  '11111': 1
  '12312': 0.659
  '23123': 0.4
  '22222': 0.716
  '33333': -0.523
