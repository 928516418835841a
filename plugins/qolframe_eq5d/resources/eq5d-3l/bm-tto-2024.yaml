qolframe: 1
kind: value_set
id: eq5d-3l/bm-tto-2024
instrument: eq5d-3l
title: Bermuda, EQ-5D-3L, TTO, 2024
source: >-
  Bailey et al. (2024), The EQ-5D-3L valuation study for Bermuda: using an on-line EQ-VT protocol,
  doi:10.1007/s10198-024-01701-2
country: BM
year: 2024
method: TTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  MO2: 0.061
  MO3: 0.427
  SC2: 0.097
  SC3: 0.225
  UA2: 0.065
  UA3: 0.186
  PD2: 0.126
  PD3: 0.421
  AD2: 0.11
  AD3: 0.288
check:
  '11111': 1
  '12312': 0.607
  '23123': 0.3
  '22222': 0.541
  '33333': -0.547
