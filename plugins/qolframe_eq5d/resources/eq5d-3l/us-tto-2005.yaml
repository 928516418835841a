qolframe: 1
kind: value_set
id: eq5d-3l/us-tto-2005
instrument: eq5d-3l
title: United States, EQ-5D-3L, TTO, 2005
source: >-
  Shaw et al. (2005), US valuation of the EQ-5D health states: development and testing of the D1 valuation model,
  doi:10.1097/00005650-200503000-00003
country: US
year: 2005
method: TTO
evidence: >-
  Second-hand. It matches two of the R packages eq5d, eq5dsuite and valueEQ5D on every state, and has not
  been compared with the paper.
status: disputed
caveats:
  - >-
    eq5dsuite rounds the coefficients to three decimals, which moves values by up to 0.007. The ones here
    reproduce the paper's appendix as valueEQ5D copies it.
decrements:
  MO2: 0.146016
  MO3: 0.557685
  SC2: 0.1753425
  SC3: 0.4711896
  UA2: 0.1397295
  UA3: 0.3742594
  PD2: 0.1728907
  PD3: 0.5371011
  AD2: 0.156223
  AD3: 0.4501876
  D1: -0.1395949
  I2SQ: 0.0106868
  I3: -0.1215579
  I3SQ: -0.0147963
check:
  '11111': 1
  '12312': 0.562678
  '23123': 0.304168
  '22222': 0.597189
  '33333': -0.109071
