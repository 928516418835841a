qolframe: 1
kind: value_set
id: eq5d-3l/nl-tto-2006
instrument: eq5d-3l
title: Netherlands, EQ-5D-3L, TTO, 2006
source: >-
  Lamers et al. (2006), The Dutch tariff: results and arguments for an effective design for national EQ-5D valuation
  studies, doi:10.1002/hec.1124
country: NL
year: 2006
method: TTO
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.071
  MO2: 0.036
  MO3: 0.161
  SC2: 0.082
  SC3: 0.152
  UA2: 0.032
  UA3: 0.057
  PD2: 0.086
  PD3: 0.329
  AD2: 0.124
  AD3: 0.325
  N3: 0.234
check:
  '11111': 1
  '12312': 0.432
  '23123': 0.096
  '22222': 0.569
  '33333': -0.329
