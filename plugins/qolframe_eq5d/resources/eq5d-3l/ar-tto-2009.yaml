qolframe: 1
kind: value_set
id: eq5d-3l/ar-tto-2009
instrument: eq5d-3l
title: Argentina, EQ-5D-3L, TTO, 2009
source: >-
  Augustovski et al. (2009), Argentine valuation of the EQ-5D health states, doi:10.1111/j.1524-4733.2008.00468.x
country: AR
year: 2009
method: TTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
status: disputed
caveats:
  - >-
    With three decimals here, values lie up to 0.004 from eq5dsuite's and up to 0.005 from the paper's appendix
    as valueEQ5D copies it.
  - The published model penalises UA3 less than UA2.
decrements:
  MO2: 0.189
  MO3: 0.272
  SC2: 0.128
  SC3: 0.209
  UA2: 0.111
  UA3: 0.067
  PD2: 0.13
  PD3: 0.209
  AD2: 0.082
  AD3: 0.135
  O2: -0.003
  O3: 0.355
  Z2: 0.413
  Z3: -0.117
  C2SQ: -0.01
  C3SQ: 0.005
check:
  '11111': 1
  '12312': 0.579
  '23123': 0.178
  '22222': 0.613
  '33333': -0.372
