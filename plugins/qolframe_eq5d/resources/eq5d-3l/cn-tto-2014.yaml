qolframe: 1
kind: value_set
id: eq5d-3l/cn-tto-2014
instrument: eq5d-3l
title: China, EQ-5D-3L, TTO, 2014
source: >-
  Liu et al. (2014), Chinese time trade-off values for EQ-5D health states, doi:10.1016/j.jval.2014.05.007
country: CN
year: 2014
method: TTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
caveats:
  - >-
    eq5dsuite gives this citation to the numbers of eq5d-3l/cn-tto-2018. The ones here agree with Table 1
    of doi:10.1186/s12955-022-01988-w.
decrements:
  ANY: 0.039
  MO2: 0.099
  MO3: 0.246
  SC2: 0.105
  SC3: 0.208
  UA2: 0.074
  UA3: 0.193
  PD2: 0.092
  PD3: 0.236
  AD2: 0.086
  AD3: 0.205
  N3: 0.022
check:
  '11111': 1
  '12312': 0.555
  '23123': 0.335
  '22222': 0.505
  '33333': -0.149
