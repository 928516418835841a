qolframe: 1
kind: value_set
id: eq5d-3l/nz-vas-2003
instrument: eq5d-3l
title: New Zealand, EQ-5D-3L, VAS, 2003
source: >-
  Devlin et al. (2003), Logical inconsistencies in survey respondents' health state valuations: a methodological
  challenge for estimating social tariffs, doi:10.1002/hec.741
country: NZ
year: 2003
method: VAS
evidence: >-
  Second-hand. It matches all of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
decrements:
  ANY: 0.2041
  MO2: 0.0753
  MO3: 0.1506
  SC2: 0.0714
  SC3: 0.1428
  UA2: 0.0136
  UA3: 0.0272
  PD2: 0.0798
  PD3: 0.1596
  AD2: 0.092
  AD3: 0.184
  N3: 0.2165
check:
  '11111': 1
  '12312': 0.3888
  '23123': 0.0975
  '22222': 0.4638
  '33333': -0.0848
