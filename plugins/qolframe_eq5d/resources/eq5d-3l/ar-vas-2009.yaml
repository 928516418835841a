qolframe: 1
kind: value_set
id: eq5d-3l/ar-vas-2009
instrument: eq5d-3l
title: Argentina, EQ-5D-3L, VAS, 2009
source: >-
  Augustovski et al. (2009), Argentine valuation of the EQ-5D health states, doi:10.1111/j.1524-4733.2008.00468.x
country: AR
year: 2009
method: VAS
evidence: >-
  Second-hand. It matches one of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
status: disputed
caveats:
  - >-
    This follows valueEQ5D's coefficients. Values lie up to 0.012 from eq5dsuite's and up to 0.009 from the
    paper's appendix as valueEQ5D copies it, and the cause is unknown.
  - Some worse levels raise utility.
decrements:
  MO2: 0.248
  MO3: 0.247
  SC2: 0.184
  SC3: 0.178
  UA2: 0.209
  UA3: 0.148
  PD2: 0.185
  PD3: 0.157
  AD2: 0.15
  AD3: 0.116
  O2: 0.028
  O3: 0.388
  Z2: 0.232
  Z3: -0.086
  C2SQ: -0.02
  C3SQ: -0.008
check:
  '11111': 1
  '12312': 0.546
  '23123': 0.325
  '22222': 0.496
  '33333': -0.034
